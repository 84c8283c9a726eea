"""Finds best paths through the graph by dynamic programming, for many sets of prices at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.lifecycle.graph import Graph
from solver.watch import Watch

_COLUMNS_AT_ONCE = 96  # More would spill from the processor's cache
_FEW_EDGES = 5000  # Below this, single precision saves no time
_SINGLE_RANGE = 1e20
_ERROR_PER_YEAR = 5e-7  # Eight roundings in single precision


@dataclass(frozen=True, eq=False)
class Tariff:
    """What loss, work and condition cost for a unit of size. A column is one such set of prices."""

    group: Ints  # (columns,), sorted: the group of nodes on which each column is wanted
    loss: Floats  # (columns,)
    work: Floats  # (years, codes, columns)
    condition: Floats  # (years, gauges, columns)

    def stacked(self) -> Floats:
        count = len(self.loss)
        return np.vstack([self.loss, self.work.reshape(-1, count), self.condition.reshape(-1, count)])


@dataclass(frozen=True, eq=False)
class _Slot:
    """The j-th edge of each of a block's nodes that has one. Those nodes come first."""

    targets: Ints
    amounts: Floats  # (edges, items)
    items: Ints  # Lines of the stacked tariff

    @cached_property
    def rough_amounts(self) -> Floats:
        return self.amounts.astype(np.float32)


@dataclass(frozen=True, eq=False)
class _Block:
    """One group's nodes of one year, numbered within the group."""

    nodes: slice
    slots: list[_Slot]


@dataclass(frozen=True, eq=False)
class Policy:
    """The best way on from each node, in each column of its group."""

    graph: Graph
    slots: Ints
    first_slot: Ints  # (nodes,): where each node's columns start in `slots`
    place: Ints  # (columns,): among those of its group

    def edges(self, nodes: Ints, columns: Ints) -> Ints:
        slots = self.slots.take(self.first_slot.take(nodes) + self.place.take(columns))
        return np.asarray(self.graph.first_edge.take(nodes) + slots)

    def strategies(self, entries: Ints, columns: Ints) -> tuple[Works, Floats]:
        return self.graph.follow(entries, lambda nodes: self.edges(nodes, columns))


class ShortestPaths:
    def __init__(self, graph: Graph, codes: int, condition_gauges: Sequence[Floats], watch: Watch) -> None:
        self._graph, self._codes, self._watch = graph, codes, watch
        self._gauges = [np.append(readings, 0.0) for readings in condition_gauges]  # 0 off an edge's trail
        self._may_be_rough = (
            not condition_gauges and len(graph.target) > _FEW_EDGES and graph.loss.max() < _SINGLE_RANGE
        )
        self._group_starts = np.searchsorted(graph.group, np.arange(graph.group[-1] + 2))
        self._blocks = [self._blocks_of(*group) for group in pairwise(self._group_starts.tolist())]

    def best(self, tariff: Tariff, entries: Ints, columns: Ints) -> tuple[Floats, Policy]:
        """The least value from each of the entry nodes in its column, and how it is reached."""
        stacked, least = tariff.stacked(), np.empty(len(entries))
        # With no negative price, single precision errs by a known share at most, which the values give up.
        single = (
            self._may_be_rough
            and 0 <= stacked.min() < stacked.max() < _SINGLE_RANGE * stacked[stacked > 0].min()
        )
        scale = stacked.max() if single else 1.0
        stacked = (stacked / scale).astype(np.float32 if single else float)
        scale *= 1 - single * _ERROR_PER_YEAR * (self._graph.years + 1)
        ends = np.searchsorted(tariff.group, np.arange(len(self._blocks) + 1))
        first_slot = np.concatenate([[0], np.cumsum(np.diff(ends)[self._graph.group])])
        slots = np.zeros(first_slot[-1] + len(tariff.loss), dtype=np.uint8)
        for group, (first, last) in enumerate(pairwise(self._group_starts.tolist())):
            choices = slots[first_slot[first] : first_slot[last]].reshape(last - first, -1)
            for start in range(ends[group], ends[group + 1], _COLUMNS_AT_ONCE):
                stop = min(start + _COLUMNS_AT_ONCE, ends[group + 1])
                own = slice(start - ends[group], stop - ends[group])
                values = self._values(group, np.ascontiguousarray(stacked[:, start:stop]), choices[:, own])
                wanted = np.flatnonzero((columns >= start) & (columns < stop))
                least[wanted] = values[entries[wanted] - first, columns[wanted] - start]
        least *= scale
        return least, Policy(self._graph, slots, first_slot, np.arange(len(tariff.loss)) - ends[tariff.group])

    @np.errstate(invalid="ignore")  # A product of finite numbers has been seen to raise this flag, harmlessly
    def _values(self, group: int, prices: Floats, choices: Ints) -> Floats:
        values = np.empty((len(choices) + 1, prices.shape[1]), dtype=prices.dtype)
        values[-1] = 0.0
        for block in self._blocks[group]:
            self._watch.check()
            best, chosen = values[block.nodes], choices[block.nodes]
            for number, slot in enumerate(block.slots):
                amounts = slot.amounts if prices.dtype == float else slot.rough_amounts
                value = amounts @ prices.take(slot.items, axis=0)
                if number == 0:
                    np.add(value, values.take(slot.targets, axis=0), out=best)
                    continue
                value += values.take(slot.targets, axis=0)
                count = len(slot.targets)
                better = (value < best[:count]).view(np.uint8)
                np.maximum(chosen[:count], better * np.uint8(number), out=chosen[:count])
                np.minimum(best[:count], value, out=best[:count])
        return values

    def _blocks_of(self, first: int, last: int) -> list[_Block]:
        """The last year first."""
        graph, blocks = self._graph, []
        changes = np.flatnonzero(np.diff(graph.year[first:last])) + 1
        for start, stop in pairwise([0, *changes.tolist(), last - first]):
            self._watch.check()
            nodes, year = slice(first + start, first + stop), max(int(graph.year[first + start]), 0)
            degree, slots = graph.degree[nodes], []
            for number in range(degree[0]):
                edges = graph.first_edge[nodes][degree > number] + number
                slots.append(_Slot(np.minimum(graph.target[edges], last) - first, *self._items(edges, year)))
            blocks.append(_Block(slice(start, stop), slots))
        return blocks[::-1]

    def _items(self, edges: Ints, year: int) -> tuple[Floats, Ints]:
        graph, code = self._graph, self._graph.code[edges]
        codes = np.flatnonzero(np.bincount(code)[1:]) + 1
        amounts = [graph.loss[edges, None], code[:, None] == codes]
        items = [np.append(0, 1 + year * self._codes + codes)]
        if self._gauges:
            assert graph.trail is not None
            trail = graph.trail[edges]
            years = np.flatnonzero((trail >= 0).any(axis=0))
            for number, gauge in enumerate(self._gauges):
                amounts.append(gauge.take(trail[:, years]))
                items.append(1 + graph.years * self._codes + (year + years) * len(self._gauges) + number)
        return np.hstack(amounts), np.concatenate(items)
