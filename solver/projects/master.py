"""Finds the prices at which a mix of plans just fits the limits: a proximal bundle method.

Plans that are best at nearby prices differ only here and there. Each run of sections on which they differ
is an item that chooses by itself, so a few plans stand for very many.
"""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.pool import run_starts
from solver.projects.goal import Goal
from solver.projects.mixing import ACCURACY, IN_USE, mix
from solver.projects.moves import Runs
from solver.projects.ragged import least_of, ranks_within, spread
from solver.projects.roads import COST, KEEP, LIMITS, RESIDUAL, Roads

_MOST_PLANS = 24
_OPTIONS_PER_LIMIT, _OPTIONS_PER_SECTION, _FEWEST_OPTIONS = 4, 0.1, 200
_FIRST_STEP, _STEPS = (
    0.5,
    (1e-3, 100.0),
)  # The share by which a price moves for an excess of all that is typical
_POOR_STEP, _GOOD_STEP = 0.1, 0.5  # Of the gain that was expected
_HIGHEST = 1e6  # Times the first worth of money; prices that rise so far do so because no mix fits


@dataclass(frozen=True)
class Scale:
    """Rough sizes, for as long as a search has found none of its own."""

    idle: Floats  # (rows,): the sums of the plan that spends least, limits aside
    money: float  # A cost
    price: float  # Of a unit of money
    stake: float = 0.0  # The gain of the best plan, once that is known


