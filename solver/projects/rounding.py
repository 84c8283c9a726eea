"""From a mix of plans to plans that keep every limit: a dive, and then local search."""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.projects.moves import Runs
from solver.projects.relaxation import Relaxation
from solver.projects.roads import LIMITS
from solver.projects.tabu import TabuSearch
from solver.projects.tariff import Tariff

_FIXED_AT_ONCE = 0.4
_STEPS_PER_LEVEL = 2
_MOST_SINGLES = 1200
_MOST_MOVES = 1500
_SHAKES = 4
_SHAKE = 0.08
_STEPS = 100
_FIRST_PENALTY = 0.3
_AIM = 0.7
_WIDEN_EVERY = 3


@dataclass(frozen=True, eq=False)
class Found:
    plan: Ints
    sums: Floats


def dive(relaxation: Relaxation, levels: int) -> Ints:
    """The largest items that are split choose first, and prices are found again so that smaller ones make up
    for them. Gives the plans of the last mix.
    """
    diving, pool = copy(relaxation), relaxation.viterbi.pool
    diving.master = master = copy(relaxation.master)
    barred = np.zeros(len(pool))
    for _ in range(levels):
        if not master.split:
            break
        largest = sorted(master.split, key=lambda split: -split[0])[
            : 1 + int(_FIXED_AT_ONCE * len(master.split))
        ]
        sections, strategies = (np.concatenate([split[k] for split in largest]) for k in (1, 2))
        master.fix(sections, strategies)
        barred[np.isin(pool.section, sections) & (pool.strategy != master.plans[0][pool.section])] = np.inf
        diving.settle(_STEPS_PER_LEVEL, 0.0, barred)
    return master.plans


class LocalSearch:
    """`keep` hears of each valid plan that is worth a look."""

    def __init__(
        self, relaxation: Relaxation, rng: np.random.Generator, keep: Callable[[Found], None]
    ) -> None:
        self._relaxation, self._rng, self._keep = relaxation, rng, keep
        self._roads, self._goal, master = relaxation.roads, relaxation.goal, relaxation.master
        self._prices = master.prices
        self._units = np.maximum(self._prices[LIMITS], 0.3 * master.level)
        self._penalties = np.full(len(self._units), _FIRST_PENALTY)
        self._least_amount = self._goal.amount(master.mixed)
        self.best: Found | None = None
        self.nearest: Found | None = None  # To the limits, while no plan keeps them

    def offer(self, found: Found) -> None:
        if self._goal.allows(found.sums):
            self._keep(found)
        if self.best is None or self._rank(found.sums) < self._rank(self.best.sums):
            self.nearest = min(found, self.nearest or found, key=lambda one: self._rank(one.sums))
            self.best = self.nearest if self._goal.allows(self.nearest.sums) else None

    def run(self, plans: Ints, epochs: int, patience: int, enough: float) -> None:
        """From the first of the plans, until some valid plan's value is `enough`."""
        roads = self._roads
        here = Found(plans[0], roads.sums(plans[0]))
        self.offer(here)
        for epoch in range(epochs + patience):
            if self.best is not None and (epoch >= epochs or self._goal.value(self.best.sums) <= enough):
                return
            here = self._epoch(here, plans, epoch)

    def _rank(self, sums: Floats) -> tuple[float, float]:
        return float(self._goal.excess(sums) @ (self._units * self._goal.firmness)), self._goal.value(sums)

    def _room(self) -> Floats:
        goal = self._goal
        if goal.funding is None:
            return goal.room
        least = self._least_amount
        above = 0.03 * least if self.best is None else max(goal.amount(self.best.sums) - least, 0.0)
        return goal.room + goal.funding * (least + _AIM * min(above, 0.05 * least + 0.3 * above))

    def _epoch(self, here: Found, plans: Ints, epoch: int) -> Found:
        roads, room = self._roads, self._room().copy()
        runs, adds = self._moves(here, plans, room, epoch)
        if not len(runs):
            return here
        search = TabuSearch(roads, here.plan, here.sums, runs, adds)
        best, state = (np.inf, np.inf), search.state()
        for _ in search.steps(self._prices, self._units, self._penalties, room, _STEPS, self._rng):
            if (rank := self._rank(search.sums)) < best:
                best, state = rank, search.state()
        plan = search.plan(state)
        self.offer(Found(plan, roads.sums(plan)))
        plan = search.plan(search.state())
        return Found(plan, search.sums)

    def _moves(self, here: Found, plans: Ints, room: Floats, epoch: int) -> tuple[Runs, Floats]:
        relaxation, roads, rng = self._relaxation, self._roads, self._rng
        pressing = self._prices.copy()
        pressing[LIMITS] += (here.sums[LIMITS] > room) * self._units * np.minimum(self._penalties, 3.0) * 0.3
        tariff = Tariff(roads, pressing)
        if epoch % _WIDEN_EVERY == 1:
            relaxation.widen(tariff, here.plan, *relaxation.replies(tariff, here.plan))
        others = [*plans]
        for _ in range(_SHAKES):
            shaken = pressing.copy()
            shaken[LIMITS] += self._units * _SHAKE * rng.exponential() * rng.standard_normal(len(room))
            others.append(relaxation.viterbi.best(Tariff(roads, shaken.clip(0.0))))
        every = np.array(others)
        runs = Runs.joined(
            Runs.between(roads, here.plan, every, every != here.plan), self._singles(here.plan, tariff)
        )
        adds = runs.adds(roads, here.plan)
        size = np.abs(adds[:, LIMITS]) @ self._units + 1e-300
        kept = np.argsort(adds @ pressing / np.sqrt(size), kind="stable")[:_MOST_MOVES]
        return runs.only(kept), adds[kept]

    def _singles(self, plan: Ints, tariff: Tariff) -> Runs:
        """The changes of one section that lose least for their size."""
        roads, pool = self._roads, self._relaxation.viterbi.pool
        section, (year, code) = pool.slot_section, np.divmod(pool.slot_cell, roads.codes)
        works = roads.works_of(np.arange(roads.count), plan)
        joins = roads.follows[section] & (works[section - 1, year] == code)
        leads = roads.follows[section + 1] & (works[(section + 1) % roads.count, year] == code)
        setups = pool.setups(tariff) * ~joins - tariff.setup(section + 1, pool.slot_cell) * leads
        values = pool.values(tariff) + pool.by_option(setups)
        size = pool.by_option(np.abs(tariff.work(section, pool.slot_cell)))
        own = pool.places(plan).clip(0, len(pool) - 1).take(pool.section)
        distance = (values - values[own]) / np.sqrt(size + size[own] + 1e-300)
        others = np.flatnonzero(pool.strategy != plan[pool.section])
        others = others[np.argsort(distance[others], kind="stable")[:_MOST_SINGLES]]
        return Runs(pool.section[others], np.ones(len(others), dtype=int), pool.strategy[others])
