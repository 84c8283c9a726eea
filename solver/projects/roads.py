"""The sections in their order along the corridors, and what their strategies add to the rows."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.arrays import NO_WORK, Flags, Floats, Ints, Works
from solver.lifecycle.building import beyond_quotas
from solver.lifecycle.graph import Graph, build_graph
from solver.lifecycle.rows import rows_of
from solver.lifecycle.rows.money import spendable
from solver.lifecycle.rows.row import TOLERANCE
from solver.lifecycle.strategies import Strategies
from solver.models.curves import CurvesModel
from solver.problem import Problem
from solver.watch import Watch

# A vector of sums or of prices has the life-cycle search's limits first, and then these three.
KEEP, COST, RESIDUAL = -3, -2, -1
LIMITS = slice(0, COST)


@dataclass(frozen=True, eq=False)
class Found:
    plan: Ints
    sums: Floats  # (rows,)


class Roads:
    """A plan is one strategy for each section, in this order. A cell is year × codes + code.

    Committed work that joins projects counts in the sums like any other. Work at its own price is taken from
    the room. The row of previous works counts their worth as negative, so that every limit is a maximum.
    """

    def __init__(self, problem: Problem, graph: Graph, watch: Watch) -> None:
        self.problem, self.graph, self.watch = problem, graph, watch
        self.rows = rows = rows_of(problem)
        self.order = order = problem.corridors.order
        self.rank = np.argsort(order)
        self.count, self.codes = len(order), len(problem.unit_costs)
        self.cells = problem.years * self.codes
        # (sections + 1,): whether each section can share a set-up with the one before it.
        self.follows: Flags = np.append((problem.corridors.before[order] >= 0) & problem.has_setups, False)
        self.entry, self.scope = graph.entry[order], rows.scope[order]
        self.exposure = (problem.sections.area * problem.traffic)[order]
        per_size = rows.weights @ rows.weighed_by[:: problem.years].T
        self.weights = (per_size * problem.paid_area[:, None])[order]  # (sections, gauges)
        self.strategies = Strategies(problem.years)
        self._committed = committed = problem.committed_works()
        self.joined: Works = np.where(problem.contracted(committed), NO_WORK, committed)[order]
        self.previous = self._previous_worth()
        self.effort = 0.0  # Work done, in about microseconds. Unlike time, it is the same in every run

        self.previous_worth = 0.0 if self.previous is None else float(self.previous.sum())
        own = self._committed_sums()
        self.contract_cost = float(problem.yearly_spend(committed) @ problem.discount - own[rows.cost])
        dearest = problem.paid_area.sum() * problem.unit_costs.max() + self.count * problem.setup_costs.max()
        self.most_spend = float(dearest * problem.inflation.sum())
        room = np.where(np.isfinite(rows.room), rows.room + own[rows.limits], 2 * self.most_spend)
        self.room: Floats = np.append(room, 0.0)
        self.room = self.room_to_keep(problem.keep_share)
        self.funding: Floats = np.append(rows.funding[rows.limits], 0.0)

    def __len__(self) -> int:
        """The length of a vector of sums."""
        return len(self.room) + 2

    def room_to_keep(self, share: float) -> Floats:
        """(limits,)."""
        return np.append(self.room[:-1], -self.previous_worth * (share - TOLERANCE))

    def works_of(self, sections: Ints, strategies: Ints) -> Works:
        """(len(sections), years): the work that can be part of a project."""
        known = self.strategies
        return known.schedules.take(known.schedule.take(strategies), axis=0) + self.joined.take(sections, 0)

    def readings(self, sections: Ints, strategies: Ints, before: Ints | None) -> Floats:
        """(len(sections), gauges × years + 2): each gauge's weighted readings, the worth kept, and the loss.

        `before` has the strategies of the sections before these, and is not read where there is none.
        Without it, each section pays all its own set-ups.
        """
        works, years = self.works_of(sections, strategies), self.problem.years
        neighbours = (
            0 if before is None else self.works_of(sections - 1, before) * self.follows[sections, None]
        )
        opened, works = (works * (works != neighbours)).astype(np.intp), works.astype(np.intp)
        readings = np.zeros((len(sections), len(self.rows.gauges) * years + 2))
        for number, gauge in enumerate(self.rows.gauges):
            read = works if gauge.reads == "work" else self.conditions(strategies)
            own = gauge.readings.take(read) * self.weights[sections, number, None]
            if gauge.per_project is not None:
                own += gauge.per_project.take(opened)
            readings[:, number * years : (number + 1) * years] = own
        if self.previous is not None:
            cells = works + np.arange(years) * self.codes + sections[:, None] * self.cells
            readings[:, -2] = self.previous.take(cells).sum(axis=1)
        readings[:, -1] = self.strategies.loss.take(strategies) * self.exposure.take(sections)
        self.effort += 60 + readings.size / 50
        return readings

    def conditions(self, strategies: Ints) -> Ints:
        """(len(strategies), years)."""
        return self.strategies.conditions(self.graph).take(strategies, axis=0)

    def sums_of(self, readings: Floats, scopes: Ints) -> Floats:
        """(len(readings), rows), from readings that are each of one scope."""
        sums = sum(
            (readings[:, :-2] @ layer.by_reading) * layer.by_scope.take(scopes, axis=0)
            for layer in self.rows.layers
        )
        assert isinstance(sums, np.ndarray)
        self.effort += sums.size * (1 + readings.shape[1] / 40) / 200
        return np.column_stack([sums[:, :-1], -readings[:, -2], sums[:, -1], readings[:, -1]])

    def sums(self, plan: Ints) -> Floats:
        """(rows,)."""
        readings = self.readings(np.arange(self.count), plan, np.roll(plan, 1))
        by_scope = np.column_stack([np.bincount(self.scope, column) for column in readings.T]).astype(float)
        return np.asarray(self.sums_of(by_scope, np.arange(len(by_scope))).sum(axis=0))

    def found(self, plan: Ints) -> Found:
        return Found(plan, self.sums(plan))

    def objectives(self, sums: Floats) -> Floats:
        return np.array([sums[COST] + self.contract_cost, sums[RESIDUAL]])

    def plan_of(self, works: Works) -> Ints:
        """The strategies of a plan whose sections each keep their own rules."""
        policy = self.graph.policy_of((works - self._committed)[self.order])
        return self.strategies.add(self.entry, *self.graph.follow(self.entry, policy))

    def works(self, plan: Ints) -> Callable[[], Works]:
        # The closure must not hold `self`, so that the graph can be freed.
        strategies, rank, committed = self.strategies, self.rank, self._committed
        return lambda: strategies.schedules[strategies.schedule[plan[rank]]] + committed

    def _previous_worth(self) -> Floats | None:
        """(sections, cells)."""
        if (previous := self.problem.previous) is None or not self.problem.keep_share:
            return None
        worth = np.zeros((self.count, self.cells))
        np.add.at(
            worth, (self.rank[previous.section], previous.year * self.codes + previous.code), previous.worth
        )
        return worth

    def _committed_sums(self) -> Floats:
        """What the committed work that joins projects adds to the life-cycle search's rows, by itself."""
        rows, working = self.rows, np.flatnonzero(self.joined.any(axis=1))
        works = self.joined[working]
        opened = works * (works != self.joined[working - 1] * self.follows[working, None])
        readings = np.zeros((len(rows.layers[0].by_scope), len(rows.gauges), self.problem.years))
        for number, gauge in enumerate(rows.gauges):
            if gauge.reads == "work":
                own = gauge.readings[works] * self.weights[working, number, None]
                own += 0.0 if gauge.per_project is None else gauge.per_project[opened]
                np.add.at(readings[:, number], self.scope[working], own)
        return rows.sums(readings.reshape(len(readings), -1))


def build_roads(problem: Problem, watch: Watch, most_budget: float | None = None) -> Roads | None:
    """Without the work that alone breaks a limit. None if some section needs such work to keep its floor.

    `most_budget` stands in for a budget that is yet to be found.
    """
    # A neighbour may pay a work's set-up, so only the rest of its price can rule it out.
    bare = (problem if most_budget is None else problem.funded(most_budget)).without_setups()
    room = spendable(bare, bare.yearly_spend(bare.committed_works()))
    graph = _graph(problem, room, beyond_quotas(bare), watch)
    return None if graph is None else Roads(problem, graph, watch)


def whole_roads(problem: Problem, watch: Watch) -> Roads:
    """With all work left in, so that they can tell by how much a limit is missed."""
    graph = _graph(problem, np.full(problem.years, np.inf), None, watch)
    assert graph is not None
    return Roads(problem, graph, watch)


def _graph(problem: Problem, room: Floats, barred: Flags | None, watch: Watch) -> Graph | None:
    assert isinstance(problem.model, CurvesModel)
    return build_graph(
        problem, problem.model, np.zeros(len(problem.sections), dtype=int), room, watch, barred
    )
