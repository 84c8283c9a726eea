"""A fractional plan's pool and prices, in a form that any network of the same sections can start from."""

from dataclasses import dataclass

from solver.arrays import Floats, Ints, Works
from solver.lifecycle.aim import FractionalPlan
from solver.lifecycle.network import Network
from solver.lifecycle.pool import merged

WARM_SMOOTHING = 0.02  # Enough to let the prices settle again
_FROM_BELOW = 0.05


@dataclass(frozen=True, eq=False)
class WarmStart:
    sections: Ints  # (options,)
    works: Works  # (options, years)
    prices: Floats  # (rows,)

    @classmethod
    def of(cls, network: Network, fractional: FractionalPlan) -> "WarmStart":
        keys = fractional.pool
        return cls(keys >> 32, network.schedules_of(keys & 0xFFFFFFFF), fractional.prices)

    @property
    def low_prices(self) -> Floats:
        """For a given budget. Near the least, prices that are far too high would seem to fit it too."""
        return self.prices * _FROM_BELOW

    def pool(self, network: Network) -> Ints:
        return merged(network.keys_near(self.sections, self.works))
