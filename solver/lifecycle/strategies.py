"""Numbers every strategy that pricing finds, so that a plan is one integer per section."""

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.lifecycle.graph import Graph

_MOST_FLAGS_PER_NUMBER = 64  # Beyond this, a sort is quicker than a table of flags


def compacted(numbers: Ints, limit: int) -> tuple[Ints, Ints]:
    """As `np.unique` with its inverse, for numbers below `limit`."""
    if limit > _MOST_FLAGS_PER_NUMBER * len(numbers):
        return np.unique(numbers, return_inverse=True)
    present = np.zeros(limit, dtype=bool)
    present[numbers] = True
    distinct = np.flatnonzero(present)
    renumbered = np.empty(limit, dtype=np.intp)
    renumbered[distinct] = np.arange(len(distinct))
    return distinct, renumbered[numbers]


class _Numbering:
    """Gives each distinct key the next number."""

    def __init__(self) -> None:
        self._keys = np.array([np.iinfo(np.int64).max])  # Sorted; the sentinel keeps every search in range
        self._numbers = np.array([-1], dtype=np.int32)

    def number(self, keys: Ints) -> tuple[Ints, Ints]:
        """Each key's number, and for each new number the place of a key that has it."""
        distinct, inverse = np.unique(keys, return_inverse=True)
        places = np.searchsorted(self._keys, distinct)
        numbers, new = self._numbers[places], np.flatnonzero(self._keys[places] != distinct)
        numbers[new] = np.arange(len(new)) + len(self._keys) - 1
        self._keys = np.insert(self._keys, places[new], distinct[new])
        self._numbers = np.insert(self._numbers, places[new], numbers[new])
        sample = np.empty(len(distinct), dtype=int)
        sample[inverse] = np.arange(len(keys))
        return numbers[inverse], sample[new]


class Strategies:
    """A schedule is a sequence of work.

    A strategy is a schedule from one entry node, which settles its loss.
    """

    def __init__(self, years: int) -> None:
        self.schedules: Works = np.empty((0, years), dtype=np.uint8)
        self.schedule: Ints = np.empty(0, dtype=np.int32)  # (strategies,)
        self.entry: Ints = np.empty(0, dtype=np.int32)  # (strategies,)
        self.loss: Floats = np.empty(0)  # (strategies,)
        self._conditions: Ints = np.empty((0, years), dtype=np.int32)
        self._schedule_numbers, self._strategy_numbers = _Numbering(), _Numbering()
        self._hash_factors = np.random.default_rng(0).integers(1 << 62, size=years) * 2 + 1

    def add(self, entries: Ints, works: Works, loss: Floats) -> Ints:
        schedule, new = self._schedule_numbers.number(np.einsum("sy,y->s", works, self._hash_factors))
        self.schedules = np.concatenate([self.schedules, works[new]])
        if not np.array_equal(self.schedules[schedule], works):
            raise RuntimeError("Two schedules share a 64-bit hash.")
        strategy, new = self._strategy_numbers.number(entries.astype(np.int64) << 32 | schedule)
        self.schedule = np.concatenate([self.schedule, schedule[new]])
        self.entry = np.concatenate([self.entry, entries[new].astype(np.int32)])
        self.loss = np.concatenate([self.loss, loss[new]])
        return strategy

    def conditions(self, graph: Graph) -> Ints:
        """(strategies, years): after each year's work. They are worked out when first asked for."""
        new = slice(len(self._conditions), len(self.schedule))
        if new.stop > new.start:
            found = graph.conditions(self.entry[new], self.schedules[self.schedule[new]])
            self._conditions = np.vstack([self._conditions, found])
        return self._conditions
