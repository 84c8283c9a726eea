"""Gives each vertex the best valid plan that a fair share of effort can find."""

from collections.abc import Iterator

import numpy as np

from solver.arrays import Ints
from solver.guided.plans import Plan
from solver.lifecycle import integer
from solver.lifecycle.dive import BRISK, CAREFUL
from solver.lifecycle.listing import every_option, is_small
from solver.lifecycle.local.filling import filled
from solver.lifecycle.local.search import Goal, LocalSearch
from solver.lifecycle.master import FractionalPlan
from solver.lifecycle.network import Network
from solver.lifecycle.relaxed_front import RelaxedFront
from solver.lifecycle.rounding import round_to_plan
from solver.lifecycle.vertex import Vertex
from solver.pareto import nondominated
from solver.result import Bound

# Effort is counted in steps of local search.
_STEPS_TO_A_FIRST_BEST = 120
_STEPS_FOR_THE_BEST, _STEPS_FOR_A_HARD_BEST = 100, 400  # It is hard if it took a search to find a valid one
_STEPS_TO_MEND, _STEPS_TO_MEND_BY_A_NEIGHBOUR = 60, 12  # A near neighbour's plan can be the start instead
_STEPS_TO_MEND_ALL = 900
_STEPS_PER_RETRY = 10
_RETRIES_PER_PLAN = 0.15
_NEAR = 0.05  # Of the front's range of cost
_MOST_FAILURES = 3  # In a row, after which only vertices far from any plan are mended

# The share of the stake that a plan may lose to its vertex with no further search.
_TOLERATED, _TOLERATED_FOR_THE_BEST = 0.002, 0.0002
_EXACT_PCI = 0.02


class Finisher:
    def __init__(self, network: Network, front: RelaxedFront, rng: np.random.Generator) -> None:
        self._network, self._front, self._rng = network, front, rng
        self._mending_steps = self._failures = 0
        self._local_search: LocalSearch | None = None  # The last search

    @property
    def stubborn(self) -> Ints:
        assert self._local_search is not None
        return self._local_search.penalties.stubborn

    def from_scratch(
        self, vertex: Vertex, found: FractionalPlan | Plan, steps: int = _STEPS_TO_A_FIRST_BEST
    ) -> Iterator[Plan]:
        """Rounds the vertex's fractional plan, and mends that if need be. It may fail."""
        network, thrifty = self._network, self._front.cheapest.values
        pace = CAREFUL if vertex.leeway == np.inf else BRISK
        plan = (
            found
            if isinstance(found, Plan)
            else round_to_plan(network, found, thrifty, vertex.leeway, self._rng, pace)
        )
        if network.fits(plan):
            vertex.plan = plan
            yield plan
        elif steps:
            yield from self._search(vertex, self._start(vertex, plan.values), steps, np.inf)

    def plans_for(self, vertex: Vertex, found: FractionalPlan | Plan) -> Iterator[Plan]:
        neighbour, ends = self._nearest_plan(vertex), self._front.vertices
        near = bool(
            abs(neighbour.objectives[0] - vertex.point[0]) < _NEAR * (ends[-1].point[0] - ends[0].point[0])
        )
        hopeless = (near and self._failures >= _MOST_FAILURES) or self._mending_steps > _STEPS_TO_MEND_ALL
        self._local_search = None
        steps = _STEPS_TO_MEND_BY_A_NEIGHBOUR if near else _STEPS_TO_MEND
        yield from self.from_scratch(vertex, found, 0 if hopeless else steps)
        if self._local_search is not None:
            self._mending_steps += self._local_search.steps
            self._failures = 0 if vertex.plan else self._failures + near
        vertex.plan = vertex.plan or neighbour  # From which `retry` may start

    def perfect(self, vertex: Vertex, *, wary: bool) -> Iterator[Plan]:
        """The best-condition plan is the one most often funded. `wary` is for when valid plans are rare."""
        network, search = self._network, self._local_search
        options = every_option(network) if is_small(network) else None
        hard = (wary or search is not None) and options is None
        steps = _STEPS_FOR_A_HARD_BEST if hard else _STEPS_FOR_THE_BEST
        if wary or search is None or vertex.plan is None:
            vertex.plan = self._nearest_plan(vertex)
            search = self._start(vertex, vertex.plan.values, valid=wary)
        yield from self._search(vertex, search, steps, _TOLERATED_FOR_THE_BEST)
        if options is not None:
            tolerance = _EXACT_PCI * network.problem.total_exposure
            answer = integer.best_plan(network, options, vertex.prices, vertex.plan.values, tolerance)
            self._front.master.bounds.append(Bound(0.0, answer.bound))
            if answer.values is not None and network.fits(plan := network.plan(answer.values)):
                vertex.plan = min(vertex.plan, plan, key=vertex.loss)
        vertex.plan = filled(network, vertex.plan, self._rng)
        yield vertex.plan

    def retry(self, count: int) -> Iterator[Plan]:
        for _ in range(int(_RETRIES_PER_PLAN * count)):
            if (worst := self._worst_rounded()) is None:
                return
            worst.tries += 1
            search = self._start(worst, self._nearest_plan(worst).values, valid=True)
            yield from self._search(worst, search, _STEPS_PER_RETRY, _TOLERATED)

    def _start(self, vertex: Vertex, values: Ints, *, valid: bool = False) -> LocalSearch:
        costs = vertex.point[0] - vertex.leeway, vertex.point[0] + vertex.leeway
        goal = Goal(vertex.prices, self._network.room, costs)
        self._local_search = LocalSearch(self._network, values, vertex.pool, goal, self._rng, wary=valid)
        return self._local_search

    def _search(self, vertex: Vertex, search: LocalSearch, steps: int, tolerated: float) -> Iterator[Plan]:
        enough = tolerated * self._front.stake
        if vertex.plan is not None and vertex.miss(vertex.plan) <= enough:
            return
        for values in search.plans(steps):
            plan = self._network.plan(values)
            vertex.plan = min(vertex.plan or plan, plan, key=vertex.miss)
            if vertex.miss(vertex.plan) <= enough:
                break
            if vertex.leeway == np.inf:  # So that a run that is stopped has it
                yield plan
        if vertex.plan is not None:
            yield vertex.plan

    def _nearest_plan(self, vertex: Vertex) -> Plan:
        plans = (other.plan for other in self._front.vertices if other.plan is not None)
        return vertex.plan or min(plans, key=lambda plan: abs(plan.objectives[0] - vertex.point[0]))

    def _worst_rounded(self) -> Vertex | None:
        """A dominated plan counts double, as it leaves a hole. Each try lowers a vertex's claim."""
        rounded = [(vertex, vertex.plan) for vertex in self._front.vertices[1:] if vertex.plan is not None]
        if not rounded or not self._front.stake:
            return None
        losses = 2 * np.array([vertex.miss(plan) for vertex, plan in rounded]) / self._front.stake
        losses[nondominated(np.array([plan.objectives for _, plan in rounded]))] /= 2
        claims = np.where(losses > _TOLERATED, losses, 0.0) / [3 + vertex.tries for vertex, _ in rounded]
        return rounded[claims.argmax()][0] if claims.any() else None
