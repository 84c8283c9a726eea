"""Every section's best strategy, where each work has a price of its own in each section.

The life-cycle search prices the whole graph for a few columns. Here every section is a column, so each is
priced on the small part of the graph that it can reach. Sections that reach the same part go in a batch.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from solver.arrays import Floats, Ints, Works
from solver.lifecycle.pool import run_starts
from solver.lifecycle.strategies import compacted
from solver.projects.ragged import spread
from solver.projects.roads import Roads
from solver.projects.tariff import Tariff

_WIDTHS = (1, 2, 4, 8, 16, 32, 64)
_BATCH_OVERHEAD = 3  # What a batch costs beyond its sections, in sections
_FIRST_BLOCK = 400  # Sections
_BLOCK_WORK = 60_000  # Edges × sections in a year; more would spill from the processor's cache


@dataclass(eq=False)
class _Year:
    """The nodes that a block's batches can reach in one year, by falling degree, and their edges.

    Every node's first edge comes first, then every second edge, and so on.
    """

    nodes: slice
    slots: Ints  # Where each of those runs starts, and the last ends
    target: Ints  # (edges,)
    line: Ints  # batch × codes + code
    edge: Ints  # A place in Pricer's list of edges


@dataclass(frozen=True, eq=False)
class _Block:
    sections: Ints  # (batches, width); a batch that is not full repeats its last
    years: list[_Year]  # The first has the entries, one for each batch in order


class Pricer:
    def __init__(self, roads: Roads) -> None:
        self._roads, graph = roads, roads.graph
        # Conditions are priced by scope, so then a batch has one scope.
        self._scope = roads.scope if roads.rows.reads_conditions else np.zeros_like(roads.scope)
        batches = _batches(self._scope * len(graph.year) + roads.entry)
        self._blocks: list[_Block] = []
        done, count, self._size = 0, max(1, _FIRST_BLOCK // batches.shape[1]), 0
        while done < len(batches):
            self._blocks.append(block := self._block(batches[done : done + count]))
            size = sum(len(year.edge) for year in block.years) * batches.shape[1]
            done, self._size = done + count, self._size + size
            count = max(1, count * _BLOCK_WORK * graph.years // size)
        years = [year for block in self._blocks for year in block.years]
        edges, places = compacted(
            np.concatenate([year.edge for year in years]), (int(self._scope.max()) + 1) * len(graph.target)
        )
        for year, own in zip(years, np.split(places, np.cumsum([len(y.edge) for y in years])), strict=False):
            year.edge = own.astype(np.int32)
        scope, edges = np.divmod(edges, len(graph.target))
        self._loss, self._code = graph.loss[edges], graph.code[edges]
        self._window = scope * (graph.years + 1) + np.repeat(graph.year.clip(0), graph.degree)[edges]
        self._seen = {  # By gauge, (edges, most years on one)
            number: np.append(gauge.readings, 0.0)[graph.trail[edges]]
            for number, gauge in enumerate(roads.rows.gauges)
            if gauge.reads == "condition" and graph.trail is not None
        }

    def best(self, tariff: Tariff, setups: Callable[[Ints], Floats]) -> tuple[Floats, Ints]:
        """Each section's least priced value, and a strategy that has it.

        `setups` gives (sections, cells): what each work is charged for its set-up.
        """
        roads, years = self._roads, self._roads.problem.years
        least, loss = np.empty(roads.count), np.empty(roads.count)
        works = np.empty((roads.count, years), dtype=np.uint8)
        on_edges = self._on_edges(tariff)
        for block in self._blocks:
            roads.watch.check()
            sections = block.sections.reshape(-1)
            prices = tariff.work(sections) + setups(sections)
            values, choices = self._backward(block, prices, on_edges)
            least[sections] = values[: len(block.sections)].reshape(-1)
            working, year = np.nonzero(roads.joined[sections])  # Committed work is on no edge
            committed = prices[working, year * roads.codes + roads.joined[sections[working], year]]
            least[sections] += np.bincount(working, committed, len(sections))
            works[sections], loss[sections] = self._forward(block, choices)
        roads.effort += self._size / 150 + roads.count * roads.cells / 50 + 60 * years * len(self._blocks)
        return least, roads.strategies.add(roads.entry, works, loss)

    def _on_edges(self, tariff: Tariff) -> list[tuple[Floats, Floats]]:
        """Pairs of (edges,) prices and the (sections,) weights that they are for."""
        roads = self._roads
        priced: list[tuple[Floats, Floats]] = [(self._loss * tariff.loss, roads.exposure)]
        for number, seen in self._seen.items():
            span, weights = seen.shape[1], roads.weights[:, number]
            windows = sliding_window_view(
                np.pad(tariff.conditions[number], ((0, 0), (0, span))), span, axis=1
            )
            price = np.einsum("ey,ey->e", seen, windows.reshape(-1, span).take(self._window, axis=0))
            alike = [own for own, other in priced if np.array_equal(weights, other)]
            if alike:
                alike[0] += price
            else:
                priced.append((price, weights))
        return priced

    def _backward(
        self, block: _Block, prices: Floats, on_edges: list[tuple[Floats, Floats]]
    ) -> tuple[Floats, Ints]:
        """(nodes, width): the least value from each node on, and which of its edges has it."""
        (batches, width), codes = block.sections.shape, self._roads.codes
        by_year = (
            prices.reshape(batches, width, -1, codes)
            .transpose(2, 0, 3, 1)
            .reshape(-1, batches * codes, width)
        )
        weighed = [(price, np.repeat(weights[block.sections], codes, axis=0)) for price, weights in on_edges]
        values = np.zeros((block.years[-1].nodes.stop + 1, width))
        choices = np.zeros(values.shape, dtype=np.uint8)
        for number, year in reversed(list(enumerate(block.years, start=-1))):
            line = year.line.astype(np.intp)
            value = values.take(year.target, axis=0)
            value += by_year[number].take(line, axis=0)  # An entry's edge has no work, so any year will do
            for price, weights in weighed:
                part = weights.take(line, axis=0)
                part *= price.take(year.edge)[:, None]
                value += part
            best, chosen = values[year.nodes], choices[year.nodes]
            best[:] = value[: len(best)]
            for slot in range(1, len(year.slots) - 1):
                other = value[year.slots[slot] : year.slots[slot + 1]]
                count = len(other)
                better = (other < best[:count]).view(np.uint8)
                np.maximum(chosen[:count], better * np.uint8(slot), out=chosen[:count])
                np.minimum(best[:count], other, out=best[:count])
        return values, choices

    def _forward(self, block: _Block, choices: Ints) -> tuple[Works, Floats]:
        batches, width = block.sections.shape
        nodes, column = np.divmod(np.arange(batches * width), width)
        works, loss = np.zeros((len(block.years), len(nodes)), dtype=np.uint8), np.zeros(len(nodes))
        for done, year in zip(works, block.years, strict=True):
            deciding = np.flatnonzero(nodes < year.nodes.stop)
            at = nodes.take(deciding)
            own = year.slots.take(choices.take(at * width + column.take(deciding))) + at - year.nodes.start
            edges = year.edge.take(own)
            nodes[deciding], done[deciding] = year.target.take(own), self._code.take(edges)
            loss[deciding] += self._loss.take(edges)
        return works[1:].T, loss

    def _block(self, sections: Ints) -> _Block:
        roads, graph = self._roads, self._roads.graph
        count, scope = len(sections), self._scope[sections[:, 0]]
        # By the year of their target: edges' places in `targets`, and target × batches + batch.
        arriving: list[list[tuple[Ints, Ints]]] = [[] for _ in range(graph.years + 1)]
        numbered: list[tuple[Ints, Ints]] = []
        years, nodes, batch, first_node, first_edge = [], roads.entry[sections[:, 0]], np.arange(count), 0, 0
        for number in range(-1, graph.years):
            roads.watch.check()
            if number >= 0:
                places, keys = map(np.concatenate, zip(*arriving[number], strict=True))
                keys, inverse = np.unique(keys, return_inverse=True)
                nodes, batch = np.divmod(keys, count)  # The graph's order of nodes is by falling degree
                numbered.append((places, first_node + inverse))
            lengths = np.cumsum(np.bincount(graph.degree[nodes], minlength=2)[:0:-1])[::-1]
            slot, own = spread(np.zeros(len(lengths), dtype=int), lengths)
            edges, batch = graph.first_edge[nodes[own]] + slot, batch[own]
            onward = graph.year[graph.target[edges]]
            for later in range(number + 1, graph.years):
                going = np.flatnonzero(onward == later)
                arriving[later].append(
                    (first_edge + going, graph.target[edges[going]] * np.int64(count) + batch[going])
                )
            line = (batch * roads.codes + graph.code[edges]).astype(np.int32)
            span, slots = slice(first_node, first_node + len(nodes)), np.append(0, np.cumsum(lengths))
            years.append(_Year(span, slots, edges, line, scope[batch] * len(graph.target) + edges))
            first_node, first_edge = span.stop, first_edge + len(edges)
        targets = np.full(first_edge, first_node, dtype=np.int32)
        for places, found in numbered:
            targets[places] = found
        for year, own in zip(years, np.split(targets, np.cumsum([len(y.line) for y in years])), strict=False):
            year.target = own
        return _Block(sections, years)


def _batches(kinds: Ints) -> Ints:
    """(batches, width): sections of one kind, at the width that takes least work."""
    order = np.argsort(kinds, kind="stable")
    firsts = run_starts(kinds[order])
    sizes = np.diff(firsts, append=len(order))
    width = min(_WIDTHS, key=lambda width: int((-(-sizes // width)).sum()) * (width + _BATCH_OVERHEAD))
    kind, place = spread(np.zeros(len(sizes), dtype=int), -(-sizes // width))
    within = np.minimum(place[:, None] * width + np.arange(width), sizes[kind, None] - 1)
    return np.asarray(order[firsts[kind, None] + within])
