"""Keeps prices near the best so far, once a pool has led them astray.

A pool knows nothing of the strategies that it lacks, so it may favour prices at which those are bargains.
"""

import numpy as np

from solver.arrays import Floats
from solver.lifecycle.rows import Rows

_SHRINK, _GROW = 0.4, 2.5


class TrustRegion:
    def __init__(self, rows: Rows) -> None:
        self._rows, self._best, self._radius = rows, -np.inf, np.inf
        self._centre: Floats = np.zeros(len(rows))
        self._unit: Floats = np.ones(len(rows))

    @property
    def box(self) -> tuple[Floats, Floats]:
        return self._centre - self._radius * self._unit, self._centre + self._radius * self._unit

    def binds(self, prices: Floats) -> bool:
        low, high = self.box
        return bool(((prices <= low) & (prices > 0)).any() or (prices >= high).any())

    def judge(self, prices: Floats, bound: float, tolerance: float) -> Floats:
        """The prices to go on from: these, unless the bound that they prove is clearly the worse."""
        if bound < self._best - tolerance:
            self._radius = _SHRINK * float((np.abs(prices - self._centre) / self._unit).max())
            return self._centre
        self._radius *= _GROW
        self._best, self._centre = max(self._best, bound), prices
        self._unit = prices + (
            self._rows.price_level(prices * self._rows.vector(self._rows.of_money, 1.0))
            or prices.max()
            or 1.0
        )
        return prices
