"""Narrows the widest gap between the plans and the bounds, from whichever side has not been tried."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from solver.arrays import Floats
from solver.guided.plans import Plan
from solver.lifecycle.cuts.programme import CutProgramme
from solver.lifecycle.local.search import Goal, LocalSearch
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, keys_of, least, merged
from solver.lifecycle.relaxed_front import RelaxedFront
from solver.lifecycle.rounding import drawn_plan
from solver.lifecycle.vertex import Vertex
from solver.proof import concave_hull
from solver.result import Bound

_GOOD_ENOUGH = 0.0075  # Of the stake
_STILL_LOOSE = 0.5  # Of what cuts have gained: a gap this small is probably the bound's, and not the plans'
_MOST_PASS_WORK = 30_000_000  # Edges × sections, in pricing every section alone
_MOST_ROWS = 150
_FEWEST_PLANS = 12  # So that a caller who asks for few plans, and so for speed, still gets a good best one

# Effort is counted in steps of local search.
_STEPS_PER_PLAN = 40
_STEPS_PER_SEARCH = 150
_MOST_STALLS = 4  # Searches in a row that gain less than this share of the stake:
_PROGRESS = 1e-3
_STEPS_PER_BOUND = 70
_COLUMNS_PER_SECTION = 3
_SETTLED = 3e-4  # Of the stake: the gain at which rounds of cuts stop
_NEIGHBOURS = 4
_NEAR = 0.25  # Of a good gap: so many neighbouring weights need no cuts of their own if they gained as much


def close_gap(
    network: Network, front: RelaxedFront, plans: list[Plan], count: int, rng: np.random.Generator
) -> Iterator[Plan]:
    """Yields better plans, and adds tighter bounds to the vertices' own. `plans` are all those so far."""
    pass_work = len(network.size) * len(network.graph.target)
    if not front.stake or pass_work > _MOST_PASS_WORK or len(network.rows) > _MOST_ROWS:
        return
    closer, effort = _Closer(network, front, plans, rng), _STEPS_PER_PLAN * max(count, _FEWEST_PLANS)
    while effort > 0 and (place := closer.widest()) is not None:
        if closer.uncut[place]:
            closer.cut(place)
            effort -= _STEPS_PER_BOUND
        else:
            yield from closer.search(place)
            effort -= _STEPS_PER_SEARCH


class _Closer:
    """A place is one of the weights that the vertices' bounds have."""

    def __init__(
        self, network: Network, front: RelaxedFront, plans: list[Plan], rng: np.random.Generator
    ) -> None:
        self._network, self._front, self._plans, self._rng = network, front, plans, rng
        self._weights, self._uncut_bounds = concave_hull(front.master.bounds).T
        front.master.landmarks = self._weights
        self._stakes = front.stake + self._weights * (front.cheapest.objectives[0] - network.committed_cost)
        has_knapsacks = network.limited[network.rows.of_money].any() and not network.problem.carry_over
        self.uncut, self._gained = np.full(len(self._weights), has_knapsacks), 0.0
        self._searches: dict[int, LocalSearch] = {}
        self._stalls, self._reached = np.zeros(len(self._weights), dtype=int), np.zeros(len(self._weights))

    def widest(self) -> int | None:
        """None if the gap is narrow enough everywhere."""
        gaps = (self._values().min(axis=1) - self._proven()) / self._stakes
        return int(gaps.argmax()) if gaps.max() > max(_GOOD_ENOUGH, _STILL_LOOSE * self._gained) else None

    def cut(self, place: int) -> None:
        network, (vertex, prices, plan) = self._network, self._at(place)
        options, weight = Options.of(network, vertex.pool), float(self._weights[place])
        likely = options.keys[least(options.values(prices)[1], _COLUMNS_PER_SECTION * len(network.size))]
        bound = self._programme.bound(
            weight, merged(likely, keys_of(plan.values)), _SETTLED * self._front.stake
        )
        self._front.master.bounds.append(Bound(weight, max(bound, self._proven()[place])))
        lift = (self._proven() - self._uncut_bounds) / self._stakes
        self._gained = max(self._gained, lift[place])
        served = np.abs(lift - lift[place]) <= _NEAR * _GOOD_ENOUGH
        served &= np.abs(np.arange(len(lift)) - place) <= _NEIGHBOURS
        self.uncut[1:] &= ~served[1:]  # The best-condition plan's bound always gets cuts of its own
        self.uncut[place] = False

    def search(self, place: int) -> Iterator[Plan]:
        network, (vertex, prices, plan), weights = (
            self._network,
            self._at(place),
            (self._weights[place], 1.0),
        )
        # A search that has stalled is held by where its largest works lie, so it starts afresh.
        stalled = self._stalls[place] >= _MOST_STALLS
        if stalled or place not in self._searches:
            start = drawn_plan(network, self._front.again(vertex), self._rng) if stalled else plan.values
            self._searches[place] = LocalSearch(
                network, start, vertex.pool, Goal(prices, network.room), self._rng
            )
            self._stalls[place], self._reached[place] = 0, np.inf if stalled else plan.objectives @ weights
        self._stalls[place] += 1
        for found in map(network.plan, self._searches[place].plans(_STEPS_PER_SEARCH)):
            self._plans.append(found)
            if found.objectives @ weights < self._reached[place] - _PROGRESS * self._front.stake:
                self._stalls[place], self._reached[place] = 0, found.objectives @ weights
            yield found

    @cached_property
    def _programme(self) -> CutProgramme:
        return CutProgramme(self._network, self._front.stake)

    def _at(self, place: int) -> tuple[Vertex, Floats, Plan]:
        """The nearest vertex, its prices at this weight, and the best plan there."""
        weight, rows = float(self._weights[place]), self._network.rows
        vertex = min(self._front.vertices, key=lambda vertex: abs(vertex.weight - weight))
        return (
            vertex,
            rows.vector(vertex.prices[rows.limits], weight),
            self._plans[self._values()[place].argmin()],
        )

    def _values(self) -> Floats:
        """(places, plans)."""
        points = np.array([plan.objectives for plan in self._plans])
        return np.asarray(points[:, 1] + np.outer(self._weights, points[:, 0]))

    def _proven(self) -> Floats:
        return np.asarray(np.interp(self._weights, *concave_hull(self._front.master.bounds).T))
