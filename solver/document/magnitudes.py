"""Refuses numbers whose sums, products or ratios would leave the range of a float."""

import numpy as np

from solver.arrays import Flags, Floats
from solver.errors import Faults
from solver.problem import Problem

# The solver multiplies and squares a few such numbers; within these, that stays finite and above zero.
LARGEST = 1e20
SMALLEST = 1e-20


def check_magnitudes(problem: Problem, faults: Faults) -> None:
    sections = problem.sections
    aadt = sections.aadt[:, None] if sections.yearly_aadt is None else sections.yearly_aadt
    _check(sections.area[:, None], "/sections/{}/area", faults, zero_allowed=False)
    _check(sections.cost_factor[:, None], "/sections/{}/cost_factor", faults, zero_allowed=False)
    _check(problem.unit_costs[1:, None], "/treatments/{}/unit_cost", faults, zero_allowed=True)
    _check(problem.unit_carbons[1:, None], "/treatments/{}/unit_carbon", faults, zero_allowed=True)
    _check(problem.setup_costs[1:, None], "/treatments/{}/setup_cost", faults, zero_allowed=True)
    for field, compounded in (
        ("discount_rate", problem.discount),
        ("inflation_rate", problem.inflation),
        ("traffic_growth", problem.growth),
        ("budget_growth", problem.budget_shape),
    ):
        if not _workable(compounded).all():
            detail = (
                f"A rate of {getattr(problem, field):g} compounds over {len(compounded)} years past what "
                "sums can hold. Give it as a fraction: 0.04 for 4%."
            )
            faults.add(f"/{field}", detail)
    if problem.budget is not None and not np.isfinite(problem.budget.sum()):
        detail = f"{problem.budget.max():g} a year overflows when summed. For no limit, leave the budget out."
        faults.add("/annual_budget", detail)
    faults.raise_any()
    _check(aadt, "/sections/{}/aadt", faults, zero_allowed=True)
    if problem.traffic_exponent > 0 and not aadt.any():
        faults.add(
            "/sections/0/aadt", "Every 'aadt' is 0, so condition counts for nothing. Leave 'aadt' out."
        )


def _workable(values: Floats) -> Flags:
    return (values >= SMALLEST) & (values <= LARGEST)


def _check(values: Floats, pointer: str, faults: Faults, *, zero_allowed: bool) -> None:
    bad = ~(_workable(values) | (zero_allowed & (values == 0)))
    for place in np.flatnonzero(bad.any(axis=1)):
        value = values[place, bad[place].argmax()]
        size = "small that it would vanish from" if value < SMALLEST else "large that it would overflow"
        detail = (
            f"{value:g} is so {size} the totals. Use a unit that puts it within {SMALLEST:g} to {LARGEST:g}."
        )
        faults.add(
            pointer.format(place), detail if value >= 0 else f"{value:g} is not 0 or more. Correct it."
        )
