"""What one search asks for."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats
from solver.projects.roads import COST, LIMITS, RESIDUAL


@dataclass(frozen=True, eq=False)
class Goal:
    """The least `condition` × residual + `weight` × cost + an amount, within the room that this amount funds.

    The amount is a budget, or the worth of the previous works that are given up. Most goals have none.
    """

    room: Floats  # (limits,)
    weight: float = 0.0
    condition: float = 1.0
    funding: Floats | None = None  # (limits,): the room that each unit of the amount adds
    firmness: Floats | float = 1.0  # (limits,): where some limit must be broken, the firmer are spared

    def prices(self, of_limits: Floats) -> Floats:
        """(rows,). Room that the amount buys cannot be worth more than the amount."""
        worth = 1.0 if self.funding is None else max(1.0, float(of_limits @ self.funding))
        return np.append(of_limits / worth, (self.weight, self.condition))

    def amount(self, sums: Floats) -> float:
        if self.funding is None:
            return 0.0
        funded = self.funding > 0
        return float(((sums[LIMITS] - self.room)[funded] / self.funding[funded]).max(initial=0.0))

    def value(self, sums: Floats) -> float:
        return float(self.weight * sums[COST] + self.condition * sums[RESIDUAL]) + self.amount(sums)

    def excess(self, sums: Floats) -> Floats:
        """(limits,): beyond the room, in the rows that no amount funds."""
        excess = np.maximum(sums[LIMITS] - self.room, 0.0)
        return excess if self.funding is None else excess * (self.funding == 0)

    def allows(self, sums: Floats) -> bool:
        return not self.excess(sums).any()
