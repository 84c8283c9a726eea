"""The strategies that each section may choose among."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.network import Network
from solver.lifecycle.rows import Rows, Usage
from solver.lifecycle.strategies import compacted

_EVERY_ROW = slice(None)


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
    row: Ints  # Its line of `usage`
    usage: Usage
    weights: Floats | None = None  # (options, weights), if the rows count more than size

    @classmethod
    def of(cls, network: Network, keys: Ints) -> "Options":
        section, strategy = keys >> 32, keys & 0xFFFFFFFF
        usage, line = network.lines(section, strategy)
        loss = network.ratio[section] * network.strategies.loss[strategy]
        weights = network.weights.take(section, axis=0) if network.weights.shape[1] > 1 else None
        return cls(section, strategy, network.size[section], loss, line, usage, weights)

    def __len__(self) -> int:
        return len(self.section)

    @property
    def rows(self) -> Rows:
        return self.usage.rows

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
    def cost(self) -> Floats:
        """(options,)."""
        return self.priced(self.rows.vector(0.0, 1.0))

    @cached_property
    def dearest(self) -> float:
        return float(self.cost.max(initial=0.0))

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
            None if self.weights is None else self.weights[kept],
        )
        if len(part) >= 2 * len(self.usage):
            return part
        lines, line = compacted(part.row, len(self.usage))
        return replace(part, row=line, usage=self.usage[lines])

    def priced(self, prices: Floats) -> Floats:
        """(options,): the worth of what each adds to the rows."""
        priced = self.usage.priced(prices)
        if self.weights is None:
            return priced.reshape(-1).take(self.row)
        return np.asarray(np.einsum("ow,ow->o", priced.take(self.row, axis=0), self.weights))

    def values(self, prices: Floats) -> tuple[Floats, Floats]:
        """Each section's least priced value, and each option's excess over that: its reduced cost."""
        value = self.loss + self.priced(prices)
        best = np.minimum.reduceat(value, self.starts)
        value -= best.take(self.owner)
        return best, value

    def total_usage(self, shares: Floats | Flags) -> Floats:
        """(rows,), if each section takes these shares of its options."""
        sizes = shares * self.size
        amounts = [sizes] if self.weights is None else sizes * self.weights.T
        return self.usage.total(np.array([np.bincount(self.row, own, len(self.usage)) for own in amounts]))

    def adds(self, places: Ints, wanted: Ints | slice = _EVERY_ROW) -> Floats:
        """(len(places), wanted rows): what those options add."""
        weights = None if self.weights is None else self.weights.take(places, axis=0)
        return self.usage.spelled_out(self.row.take(places), weights, wanted)
