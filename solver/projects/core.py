"""A plan's most promising moves as a multiple-choice knapsack, which is rounded from coarse to fine."""

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.pool import run_starts
from solver.projects.goal import Goal
from solver.projects.mixing import IN_USE, mix
from solver.projects.moves import Runs
from solver.projects.ragged import least_of
from solver.projects.roads import LIMITS, Roads

_SHRINK = 0.7  # A level's largest move, as a share of the largest that the last level split
_LEVELS = 12


class Core:
    """An item is a stretch of road that no other item's moves touch. Its first option is to stay as it is.

    The moves come best first, and one that would join two items is left out.
    """

    def __init__(self, roads: Roads, runs: Runs, adds: Floats) -> None:
        self._roads = roads
        owner, items, count = [-1] * (roads.count + 1), [], 0
        for first, reach in zip(runs.first.tolist(), runs.reach(roads).tolist(), strict=True):
            touched = set(owner[first : first + reach]) - {-1} or {count}
            items.append(min(touched) if len(touched) == 1 else -1)
            if len(touched) == 1:
                owner[first : first + reach], count = [items[-1]] * reach, max(count, items[-1] + 1)
        item = np.append(np.arange(count), items)
        order = np.argsort(item, kind="stable")[(item < 0).sum() :]
        self._run, self._item = np.append(np.full(count, -1), np.arange(len(runs)))[order], item[order]
        self._adds = adds[self._run] * (self._run >= 0)[:, None]
        roads.effort += 1.5 * len(runs)

    def rounded(
        self,
        goal: Goal,
        sums: Floats,
        prices: Floats,
        units: Floats,
        give: Floats,
        stake: float,
        share: float,
    ) -> Ints:
        """The moves to make, from the smallest `share` of them.

        Each item takes its largest part in the best mix. Smaller moves then make up for that, and so on down.
        """
        item, adds, chosen = self._item, self._adds, run_starts(self._item)
        size = np.abs(adds[:, LIMITS]) @ units
        allowed = np.flatnonzero(size <= np.quantile(size[self._run >= 0], share))
        for _ in range(_LEVELS):
            allowed = allowed[np.bincount(item[allowed])[item[allowed]] > 1]
            if not len(allowed):
                break
            own, place = np.unique(item[allowed], return_inverse=True)
            changes, here = adds[allowed] - adds[chosen[own]][place], sums + adds[chosen].sum(axis=0)
            shares, prices = mix(self._roads, goal, place, changes, here, prices, give, stake)
            chosen[own] = allowed[least_of(-shares, run_starts(place), place)[1]]
            size = np.abs(adds[allowed] - adds[chosen[own]][place])[:, LIMITS] @ units
            if not (largest := size[shares > IN_USE].max(initial=0.0)):
                break
            allowed = allowed[size <= _SHRINK * largest]
        moves = self._run[chosen]
        return np.asarray(moves[moves >= 0])
