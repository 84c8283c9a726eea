"""The warnings that change what the figures mean, and so stand above a report's headline."""

from collections.abc import Iterable

from paveplan_io.views.wording import in_a_row
from solver.errors import Notice
from solver.starter import MONEY_CODES

_PLACEHOLDERS = {
    "starter-costs": "prices",
    "starter-setups": "set-up costs",
    "starter-curves": "curves of wear",
}
_CODES = (*_PLACEHOLDERS, "old-surveys", "least-budget-short-horizon")
_KNIFE_EDGE = "budget-knife-edge"  # It quotes exact sums, so it does not lead while they are illustrative


def doubts(warnings: Iterable[Notice]) -> list[Notice]:
    found = [warning for warning in warnings if warning.code in (*_CODES, _KNIFE_EDGE)]
    is_illustrative = any(warning.code in MONEY_CODES for warning in found)
    return [warning for warning in found if not (is_illustrative and warning.code == _KNIFE_EDGE)]


def doubts_in_brief(warnings: Iterable[Notice]) -> list[str]:
    """Several kinds of placeholder share a sentence, or they would push the headline off the first screen."""
    found = doubts(warnings)
    kinds = [kind for code, kind in _PLACEHOLDERS.items() if any(each.code == code for each in found)]
    if len(kinds) < 2:
        return [each.detail for each in found]
    joint = (
        f"The {in_a_row(kinds)} are still a draft's placeholders, which can reverse the message. "
        "Put in your own before you quote this report. The warnings say more."
    )
    return [joint, *(each.detail for each in found if each.code not in _PLACEHOLDERS)]
