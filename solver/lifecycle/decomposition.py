"""Sections are tied together only by the rows, so a price on each row sets them apart."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from solver.arrays import Ints, Works
from solver.errors import Notice
from solver.guided.plans import Plan
from solver.lifecycle.cheapest import Cheapest
from solver.lifecycle.enumeration import Enumeration, enumerate_front
from solver.lifecycle.funding.first_plan import first_plan
from solver.lifecycle.funding.near_least import A_LITTLE_MORE, MUCH_BETTER, NearLeast
from solver.lifecycle.funding.start import find_start
from solver.lifecycle.listing import is_small
from solver.lifecycle.network import Network
from solver.lifecycle.outlooks import shortfall_by_condition
from solver.lifecycle.paths import Paths
from solver.lifecycle.rankings import add_ranked_work, by_benefit_cost, by_lowest_pci
from solver.lifecycle.sweep import Sweep
from solver.lifecycle.warm_start import WarmStart
from solver.models.curves import CurvesModel
from solver.pareto import thin_evenly
from solver.problem import Problem
from solver.proof import Proof
from solver.watch import Watch

_POINTS_FOR_BOUNDS_ALONE = 24


class LifecycleDecomposition:
    notices: tuple[Notice, ...] = ()
    keeping_cost: float | None = None

    def __init__(self, problem: Problem, model: CurvesModel, watch: Watch, rng: np.random.Generator) -> None:
        self._model, self._watch, self._rng = model, watch, rng
        self._sweep: Sweep | None = None
        self._exact_proof: Proof | None = None
        self._start = start = find_start(problem, watch)
        self.problem, self.cheapest, self.budget_needed = start.problem, start.works, start.budget_needed
        self.below_floor: Ints = np.empty(0, dtype=int)
        if problem.min_pci is not None:  # A valid plan is below the floor only where it must be
            pci = model.pci_after(start.works)[:, problem.floor_from : problem.years]
            self.below_floor = np.flatnonzero(shortfall_by_condition(pci, problem.min_pci).any(axis=1))

    @property
    def parts(self) -> Network:
        return self._first[0]

    def rank(self, worst_first: Works, benefit_cost: Works) -> None:
        """Rankings know nothing of targets and quotas."""
        floor = None if self.problem.min_pci is None else self._paths
        worst_first[:] = benefit_cost[:] = self.problem.committed_works() if floor is None else floor.cheapest
        for works, rule in ((benefit_cost, by_benefit_cost), (worst_first, by_lowest_pci)):
            add_ranked_work(works, self.problem, self._model, rule, floor, self._watch)

    def plans(self, count: int) -> Iterator[Plan]:
        if self._exact is not None:
            return map(self.parts.plan, self._exact.values[thin_evenly(self._exact.points, count)])
        return self._swept(count)

    def bounds(self) -> Iterator[None]:
        if self._exact is None:
            self._sweep = Sweep(*self._first, self._rng, warm=self._warm)
            yield from (None for _ in self._sweep.trace(_POINTS_FOR_BOUNDS_ALONE))

    def proof(self) -> Proof | None:
        return self._exact_proof if self._sweep is None else self._sweep.proof()

    def repair(self, works: Works, rng: np.random.Generator) -> Works:
        return self._paths.repair(works, rng)

    def _swept(self, count: int) -> Iterator[Plan]:
        problem = self.problem
        has_least = problem.budget is not None and (problem.min_pci is not None or bool(problem.requirements))
        near_least = self._plans_near_least if has_least else None
        self._sweep = sweep = Sweep(*self._first, self._rng, near_least, self._warm)
        yield from sweep.plans(count)
        at_the_least = sweep.is_tight or (self._start.least is not None and not is_small(self.parts))
        if at_the_least and sweep.slope * A_LITTLE_MORE >= MUCH_BETTER and self._near_least:
            self.notices = self._near_least.knife_edge(float(sweep.best.objectives[1]))

    def _plans_near_least(self) -> Iterator[Works]:
        if self._near_least is not None:
            yield from (plan.works for plan in self._near_least.plans(from_grid=self.budget_needed is None))

    @cached_property
    def _near_least(self) -> NearLeast | None:
        return NearLeast.of(self.problem, self._watch, self._start.least)

    @property
    def _warm(self) -> WarmStart | None:
        return None if self._start.least is None else self._start.least.warm

    @cached_property
    def _first(self) -> tuple[Network, Cheapest]:
        return self._start.cheapest or first_plan(
            self.problem, self._watch, known=self.cheapest, warm=self._warm
        )

    @cached_property
    def _exact(self) -> Enumeration | None:
        exact = enumerate_front(self.parts)
        if exact is None or not len(exact.points):
            return None
        self._exact_proof = Proof.from_exact_front(exact.points)
        return exact

    @cached_property
    def _paths(self) -> Paths:
        problem = self.problem
        if problem.requirements:
            problem = replace(problem, targets=(), quotas=(), requirements=())
            network, cheapest = first_plan(problem, self._watch, known=self.cheapest, quick=True)
        else:
            network, cheapest = self._first
        return Paths(problem, network.graph, cheapest.edges, network.works(cheapest.plan.values)())
