"""Gives every row a price, and finds every section's best strategy at those prices."""

from collections.abc import Sequence

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.lifecycle.graph import Graph
from solver.lifecycle.grid import Traits, grid_for
from solver.lifecycle.rows import Gauge
from solver.lifecycle.shortest_paths import Policy, ShortestPaths, Tariff
from solver.watch import Watch


class Pricer:
    """A cell is an entry node in one column. Each section lies among a few cells, or on one.

    Prices are those of the gauges' readings, (scopes, gauges × years). Unless other gauges are given, the one
    gauge is the unit cost and the one scope is the whole network.
    """

    def __init__(
        self,
        graph: Graph,
        entry: Ints,
        ratios: Floats,
        sizes: Floats,
        unit_costs: Floats,
        watch: Watch,
        gauges: Sequence[Gauge] = (),
        traits: Traits | None = None,
    ) -> None:
        self._graph, self._entry = graph, entry
        self._gauges = gauges or [Gauge("work", unit_costs)]
        self._sections = traits or Traits(
            graph.group[entry], np.zeros_like(entry), ratios, np.ones(len(entry))
        )
        of_conditions = [gauge.readings for gauge in self._gauges if gauge.reads == "condition"]
        self._shortest_paths = ShortestPaths(graph, len(unit_costs), of_conditions, watch)
        self._columns, around, shares = grid_for(graph, self._sections, sizes)
        width = len(self._columns.ratio)
        cells, cell_of = np.unique(entry.astype(np.int64) * width + around, return_inverse=True)
        self.cell_of = cell_of.reshape(len(around), -1)  # (corners, sections), the least ratio first
        self.cell_entry, self._cell_column = np.divmod(cells, width)
        self._cell_size = np.bincount(self.cell_of.reshape(-1), (sizes * shares).reshape(-1))
        self._policy: Policy | None = None

    def least_total(self, prices: Floats, *, condition_counts: bool = True) -> float:
        """A lower bound on Σ (residual + priced readings) over the sections."""
        tariff = self._tariff(self._columns, prices, condition_counts)
        least, self._policy = self._shortest_paths.best(tariff, self.cell_entry, self._cell_column)
        return float(self._cell_size @ least)

    def best_strategies(self) -> tuple[Works, Floats]:
        """Each cell's work and loss at the last prices."""
        assert self._policy is not None
        return self._policy.strategies(self.cell_entry, self._cell_column)

    def best_edges(self) -> Ints:
        """(nodes,): each node's edge at the last prices, in its group's first column."""
        assert self._policy is not None
        return self._policy.edges(np.arange(len(self._graph.year)), np.zeros(1, dtype=int))

    def best_edges_of(self, nodes: Ints, cells: Ints) -> Ints:
        """Each node's edge at the last prices, in the column of its cell."""
        assert self._policy is not None
        return self._policy.edges(nodes, self._cell_column[cells])

    def tailored(self, sections: Ints, prices: Floats, surcharge: Floats) -> tuple[Floats, Works, Floats]:
        """The least value for a unit of size, the work and the loss of a few sections, each priced alone.

        `surcharge` is (years, codes, len(sections)): what each work costs that section beyond the prices.
        """
        order = np.argsort(self._sections.group[sections], kind="stable")
        tariff = self._tariff(self._sections.only(sections[order]), prices, True)
        tariff.work[:] += surcharge[:, :, order]
        entries, columns = self._entry[sections], np.argsort(order)
        least, policy = self._shortest_paths.best(tariff, entries, columns)
        return least, *policy.strategies(entries, columns)

    def _tariff(self, columns: Traits, prices: Floats, condition_counts: bool) -> Tariff:
        gauges, years = self._gauges, self._graph.years
        weights = {"paid_area": np.ones(len(columns.ratio)), "area": columns.area, "exposure": columns.ratio}
        by_gauge = prices.reshape(-1, len(gauges), years)[columns.scope].T  # (years, gauges, columns)
        by_gauge = by_gauge * [weights[gauge.weight] for gauge in gauges]
        of_work = np.array([gauge.reads == "work" for gauge in gauges])
        readings = np.column_stack([gauge.readings for gauge in gauges if gauge.reads == "work"])
        return Tariff(
            columns.group,
            columns.ratio * condition_counts,
            readings @ by_gauge[:, of_work],
            by_gauge[:, ~of_work],
        )
