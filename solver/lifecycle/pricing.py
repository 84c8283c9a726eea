"""Gives money a price in each year, and finds every section's best strategy by dynamic programming."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.lifecycle.graph import Graph
from solver.lifecycle.ratios import ratio_grids
from solver.watch import Watch


@dataclass(frozen=True, eq=False)
class _Block:
    """One group's nodes of one year.

    Slot j holds the j-th edge of those nodes that have one, which come first.
    """

    year: int
    nodes: slice  # Numbered within the group
    slots: list[tuple[Ints, Floats]]  # Targets, and (loss, unit cost) pairs


@dataclass(frozen=True, eq=False)
class _Table:
    ratios: Floats  # (columns,)
    first_node: int
    blocks: list[_Block]  # The last year first
    choices: Ints  # (nodes, columns): the best slot at the last prices
    cells: Ints  # Those of the pricer's cells that are in this group


class Pricer:
    """A cell is an entry node at one ratio of the grid. Each section lies between two cells, or on one."""

    def __init__(
        self, graph: Graph, entry: Ints, ratios: Floats, sizes: Floats, unit_costs: Floats, watch: Watch
    ) -> None:
        self._graph, self._watch = graph, watch
        group_starts = np.searchsorted(graph.group, np.arange(graph.group[-1] + 2))
        grids, columns, upper_share = _grids(graph, entry, ratios, sizes)
        width = max(map(len, grids))
        cells, cell_of = np.unique(entry.astype(np.int64) * width + columns, return_inverse=True)
        self.cell_of = cell_of.reshape(2, -1)  # (2, sections): below and above
        self.cell_entry, self._cell_column = np.divmod(cells, width)
        self._cell_size = np.bincount(
            self.cell_of.reshape(-1), (sizes * [1 - upper_share, upper_share]).reshape(-1)
        )

        columns_of_node = np.array(list(map(len, grids)))[graph.group]
        self._first_choice = np.concatenate([[0], np.cumsum(columns_of_node)])
        self._choices = np.zeros(self._first_choice[-1] + width, dtype=np.uint8)
        self._tables = []
        for grid, (first, last) in zip(grids, pairwise(group_starts.tolist()), strict=True):
            watch.check()
            choices = self._choices[self._first_choice[first] : self._first_choice[last]].reshape(
                -1, len(grid)
            )
            own_cells = np.arange(*np.searchsorted(self.cell_entry, [first, last]))
            self._tables.append(
                _Table(grid, first, _blocks(graph, first, last, unit_costs), choices, own_cells)
            )

    def least_total(self, prices: Floats, *, condition_counts: bool = True) -> float:
        """A lower bound on Σ (residual + prices · spend), where a price is per unit of area × unit cost.

        A section's least value is concave in its ratio, so interpolating between its cells stays below it.
        """
        total = 0.0
        for table in self._tables:
            rates = np.vstack([table.ratios * condition_counts, np.empty(len(table.ratios))])
            values = np.empty((len(table.choices) + 1, len(table.ratios)))
            values[-1] = 0.0
            for block in table.blocks:
                self._watch.check()
                rates[1] = prices[block.year]
                _settle(block, values, table.choices[block.nodes], rates)
            at_entry = values[self.cell_entry[table.cells] - table.first_node, self._cell_column[table.cells]]
            total += float(self._cell_size[table.cells] @ at_entry)
        return total

    def best_strategies(self) -> tuple[Works, Floats]:
        """Each cell's work and loss at the last prices."""

        def policy(nodes: Ints) -> Ints:
            slots = self._choices.take(self._first_choice.take(nodes) + self._cell_column)
            return np.asarray(self._graph.first_edge.take(nodes) + slots)

        return self._graph.follow(self.cell_entry, policy)

    def best_edges(self) -> Ints:
        """(nodes,): each node's edge at the last prices and its group's least ratio."""
        return np.asarray(self._graph.first_edge[:-1] + self._choices[self._first_choice])


def _settle(block: _Block, values: Floats, choices: Ints, rates: Floats) -> None:
    best = values[block.nodes]
    choices[:] = 0
    for slot, (targets, terms) in enumerate(block.slots):
        value = terms @ rates
        value += values.take(targets, axis=0)
        if slot == 0:
            best[:] = value
            continue
        count = len(targets)
        better = (value < best[:count]).view(np.uint8)
        np.maximum(choices[:count], better * np.uint8(slot), out=choices[:count])
        np.minimum(best[:count], value, out=best[:count])


def _blocks(graph: Graph, first: int, last: int, unit_costs: Floats) -> list[_Block]:
    blocks = []
    changes = np.flatnonzero(np.diff(graph.year[first:last])) + 1
    for start, stop in pairwise([0, *changes.tolist(), last - first]):
        degree, first_edge = (
            table[first + start : first + stop] for table in (graph.degree, graph.first_edge)
        )
        slots = []
        for slot in range(degree[0]):
            edges = first_edge[degree > slot] + slot
            targets = np.minimum(graph.target[edges], last) - first
            slots.append((targets, np.column_stack([graph.loss[edges], unit_costs[graph.code[edges]]])))
        blocks.append(_Block(int(graph.year[first + start]), slice(start, stop), slots))
    return blocks[::-1]


def _grids(graph: Graph, entry: Ints, ratios: Floats, sizes: Floats) -> tuple[list[Floats], Ints, Floats]:
    """Each group's ratios; each section's two columns, (2, sections); and its share in the upper one."""
    groups = graph.group[entry]
    grids = ratio_grids(ratios, sizes, groups, np.bincount(graph.group, graph.degree[:-1]))
    columns, upper_share = np.zeros((2, len(entry)), dtype=int), np.zeros(len(entry))
    for group, grid in enumerate(grids):
        members = np.flatnonzero(groups == group)
        own = ratios[members]
        upper = np.searchsorted(grid, own)
        lower = np.where(grid[upper] == own, upper, upper - 1)
        step = grid[upper] - grid[lower]
        upper_share[members] = (own - grid[lower]) / np.where(step > 0, step, 1.0)
        columns[:, members] = lower, upper
    return grids, columns, upper_share
