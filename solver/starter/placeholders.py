"""Placeholders are known by their values, so they outlast any copying of the problem, and any scaling."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from solver.models.curves import Curve, CurvesModel
from solver.problem import Problem
from solver.starter.values import CURVES, SETUP_COSTS, SQUARE_YARDS, starter_treatments

_PRICES = [{each["id"]: each["unit_cost"] for each in starter_treatments(unit)} for unit in SQUARE_YARDS]
_FEWEST_IN_PROPORTION = 3  # Two round prices of one's own may be so by chance
_ROUNDING = 0.01  # Of a price


@dataclass(frozen=True)
class Placeholders:
    prices: tuple[str, ...] = ()  # Treatments
    setups: tuple[str, ...] = ()
    curves: tuple[str, ...] = ()  # Families

    @property
    def in_sums(self) -> bool:
        """Whether the plan's sums of money are only illustrative."""
        return bool(self.prices or self.setups)


def placeholders_in(problem: Problem) -> Placeholders:
    if not isinstance(problem.model, CurvesModel):
        return Placeholders()
    doubted = () if problem.prices_confirmed else problem.treatments
    prices = [(each.id, each.unit_cost) for each in doubted]
    setups = [(each.id, each.setup_cost) for each in doubted]
    return placeholders_among(prices, setups, problem.model.curves)


def placeholders_among(
    prices: Iterable[tuple[str, float]], setups: Iterable[tuple[str, float]], curves: Mapping[str, Curve]
) -> Placeholders:
    """`prices` and `setups` are the treatments' ids with their unit costs and set-up costs."""
    drawn = tuple(name for name, curve in curves.items() if list(map(list, curve)) in CURVES.values())
    return Placeholders(_copied(dict(prices), _PRICES), _copied(dict(setups), [SETUP_COSTS]), drawn)


def _copied(costs: Mapping[str, float], starters: list[dict[str, float]]) -> tuple[str, ...]:
    copied = set()
    for starter in starters:
        factors = {name: cost / starter[name] for name, cost in costs.items() if cost and name in starter}
        for name, factor in factors.items():
            alike = [other for other, each in factors.items() if abs(each / factor - 1) <= _ROUNDING]
            copied.update(alike if len(alike) >= _FEWEST_IN_PROPORTION else [name] * (factor == 1))
    return tuple(name for name in costs if name in copied)
