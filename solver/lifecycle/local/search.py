"""Makes a plan keep every limit, and then better, by local search."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.guided.plans import Plan
from solver.lifecycle.local.chains import Chains, Penalty
from solver.lifecycle.local.moves import Moves
from solver.lifecycle.local.penalties import PenaltyWeights
from solver.lifecycle.network import Network
from solver.lifecycle.pool import keys_of, merged

STEPS_PER_POOL = 25
_MOVES_IN_REACH = 6  # A row is left out of the search if this many moves could not fill it


@dataclass(eq=False)
class Goal:
    prices: Floats  # (rows,)
    room: Floats  # (limits,); the caller may change it between plans
    costs: tuple[float, float] = (-np.inf, np.inf)  # The plan should cost between these
    thrift: float = 0.0  # From 0 to 1: how far room that is left counts as a gain, and not as waste
    grace: Floats | float = 0.0  # (limits,): a plan that passes the room by no more than this is valid too


class LocalSearch:
    def __init__(
        self,
        network: Network,
        values: Ints,
        pool: Ints,
        goal: Goal,
        rng: np.random.Generator,
        *,
        wary: bool = False,
    ) -> None:
        """A `wary` search strays less far from valid plans, which suits a start that is one."""
        self._network, self._goal, self._rng = network, goal, rng
        self.values = values.copy()
        self.penalties = PenaltyWeights(network.rows, goal.prices, wary=wary, hurried=goal.thrift > 0)
        self.moves = Moves(network, merged(pool, keys_of(values)), goal.prices, self.penalties, rng)
        self.steps = 0
        self.nearest, self._least_miss = values, np.inf  # The plan that breaks the limits by least

    def first_plan(self, most_steps: int) -> Ints | None:
        return next(self.plans(most_steps), None)

    def improved(self, plan: Plan, most_steps: int, enough: float = -np.inf) -> Plan:
        """The best of a valid plan and those found, stopping if `residual + weight × cost` is `enough`."""
        weights = self._goal.prices[self._network.rows.cost], 1.0
        if plan.objectives @ weights > enough:
            for values in self.plans(most_steps):
                plan = min(plan, self._network.plan(values), key=lambda plan: plan.objectives @ weights)
                if plan.objectives @ weights <= enough:
                    break
        return plan

    def plans(self, steps: int) -> Iterator[Ints]:
        """Each better plan that keeps the goal's limits. `values` is where the search stands."""
        best, last = np.inf, self.steps + steps
        while self.steps < last:
            if self.steps:
                self.moves.refresh(self.values, self._excess()[self._network.rows.limits], self._goal.thrift)
            for values, score in self._search(min(STEPS_PER_POOL, last - self.steps)):
                if score < best or self._goal.thrift:
                    best = score
                    yield values

    def _excess(self) -> Floats:
        network = self._network
        return network.total_usage(self.values) - network.rows.vector(
            self._goal.room, -network.committed_cost
        )

    def _search(self, steps: int) -> Iterator[tuple[Ints, float]]:
        network, goal, rows = self._network, self._goal, self._network.rows
        excess = self._excess()
        # Along the front of a plain problem, searches are too short to repay the making of finer moves.
        fine = rows.has_rules or goal.costs[1] == np.inf
        options, picks = self.moves.in_play(self.values, excess[rows.limits], fine=fine)
        sections = options.section[options.starts]
        adds = options.adds(np.arange(len(options))) * options.size[:, None]
        value = options.loss * options.size + goal.prices[rows.cost] * adds[:, rows.cost]
        reach = _MOVES_IN_REACH * np.abs(adds - adds[picks[options.owner]]).max(axis=0, initial=0.0)
        near = np.flatnonzero(((excess + reach > 0) | (goal.prices > 0))[rows.limits] & network.limited)
        # The band of costs is two more rows, which a valid plan may break.
        band = [(sign, limit) for sign, limit in zip((-1, 1), goal.costs, strict=True) if np.isfinite(limit)]
        table = np.column_stack([adds[:, near], *(sign * adds[:, rows.cost] for sign, _ in band)])
        start = np.append(excess[near], [sign * (excess[rows.cost] - limit) for sign, limit in band])
        if not len(start) or not len(options):
            self.steps += steps
            if (excess[rows.limits] <= 0).all():
                yield self.values.copy(), 0.0
            return
        chains = Chains(options.owner, value + adds[:, near] @ goal.prices[near], table, picks, start)
        waste = np.append((1 - goal.thrift) * goal.prices[near], np.zeros(len(band)))
        others = network.plan(self.values).objectives @ (goal.prices[rows.cost], 1.0) - value[picks].sum()
        for _ in range(steps):
            network.watch.check()
            self.steps += 1
            premium = np.append(self.penalties.now[near], np.full(len(band), self.penalties.on_cost))
            chains.step(Penalty(waste, premium), self._rng)
            self.values[sections] = options.strategy[chains.picks]
            broken = chains.excess[: len(near)] > np.broadcast_to(goal.grace, goal.room.shape)[near]
            self.penalties.update(near, broken)
            if (miss := float(chains.excess[: len(near)] @ broken)) < self._least_miss:
                self.nearest, self._least_miss = self.values.copy(), miss
            if not broken.any() and (self._excess()[rows.limits] <= goal.grace).all():
                outside = np.maximum(chains.excess[len(near) :], 0.0).sum() * self.penalties.on_cost
                room = goal.room
                yield self.values.copy(), others + value[chains.picks].sum() + outside
                chains.excess[: len(near)] += (room - goal.room)[near]
