"""Tabu search among a fixed list of moves. It may break a limit for a while, at a penalty that rises."""

from collections.abc import Iterator

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.projects.moves import Runs
from solver.projects.roads import COST, LIMITS, Found, Roads

_RISE, _FALL = 1.25, 0.8  # Of a penalty, in a step in which its limit is broken, or in which none is
_PENALTIES = (0.02, 1e4)
_TENURE = (3, 9)  # Steps for which a move is not undone


class TabuSearch:
    """A move that is on replaces any other that it overlaps or touches."""

    def __init__(self, roads: Roads, start: Found, runs: Runs, adds: Floats) -> None:
        self._roads, self._plan, self._runs, self._adds = roads, start.plan, runs, adds
        self._ends = runs.first + runs.reach(roads)
        self._on = np.zeros(len(runs), dtype=bool)
        self._effects = adds.T.astype(np.float32, order="C")  # (rows, moves): of switching each move
        self.sums = start.sums.copy()

    def state(self) -> Ints:
        return np.flatnonzero(self._on)

    def plan(self, state: Ints) -> Ints:
        return self._runs.applied(self._plan, state)

    def steps(
        self,
        prices: Floats,
        units: Floats,
        penalties: Floats,
        room: Floats,
        count: int,
        rng: np.random.Generator,
    ) -> Iterator[None]:
        """Yields at the start and after each step. Breaking a limit costs its price, and its penalty × its
        unit. The penalties are changed in place.
        """
        effects, free_from = self._effects, np.zeros(len(self._on), dtype=int)
        prices, units = prices / units.max(), units / units.max()  # For single precision
        objective, reach = (
            prices[COST:].astype(np.float32),
            np.abs(self._adds[:, LIMITS]).max(axis=0, initial=0.0),
        )
        yield
        if not len(self._on):
            return
        for step, tenure in enumerate(rng.integers(*_TENURE, size=count).tolist()):
            excess = self.sums[LIMITS] - room
            near = np.flatnonzero(excess + reach > 0)
            beyond = effects.take(near, axis=0)
            beyond += excess[near, None].astype(np.float32)
            np.maximum(beyond, 0.0, out=beyond)
            merit = (prices[near] + penalties[near] * units[near]).astype(np.float32) @ beyond
            merit += objective @ effects[COST:]
            merit[free_from > step] = np.inf
            move = int(merit.argmin())
            for other in np.flatnonzero(self._on & self._touching(move)).tolist():
                if other != move:
                    self.switch(other)
                    free_from[other] = step + tenure
            self.switch(move)
            free_from[move] = step + tenure
            broken = self.sums[LIMITS] > room
            penalties *= np.where(broken, _RISE, _FALL ** (1.0 if not broken.any() else 0.1))
            penalties.clip(*_PENALTIES, out=penalties)
            self._roads.effort += 70 + beyond.size / 1200
            yield

    def _touching(self, move: int) -> Flags:
        return np.asarray((self._runs.first < self._ends[move]) & (self._ends > self._runs.first[move]))

    def switch(self, move: int) -> None:
        change = -self._adds[move] if self._on[move] else self._adds[move]
        self._on[move] ^= True
        self.sums += change
        self._effects[:, self._touching(move)] -= change[:, None].astype(np.float32)
        self._effects[:, move] = -change
