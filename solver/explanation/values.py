"""Value for money: of the work that a section could have, and of the work that a year funds."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.appraisal import Appraisal
from solver.arrays import NO_WORK, UNCOMMITTED, Floats, Ints
from solver.explanation.edits import Editor
from solver.explanation.effects import effects_of
from solver.explanation.phrases import SAME
from solver.problem import Problem
from solver.programme.projects import Project

# A gain of fewer PCI points than this is rounding in sums.
LEAST_GAIN = 1e-9


class Option(NamedTuple):
    """One treatment on one section in one year, whether the plan has it or not."""

    code: int
    cost: float
    value: float  # Infinite if it helps and is free. Chosen work that shares a set-up has its project's
    setup: float = 0.0  # Part of `cost`
    bare_value: float = 0.0  # Its own, if set-ups were free


class Lot(NamedTuple):
    """Chosen work that stands or falls together: one work, or those that share a set-up."""

    sections: list[int]
    cost: float  # What dropping it would save
    value: float


class Ranking:
    """The work that a plan chose for one year, by rising value. Committed work was not chosen."""

    def __init__(self, values: Floats, costs: Floats, sections: Sequence[list[int]] = ()) -> None:
        """Each has an entry for each lot."""
        order = np.argsort(values, kind="stable")
        self._values: list[float] = values[order].tolist()
        self._spend_before: list[float] = [0.0, *np.cumsum(costs[order]).tolist()]
        self._sections = [sections[lot] for lot in order] if sections else []
        self.spend = self._spend_before[-1]
        # At least half of the money goes to work of this value or better.
        middle = bisect_right(self._spend_before, self.spend / 2 * (1 + SAME)) - 1
        self.typical = self._values[middle] if self._values else None

    def spend_on_no_better(self, value: float) -> float:
        return self._spend_before[bisect_right(self._values, value * (1 + SAME))]

    def giving_way(self, money: float) -> list[int]:
        """The sections whose work would go, the lowest value first, to free this much."""
        lots = self._sections[: bisect_left(self._spend_before, money)]
        return [section for lot in lots for section in lot]


class Values:
    def __init__(self, appraisal: Appraisal) -> None:
        self._appraisal, self._problem = appraisal, appraisal.problem
        self.effects, self.editor = effects_of(appraisal.problem, appraisal.works), Editor(appraisal)
        self._scale = value_scale(appraisal.problem)
        self._rankings: dict[int, Ranking] = {}
        self._lots: dict[str | None, Lot] = {}

    def options(self, section: int, year: int) -> list[Option]:
        """The treatments that are allowed and would help, the best value first."""
        codes = self.effects.allowed(section, year)
        gains = self.effects.gain(section, year, codes).tolist()
        options = [
            self.added(section, year, code, gain)
            for code, gain in zip(codes.tolist(), gains, strict=True)
            if gain > LEAST_GAIN
        ]
        return sorted(options, key=lambda option: -option.value)

    def added(self, section: int, year: int, code: int, gain: float) -> Option:
        """Work that the plan does not have, at what it would add to the year's spend."""
        bare, setup = self.editor.bare_cost(section, year, code), self.editor.setup(year, code)
        if setup:
            setup *= self.editor.setups_added(section, year, code)
        benefit, cost = self.benefit(section, year, gain), max(bare + setup, 0.0)
        return Option(code, cost, per_cost(benefit, cost), max(setup, 0.0), per_cost(benefit, bare))

    def planned(self, section: int, year: int) -> Option:
        appraisal = self._appraisal
        code, cost = int(appraisal.works[section, year]), float(appraisal.spend[section, year])
        setup = float(appraisal.setups[section, year]) if self._problem.has_setups else 0.0
        benefit = self.benefit(section, year, float(self.effects.gain(section, year, code)))
        project = self.shared_project(section, year)
        value = self._lot(project, year).value if project else per_cost(benefit, cost)
        return Option(code, cost, value, setup, per_cost(benefit, cost - setup))

    def benefit(self, section: int, year: int, gain: float) -> float:
        """What, divided by a cost in that year's money, is a value for money."""
        return gain * (float(self.effects.weight(section, year)) * self._scale[year])

    def shared_project(self, section: int, year: int) -> Project | None:
        """That in which the section's chosen work shares a set-up, if it does."""
        if not self._problem.has_setups or self._problem.committed[section, year] != UNCOMMITTED:
            return None
        project = self._appraisal.project_at.get((section, year))
        return project if project and project.setup_cost and len(project.places) > 1 else None

    def ranking(self, year: int) -> Ranking:
        if year not in self._rankings:
            codes, costs = self._appraisal.works[:, year], self._appraisal.spend[:, year]
            chosen = np.flatnonzero((codes != NO_WORK) & (self._problem.committed[:, year] == UNCOMMITTED))
            lots: dict[int, Lot] = {}
            for section, benefit in zip(chosen.tolist(), self._benefits(chosen, year).tolist(), strict=True):
                project, cost = self.shared_project(section, year), float(costs[section])
                lot = self._lot(project, year) if project else Lot([section], cost, per_cost(benefit, cost))
                if lot.cost > 0:
                    lots.setdefault(lot.sections[0], lot)
            values, spends = np.array([(lot.value, lot.cost) for lot in lots.values()]).reshape(-1, 2).T
            self._rankings[year] = Ranking(values, spends, [lot.sections for lot in lots.values()])
        return self._rankings[year]

    def _benefits(self, sections: Ints, year: int) -> Floats:
        worth = self.effects.weight(sections, year) * self._scale[year]
        return self.effects.gain(sections, year, self._appraisal.works[sections, year]) * worth

    def _lot(self, project: Project, year: int) -> Lot:
        if project.id not in self._lots:
            chosen = [each for each in project.places if self._problem.committed[each, year] == UNCOMMITTED]
            cost = max(-self.editor.edit(year, dict.fromkeys(chosen, NO_WORK)).added, 0.0)
            benefit = float(self._benefits(np.array(chosen), year).sum())
            self._lots[project.id] = Lot(chosen, cost, per_cost(benefit, cost))
        return self._lots[project.id]


def value_scale(problem: Problem) -> list[float]:
    """For each year, what turns a fall in `residual_pci` per unit of that year's money into value for money.

    Traffic is taken against the network's average, and money is discounted to the first year.
    """
    average_traffic = problem.total_exposure / (float(problem.sections.area.sum()) * problem.horizon)
    return list((problem.discount[0] / problem.discount / (average_traffic or 1.0)).tolist())


def per_cost(benefit: float, cost: float) -> float:
    if cost:
        return benefit / cost
    return math.inf if benefit > 0 else 0.0
