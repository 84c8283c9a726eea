"""The front: its two ends, then vertices where it may sag most, and then plans between those."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from solver.arrays import Floats, Works
from solver.guided.front import Front
from solver.lifecycle.pool import keys_of
from solver.pareto import arc_lengths, nondominated
from solver.problem import Problem
from solver.projects.edge import cheapest_after, funds, round_from_below
from solver.projects.efforts import AT_THE_EDGE, BEST_PLAN, BOUND_ALONE, FIRST_PLAN, ON_THE_WAY, Effort
from solver.projects.filling import beside, between
from solver.projects.goal import Goal
from solver.projects.planner import Planner
from solver.projects.pool import Pool
from solver.projects.pursuit import Pursuit
from solver.projects.relaxation import Guess
from solver.projects.roads import COST, Found
from solver.result import Bound
from solver.run import Candidate

_FEWEST_VERTICES, _MOST_VERTICES = 5, 18
# The vertices between the ends get the effort that the ends took, within these limits.
_LEAST_EFFORT, _MOST_EFFORT, _MOST_PER_SECTION = 1.5e6, 3e6, 600
_LENGTH_COUNTS = 0.01  # Beside the sag, so that straight stretches get plans too
_APART = 1.03  # Two weights that are nearer than this give the same plan
_TIGHT = 0.05  # The price of a year's money, as a share of the weight on cost
_FAR = 0.03  # Of the stake
_THIN = 30  # Plans


@dataclass(frozen=True, eq=False)
class _Vertex:
    weight: float
    point: Floats  # (2,): the cost and residual of the best mix
    guess: Guess | None


class Sweep:
    def __init__(self, planner: Planner, problem: Problem, known: Works, front: Front[Candidate]) -> None:
        """The planner may be that which found the problem's budget or `keep_share`."""
        self._planner, self._roads, self._problem, self._front = planner, planner.roads, problem, front
        self.room = self._roads.room_to_keep(problem.keep_share)
        if problem.budget is not None:
            self.room += self._roads.funding * problem.spending_limit[0]
        self._known = [self._roads.found(self._roads.plan_of(known))]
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

    def keep(self, found: Found) -> None:
        self._front.offer(Candidate(self._roads.objectives(found.sums), self._roads.works(found.plan)))

    def run(self, guess: Guess | None, cheapest: Pursuit | None, count: int) -> Iterator[float]:
        """Yields the share that is done. A `guess` comes from the search for a budget or a share."""
        roads, started = self._roads, self._roads.effort
        best = self._add(0.0, BEST_PLAN if guess is None else AT_THE_EDGE, guess)
        self._planner.judge_against(self._known[-1])
        yield 0.3
        self.bound_the_keeping(best.guess if guess is None else None)  # At the edge, prices are far off
        if cheapest is not None and cheapest.relaxation is not None:
            self._record(cheapest)
        else:
            effort = FIRST_PLAN if guess is None else replace(FIRST_PLAN, rounds=AT_THE_EDGE.rounds)
            self._add(self._planner.overriding_weight, effort, None)
        most = _MOST_EFFORT + _MOST_PER_SECTION * roads.count
        last = roads.effort + np.clip(roads.effort - started, _LEAST_EFFORT, most)
        while len(self._vertices) < (_MOST_VERTICES if roads.effort < last else _FEWEST_VERTICES):
            yield 0.35 + 0.55 * len(self._vertices) / _MOST_VERTICES
            if (widest := self._widest()) is None:
                break
            self._add(widest[0], ON_THE_WAY, self._guess(*widest))
        yield 0.9
        self._fill(count)

    def bound_the_keeping(self, guess: Guess | None) -> None:
        if worth := self._roads.previous_worth:
            self._unbound = Pursuit(Goal(np.append(self.room[:-1], worth)))
            guess = guess and replace(guess, prices=np.append(guess.prices[:-1], 0.0))
            self._planner.pursue(self._unbound, replace(BOUND_ALONE, rounds=BEST_PLAN.rounds), guess)

    def with_more_money(self, share: float, gain: float) -> Found | None:
        """The best plan found on so much more, if the price of money suggests that it gains so much."""
        if (guess := self._vertices[0].guess) is None or self._problem.budget is None:
            return None
        budget = funds(self._problem, len(self.room))
        if share * guess.prices @ budget < gain:
            return None
        pursuit = Pursuit(Goal(self.room + share * budget))
        round_from_below(self._planner, pursuit, budget, guess, tries=1)
        return pursuit.best

    def _add(self, weight: float, effort: Effort, guess: Guess | None) -> _Vertex:
        pursuit = self._pursuit = Pursuit(Goal(self.room, weight), self.keep)
        pursuit.best = min(self._known, key=lambda found: pursuit.goal.value(found.sums))
        self._planner.pursue(pursuit, effort, guess)
        if pursuit.relaxation is not None and self._is_far(pursuit):
            if not weight:
                budget, tries = funds(self._problem, len(self.room)), 3 if guess is None else 1
                round_from_below(self._planner, pursuit, budget, pursuit.relaxation.guess(), tries)
            elif weight == self._planner.overriding_weight:
                self._anchor(pursuit, pursuit.relaxation.master.prices)
        self._pursuit = None
        return self._record(pursuit)

    def _is_far(self, pursuit: Pursuit) -> bool:
        """Whether rounding has failed for want of money to keep the rules."""
        problem, relaxation = self._problem, pursuit.relaxation
        has_needs = problem.requirements or problem.min_pci is not None or problem.keep_share
        if problem.budget is None or not has_needs or relaxation is None or pursuit.best is None:
            return False
        distance = pursuit.goal.value(pursuit.best.sums) - max(relaxation.master.value, pursuit.bound)
        return distance > _FAR * relaxation.master.stake

    def _anchor(self, pursuit: Pursuit, prices: Floats) -> None:
        """If only the first years are tight, those stay as the best plan has them."""
        roads, problem = self._roads, self._problem
        tight = np.flatnonzero(prices[: problem.years] > _TIGHT * pursuit.goal.weight)
        if len(tight) and (years := int(tight[-1]) + 2) < problem.years:
            works = cheapest_after(problem, roads.works(self._known[-1].plan)(), years, roads.watch)
            pursuit.offer(roads.found(roads.plan_of(works)))

    def _record(self, pursuit: Pursuit) -> _Vertex:
        relaxation, found = pursuit.relaxation, pursuit.best
        assert found is not None
        sums = found.sums if relaxation is None else relaxation.master.mixed
        vertex = _Vertex(pursuit.goal.weight, sums[COST:], pursuit.guess())
        self._vertices = sorted([*self._vertices, vertex], key=lambda one: one.weight)
        self._known.append(found)
        self._bounds += self._bound_of(pursuit)
        return vertex

    def _bound_of(self, pursuit: Pursuit) -> list[Bound]:
        weight, bound = pursuit.goal.weight, pursuit.bound
        proven = max(bound, 0.0) + weight * self._roads.contract_cost
        return [Bound(weight, float(proven))] if np.isfinite(bound) else []

    def _widest(self) -> tuple[float, _Vertex, _Vertex] | None:
        """The weight of the chord that the front may lie furthest below, and its ends."""
        span = np.abs(self._vertices[0].point - self._vertices[-1].point)
        widest, chosen = 0.0, None
        for dearer, cheaper in pairwise(self._vertices) if span.all() else ():
            (cost, gain), low, high = (dearer.point - cheaper.point) * (1, -1), dearer.weight, cheaper.weight
            if cost <= 0 or not low * _APART < (weight := float(gain / cost)) < high / _APART:
                continue
            sag = cost * (weight - low) * (high - weight) / (high - low) / np.hypot(span[1], weight * span[0])
            if (width := sag + _LENGTH_COUNTS * np.hypot(*((cost, gain) / span))) > widest:
                widest, chosen = width, (weight, dearer, cheaper)
        return chosen

    def _guess(self, weight: float, dearer: _Vertex, cheaper: _Vertex) -> Guess | None:
        low, high, problem = dearer.guess, cheaper.guess, self._roads.problem
        if low is None or high is None:
            return low
        share, years = (weight - dearer.weight) / (cheaper.weight - dearer.weight), slice(problem.years)
        prices = low.prices + share * (high.prices - low.prices)
        # The weight takes the place of the price of a year's money, until that is 0.
        worth = -np.diff(problem.discount, append=0.0) if problem.carry_over else problem.discount
        prices[years] = np.maximum(
            low.prices[years] - (weight - dearer.weight) * worth, high.prices[years] * weight / cheaper.weight
        )
        near = high if share > 0.5 else low
        return Guess(prices, near.shares, near.keys, np.array([low.plans[0], high.plans[0]]))

    def _fill(self, count: int) -> None:
        points = np.array([found.sums[COST:] for found in self._known])
        known, arc = (
            [self._known[place] for place in nondominated(points)],
            arc_lengths(points[nondominated(points)]),
        )
        for pair, length in zip(pairwise(known), np.diff(arc), strict=True):
            for found in between(self._roads, self.room, *pair, round(count * length / arc[-1])):
                self.keep(found)
        keys = [vertex.guess.keys for vertex in self._vertices if vertex.guess is not None]
        for start in known[::-1]:
            if len(self._front.members) >= min(count, _THIN):
                return
            pool = self._planner.listed or Pool(self._roads, keys_of(start.plan), *keys)
            for found in beside(pool, self.room, start, _THIN):
                self.keep(found)
