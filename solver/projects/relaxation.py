"""Column generation: the best mix of plans for a goal, and a bound that no plan can beat."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.pool import keys_of
from solver.projects.goal import Goal
from solver.projects.master import Master, Scale
from solver.projects.pool import Pool
from solver.projects.pricing import Pricer
from solver.projects.ragged import ranks_within
from solver.projects.roads import KEEP, LIMITS, Roads
from solver.projects.sharing import balance, charges, following_leaders
from solver.projects.tariff import Tariff
from solver.projects.viterbi import Viterbi

_MASTER_STEPS = 2  # In each round
_TRUST = 0.06  # The master's longest step, while the pool is as poor as it can be
_SMOOTHING = 2.0  # Of each section's part in the gap
_LEAST_GAP = 1e-3  # As far as smoothing goes

# An option stays in the pool while its regret is within its reach: what set-ups, previous works and a drift
# in prices could make up, and more while the gap is wide. Moves that are tiny always help in rounding.
_MOST_OPTIONS = 30  # For each section
_PRICE_DRIFT = 0.1
_TINY = 3e-5
_NEAR, _FAR = 0.5, 30.0

_DOUBT = 1e-11  # The share of its sums that a bound gives up, for rounding


@dataclass(frozen=True, eq=False)
class Guess:
    """Where column generation starts from."""

    prices: Floats  # (limits,)
    shares: Floats  # As in `sharing`
    keys: Ints
    plans: Ints  # (plans, sections)


class Relaxation:
    def __init__(
        self, roads: Roads, pricer: Pricer, goal: Goal, scale: Scale, guess: Guess, rng: np.random.Generator
    ) -> None:
        self.roads, self.goal, self._pricer, self._rng = roads, goal, pricer, rng
        self.master = Master(roads, goal, scale, guess.prices, guess.plans)
        self._shares = guess.shares.astype(np.float32)
        self.viterbi = Viterbi(Pool(roads, guess.keys, keys_of(guess.plans)))
        self.bound = -np.inf  # On the goal's value; infinite if no plan keeps the limits
        self._gap = 0.01  # How far the pool falls short at the last prices, as a share of the stake

    def guess(self) -> Guess:
        master, shares = self.master, self._shares.astype(np.float16)
        return Guess(master.prices[LIMITS], shares, self.viterbi.pool.keys, master.plans[:2].copy())

    def settle(self, steps: int, tolerance: float, extra: Floats | float = 0.0) -> None:
        """Finds prices for the pool as it is."""
        master = self.master
        for _ in range(steps):
            master.add(self.viterbi.best(Tariff(self.roads, master.trial), extra))
            if max(master.expected, master.imbalance / 10) < tolerance * master.stake:
                break

    def solve(self, rounds: int, tolerance: float, *, to_the_end: bool = False) -> None:
        """Until the bound is within that share of the stake from the mix, or no mix can keep the limits.

        Going on `to_the_end` in that case finds the mix that is nearest to them.
        """
        master, goal = self.master, self.goal
        for _ in range(rounds):
            self.settle(_MASTER_STEPS, max(tolerance, self._gap / 2) / 10)
            tariff, stake = Tariff(self.roads, master.prices), master.stake
            smoothing = _SMOOTHING * max(self._gap, _LEAST_GAP) * stake / self.roads.count
            balance(self.viterbi.pool, tariff, self._shares, smoothing)
            bound, best = self._priced(tariff)
            self.bound = max(self.bound, bound)
            if max(abs(master.value - self.bound), master.imbalance / 2) < tolerance * stake:
                break
            rising = bound > goal.value(master.mixed) + tolerance * stake and not goal.allows(master.mixed)
            if rising and not to_the_end and self._least_excess() > 0:
                self.bound = np.inf
                break
            self._gap = min(1.0, abs(master.value - master.expected - bound) / stake)
            master.longest_step = _TRUST / np.sqrt(1e-5 + self._gap)
            self.widen(
                tariff, best, *([self.reply(tariff, master.plans[0])] if self.roads.follows.any() else [])
            )

    def reply(self, tariff: Tariff, plan: Ints) -> Ints:
        """Each section's best strategy if it could share set-ups with some neighbour's work in this plan."""
        return self._pricer.best(tariff, following_leaders(self.roads, tariff, plan, self._rng))[1]

    def regrets(self, pool: Pool, tariff: Tariff) -> tuple[float, Floats]:
        """The bound on plans from that pool, and how much each option would add to it."""
        values = pool.values(tariff)
        values += pool.by_option(charges(self.roads, tariff, self._shares, pool.slot_section, pool.slot_cell))
        least = np.minimum.reduceat(values, pool.starts)
        return self._bound(least, tariff), values - least.take(pool.section)

    def widen(self, tariff: Tariff, *plans: Ints) -> None:
        """Adds these plans' strategies to the pool, and drops those that are furthest from being chosen."""
        pool, master = self.viterbi.pool, self.master
        reach = pool.by_option(np.abs(pool.setups(tariff))) + _PRICE_DRIFT * master.level * pool.money
        reach += master.prices[KEEP] * pool.worth
        reach += reach.take(pool.places(master.plans[0])).take(pool.section) + _TINY * master.stake
        distance = self.regrets(pool, tariff)[1] / reach
        kept = distance <= _NEAR + _FAR * self._gap
        if pool.sizes.max() > _MOST_OPTIONS:
            kept &= ranks_within(distance, pool.starts, pool.section) < _MOST_OPTIONS
        which, sections = np.nonzero(master.plans != master.plans[0])
        mixed = sections << 32 | master.plans[which, sections]
        self.viterbi = Viterbi(
            Pool(self.roads, pool.keys[kept], mixed, *map(keys_of, (master.plans[0], *plans)))
        )

    def _least_excess(self) -> float:
        """No plan passes the room by less than this, at the prices of the limits. It is Farkas's proof."""
        prices = self.master.prices[LIMITS] * (1 if self.goal.funding is None else self.goal.funding == 0)
        return self._priced(Tariff(self.roads, replace(self.goal, weight=0.0, condition=0.0).prices(prices)))[
            0
        ]

    def _priced(self, tariff: Tariff) -> tuple[float, Ints]:
        least, plan = self._pricer.best(tariff, partial(charges, self.roads, tariff, self._shares))
        return self._bound(least, tariff), plan

    def _bound(self, least: Floats, tariff: Tariff) -> float:
        prices, room = tariff.prices[LIMITS], self.goal.room
        return float(least.sum() - prices @ room - _DOUBT * (np.abs(least).sum() + prices @ np.abs(room)))