class Master:
    def __init__(self, roads: Roads, goal: Goal, scale: Scale, prices: Floats, plans: Ints) -> None:
        self._roads, self.goal, self._scale = roads, goal, scale
        self.prices = self.trial = goal.prices(prices)  # The best so far, and those to try next
        self.plans = plans  # (plans, sections): the first has each item's largest share
        self.mixed = self.plan_sums = roads.sums(plans[0])  # (rows,): the mix's sums, and the first plan's
        self.value = -np.inf  # The most that these plans let the dual be, near the prices
        self.expected = np.inf  # How much of that the prices do not have yet
        self.split: list[tuple[float, Ints]] = []  # The items that the mix splits: size and sections
        self._step = _FIRST_STEP
        self._highest = _HIGHEST * max(self.level, scale.price)
        self.longest_step = _FIRST_STEP

    @property
    def stake(self) -> float:
        """The size of all that the search decides."""
        goal, change = self.goal, np.abs(self.mixed - self._scale.idle)
        stake = goal.condition * change[RESIDUAL] + goal.weight * change[COST] + goal.amount(self.mixed)
        return float(
            max(stake, self._scale.stake, 0.1 * self.level * max(self.mixed[COST], self._scale.money))
        )

    @property
    def typical(self) -> Floats:
        """(limits,): how much of each row is in play."""
        rows = self._roads.rows
        money = max(self.mixed[COST], self._scale.money) / rows.breadth[rows.cost]
        typical = np.append(rows.breadth[rows.limits] * money, self._roads.previous_worth)
        return np.asarray(np.maximum(typical, 1e-6 * money))

    @property
    def level(self) -> float:
        """What a unit of a year's money is worth, roughly; never 0."""
        level = self._roads.rows.price_level(np.append(self.prices[:KEEP], self.prices[COST]))
        return max(level, 1e-3 * self._scale.price)

    @property
    def imbalance(self) -> float:
        """The worth of the room that the mix leaves, or lacks. It is 0 at the best prices."""
        goal = self.goal
        room = goal.room if goal.funding is None else goal.room + goal.funding * goal.amount(self.mixed)
        return abs(float(self.trial[LIMITS] @ (room - self.mixed[LIMITS])))

    def fix(self, sections: Ints) -> None:
        """Gives every plan the first plan's strategies for these sections."""
        self.plans = self.plans.copy()
        self.plans[:, sections] = self.plans[0, sections]
        self.expected = np.inf

    def add(self, *plans: Ints) -> None:
        """Takes in plans, the best at the trial prices among them, and finds the next prices to try."""
        roads, base = self._roads, self.plans[0]
        every = np.vstack([self.plans, *plans])
        runs = Runs.between(roads, base, every[1:], (every != base).any(axis=0))
        # Each item's first option is to stay as it is.
        firsts = run_starts(runs.first)
        run = np.insert(np.arange(len(runs)), firsts, -1)
        item, starts = np.cumsum(run < 0) - 1, firsts + np.arange(len(firsts))
        adds = np.insert(runs.adds(roads, base), firsts, 0.0, axis=0)

        def dual(prices: Floats) -> float:
            least = np.minimum.reduceat(adds @ prices, starts).sum()
            return float(least + self.plan_sums @ prices - self.goal.room @ prices[LIMITS])

        gain = dual(self.trial) - dual(self.prices)
        if gain > _POOR_STEP * self.expected or (gain > 0 and self.expected == np.inf):
            self.prices = self.trial
        if self.expected < np.inf:
            change = 2.0 if gain > _GOOD_STEP * self.expected else 1.0 if gain > -self.expected else 0.6
            self._step = float(np.clip(self._step * change, *_STEPS))
        self._step = min(self._step, self.longest_step)
        give = self.typical / (self._step * self.goal.firmness * np.maximum(self.level, self.prices[LIMITS]))
        shares, self.trial = mix(roads, self.goal, item, adds, self.plan_sums, self.prices, give, self.stake)
        self.trial[LIMITS] /= max(1.0, self.trial[LIMITS].max() / self._highest)
        self.value = dual(self.trial)
        self.expected = max(self.value - dual(self.prices), 0.0)
        self.mixed = self.plan_sums + shares @ adds
        if len(runs):
            self._keep_the_nearest(runs, run, item, starts, adds, shares)

    def _keep_the_nearest(
        self, runs: Runs, run: Ints, item: Ints, starts: Ints, adds: Floats, shares: Floats
    ) -> None:
        """Makes new plans of the options that are in use, or that a small change of price would bring in."""
        roads, base = self._roads, self.plans[0]
        leading = least_of(-shares, starts, item)[1]
        priced = adds @ self.trial
        regret = priced - np.minimum.reduceat(priced, starts).take(item)
        apart = np.abs(adds - adds[leading[item]])
        size = apart[:, LIMITS] @ self.trial[LIMITS] + apart[:, COST] * self.level
        distance = np.where(shares > IN_USE, -shares, regret / (size + ACCURACY * self.stake))
        best = least_of(adds @ self.prices, starts, item)[1]
        distance[best] = np.minimum(distance[best], 0.0)
        rank = ranks_within(distance, starts, item)
        most = int(_FEWEST_OPTIONS + _OPTIONS_PER_LIMIT * len(roads) + _OPTIONS_PER_SECTION * roads.count)
        others = np.sort(distance[rank > 0])
        kept: Flags = (rank < _MOST_PLANS) & (distance <= max(0.0, others[:most][-1]))
        rank = np.where(np.arange(len(rank)) == leading[item], 0, np.maximum(rank, 1))
        kept[leading] = True

        first = runs.applied(base, run[leading][run[leading] >= 0])
        plans = np.tile(first, (rank[kept].max() + 1, 1))
        spans = runs.only(run[starts + 1])  # One run of each item
        staying, moving = np.flatnonzero(kept & (run < 0)), np.flatnonzero(kept & (run >= 0))
        owner, sections = spread(spans.first[item[staying]], spans.length[item[staying]])
        plans[rank[staying][owner], sections] = base[sections]
        moved = runs.only(run[moving])
        owner, sections = spread(moved.first, moved.length)
        plans[rank[moving][owner], sections] = moved.strategies
        self.plans, self.plan_sums = plans, self.plan_sums + adds[leading].sum(axis=0)

        self.split = []
        used = np.flatnonzero((shares > IN_USE) & kept & (rank > 0))
        for own in np.split(used, run_starts(item[used])[1:]) if len(used) else ():
            span = spans.first[item[own[0]]] + np.arange(spans.length[item[own[0]]])
            differing = span[(plans[rank[own]][:, span] != first[span]).any(axis=0)]
            self.split.append((float(size[own].max()), differing))
