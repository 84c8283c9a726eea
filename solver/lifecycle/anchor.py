"""Keeps the first years of one valid plan, so that only the later years need be planned.

On a budget that is only just enough, valid plans are so rare that a search finds one and no other. Often just
the first years are that tight.
"""

import numpy as np

from solver.arrays import Ints
from solver.lifecycle.network import Network
from solver.lifecycle.strategies import compacted


class Anchored(Network):
    """The same network, whose pricing finds only strategies that begin as the anchor's do."""

    def __init__(self, network: Network, values: Ints, years: int) -> None:
        vars(self).update(vars(network))
        self.years_kept, self._passes = years, []
        graph, strategies = self.graph, self.strategies
        cells = len(self.pricer.cell_entry)
        keys, part = compacted(
            (values.astype(np.int64) * cells + self.pricer.cell_of).reshape(-1), len(strategies.loss) * cells
        )
        kept, self._cell = np.divmod(keys, cells)
        self.cell_of = part.reshape(self.pricer.cell_of.shape)
        self._entry = strategies.entry[kept]
        self._as_kept = graph.policy_of(strategies.schedules[strategies.schedule[kept]])

    def best_of_cells(self) -> Ints:
        graph = self.graph

        def policy(nodes: Ints) -> Ints:
            best = self.pricer.best_edges_of(nodes, self._cell)
            return np.where(graph.year[nodes] < self.years_kept, self._as_kept(nodes), best)

        return self.strategies.add(self._entry, *graph.follow(self._entry, policy))


def anchored_after(network: Network, values: Ints, stubborn: Ints) -> Anchored | None:
    """Anchored through the last year of the rows that a search could not keep; None if no year is left."""
    years = network.problem.years
    last_years = network.rows.last_year[stubborn]
    yearly = last_years[network.rows.first_year[stubborn] == last_years]
    kept = int((yearly if len(yearly) else last_years).max(initial=0)) + 1
    if isinstance(network, Anchored):
        kept = max(kept, network.years_kept + 1)
    return Anchored(network, values, kept) if kept < years else None
