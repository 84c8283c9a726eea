"""Mends an overspent plan, then spends what is left, by changing one or two sections at a time."""

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.pool import Options

_MOST_MENDS = 400
_MOST_SWEEPS = 12
_MOST_LEADS = 150
_MOST_PAIRS = 3000
_FEW_PAIRS = 8  # Sifting fewer by one more row takes longer than trying them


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

    def improve(self, most_cost_room: float, negligible: float) -> None:
        self.room[self._cost] = max(self.room[self._cost], 0.0)
        most_cost_room = max(most_cost_room, self.room[self._cost])
        for _ in range(_MOST_SWEEPS):
            if self._improve_once(most_cost_room) <= negligible:
                return

    def _improve_once(self, most_cost_room: float) -> float:
        """Every gaining move is tried alone, and with each move that frees what it lacks most.

        Returns the gain.
        """
        change, gain, owner = self._change, self._gain, self._options.owner
        leads = np.flatnonzero(gain > self._noise)
        lack = change[:, leads] - self.room[:, None]
        nearest = np.argsort(np.maximum(lack, 0.0).sum(axis=0) / gain[leads], kind="stable")[:_MOST_LEADS]
        leads, lack = leads[nearest], lack[:, nearest]
        scarcest, most_lacked = lack.argmax(axis=0), lack.max(axis=0)
        alone = leads[most_lacked <= 0]
        leads, scarcest, most_lacked = (column[most_lacked > 0] for column in (leads, scarcest, most_lacked))
        promising = (change[scarcest] <= -most_lacked[:, None]) & (gain > self._noise - gain[leads, None])
        lead, partner = np.divmod(np.flatnonzero(promising), len(gain))
        lead = leads[lead]
        for row in np.argsort(self.room):
            if len(lead) > _FEW_PAIRS:
                fits = change[row].take(lead) + change[row].take(partner) <= self.room[row]
                lead, partner = lead[fits], partner[fits]
        apart = owner[lead] != owner[partner]
        lead, partner = np.append(alone, lead[apart]), np.append(np.full(len(alone), -1), partner[apart])
        order = np.argsort(-gain[lead] - np.where(partner < 0, 0.0, gain[partner]), kind="stable")[
            :_MOST_PAIRS
        ]
        lead, partner = lead[order], partner[order]
        needs = change[:, lead] + change[:, partner] * (partner >= 0)
        other_owner = owner[np.where(partner < 0, lead, partner)]
        untouched, gained = np.ones(len(lead), dtype=bool), 0.0
        while True:
            possible = (
                untouched
                & (needs <= self.room[:, None]).all(axis=0)
                & (self.room[self._cost] - needs[self._cost] <= most_cost_room)
            )
            if not possible.any():
                return gained
            best = possible.argmax()
            for move in (lead[best], partner[best]):
                if move >= 0:
                    gained += gain[move]
                    self._apply(move)
                    untouched &= (owner[lead] != owner[move]) & (other_owner != owner[move])

    def _apply(self, move: int | np.integer) -> None:
        options = self._options
        section = options.owner[move]
        siblings = slice(options.starts[section], options.starts[section] + options.counts[section])
        change = self._change[:, move].copy()
        self.picks[section] = move
        self.room -= change
        self._change[:, siblings] -= change[:, None]
        self._gain[siblings] -= self._gain[move]
