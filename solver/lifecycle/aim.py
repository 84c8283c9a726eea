"""What the master is asked for, and what it answers."""

from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.dual import DualIterate
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, merged

_MOST_PRICE_RISE = 3.0  # In one round
_IN_USE = 1e-4  # The least share of an option that counts as taken


@dataclass(frozen=True, eq=False)
class Aim:
    """Least residual near a cost, with the weight on cost between two limits; or else at one weight."""

    least_weight: float
    most_weight: float
    dearest_money: float  # Beyond this price, a row's limit is broken instead
    stake: float  # The gain that tolerances are shares of
    room: Floats  # (limits,)
    cost: float = 0.0
    stretch: Floats | None = None  # As in SmoothedDual
    ceilings: Floats | float = np.inf  # (limits,): lower than `dearest_money` for a row that gives way sooner
    box: tuple[Floats | float, Floats | float] = (0.0, np.inf)  # Further limits on each row's price

    def rooms(self, network: Network) -> Floats:
        return network.rows.vector(self.room, self.cost - network.committed_cost)

    def worth_of_room(self, network: Network, prices: Floats) -> float:
        return float(
            prices @ self.rooms(network) + (0.0 if self.stretch is None else (self.stretch @ prices) ** 2 / 2)
        )

    def near(self, prices: Floats) -> "Aim":
        """A pool that cannot yet meet some limit would otherwise send its price through the roof."""
        ceiling = _MOST_PRICE_RISE * float(prices.max()) or np.inf
        return replace(self, dearest_money=min(self.dearest_money, ceiling))


@dataclass(frozen=True, eq=False)
class FractionalPlan:
    """The best fractional plan from a pool."""

    options: Options  # The whole pool
    iterate: DualIterate  # Of the sections that have a choice
    cost: float
    residual: float
    reserve: Ints | None = None  # Further keys, for a search that starts from here

    @property
    def prices(self) -> Floats:
        return self.iterate.prices

    @property
    def pool(self) -> Ints:
        return self.options.keys if self.reserve is None else merged(self.options.keys, self.reserve)

    @property
    def weight(self) -> float:
        return float(self.prices[self.options.rows.cost])

    @property
    def in_use(self) -> Ints:
        """The keys of the contested options that the fractional plan gives a share to."""
        return self.iterate.dual.options.keys[self.iterate.shares > _IN_USE]
