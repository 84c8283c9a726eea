"""The search for a problem with set-ups or a `keep_share`. docs/algorithm-projects.md describes it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solver.arrays import Ints, Works
from solver.errors import NoPlanError, Notice
from solver.evaluation import violations
from solver.guided.front import Front
from solver.lifecycle.building import whole_network
from solver.lifecycle.cheapest import cheapest_budgets_aside
from solver.lifecycle.funding.near_least import A_LITTLE_MORE, MUCH_BETTER
from solver.lifecycle.outlooks import shortfall_by_condition
from solver.lifecycle.paths import Paths
from solver.lifecycle.rankings import add_ranked_work, by_benefit_cost, by_lowest_pci
from solver.pareto import thin_evenly
from solver.problem import Problem
from solver.projects.first_plan import first_plan, planner_for
from solver.projects.listing import exact_front
from solver.projects.roads import Roads
from solver.projects.start import find_start, must_keep
from solver.projects.sweep import Sweep
from solver.proof import Proof
from solver.result import StopReason
from solver.run import Candidate, Run
from solver.shortage import knife_edge_warning
from solver.watch import Watch

__all__ = ["ProjectDecomposition", "must_keep", "project_search"]


class ProjectDecomposition:
    def __init__(self, problem: Problem, watch: Watch) -> None:
        self._watch = watch
        self._start = start = find_start(problem, watch)
        self.notices = _keeping_warnings(problem.keep_share, start.problem.keep_share, watch.is_stopping())
        self.problem, self.cheapest, self.budget_needed = start.problem, start.works, start.budget_needed
        self.below_floor: Ints = np.empty(0, dtype=int)
        if problem.min_pci is not None:  # A valid plan is below the floor only where it must be
            pci = problem.model.pci_after(start.works)[:, problem.floor_from : problem.years]
            self.below_floor = np.flatnonzero(shortfall_by_condition(pci, problem.min_pci).any(axis=1))
        self.front: Front[Candidate] = Front(1)
        self._sweep: Sweep | None = None
        self._exact: Proof | None = None

    @property
    def keeping_cost(self) -> float | None:
        bound = self._sweep and self._sweep.bound_without_keeping
        if bound is None or not self.front.members:
            return None
        return max(0.0, float(self.front.objectives[-1, 1] - bound) / self.problem.total_exposure)

    def rank(self, worst_first: Works, benefit_cost: Works) -> None:
        """Rankings know nothing of targets, quotas and previous works."""
        problem, committed = self.problem, self.problem.committed_works()
        free = problem.min_pci is None and not problem.overspent(problem.yearly_spend(committed)).any()
        floor = None if free else self._paths()
        worst_first[:] = benefit_cost[:] = committed if floor is None else floor.cheapest
        for works, rule in ((benefit_cost, by_benefit_cost), (worst_first, by_lowest_pci)):
            add_ranked_work(works, problem, problem.curves, rule, floor, self._watch)

    def search(self, count: int, rng: np.random.Generator) -> Iterator[float]:
        """Offers plans to `front`, and yields the share that is done."""
        start, problem = self._start, self.problem
        planner = start.planner or planner_for(problem, self._watch)
        roads, planner.rng = planner.roads, rng
        self._sweep = Sweep(planner, problem, self.cheapest, self.front)
        plans = None if planner.listed is None else exact_front(planner.listed, self._sweep.room)
        if plans is None or not len(plans):
            yield from self._sweep.run(start.guess, start.cheapest, count)
            self.notices += self._knife_edge(self._sweep, roads)
            return
        founds = list(map(planner.roads.found, plans))
        points = np.array([roads.objectives(found.sums) for found in founds])
        self._exact = Proof.from_exact_front(points)
        for place in thin_evenly(points, count).tolist():
            self._sweep.keep(founds[place])
        self._sweep.bound_the_keeping(None)

    def proof(self) -> Proof | None:
        bounds = [] if self._sweep is None else self._sweep.bounds
        if self._exact is not None or not bounds or not self.front.members:
            return self._exact
        front = self.front.objectives
        return Proof.from_bounds(bounds, front[0], front[-1, 0])

    def _knife_edge(self, sweep: Sweep, roads: Roads) -> tuple[Notice, ...]:
        """A warning, if a plan is found that is much better for a little more money."""
        problem, residual = self.problem, float(self.front.objectives[-1, 1])
        gain = MUCH_BETTER * problem.total_exposure
        better = sweep.with_more_money(A_LITTLE_MORE, gain)
        if better is None or (reached := float(roads.objectives(better.sums)[1])) > residual - gain:
            return ()
        return (knife_edge_warning(problem, 1 + A_LITTLE_MORE, residual, reached),)

    def _paths(self) -> Paths:
        problem = replace(self.problem, targets=(), quotas=(), requirements=(), keep_share=0.0)
        works = self.cheapest
        if self.problem.requirements or must_keep(self.problem):
            try:
                planner, pursuit = first_plan(problem, self._watch)
                works = works if pursuit.best is None else planner.roads.works(pursuit.best.plan)()
            except NoPlanError:
                pass
        network = whole_network(problem, self._watch)
        return Paths(problem, network.graph, cheapest_budgets_aside(network).edges, works)


def project_search(run: Run[ProjectDecomposition], rng: np.random.Generator) -> StopReason:
    method, size = run.decomposition, run.settings.archive_size
    front = method.front = Front(size)
    run.archive = lambda: list(front.members)
    front.offer(run.cheapest)
    for name in ("benefit_cost", "worst_first"):  # Whenever the run stops, its plans are no worse than these
        if not violations(run.problem, run.baselines[name]):
            front.offer(run.candidate(run.baselines[name]))
    run.report(0.0)
    for share in method.search(size, rng):
        run.evaluations += 1
        run.report(share)
    run.record(front.objectives, method.proof())
    return "converged"


def _keeping_warnings(asked: float, kept: float, stopped: bool) -> tuple[Notice, ...]:
    if kept == asked:
        return ()
    cause = (
        "The run was stopped before it found a plan that keeps"
        if stopped
        else "No plan was found that obeys the budget and the other rules and keeps"
    )
    detail = (
        f"{cause} {_percent(asked)} of the previous works. Every plan keeps {_percent(kept)} or more, which "
        "is the most that was found."
    )
    return (Notice("keep-share-out-of-reach", detail, "/keep_share"),)


def _percent(share: float) -> str:
    return f"{np.floor(share * 1000 + 1e-6) / 10:g}%"
