"""Column generation: clear the market on the pool, price again, and add what that finds."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.market import Demand, Market
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, keys_of, merged
from solver.result import Bound

# These are shares of the gain at stake.
_HOTTEST = 0.03
_COLDEST = 3e-4
_SETTLED = 5e-5

_MOST_ROUNDS = 60


@dataclass(frozen=True, eq=False)
class Aim:
    """Least residual near a cost, with the weight on cost between two limits; or at one weight."""

    least_weight: float
    most_weight: float
    cost: float = 0.0


@dataclass(frozen=True, eq=False)
class Balance:
    """The best soft plan from a pool."""

    options: Options  # The whole pool
    demand: Demand  # Of the sections that have a choice
    cost: float
    residual: float

    @property
    def prices(self) -> Floats:
        return self.demand.prices


class Master:
    def __init__(self, network: Network, dearest_money: float) -> None:
        self._network = network
        self._dearest_money = dearest_money
        self.bounds: list[Bound] = []

    def balance(
        self, pool: Ints, prices: Floats, aim: Aim, temperature: float, room: Floats | None = None
    ) -> Balance:
        network = self._network
        network.watch.check()
        options = Options.of(network, pool)
        alone = (options.counts == 1)[options.owner]
        settled = options.total_usage(alone)
        market = Market(
            options.only(~alone),
            room=np.append(network.room if room is None else room, aim.cost - network.committed_cost)
            - settled,
            lowest=np.append(np.zeros(len(network.room)), aim.least_weight),
            highest=np.append(network.limited * self._dearest_money, aim.most_weight),
            temperature=temperature / network.size.sum(),
        )
        demand = market.clear(prices)
        residual = (options.size * alone) @ options.loss + (
            demand.shares * market.options.size
        ) @ market.options.loss
        return Balance(
            options, demand, network.committed_cost + settled[-1] + demand.usage[-1], float(residual)
        )

    def settle(
        self,
        pool: Ints,
        prices: Floats,
        aim: Aim,
        stake: float,
        *,
        heat: float,
        keep: Ints,
        room: Floats | None = None,
    ) -> Balance:
        """`stake` is the gain that tolerances are shares of. Options in `keep` are never pruned."""
        network = self._network
        heat = float(np.clip(heat, _COLDEST, _HOTTEST))
        for _ in range(_MOST_ROUNDS):
            balance = self.balance(pool, prices, aim, heat * stake, room)
            prices = balance.prices
            bound, found = network.price(prices)
            self.bounds.append(Bound(float(prices[-1]), bound))
            before = balance.options.values(prices)[0]
            options = Options.of(network, merged(pool, keys_of(found)))
            improvement = network.size @ (before - options.values(prices)[0]) / stake
            pool = merged(options.keys[options.nearest_to_best(prices, 2 * self.spare_options)], keep)
            if improvement < _SETTLED and heat == _COLDEST:
                break
            heat = max(_COLDEST, min(heat, 2 * improvement), heat / 4)
        return self.balance(pool, prices, aim, heat * stake, room)

    @property
    def spare_options(self) -> int:
        """How many options beyond each section's best are worth keeping."""
        return max(3000, len(self._network.size))
