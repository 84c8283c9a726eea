"""Makes a plan keep every limit, and then better, by local search on a pool that pricing keeps fresh."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.guided.plans import Plan
from solver.lifecycle.chains import Chains, Penalty
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, keys_of, least, merged

_MOVES = 1200  # In play at once. More find better chains, and slow each step in proportion
_RELIEVING_MOVES = 250
_REGRET_FLOOR = 0.02  # Of the mean: differences in regret below this are left to chance
_MOVE_NOISE = 0.7
_SOUNDINGS = 3  # Random directions along which a move's extent is measured
_OCTAVES = 9
_STEPS_PER_POOL = 25
_MOST_PRESSURE = 5.0  # The most that pricing adds to a broken row's price, as a multiple of it
_PRICE_NOISE = 0.15
_SECTIONS_TAILORED = 32

_FIRST_PREMIUM = {False: 0.5, True: 5.0}  # Of a row's price, by whether the search is wary
_PREMIUMS = (0.05, 1e4)
_STUBBORN = 0.2  # A row is stubborn if it was broken this share as often as the worst
_PRICE_OF_A_FREE_ROW = 0.1  # In price levels, for setting its premium
# After each step, premiums rise on the broken rows and creep up on the rest; or all fall if none is broken.
_RAISE, _CREEP, _RELAX = 1.3, 1.05, 0.65
# A search that is free to roam drops its premiums after each valid plan instead, and raises them more slowly.
_ROAMING_RAISE, _ROAMING_RELAX = 1.15, 0.0
_MEMORY = 0.95  # Of how often a row was broken, from step to step
_MOVES_IN_REACH = 6  # A row is left out of the search if this many moves could not fill it


@dataclass(eq=False)
class Goal:
    prices: Floats  # (rows,)
    room: Floats  # (limits,); the caller may change it between plans
    costs: tuple[float, float] = (-np.inf, np.inf)  # The plan should cost between these
    thrift: float = 0.0  # From 0 to 1: how far room that is left counts as a gain, and not as waste


class Repair:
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
        self.values, self.pool = values.copy(), merged(pool, keys_of(values))
        rows = network.rows
        worth = goal.prices + _PRICE_OF_A_FREE_ROW * (rows.price_level(goal.prices) or 1.0)
        self._worth, self._premium = worth[rows.limits], _FIRST_PREMIUM[wary] * worth[rows.limits]
        self._cost_premium = worth[rows.cost]
        self._times_broken = np.zeros(len(self._premium))
        self._roams = not (wary or goal.thrift)
        self._raise, self._relax = _RAISE, _ROAMING_RELAX if self._roams else _RELAX
        self.steps = 0
        self.nearest, self._least_miss = values, np.inf  # The plan that breaks the limits by least

    @property
    def stubborn(self) -> Ints:
        """The rows that have been hardest to keep."""
        return np.flatnonzero(self._times_broken >= _STUBBORN * self._times_broken.max())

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
                self._refresh()
            for values, score in self._search(min(_STEPS_PER_POOL, last - self.steps)):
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
        options, picks = self._in_play(excess)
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
            premium = np.append(self._premium[near], np.full(len(band), self._cost_premium))
            chains.step(Penalty(waste, premium), self._rng)
            self.values[sections] = options.strategy[chains.picks]
            broken = chains.excess[: len(near)] > 0
            self._premium[near] *= np.where(broken, self._raise, _CREEP) if broken.any() else self._relax
            if self._roams and not broken.any():
                self._raise = _ROAMING_RAISE
            self._premium /= max(1.0, (self._premium / self._worth).max() / _PREMIUMS[1])
            self._premium = np.maximum(self._premium, _PREMIUMS[0] * self._worth)
            self._times_broken[near] = _MEMORY * self._times_broken[near] + broken
            if (miss := float(chains.excess[: len(near)] @ broken)) < self._least_miss:
                self.nearest, self._least_miss = self.values.copy(), miss
            if not broken.any() and (self._excess()[rows.limits] <= 0).all():
                outside = np.maximum(chains.excess[len(near) :], 0.0).sum() * self._cost_premium
                room = goal.room
                yield self.values.copy(), others + value[chains.picks].sum() + outside
                chains.excess[: len(near)] += (room - goal.room)[near]

    def _in_play(self, excess: Floats) -> tuple[Options, Ints]:
        """The moves that give up least, or do so for the most relief; and what their sections hold."""
        network, rng, prices = self._network, self._rng, self._goal.prices
        options = Options.of(network, self.pool)
        held = np.searchsorted(options.keys, keys_of(self.values))
        reduced = options.values(prices)[1]
        regret = np.maximum(reduced - reduced[held][options.section], 0.0) + _REGRET_FLOOR * reduced.mean()
        regret[held] = np.inf
        moves = [self._of_every_extent(options, held, regret * rng.lognormal(0, _MOVE_NOISE, len(options)))]
        broken = excess[network.rows.limits] > 0
        if broken.any():
            pressure = options.priced(network.rows.vector(self._premium * broken, 0.0))
            relief = np.minimum(
                pressure[held][options.section] - pressure,
                (self._premium * broken) @ excess[network.rows.limits] / options.size,
            )
            relieving = np.flatnonzero(relief > 0)
            merit = regret[relieving] / relief[relieving] * rng.lognormal(0, _MOVE_NOISE, len(relieving))
            moves.append(relieving[least(merit, _RELIEVING_MOVES)])
        chosen = np.concatenate(moves)
        held = held[np.unique(options.section[chosen])]
        kept = np.unique(np.append(chosen, held))
        return options.only(kept), np.searchsorted(kept, held)

    def _of_every_extent(self, options: Options, held: Ints, regret: Floats) -> Ints:
        """Large moves shift the plan and small ones trim it, so each extent gets its share of the places."""
        rows, extent = self._network.rows, np.zeros(len(options))
        for _ in range(_SOUNDINGS):
            sounded = options.priced(rows.vector(self._worth * self._rng.normal(size=len(self._worth)), 0.0))
            extent += np.abs(sounded - sounded[held][options.section]) * options.size
        moves = np.flatnonzero(np.isfinite(regret) & (extent > 0))
        octave = np.minimum(np.log2(extent.max(initial=0.0) / extent[moves]), _OCTAVES).astype(int)
        order = np.lexsort(((regret * options.size)[moves], octave))
        rank = np.arange(len(moves)) - np.searchsorted(octave[order], octave[order])
        return moves[order[least(rank, _MOVES)]]

    def _refresh(self) -> None:
        """Adds the best strategies at nearby prices, and a few sections' best answers to the rest."""
        network, rng, rows, goal = self._network, self._rng, self._network.rows, self._goal
        excess = self._excess()[rows.limits]
        prices = goal.prices.copy()
        level = rows.price_level(prices)
        pressed = np.minimum(self._premium, (self._worth + level) * _MOST_PRESSURE ** rng.random()) * (
            excess > 0
        )
        prices[rows.limits] = (prices[rows.limits] + pressed) * rng.lognormal(0.0, _PRICE_NOISE, len(excess))
        found = [keys_of(network.price(prices)[1])]

        count = min(_SECTIONS_TAILORED, len(self.values))
        sections = rng.choice(len(self.values), count, replace=False, p=network.size / network.size.sum())
        full = np.flatnonzero(rows.of_work_alone[rows.limits] & network.limited)
        without = (excess - network.needs(sections, self.values[sections]))[:, full]
        price = goal.prices[full]
        added = network.work_adds(sections, full)
        over = np.maximum(without + added, 0.0) - np.maximum(without, 0.0)
        prices = goal.prices.copy()
        prices[full] *= max(goal.thrift, rng.random())
        surcharge = over @ (price - prices[full] + self._premium[full])
        found.append(network.tailored(sections, prices, surcharge))
        self.pool = merged(self.pool, *found)
