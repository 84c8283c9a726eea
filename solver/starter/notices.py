"""The warnings that last until the placeholders are replaced."""

from collections.abc import Iterable, Iterator, Mapping

from solver.document.wording import listed
from solver.errors import Notice
from solver.models.curves import Curve
from solver.problem import Problem
from solver.starter.placeholders import Placeholders, placeholders_among, placeholders_in
from solver.starter.values import CURVES_SOURCE, PRICES_SOURCE

MONEY_CODES = ("starter-costs", "starter-setups")


def starter_notices(problem: Problem) -> Iterator[Notice]:
    return _notices(placeholders_in(problem))


def notices_about(
    prices: Iterable[tuple[str, float]], curves: Mapping[str, Curve], setups: Iterable[tuple[str, float]] = ()
) -> Iterator[Notice]:
    """For a problem that is not yet whole. `prices` and `setups` are the treatments' ids with their costs."""
    return _notices(placeholders_among(prices, setups, curves))


def _notices(found: Placeholders) -> Iterator[Notice]:
    if found.prices:
        detail = (
            f"The costs of {listed(found.prices)} are still the starter placeholders, or in proportion to "
            f"them: {PRICES_SOURCE}. Prices differ four- to sixfold between cities, so put in your own "
            "before you quote any sum of money."
        )
        yield Notice("starter-costs", detail, "/treatments")
    if found.setups:
        detail = (
            f"The set-up costs of {listed(found.setups)} are placeholders, which are assumed and come from "
            "no contract. They decide how long the projects are, so put in what it costs you to bring a crew "
            "to a site."
        )
        yield Notice("starter-setups", detail, "/treatments")
    if found.curves:
        detail = (
            f"The curves of {listed(found.curves)} are still the starter placeholders, {CURVES_SOURCE}. "
            "Put in your own, or fit them to your past surveys, before you rely on the forecast."
        )
        yield Notice("starter-curves", detail, "/deterioration/families")
