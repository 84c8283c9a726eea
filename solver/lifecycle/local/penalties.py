"""What the local search pays, beyond a row's price, for breaking its limit."""

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.rows import Rows

_FIRST, _FIRST_IF_WARY = 0.5, 5.0  # Of a row's worth
_LEAST, _MOST = 0.05, 1e4
_STUBBORN = 0.2  # A row is stubborn if it was broken this share as often as the worst
_PRICE_OF_A_FREE_ROW = 0.1  # In price levels, for setting its premium
# After each step, weights rise on the broken rows and creep up on the rest; or all fall if none is broken.
_RAISE, _CREEP, _RELAX = 1.3, 1.05, 0.65
# A search that is not wary drops its weights after each valid plan instead, and raises them more slowly.
_ROAMING_RAISE = 1.15
_MEMORY = 0.95  # Of how often a row was broken, from step to step


class PenaltyWeights:
    def __init__(self, rows: Rows, prices: Floats, *, wary: bool, hurried: bool = False) -> None:
        """A `hurried` search has a goal that moves on with each valid plan, so it does not roam for long."""
        self._hurried = hurried
        worth = prices + _PRICE_OF_A_FREE_ROW * (rows.price_level(prices) or 1.0)
        self.worth, self.on_cost = worth[rows.limits], float(worth[rows.cost])
        self.now: Floats = (_FIRST_IF_WARY if wary else _FIRST) * self.worth
        self._times_broken = np.zeros(len(self.worth))
        self._roams, self._raise = not wary, _RAISE

    @property
    def stubborn(self) -> Ints:
        """The rows that have been hardest to keep."""
        return np.flatnonzero(self._times_broken >= _STUBBORN * self._times_broken.max())

    def update(self, rows: Ints, broken: Flags) -> None:
        if broken.any():
            self.now[rows] *= np.where(broken, self._raise, _CREEP)
        elif self._roams:
            self.now[rows], self._raise = 0.0, _RAISE if self._hurried else _ROAMING_RAISE
        else:
            self.now[rows] *= _RELAX
        # Scaling all down, where clipping would level them, keeps what has been learnt of each row.
        self.now = np.maximum(self.now / max(1.0, (self.now / self.worth).max() / _MOST), _LEAST * self.worth)
        self._times_broken[rows] = _MEMORY * self._times_broken[rows] + broken
