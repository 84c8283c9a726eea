"""The sections, largest first, with their graph and the strategies found so far."""

from collections.abc import Callable

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.guided.plans import Plan
from solver.lifecycle.graph import Graph
from solver.lifecycle.pricing import Pricer
from solver.lifecycle.ratios import ratios_of
from solver.lifecycle.strategies import Strategies
from solver.problem import Problem
from solver.proof import SAFETY
from solver.watch import Watch

_MOST_PASSES_REMEMBERED = 4_000_000  # In cells


class Network:
    """The parts of a plan are the sections, and their values are strategies.

    There are years + 1 resources: each year's spend, and the discounted cost. `prices` has one for each; the
    last is the weight on cost. Commitments cost the same in every plan, so usage and room both leave them
    out.
    """

    def __init__(self, problem: Problem, graph: Graph, watch: Watch) -> None:
        self.problem, self.graph, self.watch = problem, graph, watch
        order = np.argsort(-problem.paid_area, kind="stable")
        self._rank = np.argsort(order)
        self.size, self.ratio = problem.paid_area[order], ratios_of(problem)[order]
        self.entry = graph.entry[order]
        self.pricer = Pricer(graph, self.entry, self.ratio, self.size, problem.unit_costs, watch)
        self.strategies = Strategies(problem.years)
        self._committed = problem.committed_works()
        self.committed_spend = problem.yearly_spend(self._committed)
        self.committed_cost = float(self.committed_spend @ problem.discount)
        boundless = 2 * self.size.sum() * problem.unit_costs.max() * problem.inflation
        self.limited = problem.spending_limit - self.committed_spend < boundless  # (years,)
        self.room = np.where(self.limited, problem.spending_limit - self.committed_spend, boundless)
        self._passes: list[Ints] = []  # Each cell's strategy

    def price(self, prices: Floats) -> tuple[float, Ints]:
        """The bound on `residual_pci + weight × cost` that these prices prove, and (2, sections) best
        strategies.
        """
        problem, weight = self.problem, prices[-1]
        total = self.pricer.least_total((prices[:-1] + weight * problem.discount) * problem.inflation)
        total += weight * self.committed_cost
        found = self.strategies.add(self.pricer.cell_entry, *self.pricer.best_strategies())
        self._passes = [*self._passes[-(_MOST_PASSES_REMEMBERED // len(found) + 1) :], found]
        return total * (1 - SAFETY) - self._worth_of_room(prices), found[self.pricer.cell_of]

    def proves_infeasible(self, prices: Floats) -> bool:
        """Farkas: at these prices, the least that the sections can spend is worth more than the budgets."""
        least = self.pricer.least_total(prices[:-1] * self.problem.inflation, condition_counts=False)
        return least * (1 - 1e-9) > self._worth_of_room(prices)

    def usage(self, schedules: Ints) -> Floats:
        """(schedules, resources), per unit of size."""
        spend = (
            self.problem.unit_costs.take(self.strategies.schedules.take(schedules, axis=0))
            * self.problem.inflation
        )
        return np.column_stack([spend, spend @ self.problem.discount])

    def total_usage(self, values: Ints) -> Floats:
        sizes = np.bincount(self.strategies.schedule[values], self.size)
        used = np.flatnonzero(sizes)
        return np.asarray(sizes[used] @ self.usage(used))

    def fits(self, plan: Plan) -> bool:
        return bool((plan.spend <= self.problem.spending_limit).all())

    def plan(self, values: Ints) -> Plan:
        usage = self.total_usage(values)
        residual = (self.size * self.ratio) @ self.strategies.loss[values]
        return Plan(
            values, usage[:-1] + self.committed_spend, np.array([usage[-1] + self.committed_cost, residual])
        )

    def spend(self, parts: Ints, values: Ints) -> Floats:
        return self.usage(self.strategies.schedule[values])[:, :-1] * self.size[parts, None]

    def residual(self, parts: Ints, values: Ints) -> Floats:
        return self.size[parts] * self.ratio[parts] * self.strategies.loss[values]

    def draw(self, parts: Ints, rng: np.random.Generator) -> Ints:
        if not self._passes:
            self.price(np.zeros(self.problem.years + 1))
        passes = rng.integers(len(self._passes), size=len(parts))
        return np.array(
            [self._passes[k][cell] for k, cell in zip(passes, self.pricer.cell_of[0, parts], strict=True)]
        )

    def works(self, values: Ints) -> Callable[[], Works]:
        # The closure must not hold `self`, so that the graph can be freed.
        strategies, rank, committed = self.strategies, self._rank, self._committed
        return lambda: strategies.schedules[strategies.schedule[values[rank]]] + committed

    def _worth_of_room(self, prices: Floats) -> float:
        return float(prices[:-1] @ (self.room + SAFETY * (self.room + self.committed_spend)))
