"""Value for money: of the work that a section could have, and of the work that a year funds."""

import math
from bisect import bisect_right
from typing import NamedTuple

import numpy as np

from solver.appraisal import Appraisal
from solver.arrays import NO_WORK, UNCOMMITTED, Floats
from solver.explanation.effects import effects_of
from solver.explanation.phrases import SAME
from solver.problem import Problem

# A gain of fewer PCI points than this is rounding in sums.
LEAST_GAIN = 1e-9


class Option(NamedTuple):
    """One treatment on one section in one year, whether the plan has it or not."""

    code: int
    cost: float
    value: float  # Infinite if it helps and is free


class Ranking:
    """The work that a plan chose for one year, by rising value. Committed work was not chosen."""

    def __init__(self, values: Floats, costs: Floats) -> None:
        order = np.argsort(values, kind="stable")
        self._values: list[float] = values[order].tolist()
        self._spend_before: list[float] = [0.0, *np.cumsum(costs[order]).tolist()]
        self.spend = self._spend_before[-1]
        # At least half of the money goes to work of this value or better.
        middle = bisect_right(self._spend_before, self.spend / 2 * (1 + SAME)) - 1
        self.typical = self._values[middle] if self._values else None

    def spend_on_no_better(self, value: float) -> float:
        return self._spend_before[bisect_right(self._values, value * (1 + SAME))]


class Values:
    def __init__(self, appraisal: Appraisal) -> None:
        self._appraisal, self._problem = appraisal, appraisal.problem
        self.effects = effects_of(appraisal.problem, appraisal.works)
        self._scale = value_scale(appraisal.problem)
        self._rankings: dict[int, Ranking] = {}

    def options(self, section: int, year: int) -> list[Option]:
        """The treatments that are allowed and would help, the best value first."""
        problem, codes = self._problem, self.effects.allowed(section, year)
        gains = self.effects.gain(section, year, codes).tolist()
        costs = (problem.unit_costs[codes] * problem.paid_area[section] * problem.inflation[year]).tolist()
        worth = float(self.effects.weight(section, year)) * self._scale[year]
        options = [
            Option(code, cost, _per_cost(gain * worth, cost))
            for code, cost, gain in zip(codes.tolist(), costs, gains, strict=True)
            if gain > LEAST_GAIN
        ]
        return sorted(options, key=lambda option: -option.value)

    def planned(self, section: int, year: int) -> Option:
        code, cost = int(self._appraisal.works[section, year]), float(self._appraisal.spend[section, year])
        worth = float(self.effects.weight(section, year)) * self._scale[year]
        return Option(code, cost, _per_cost(float(self.effects.gain(section, year, code)) * worth, cost))

    def ranking(self, year: int) -> Ranking:
        if year not in self._rankings:
            codes, costs = self._appraisal.works[:, year], self._appraisal.spend[:, year]
            uncommitted = self._problem.committed[:, year] == UNCOMMITTED
            chosen = np.flatnonzero((codes != NO_WORK) & uncommitted & (costs > 0))
            worth = self.effects.weight(chosen, year) * self._scale[year]
            benefits = self.effects.gain(chosen, year, codes[chosen]) * worth
            self._rankings[year] = Ranking(benefits / costs[chosen], costs[chosen])
        return self._rankings[year]


def value_scale(problem: Problem) -> list[float]:
    """For each year, what turns a fall in `residual_pci` per unit of that year's money into value for money.

    Traffic is taken against the network's average, and money is discounted to the first year.
    """
    average_traffic = problem.total_exposure / (float(problem.sections.area.sum()) * problem.horizon)
    return list((problem.discount[0] / problem.discount / (average_traffic or 1.0)).tolist())


def _per_cost(benefit: float, cost: float) -> float:
    if cost:
        return benefit / cost
    return math.inf if benefit > 0 else 0.0
