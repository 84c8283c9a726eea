"""How a plan fares against each requirement."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solver.arrays import Flags, Floats, Ints, Works
from solver.policy.measures import Kind, QuotaMeasure, TargetMeasure
from solver.policy.rules import Requirement

if TYPE_CHECKING:
    from solver.problem import Problem


@dataclass(frozen=True)
class RuleOutcome:
    id: str
    kind: Kind
    measure: str
    group: str | None
    from_year: int
    to_year: int
    value: float | None  # None for a share of a period's spending, where nothing is spent
    at_least: float | None
    at_most: float | None
    met: bool
    below: float | None = None


def outcomes_of(problem: Problem, works: Works, spend: Floats) -> tuple[RuleOutcome, ...]:
    """`spend` is (sections, years)."""
    total_spend = spend.sum(axis=0)
    after = problem.curves.after(works) if problem.targets else works
    series: dict[tuple[str, float | None, int, bytes], Floats] = {}
    outcomes = []
    for asked in problem.requirements:
        measure, period = asked.definition, slice(asked.years.start, asked.years.stop)
        key = asked.measure, asked.below, id(asked.members), asked.treatments.tobytes()
        if key not in series:
            series[key] = (
                target_by_year(problem, measure, asked.members, after, asked.below)
                if isinstance(measure, TargetMeasure)
                else _quota_by_year(problem, measure, asked, works, spend)
            )
        is_share = isinstance(measure, QuotaMeasure) and measure.of_all_spending
        whole = float(total_spend[period].sum()) if is_share else 1.0
        value = float(series[key][period].sum()) / whole if whole else None
        outcomes.append(
            RuleOutcome(
                id=asked.id,
                kind=asked.kind,
                measure=asked.measure,
                group=asked.group,
                from_year=problem.start_year + asked.years[0],
                to_year=problem.start_year + asked.years[-1],
                value=value,
                at_least=asked.at_least,
                at_most=asked.at_most,
                met=value is None or asked.is_met_by(value),
                below=asked.below,
            )
        )
    return tuple(outcomes)


def target_by_year(
    problem: Problem, measure: TargetMeasure, members: Flags, conditions: Ints, below: float | None = None
) -> Floats:
    """(years,): the measure over `members`, from conditions of shape (sections, years)."""
    weights, own = measure.weights(problem)[members], measure.readings(problem, below)[conditions[members]]
    if not measure.averaged:
        return weights @ own
    # An average lies among its values, though rounding could put it just outside.
    average: Floats = np.clip(weights / weights.sum() @ own, own.min(axis=0), own.max(axis=0))
    return average


def _quota_by_year(
    problem: Problem, measure: QuotaMeasure, quota: Requirement, works: Works, spend: Floats
) -> Floats:
    own = works[quota.members]
    if measure.is_spend:
        return np.asarray(spend[quota.members].sum(axis=0, where=quota.treatments[own]))
    return measure.weights(problem)[quota.members] @ (measure.readings(problem) * quota.treatments)[own]
