"""The front: its two ends, then vertices where it may sag most, and then plans between those."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from solver.arrays import Floats, Ints
from solver.knapsack import admit
from solver.projects.efforts import BEST_PLAN, BOUND_ALONE, FIRST_PLAN, ON_THE_WAY, Effort
from solver.projects.goal import Goal
from solver.projects.moves import Runs
from solver.projects.planner import Planner
from solver.projects.pursuit import Pursuit
from solver.projects.relaxation import Guess
from solver.projects.roads import COST, LIMITS, RESIDUAL, Found
from solver.result import Bound

_VERTICES = (5, 18)  # The fewest and the most
_MOST_EFFORT = 4e6
_EFFORT = 1.5  # For the vertices between the ends, as a multiple of all that went before
_LEAST_EFFORT = 0.6e6
_LENGTH_COUNTS = 0.01  # Beside the sag, so that straight stretches get plans too


@dataclass(frozen=True, eq=False)
class _Vertex:
    weight: float
    point: Floats  # (2,): the cost and residual of the best mix
    found: Found
    guess: Guess | None


class Sweep:
    def __init__(self, planner: Planner, room: Floats, known: Found, keep: Callable[[Found], None]) -> None:
        self._planner, self._roads, self._room, self._keep = planner, planner.roads, room, keep
        self._known = [known]
        self._vertices: list[_Vertex] = []  # By rising weight
        self._bounds: list[Bound] = []
        self._pursuit: Pursuit | None = None  # That which is under way
        self._unbound: Pursuit | None = None

    @property
    def bounds(self) -> list[Bound]:
        return [*self._bounds, *([] if self._pursuit is None else self._bound_of(self._pursuit))]

    @property
    def bound_without_keeping(self) -> float | None:
        """On `residual_pci`, for plans that need keep none of the previous works."""
        return None if self._unbound is None else max(self._unbound.bound, 0.0)

    def run(self, guess: Guess | None, cheapest: Pursuit | None, count: int) -> Iterator[float]:
        """Yields the share that is done."""
        roads = self._roads
        started = roads.effort
        best = self._add(0.0, BEST_PLAN, guess)
        yield 0.3
        self.bound_the_keeping(best.guess)
        if cheapest is not None and cheapest.relaxation is not None:
            self._record(cheapest)
        else:
            weight = self._planner.overriding_weight
            self._add(weight, FIRST_PLAN, None)
        last = roads.effort + min(
            _EFFORT * (roads.effort - started) + _LEAST_EFFORT, _MOST_EFFORT * max(1, roads.count / 1000)
        )
        while len(self._vertices) < _VERTICES[1 if roads.effort < last else 0]:
            yield 0.35 + 0.55 * len(self._vertices) / _VERTICES[1]
            if (between := self._widest()) is None:
                break
            weight, dearer, cheaper = between
            self._add(weight, ON_THE_WAY, self._guess(weight, dearer, cheaper))
        yield 0.9
        self._fill(count)

    def bound_the_keeping(self, guess: Guess | None) -> None:
        if worth := self._roads.previous_worth:
            self._unbound = Pursuit(Goal(np.append(self._room[:-1], worth)))
            self._planner.pursue(
                self._unbound, BOUND_ALONE, guess and replace(guess, prices=np.append(guess.prices[:-1], 0.0))
            )

    def _add(self, weight: float, effort: Effort, guess: Guess | None) -> _Vertex:
        pursuit = self._pursuit = Pursuit(Goal(self._room, weight), self._keep)
        pursuit.best = min(self._known, key=lambda found: pursuit.goal.value(found.sums))
        self._planner.pursue(pursuit, effort, guess)
        self._pursuit = None
        return self._record(pursuit)

    def _record(self, pursuit: Pursuit) -> _Vertex:
        relaxation, found = pursuit.relaxation, pursuit.best
        assert found is not None
        sums = found.sums if relaxation is None else relaxation.master.mixed
        vertex = _Vertex(pursuit.goal.weight, sums[COST:], found, relaxation and relaxation.guess())
        self._vertices = sorted([*self._vertices, vertex], key=lambda one: one.weight)
        self._known.append(found)
        self._bounds += self._bound_of(pursuit)
        return vertex

    def _bound_of(self, pursuit: Pursuit) -> list[Bound]:
        weight, bound = pursuit.goal.weight, max(pursuit.bound, 0.0)
        return (
            [Bound(weight, float(bound + weight * self._roads.contract_cost))]
            if pursuit.bound > -np.inf
            else []
        )

    def _widest(self) -> tuple[float, _Vertex, _Vertex] | None:
        """The weight of the chord that the front may lie furthest below, and its ends."""
        span = np.abs(self._vertices[0].point - self._vertices[-1].point)
        widest, chosen = 0.0, None
        for dearer, cheaper in pairwise(self._vertices):
            cost, gain = (dearer.point - cheaper.point) * (1, -1)
            if not (
                span.all()
                and cost > 0
                and dearer.weight * 1.001 * cost < gain < cheaper.weight * 0.999 * cost
            ):
                continue
            weight = gain / cost
            sag = (
                cost * (weight - dearer.weight) * (cheaper.weight - weight) / (cheaper.weight - dearer.weight)
            )
            width = sag / np.hypot(span[1], weight * span[0]) + _LENGTH_COUNTS * np.hypot(
                *((cost, gain) / span)
            )
            if width > widest:
                widest, chosen = width, (float(weight), dearer, cheaper)
        return chosen

    def _guess(self, weight: float, dearer: _Vertex, cheaper: _Vertex) -> Guess | None:
        low, high, problem = dearer.guess, cheaper.guess, self._roads.problem
        if low is None or high is None:
            return low
        share = (weight - dearer.weight) / (cheaper.weight - dearer.weight)
        prices = low.prices + share * (high.prices - low.prices)
        # The weight takes the place of the price of a year's money, until that is 0.
        worth = -np.diff(problem.discount, append=0.0) if problem.carry_over else problem.discount
        years = slice(problem.years)
        prices[years] = np.maximum(
            low.prices[years] - (weight - dearer.weight) * worth, high.prices[years] * weight / cheaper.weight
        )
        shares = low.shares + np.float16(share) * (high.shares - low.shares)
        plans = np.array([low.plans[0], high.plans[0]])
        return Guess(prices, shares, np.concatenate([low.keys, high.keys]), plans)

    def _fill(self, count: int) -> None:
        """Each further plan is a vertex's with some of the next one's runs, the best buys first."""
        founds = sorted(
            {id(found): found for found in self._known}.values(), key=lambda found: found.sums[COST]
        )
        points = np.array([found.sums[COST:] for found in founds])
        lengths = np.hypot(
            *(np.diff(points, axis=0) / np.where(np.ptp(points, axis=0) > 0, np.ptp(points, axis=0), 1)).T
        )
        for (cheaper, dearer), length in zip(pairwise(founds), lengths, strict=True):
            steps = round(count * length / (lengths.sum() or 1.0))
            for found in self._between(cheaper, dearer, steps):
                self._keep(found)

    def _between(self, cheaper: Found, dearer: Found, steps: int) -> Iterator[Found]:
        roads, (cost, residual) = self._roads, (dearer.sums - cheaper.sums)[COST:]
        if steps < 2 or cost <= 0 or residual >= 0:
            return
        others: Ints = dearer.plan[None]
        runs = Runs.between(roads, cheaper.plan, others, others != cheaper.plan)
        adds = runs.adds(roads, cheaper.plan)
        left, waiting = self._room - cheaper.sums[LIMITS], np.ones(len(runs), dtype=bool)
        order = np.argsort(
            (adds[:, RESIDUAL] - residual / cost * adds[:, COST]) / (np.abs(adds[:, COST]) + 1e-300)
        )
        for step in range(1, steps):
            roads.watch.check()
            for _ in range(3):
                places = order[waiting[order]]
                spent = adds[~waiting].sum(axis=0)
                room = np.append(left, cost * step / steps) - spent[:RESIDUAL]
                waiting[places[admit(adds[places, :RESIDUAL], room)]] = False
            taken = np.flatnonzero(~waiting)
            yield Found(runs.applied(cheaper.plan, taken), cheaper.sums + adds[taken].sum(axis=0))
