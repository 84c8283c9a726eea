"""Finds quotas whose limits contradict each other, whatever the roads and the money.

It looks for the plain cases, so that they are refused at once. The solver proves the rest infeasible.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from solver.document.quota_limits import QuotaLimit, all_work, grouped, minimums_and_caps
from solver.document.wording import listed, quoted
from solver.errors import Faults
from solver.policy.measures import MEASURES, QuotaMeasure
from solver.policy.rules import exceeds
from solver.problem import Problem

_MOST_RULES_ADDED = 8  # Against each cap. More would find rarer conflicts, and slow every large problem


class _Conflict(NamedTuple):
    id: str
    years: range
    detail: str


def check_conflicts(problem: Problem, pointers: Mapping[str, str], faults: Faults) -> None:
    """`pointers` is by id. A quota is faulted once, since its other years and groups repeat the fault."""
    first_of_each: dict[str, _Conflict] = {}
    for name, measure in MEASURES.items():
        if not isinstance(measure, QuotaMeasure):
            continue
        minimums, caps = minimums_and_caps(each for each in problem.requirements if each.measure == name)
        search = _of_shares if measure.of_all_spending else _of_amounts
        for conflict in search(problem, minimums, caps):
            first_of_each.setdefault(conflict.id, conflict)
    for name, years, detail in first_of_each.values():
        first, last = problem.year_labels[years[0]], problem.year_labels[years[-1]]
        when = f"In {first}" if first == last else f"From {first} to {last}"
        faults.add(f"{pointers[name]}/at_least", f"{when}, {detail}")


def _of_amounts(_: Problem, minimums: list[QuotaLimit], caps: list[QuotaLimit]) -> Iterator[_Conflict]:
    # A rule's yearly caps on a group also cap their sum.
    by_group = grouped(caps, lambda cap: (cap.id, id(cap.sections))).values()
    return _past_caps(minimums, caps + [QuotaLimit.joined(yearly) for yearly in by_group if len(yearly) > 1])


def _of_shares(problem: Problem, minimums: list[QuotaLimit], caps: list[QuotaLimit]) -> Iterator[_Conflict]:
    """Shares of different periods are shares of different sums, so only those of one period compare."""
    everything = all_work(problem)
    caps_of = grouped(caps, lambda cap: cap.years)
    for years, own in grouped(minimums, lambda minimum: minimum.years).items():
        yield from _past_caps(own, [*caps_of.get(years, ()), QuotaLimit("", 1.0, years, *everything)])


def _past_caps(minimums: list[QuotaLimit], caps: list[QuotaLimit]) -> Iterator[_Conflict]:
    if not minimums:
        return
    rules = np.unique([minimum.id for minimum in minimums], return_inverse=True)[1]
    amounts, starts, stops = np.array(
        [(each.amount, each.years.start, each.years.stop) for each in minimums]
    ).T
    # One section of each tells at little cost that most minimums are not within a cap.
    samples = np.array([minimum.sections.bit_length() - 1 for minimum in minimums])
    for cap in caps:
        near = (starts >= cap.years.start) & (stops <= cap.years.stop) & cap.has_sections(samples)
        totals = np.bincount(rules[near], amounts[near])
        if not exceeds(totals.sum(), cap.amount, cap.amount):
            continue
        added: list[QuotaLimit] = []
        count = 0
        for rule in np.argsort(-totals, kind="stable")[:_MOST_RULES_ADDED]:
            parts = [minimums[n] for n in np.flatnonzero(near & (rules == rule)) if minimums[n].within(cap)]
            if parts and all(map(QuotaLimit.joined(parts).apart_from, added)):
                added, count = [*added, QuotaLimit.joined(parts)], count + len(parts)
        if exceeds(total := sum(each.amount for each in added), cap.amount, cap.amount):
            yield _Conflict(added[-1].id, cap.years, _too_much(added, count, total, cap))


def _too_much(added: list[QuotaLimit], count: int, total: float, cap: QuotaLimit) -> str:
    names = listed([each.id for each in added])
    asked = f"{names} asks for at least" if count == 1 else f"the {count:,} minimums of {names} add up to"
    if not cap.id:
        return f"{asked} {total:,.10g} of the spending, but all of it is only 1. Lower 'at_least'."
    return (
        f"{asked} {total:,.10g}, but {quoted(cap.id)} allows at most {cap.amount:,.10g} for work that "
        "includes this. Lower 'at_least', or raise 'at_most'."
    )
