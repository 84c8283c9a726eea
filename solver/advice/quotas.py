"""Quotas that a plan can keep only by spending nothing."""

from collections.abc import Iterator

from solver.document.quota_limits import QuotaLimit, all_work, grouped, minimums_and_caps
from solver.document.wording import listed, quoted
from solver.errors import Notice
from solver.policy.measures import QuotaMeasure
from solver.policy.rules import exceeds
from solver.problem import Problem


def shares_short_of_the_whole(problem: Problem) -> Iterator[Notice]:
    _, caps = minimums_and_caps(
        each
        for each in problem.requirements
        if isinstance(each.definition, QuotaMeasure) and each.definition.of_all_spending
    )
    everything = all_work(problem)
    short: dict[str, QuotaLimit] = {}
    for parts in grouped(caps, lambda cap: (cap.id, cap.years)).values():
        whole = QuotaLimit.joined(parts)
        if (whole.sections, whole.treatments) == everything and exceeds(1, whole.amount, 1):
            short.setdefault(whole.id, whole)
    if not short:
        return
    first, *others = short
    likewise = f" The same goes for {listed(others)}." if others else ""
    detail = (
        f"{quoted(first)} covers all work on all sections, but allows it only {short[first].amount:.6g} of "
        f"the spending in all, so a plan can keep it only by spending nothing.{likewise} Raise 'at_most', or "
        "narrow the quota with 'where' or 'treatments'."
    )
    place = [quota.id for quota in problem.quotas].index(first)
    yield Notice("quota-bars-all-spending", detail, f"/quotas/{place}/at_most")
