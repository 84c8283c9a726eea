"""Spends what a mended plan leaves, by changing one or two sections at a time."""

from dataclasses import dataclass

import numpy as np

from solver.lifecycle.dive import Staging
from solver.lifecycle.exchange import Exchange

_MOST_SWEEPS = 12
_MOST_LEADS = 150
_MOST_PAIRS = 3000
_FEW_PAIRS = 8  # Sifting fewer by one more row takes longer than trying them


@dataclass(frozen=True)
class Pace(Staging):
    waste: float  # The worth of room, in negligible amounts, that is not worth a search to use


def improve(self: Exchange, most_cost_room: float, negligible: float) -> None:
    self.room[self._cost] = max(self.room[self._cost], 0.0)
    most_cost_room = max(most_cost_room, self.room[self._cost])
    for _ in range(_MOST_SWEEPS):
        if _improve_once(self, most_cost_room) <= negligible:
            return


def _improve_once(self: Exchange, most_cost_room: float) -> float:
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
    order = np.argsort(-gain[lead] - np.where(partner < 0, 0.0, gain[partner]), kind="stable")[:_MOST_PAIRS]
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
