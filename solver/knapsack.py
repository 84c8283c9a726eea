"""Spending limited money down a ranked list."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Flags, Floats, Ints

# Each round skips one item that does not fit; after this many, little money is left to place.
_MOST_SKIPS = 48


def admit(needs: Floats, room: Floats) -> Flags:
    """Goes down a ranked list of (items, resources) needs, taking each item that still fits in the room.

    Needs may be negative. An item is not kept waiting for what such an item would free.
    """
    taken = np.zeros(len(needs), dtype=bool)
    waiting = np.arange(len(needs))
    for _ in range(_MOST_SKIPS):
        waiting = waiting[(needs[waiting] <= room).all(axis=1)]
        if not len(waiting):
            break
        running = np.cumsum(needs[waiting], axis=0)
        over = (running > room).any(axis=1)
        count = int(over.argmax()) if over.any() else len(waiting)
        taken[waiting[:count]] = True
        room, waiting = room - running[count - 1], waiting[count:]
    return taken


@dataclass(frozen=True, eq=False)
class Rungs:
    """Each kind of item's choices that are worth their cost, from the cheapest up: (kinds, rungs) arrays.

    A rung's gain per unit of cost is never above that of the rung below. Missing rungs have no gain.
    """

    choice: Ints
    cost: Floats  # Beyond the rung below
    gain: Floats

    @classmethod
    def above(cls, start: Ints, unit_costs: Floats, worth: Floats) -> "Rungs":
        """From each kind's starting choice, and its (kinds, choices) worth, which is −inf where barred."""
        kinds, current = np.arange(len(worth)), start
        rungs: list[tuple[Ints, Floats, Floats]] = []
        while True:
            cost, gain = unit_costs - unit_costs[current][:, None], worth - worth[kinds, current][:, None]
            with np.errstate(divide="ignore", invalid="ignore"):
                payoff = np.where((gain > 0) & (cost >= 0), gain / cost, 0.0)
            best = payoff.argmax(axis=1)
            climbs = payoff[kinds, best] > 0
            current = np.where(climbs, best, current)
            if rungs and not climbs.any():
                return cls(*(np.stack(column, axis=1) for column in zip(*rungs, strict=True)))
            rungs.append((current, cost[kinds, current], gain[kinds, current]))

    def of_kinds(self, kinds: Ints) -> "Rungs":
        return Rungs(self.choice[kinds], self.cost[kinds], self.gain[kinds])


class Ladder:
    """All items' rungs in one list, by falling gain per unit of money: incremental benefit-cost ranking."""

    def __init__(self, rungs: Rungs, cost_scale: Floats, gain_scale: Floats) -> None:
        spend, gain = rungs.cost * cost_scale[:, None], rungs.gain * gain_scale[:, None]
        payoff = gain / np.maximum(spend, 1e-100)
        for rung in range(1, payoff.shape[1]):  # So that no tie can put a rung before the one below
            payoff[:, rung] = np.minimum(payoff[:, rung], payoff[:, rung - 1] * (1 - 1e-14))
        steps = np.flatnonzero(gain > 0)
        steps = steps[np.argsort(-payoff.take(steps))]
        self.item, self.rung = np.divmod(steps, payoff.shape[1])
        self.choice = rungs.choice.take(steps)
        self.spend, self.gain, self.payoff = spend.take(steps), gain.take(steps), payoff.take(steps)
        self._running_spend = np.cumsum(self.spend)

    def __len__(self) -> int:
        return len(self.item)

    def climb(self, choices: Ints, room: float, offered: int | None = None) -> Ints:
        """The items' choices after buying from the first `offered` steps, skipping those that do not fit."""
        offered = len(self) if offered is None else offered
        first_unpaid = min(offered, int(np.searchsorted(self._running_spend, room, side="right")))
        height = np.bincount(self.item[:first_unpaid], minlength=len(choices))
        room -= self._running_spend[first_unpaid - 1] if first_unpaid else 0.0
        waiting = np.arange(first_unpaid, offered)
        while len(waiting := waiting[self.spend[waiting] <= room]):
            reachable = waiting[self.rung[waiting] == height[self.item[waiting]]]
            bought = reachable[admit(self.spend[reachable, None], np.array([room]))]
            if not len(bought):
                break
            height[self.item[bought]] += 1
            room -= self.spend[bought].sum()
        tops = np.flatnonzero(self.rung[:offered] == height[self.item[:offered]] - 1)
        climbed = choices.copy()
        climbed[self.item[tops]] = self.choice[tops]
        return climbed
