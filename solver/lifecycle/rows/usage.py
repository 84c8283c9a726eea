"""What strategies add to the rows. It is kept as gauges' readings, which are far fewer than the rows."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.rows.table import Rows


@dataclass(frozen=True, eq=False)
class Usage:
    """One line for each distinct pair of a scope and a strategy's readings, sorted by scope."""

    rows: Rows
    scope: Ints  # (lines,)
    readings: Floats  # (lines, gauges × years)

    def __len__(self) -> int:
        return len(self.scope)

    def __getitem__(self, lines: Ints) -> "Usage":
        return Usage(self.rows, self.scope[lines], self.readings.take(lines, axis=0))

    def priced(self, prices: Floats) -> Floats:
        """(lines, weights): the worth of what each line adds, for a unit of each weight."""
        worth = self.rows.reading_prices(prices)[:, :, None] * self.rows.weighed_by
        priced = np.empty((len(self), worth.shape[2]))
        for scope, lines in self._runs:
            np.matmul(self.readings[lines], worth[scope], out=priced[lines])
        return priced

    def total(self, amounts: Floats) -> Floats:
        """(rows,), from how much of each weight is on each line, (weights, lines)."""
        rows = self.rows
        readings = np.zeros((len(rows.layers[0].by_scope), amounts.shape[0], self.readings.shape[1]))
        for scope, lines in self._runs:
            readings[scope] = amounts[:, lines] @ self.readings[lines]
        return rows.sums((readings * rows.weighed_by.T).sum(axis=1))

    def spelled_out(self, lines: Ints, weights: Floats | None, wanted: Ints | slice) -> Floats:
        """(len(lines), wanted rows), given each one's weights for a unit of size, if they differ."""
        readings, scope = self.readings.take(lines, axis=0), self.scope.take(lines)
        if weights is not None:
            readings *= weights @ self.rows.weighed_by.T
        parts = [
            readings @ (layer.by_reading * layer.by_scope)[:, wanted]
            if len(layer.by_scope) == 1
            else (readings @ layer.by_reading[:, wanted]) * layer.by_scope[:, wanted].take(scope, axis=0)
            for layer in self.rows.layers
        ]
        return sum(parts[1:], parts[0])

    @cached_property
    def rough_readings(self) -> tuple[Floats, Floats]:
        """In single precision, as shares of each column's largest; and those largest."""
        largest = np.repeat([gauge.readings.max() or 1.0 for gauge in self.rows.gauges], self.rows.years)
        return (self.readings / largest).astype(np.float32), largest

    @cached_property
    def _runs(self) -> list[tuple[int, slice]]:
        ends = np.searchsorted(self.scope, np.arange(len(self.rows.layers[0].by_scope) + 1)).tolist()
        return [(scope, slice(*run)) for scope, run in enumerate(pairwise(ends)) if run[1] > run[0]]
