"""The sections, largest first, with their graph, their rows and the strategies found so far."""

from collections.abc import Callable
from copy import copy
from weakref import WeakKeyDictionary

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.guided.plans import Plan
from solver.lifecycle.fixing import FixedYears
from solver.lifecycle.graph import Graph
from solver.lifecycle.grid import Traits
from solver.lifecycle.pricing import Pricer
from solver.lifecycle.ratios import ratios_of
from solver.lifecycle.rows import Usage, rows_of
from solver.lifecycle.rows.money import drawn
from solver.lifecycle.strategies import Strategies, compacted
from solver.problem import Problem
from solver.proof import SAFETY
from solver.watch import Watch

_MOST_PASSES_REMEMBERED = 4_000_000  # In cells
_CLEAR_MARGIN = 1e-9  # The share by which a need must pass the room to prove that no plan fits


class Network:
    """The parts of a plan are the sections, and their values are strategies.

    Prices and usage have an entry for each of `rows`, and room one for each of its limits. Committed work is
    the same in every plan, so usage and room both leave it out.
    """

    def __init__(self, problem: Problem, graph: Graph, watch: Watch) -> None:
        self.problem, self.graph, self.watch = problem, graph, watch
        self.rows = rows = rows_of(problem)
        self.order = order = np.argsort(-problem.paid_area, kind="stable")
        self._rank = np.argsort(order)
        self.size, self.ratio = problem.paid_area[order], ratios_of(problem)[order]
        self.entry, self.scope, self.weights = graph.entry[order], rows.scope[order], rows.weights[order]
        by_area = any(gauge.weight == "area" for gauge in rows.gauges)
        area = 1 / problem.sections.cost_factor[order] if by_area else np.ones(len(order))
        traits = Traits(graph.group[self.entry], self.scope, self.ratio, area)
        self.pricer = Pricer(
            graph, self.entry, self.ratio, self.size, problem.unit_costs, watch, rows.gauges, traits
        )
        self.lumpiness = float(self.size @ self.size / self.size.sum() ** 2)  # 1 ÷ sections, if all are alike
        self.cells: Pricer | FixedYears = self.pricer
        self.strategies = Strategies(problem.years)
        self._committed = problem.committed_works()
        self.committed_spend = problem.yearly_spend(self._committed)
        self.committed_cost = float(self.committed_spend @ problem.discount)
        boundless = 2 * self.size.sum() * problem.unit_costs.max() * problem.inflation.sum()
        self.limited = ~rows.of_money | (rows.room <= boundless)  # (limits,)
        self.room = np.where(self.limited, rows.room, boundless)
        self._left: WeakKeyDictionary[Plan, Floats] = WeakKeyDictionary()
        self._passes: list[Ints] = []  # Each cell's strategy

    @property
    def cell_of(self) -> Ints:
        return self.cells.cell_of

    def with_fixed_years(self, values: Ints, years: int) -> "Network":
        """The same network, whose pricing finds only strategies that begin as that plan's do."""
        fixed = copy(self)
        fixed.cells, fixed._passes = FixedYears(self.graph, self.pricer, self.strategies, values, years), []
        return fixed

    def price(self, prices: Floats) -> tuple[float, Ints]:
        """The bound on `residual_pci + weight × cost` that these prices prove, and (corners, sections) best
        strategies.
        """
        total = self.pricer.least_total(self.rows.reading_prices(prices))
        found = self.best_of_cells()
        self._passes = [*self._passes[-(_MOST_PASSES_REMEMBERED // len(found) + 1) :], found]
        total += prices[self.rows.cost] * self.committed_cost
        return self.beyond_room(total, prices), found[self.cell_of]

    def best_of_cells(self) -> Ints:
        """Each cell's best strategy at the last prices."""
        return self.strategies.add(self.cells.cell_entry, *self.cells.best_strategies())

    def beyond_room(self, total: float, prices: Floats, margin: float = SAFETY) -> float:
        """A priced total less the worth of the room, and less all that rounding may have added."""
        room, of_limits = self.room, prices[self.rows.limits]
        doubt = abs(total) + of_limits @ (np.abs(room) + self.committed_spend.sum())
        return float(total - of_limits @ room - margin * doubt)

    def least_excess(self, prices: Floats) -> float:
        """No plan's usage passes the room by less than this, at the prices of the limits."""
        of_limits = self.rows.vector(prices[self.rows.limits], 0.0)
        least = self.pricer.least_total(self.rows.reading_prices(of_limits), condition_counts=False)
        return self.beyond_room(least, prices, _CLEAR_MARGIN)

    def proves_infeasible(self, prices: Floats) -> bool:
        """Farkas: at these prices, the least that the sections can use is worth more than the room."""
        return self.least_excess(prices) > 0

    def values_of(self, works: Works) -> Ints:
        """The strategies of a plan whose sections each keep their own rules."""
        policy = self.graph.policy_of((works - self._committed)[self.order])
        return self.strategies.add(self.entry, *self.graph.follow(self.entry, policy))

    def keys_near(self, sections: Ints, works: Works) -> Ints:
        """The pool keys of the strategies that do this work wherever they may, and else the cheapest."""
        graph, wished = self.graph, self.graph.policy_of(works)

        def policy(nodes: Ints) -> Ints:
            edges = wished(nodes)
            return np.where(edges < 0, graph.first_edge[nodes], edges)

        entries = self.entry[sections]
        return sections.astype(np.int64) << 32 | self.strategies.add(entries, *graph.follow(entries, policy))

    def schedules_of(self, values: Ints) -> Works:
        """(len(values), years): these strategies' work, without the committed."""
        return np.asarray(self.strategies.schedules[self.strategies.schedule[values]])

    def lines(self, sections: Ints, values: Ints) -> tuple[Usage, Ints]:
        """What these strategies of these sections add to the rows, and the line of each."""
        rows, strategies = self.rows, self.strategies
        # Where no row reads conditions, strategies with the same work share a line.
        numbers = values if rows.reads_conditions else strategies.schedule[values]
        count = len(strategies.schedule if rows.reads_conditions else strategies.schedules)
        scopes = len(rows.layers[0].by_scope)
        keys, line = compacted(
            numbers if scopes == 1 else self.scope[sections] * count + numbers, scopes * count
        )
        scope, numbers = np.divmod(keys, count)
        read: dict[str, Ints] = {
            "work": strategies.schedules[strategies.schedule[numbers] if rows.reads_conditions else numbers]
        }
        if rows.reads_conditions:
            read["condition"] = strategies.conditions(self.graph)[numbers]
        readings = np.hstack([gauge.readings.take(read[gauge.reads]) for gauge in rows.gauges])
        return Usage(rows, scope, readings), line

    def usage(self, schedules: Ints) -> Floats:
        """(schedules, years + 1): each year's spend and then the cost, per unit of size."""
        spend = self._spend(schedules)
        return np.column_stack([spend, spend @ self.problem.discount])

    def total_usage(self, values: Ints) -> Floats:
        usage, line = self.lines(np.arange(len(values)), values)
        return usage.total(np.array([np.bincount(line, self.size * weight) for weight in self.weights.T]))

    def left(self, plan: Plan) -> Floats:
        """(limits,): the room that a plan leaves."""
        if not self.rows.has_rules:
            return np.asarray(self.room - drawn(self.problem, plan.spend - self.committed_spend))
        if plan not in self._left:
            self._left[plan] = self.room - self.total_usage(plan.values)[self.rows.limits]
        return self._left[plan]

    def needs(self, parts: Ints, values: Ints) -> Floats:
        """(len(parts), limits)."""
        if not self.rows.has_rules:
            return drawn(self.problem, self.spend(parts, values))
        usage, line = self.lines(parts, values)
        return usage.spelled_out(line, self.weights[parts], self.rows.limits) * self.size[parts, None]

    def work_adds(self, sections: Ints, wanted: Ints) -> Floats:
        """(years, codes, len(sections), len(wanted)): what each single work adds to those rows."""
        return self.rows.of_works(self.order[sections], wanted) * self.size[sections, None]

    def tailored(self, sections: Ints, prices: Floats, surcharge: Floats) -> Ints:
        """The pool keys of a few sections' best strategies, where each work has a surcharge of its own."""
        return self.least_alone(sections, prices, surcharge)[1]

    def least_alone(self, sections: Ints, prices: Floats, surcharge: Floats) -> tuple[float, Ints]:
        """As `tailored`, after the sum of those strategies' priced values."""
        worth, size = self.rows.reading_prices(prices), self.size[sections]
        least, works, loss = self.pricer.tailored(sections, worth, surcharge / size)
        found = self.strategies.add(self.entry[sections], works, loss)
        return float(least @ size), sections.astype(np.int64) << 32 | found

    def fits(self, plan: Plan) -> bool:
        return bool((self.left(plan) >= 0).all())

    def plan(self, values: Ints) -> Plan:
        sizes = np.bincount(self.strategies.schedule[values], self.size)
        used = np.flatnonzero(sizes)
        spend = sizes[used] @ self._spend(used) + self.committed_spend
        residual = (self.size * self.ratio) @ self.strategies.loss[values]
        return Plan(values, spend, np.array([spend @ self.problem.discount, residual]))

    def spend(self, parts: Ints, values: Ints) -> Floats:
        return self._spend(self.strategies.schedule[values]) * self.size[parts, None]

    def residual(self, parts: Ints, values: Ints) -> Floats:
        return self.size[parts] * self.ratio[parts] * self.strategies.loss[values]

    def draw(self, parts: Ints, rng: np.random.Generator) -> Ints:
        if not self._passes:
            self.price(np.zeros(len(self.rows)))
        passes = rng.integers(len(self._passes), size=len(parts))
        return np.array(
            [self._passes[k][cell] for k, cell in zip(passes, self.cell_of[0, parts], strict=True)]
        )

    def works(self, values: Ints) -> Callable[[], Works]:
        # The closure must not hold `self`, so that the graph can be freed.
        strategies, rank, committed = self.strategies, self._rank, self._committed
        return lambda: strategies.schedules[strategies.schedule[values[rank]]] + committed

    def _spend(self, schedules: Ints) -> Floats:
        works = self.strategies.schedules.take(schedules, axis=0)
        return np.asarray(self.problem.unit_costs.take(works) * self.problem.inflation)
