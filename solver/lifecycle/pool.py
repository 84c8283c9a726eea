"""The strategies that each section may choose among."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.network import Network


def keys_of(values: Ints) -> Ints:
    """Pool keys, section << 32 | strategy, from (..., sections) strategies."""
    return (np.arange(values.shape[-1], dtype=np.int64) << 32 | values).reshape(-1)


def merged(*pools: Ints) -> Ints:
    keys = np.sort(np.concatenate(pools), kind="stable")  # Merges the sorted runs
    return keys[run_starts(keys)]


def least(values: Floats, count: int) -> Ints:
    """The places of the `count` least values, in no order."""
    return np.argpartition(values, count)[:count] if count < len(values) else np.arange(len(values))


def run_starts(values: Ints) -> Ints:
    changes = np.ones(len(values), dtype=bool)
    changes[1:] = values[1:] != values[:-1]
    return changes.nonzero()[0]


@dataclass(frozen=True, eq=False)
class Options:
    """A pool as arrays of one entry per option, sorted by section. Loss and usage are per unit of size."""

    section: Ints
    strategy: Ints
    size: Floats
    loss: Floats  # Times the section's ratio
    row: Ints  # Of `usage`
    usage: Floats  # (schedules, resources)

    @classmethod
    def of(cls, network: Network, keys: Ints) -> "Options":
        section, strategy = keys >> 32, keys & 0xFFFFFFFF
        schedules, row = _compacted(network.strategies.schedule[strategy], len(network.strategies.schedules))
        loss = network.ratio[section] * network.strategies.loss[strategy]
        return cls(section, strategy, network.size[section], loss, row, network.usage(schedules))

    def __len__(self) -> int:
        return len(self.section)

    @cached_property
    def keys(self) -> Ints:
        return self.section << 32 | self.strategy

    @cached_property
    def starts(self) -> Ints:
        """Each section's first option."""
        return run_starts(self.section)

    @cached_property
    def counts(self) -> Ints:
        return np.concatenate((self.starts[1:], [len(self)]))[: len(self.starts)] - self.starts

    @cached_property
    def owner(self) -> Ints:
        """Each option's section, numbered among the sections that are here."""
        return np.repeat(np.arange(len(self.starts)), self.counts)

    @cached_property
    def section_size(self) -> Floats:
        return self.size[self.starts]

    @cached_property
    def dearest(self) -> float:
        return float(self.usage.max(initial=0.0))

    def only(self, kept: Flags | Ints | slice) -> "Options":
        if isinstance(kept, np.ndarray) and kept.dtype == bool:
            kept = np.flatnonzero(kept)
        part = Options(
            self.section[kept],
            self.strategy[kept],
            self.size[kept],
            self.loss[kept],
            self.row[kept],
            self.usage,
        )
        if len(part) >= len(self.usage):
            return part
        rows, row = _compacted(part.row, len(self.usage))
        return replace(part, row=row, usage=self.usage[rows])

    def values(self, prices: Floats) -> tuple[Floats, Floats]:
        """Each section's least priced value, and each option's excess over that: its reduced cost."""
        value = self.loss + (self.usage @ prices).take(self.row)
        best = np.minimum.reduceat(value, self.starts)
        value -= best.take(self.owner)
        return best, value

    def total_usage(self, shares: Floats | Flags) -> Floats:
        return np.asarray(np.bincount(self.row, shares * self.size, minlength=len(self.usage)) @ self.usage)


def _compacted(numbers: Ints, limit: int) -> tuple[Ints, Ints]:
    """As `np.unique` with its inverse, without a sort."""
    present = np.zeros(limit, dtype=bool)
    present[numbers] = True
    distinct = np.flatnonzero(present)
    renumbered = np.empty(limit, dtype=np.intp)
    renumbered[distinct] = np.arange(len(distinct))
    return distinct, renumbered[numbers]
