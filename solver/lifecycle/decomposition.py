"""Sections are tied together only by the yearly budgets, so a price on each year's money sets them apart."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.guided.plans import Plan
from solver.lifecycle.cheapest import Cheapest, cheapest_budgets_aside, find_cheapest
from solver.lifecycle.enumeration import Enumeration, enumerate_front
from solver.lifecycle.graph import Graph, build_graph
from solver.lifecycle.network import Network
from solver.lifecycle.paths import Paths
from solver.lifecycle.rankings import add_ranked_work, by_benefit_cost, by_lowest_pci
from solver.lifecycle.ratios import group_sections
from solver.lifecycle.sweep import Sweep
from solver.models.curves import CurvesModel
from solver.pareto import thin_evenly
from solver.problem import Problem
from solver.proof import Proof
from solver.shortage import short_of_money
from solver.watch import Watch

_POINTS_FOR_BOUNDS_ALONE = 24


class LifecycleDecomposition:
    def __init__(self, problem: Problem, model: CurvesModel, watch: Watch, rng: np.random.Generator) -> None:
        self._problem, self._model, self._watch, self._rng = problem, model, watch, rng
        self._sweep: Sweep | None = None
        self._exact_proof: Proof | None = None
        self._floor: Paths | None = None
        self.cheapest = problem.committed_works()
        self.below_floor: Ints = np.empty(0, dtype=int)
        spend = problem.yearly_spend(self.cheapest)
        if (spend > problem.spending_limit).any():
            raise short_of_money(problem, spend, proven=True)
        self._room = problem.spending_limit - spend
        if problem.min_pci is not None:  # Without one, there is a valid plan before any graph is built
            self._floor = self._paths
            self.cheapest = self._floor.cheapest
            self.below_floor = np.flatnonzero(self.parts.graph.least_shortfall)

    @cached_property
    def parts(self) -> Network:
        graph = self._graph(self._room)
        if graph is not None:
            return Network(self._problem, graph, self._watch)
        # One section alone needs more than a year's budget. Planning without that rule tells how much is
        # short.
        graph = self._graph(np.full(self._problem.years, np.inf))
        assert graph is not None
        find_cheapest(Network(self._problem, graph, self._watch), self._rng, known_infeasible=True)
        raise AssertionError("A plan was found within budgets that no plan can meet.")

    def rank(self, worst_first: Works, benefit_cost: Works) -> None:
        for works, rule in ((benefit_cost, by_benefit_cost), (worst_first, by_lowest_pci)):
            add_ranked_work(works, self._problem, self._model, rule, self._floor, self._watch)

    def plans(self, count: int) -> Iterator[Plan]:
        if self._exact is not None:
            return map(self.parts.plan, self._exact.values[thin_evenly(self._exact.points, count)])
        self._sweep = Sweep(self.parts, self._cheapest, self._rng)
        return self._sweep.plans(count)

    def bounds(self) -> Iterator[None]:
        if self._exact is None:
            self._sweep = Sweep(self.parts, self._cheapest, self._rng)
            yield from (None for _ in self._sweep.trace(_POINTS_FOR_BOUNDS_ALONE))

    def proof(self) -> Proof | None:
        return self._exact_proof if self._sweep is None else self._sweep.proof()

    def repair(self, works: Works, rng: np.random.Generator) -> Works:
        return self._paths.repair(works, rng)

    def _graph(self, room: Floats) -> Graph | None:
        return build_graph(
            self._problem, self._model, group_sections(self._problem, self._model), room, self._watch
        )

    @cached_property
    def _cheapest(self) -> Cheapest:
        if self._exact is not None and len(self._exact.values):
            return replace(cheapest_budgets_aside(self.parts), plan=self.parts.plan(self._exact.values[0]))
        return find_cheapest(self.parts, self._rng, known_infeasible=self._exact is not None)

    @cached_property
    def _exact(self) -> Enumeration | None:
        exact = enumerate_front(self.parts)
        if exact is not None and len(exact.points):
            self._exact_proof = Proof.from_exact_front(exact.points)
        return exact

    @cached_property
    def _paths(self) -> Paths:
        works = self.parts.works(self._cheapest.plan.values)()
        return Paths(self._problem, self.parts.graph, self._cheapest.edges, works)
