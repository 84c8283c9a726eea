"""How a plan fares against each requirement."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solver.arrays import Flags, Floats, Works
from solver.policy.rules import Kind, Requirement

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


def rule_outcomes(problem: Problem, works: Works, pci: Floats, spend: Floats) -> tuple[RuleOutcome, ...]:
    """`pci` is after each year's work; it and `spend` are (sections, years), at least."""
    total_spend = spend.sum(axis=0)
    series: dict[tuple[str, int, bytes], Floats] = {}
    outcomes = []
    for asked in problem.requirements:
        key = asked.measure, id(asked.members), asked.treatments.tobytes()
        period = slice(asked.years.start, asked.years.stop)
        if key not in series:
            series[key] = (
                condition_by_year(problem, asked.measure, asked.members, pci)
                if asked.kind == "target"
                else _amount_by_year(problem, asked, works, spend)
            )
        whole = float(total_spend[period].sum()) if asked.measure == "spend_share" else 1.0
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
            )
        )
    return tuple(outcomes)


def condition_by_year(problem: Problem, measure: str, members: Flags, pci: Floats) -> Floats:
    """(years,): a target's measure over `members`, from a PCI of shape (sections, years)."""
    weights, own = problem.sections.area[members], pci[members]
    if measure == "average_pci":  # Traffic grows alike everywhere, so the first year's weights serve for all
        weights = weights * problem.traffic[members]
    if measure == "share_good":
        own = (own >= problem.good_pci).astype(float)
    elif measure == "share_poor":
        own = (own < problem.poor_pci).astype(float)
    # An average lies among its values, though rounding could put it just outside.
    average: Floats = np.clip(weights / weights.sum() @ own, own.min(axis=0), own.max(axis=0))
    return average


def _amount_by_year(problem: Problem, quota: Requirement, works: Works, spend: Floats) -> Floats:
    own, area = works[quota.members], problem.sections.area[quota.members]
    if quota.measure == "area":
        return area @ quota.treatments[own]
    if quota.measure == "carbon":
        return area @ (problem.unit_carbons * quota.treatments)[own]
    return np.asarray(spend[quota.members].sum(axis=0, where=quota.treatments[own]))
