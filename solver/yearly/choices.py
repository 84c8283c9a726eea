"""What each section-year may take, and what each choice costs and leaves."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from solver.arrays import UNCOMMITTED, Flags, Floats, Ints, Works
from solver.guided.plans import Plan
from solver.models.regression import RegressionModel
from solver.problem import Problem

# Eq. 5 can land this far below a floor that it meets exactly on paper.
_PCI_ROUNDING = 1e-9


class Choices:
    """The parts of a plan are its section-years, in the order of a flattened Works."""

    def __init__(self, problem: Problem, model: RegressionModel) -> None:
        self.problem, self.model = problem, model

    def in_year(self, year: int) -> tuple[Floats, Flags]:
        """PCI, and whether commitments and floor permit it, each (sections, choices)."""
        problem = self.problem
        pci = np.clip(self.model.untreated[:, year, None] + self.model.lift, 0.0, 100.0)
        committed = problem.committed[:, year, None]
        permitted = (committed == UNCOMMITTED) | (committed == np.arange(len(self.model.lift)))
        if problem.min_pci is not None:
            within_reach = np.where(permitted, pci, 0.0).max(axis=1, keepdims=True)
            permitted &= pci >= np.minimum(within_reach, problem.min_pci - _PCI_ROUNDING)
        return pci, permitted

    @cached_property
    def permitted(self) -> Flags:
        """(sections, years, choices)."""
        return np.stack([self.in_year(year)[1] for year in range(self.problem.years)], axis=1)

    @cached_property
    def cheapest(self) -> Works:
        """Among equally cheap choices, the one that lifts most."""
        by_price = np.lexsort((-self.model.lift, self.problem.unit_costs))
        return np.asarray(by_price.astype(np.uint8)[self.permitted[:, :, by_price].argmax(axis=2)])

    def least_shortfall(self) -> Floats:
        """(sections,), summed over the years."""
        floor = self.problem.min_pci or 0.0
        shortfall = np.maximum(floor - self.model.pci_after(self.cheapest), 0.0)
        return np.asarray(np.where(shortfall > _PCI_ROUNDING, shortfall, 0.0).sum(axis=1))

    def repair(self, works: Works, rng: np.random.Generator) -> Works:
        """Falls back on the cheapest choice where one is barred, and in random sections of a year over
        budget.
        """
        problem, cheapest = self.problem, self.cheapest
        if self._restricted:
            first_choice = np.arange(cheapest.size).reshape(cheapest.shape) * self.permitted.shape[2]
            works = np.where(self.permitted.reshape(-1)[first_choice + works], works, cheapest)
        if problem.budget is None:
            return works
        order = rng.permutation(len(cheapest))
        extra = (problem.unit_costs[works] - problem.unit_costs[cheapest]) * problem.paid_area[:, None]
        room = (problem.spending_limit - problem.yearly_spend(cheapest)) / problem.inflation
        extra[over_alone := extra > room] = 0.0
        paid = np.empty(works.shape, dtype=bool)
        paid[:, order] = np.cumsum(extra[:, order], axis=1) <= room
        return np.where(paid & ~over_alone, works, cheapest)

    @cached_property
    def _restricted(self) -> bool:
        return not self.permitted.all()

    def plan(self, values: Ints) -> Plan:
        works = self.works(values)()
        return Plan(values, self.problem.yearly_spend(works), self.problem.objectives(works))

    def spend(self, parts: Ints, values: Ints) -> Floats:
        problem = self.problem
        sections, years = np.divmod(parts, problem.years)
        spend = np.zeros((len(parts), problem.years))
        spend[np.arange(len(parts)), years] = (
            problem.unit_costs[values] * problem.paid_area[sections] * problem.inflation[years]
        )
        return spend

    needs = spend

    def left(self, plan: Plan) -> Floats:
        return self.problem.spending_limit - plan.spend

    def residual(self, parts: Ints, values: Ints) -> Floats:
        pci = np.clip(self.model.untreated.reshape(-1)[parts] + self.model.lift[values], 0.0, 100.0)
        return np.asarray((100.0 - pci) * self.problem.exposure.reshape(-1)[parts])

    def draw(self, parts: Ints, rng: np.random.Generator) -> Ints:
        permitted = self.permitted.reshape(-1, self.permitted.shape[2])[parts]
        return np.asarray(np.where(permitted, rng.random(permitted.shape), -1.0).argmax(axis=1))

    def works(self, values: Ints) -> Callable[[], Works]:
        shape = self.problem.committed.shape
        return lambda: values.astype(np.uint8, copy=False).reshape(shape)
