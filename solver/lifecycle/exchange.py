"""Mends an overspent plan greedily, one section at a time."""

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.pool import Options

_MOST_MENDS = 400


class Exchange:
    """A move puts a section on another of its options. `room` is what is left of each row."""

    def __init__(self, options: Options, picks: Ints, room: Floats, prices: Floats) -> None:
        self.picks, self.room = picks, room
        self._options, self._prices = options, prices
        self._limits, self._cost = options.rows.limits, options.rows.cost
        usage = options.adds(np.arange(len(options))) * options.size[:, None]
        value = options.loss * options.size + prices[self._cost] * usage[:, self._cost]
        current = picks[options.owner]
        self._change = (usage - usage[current]).T.copy()  # (rows, moves)
        self._gain = value[current] - value
        self._noise = 1e-12 * float(value.max())

    @property
    def overspent(self) -> bool:
        return bool((self.room[self._limits] < 0).any())

    def mend(self) -> None:
        """Takes the move that gives up least for each unit of overspending that it removes."""
        for _ in range(_MOST_MENDS):
            if not self.overspent:
                return
            over = np.maximum(self._change[self._limits] - self.room[self._limits, None], 0.0)
            now_over = np.maximum(-self.room[self._limits], 0.0)
            relief = now_over.sum() - over.sum(axis=0)
            helps = np.flatnonzero(relief > 1e-9 * now_over.sum())
            if not len(helps):
                return
            regret = self._prices[self._limits] @ self._change[self._limits, helps] - self._gain[helps]
            self._apply(helps[(np.maximum(regret, self._noise) / relief[helps]).argmin()])

    def _apply(self, move: int | np.integer) -> None:
        options = self._options
        section = options.owner[move]
        siblings = slice(options.starts[section], options.starts[section] + options.counts[section])
        change = self._change[:, move].copy()
        self.picks[section] = move
        self.room -= change
        self._change[:, siblings] -= change[:, None]
        self._gain[siblings] -= self._gain[move]
