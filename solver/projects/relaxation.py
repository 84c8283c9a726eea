"""Column generation: the best mix of plans for a goal, and a bound that no plan can beat."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from solver.arrays import Floats, Ints
from solver.projects.goal import Goal
from solver.projects.master import Master, Scale
from solver.projects.pool import Pool, keys_of
from solver.projects.pricing import Pricer
from solver.projects.ragged import ranks_within
from solver.projects.roads import LIMITS, Roads
from solver.projects.sharing import balance, charges
from solver.projects.tariff import Tariff
from solver.projects.viterbi import Viterbi

_MOST_OPTIONS = 30  # For each section
_PRICE_DRIFT = 0.1  # An option stays in the pool if prices that differ by this share could bring it in
_BALANCING_STEPS = 30
_SMOOTHING = 2.0
_TRUST = 0.15
_NEAR, _FAR = 0.5, 30.0
_MASTER_STEPS = 3  # In each round
_FARTHEST_LEADER = 24  # Sections
_DOUBT = 1e-11  # The share of its sums that a bound gives up, for rounding


@dataclass(frozen=True, eq=False)
class Guess:
    """Where column generation starts from."""

    prices: Floats  # (limits,)
    shares: Floats  # As in `sharing`
    keys: Ints
    plans: Ints  # (plans, sections)

    def with_plan(self, plan: Ints) -> "Guess":
        return replace(self, plans=np.vstack([self.plans, plan]))


class Relaxation:
    def __init__(
        self, roads: Roads, pricer: Pricer, goal: Goal, scale: Scale, guess: Guess, rng: np.random.Generator
    ) -> None:
        self.roads, self.goal, self._pricer, self._rng = roads, goal, pricer, rng
        self.master = Master(roads, goal, scale, guess.prices, guess.plans)
        self._shares = guess.shares.astype(np.float32)
        self.viterbi = Viterbi(Pool(roads, guess.keys, keys_of(guess.plans)))
        self._gap = 1.0
        self.trace = []
        self.bound = -np.inf  # On the goal's value

    def guess(self) -> Guess:
        master = self.master
        shares = self._shares.astype(np.float16)
        return Guess(master.prices[LIMITS], shares, self.viterbi.pool.keys, master.plans[:2].copy())

    def settle(self, steps: int, tolerance: float, extra: Floats | float = 0.0) -> None:
        """Finds prices for the pool as it is."""
        master = self.master
        for _ in range(steps):
            master.add(self.viterbi.best(Tariff(self.roads, master.trial), extra))
            if master.expected < tolerance * master.stake:
                break

    def solve(self, rounds: int, tolerance: float, *, to_the_end: bool = False) -> None:
        """Until the bound is within that share of the stake from the mix, or neither moves by much."""
        master, gaps = self.master, []
        for _ in range(rounds):
            tariff = Tariff(self.roads, master.prices)
            balance(
                self.viterbi.pool,
                tariff,
                self._shares,
                _BALANCING_STEPS,
                _SMOOTHING * max(self._gap, 0.001) * master.stake / self.roads.count,
            )
            bound, best = self._priced(tariff)
            self.bound = max(self.bound, bound)
            gaps.append(abs(master.value - self.bound))
            self._gap = min(1.0, abs(master.value - master.expected - bound) / master.stake)
            master.most_step = _TRUST / np.sqrt(1e-5 + self._gap)
            self.trace.append(gaps[-1] / master.stake)
            if gaps[-1] < tolerance * master.stake:
                break
            rising = bound > self.goal.value(master.mixed) + tolerance * master.stake
            if rising and not to_the_end and not self.goal.allows(master.mixed) and self.least_excess() > 0:
                self.bound = np.inf
                break
            self.widen(tariff, best, *self.replies(tariff, master.plans[0]))
            self.settle(_MASTER_STEPS, tolerance / 10)

    def least_excess(self) -> float:
        """No plan passes the room by less than this, at the prices of the limits. It is Farkas's proof."""
        limits_alone = replace(self.goal, weight=0.0, condition=0.0)
        prices = self.master.prices[LIMITS] * (1 if self.goal.funding is None else self.goal.funding == 0)
        return self._priced(Tariff(self.roads, limits_alone.prices(prices)))[0]

    def replies(self, tariff: Tariff, plan: Ints) -> list[Ints]:
        """Each section's best strategy if it could share set-ups with some others' work in this plan."""
        roads = self.roads
        if not roads.follows.any():
            return []
        sections = np.arange(roads.count)
        first = np.maximum.accumulate(np.where(roads.follows[:-1], 0, sections))
        last = np.minimum.accumulate(np.where(roads.follows[1:], roads.count, sections)[::-1])[::-1]
        # Neighbours follow one leader, so that they find strategies with work in common.
        width = int(
            np.exp(self._rng.uniform(np.log(2), np.log(min(_FARTHEST_LEADER, (last - first).max()) + 1)))
            + 0.5
        )
        shift = int(self._rng.integers(width))
        leader = ((sections + shift) // width * width - shift + self._rng.integers(width)).clip(first, last)
        leader = np.where(leader == sections, (leader + self._rng.choice((-1, 1))).clip(first, last), leader)
        wanted = roads.works_of(leader, plan[leader]) * (first != last)[:, None]

        def setups(own: Ints) -> Floats:
            prices, cells = tariff.setup(own), wanted[own] + np.arange(roads.problem.years) * roads.codes
            np.put_along_axis(prices, cells, -0.3 * np.take_along_axis(prices, cells, axis=1), axis=1)
            return prices

        return [self._pricer.best(tariff, setups)[1]]

    def widen(self, tariff: Tariff, *plans: Ints) -> None:
        """Adds these plans' strategies to the pool, and drops those that are furthest from being chosen."""
        pool, level = self.viterbi.pool, self.master.level
        values = pool.values(tariff)
        values += pool.by_option(charges(self.roads, tariff, self._shares, pool.slot_section, pool.slot_cell))
        regret = values - np.minimum.reduceat(values, pool.starts).take(pool.section)
        money = self.roads.problem.unit_costs.take(pool.slot_cell % self.roads.codes) * level
        money *= self.roads.problem.paid_area[self.roads.order].take(pool.slot_section)
        reach = pool.by_option(np.abs(pool.setups(tariff)) + _PRICE_DRIFT * money)
        reach += reach.take(pool.places(self.master.plans[0])).take(pool.section)
        distance = regret / (reach + 1e-9 * self.master.stake)
        kept = (distance <= _NEAR + _FAR * self._gap) & (
            ranks_within(distance, pool.starts, pool.section) < _MOST_OPTIONS
        )
        kept[pool.places(self.master.plans[0])] = True
        which, sections = np.nonzero(self.master.plans != self.master.plans[0])
        mixed = sections << 32 | self.master.plans[which, sections]
        self.viterbi = Viterbi(Pool(self.roads, pool.keys[kept], mixed, *map(keys_of, plans)))

    def _priced(self, tariff: Tariff) -> tuple[float, Ints]:
        least, plan = self._pricer.best(tariff, partial(charges, self.roads, tariff, self._shares))
        prices, room = tariff.prices[LIMITS], self.goal.room
        return float(
            least.sum() - prices @ room - _DOUBT * (np.abs(least).sum() + prices @ np.abs(room))
        ), plan
