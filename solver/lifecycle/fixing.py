"""Fixes the first years of one valid plan, so that only the later years need be planned.

On a budget that is only just enough, valid plans are so rare that a search finds one and no other. Often just
the first years are that tight.
"""

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.lifecycle.graph import Graph
from solver.lifecycle.pricing import Pricer
from solver.lifecycle.rows import Rows
from solver.lifecycle.strategies import Strategies, compacted

_DEAR = 0.05  # Of the highest price of a year's money


class FixedYears:
    """Each cell of the pricing is split by the work that its sections have in the plan."""

    def __init__(
        self, graph: Graph, pricer: Pricer, strategies: Strategies, values: Ints, years: int
    ) -> None:
        self.years, self._graph, self._pricer, cells = years, graph, pricer, len(pricer.cell_entry)
        keys, part = compacted(
            (values.astype(np.int64) * cells + pricer.cell_of).reshape(-1), len(strategies.loss) * cells
        )
        fixed, self._cell = np.divmod(keys, cells)
        self.cell_of = part.reshape(pricer.cell_of.shape)
        self.cell_entry = strategies.entry[fixed]
        self._as_fixed = graph.policy_of(strategies.schedules[strategies.schedule[fixed]])

    def best_strategies(self) -> tuple[Works, Floats]:
        """As the pricer's, but they begin as the plan does."""

        def policy(nodes: Ints) -> Ints:
            best = self._pricer.best_edges_of(nodes, self._cell)
            return np.where(self._graph.year[nodes] < self.years, self._as_fixed(nodes), best)

        return self._graph.follow(self.cell_entry, policy)


def dear_years(rows: Rows, prices: Floats) -> Ints:
    """The budget rows that set the least budget, from its prices."""
    of_money = prices[rows.limits] * rows.of_money
    return np.flatnonzero(rows.of_money & (of_money >= _DEAR * of_money.max()))


def years_to_fix(rows: Rows, stubborn: Ints) -> int:
    """Through the last year of the rows that a search could not keep."""
    last_years = rows.last_year[stubborn]
    yearly = last_years[rows.first_year[stubborn] == last_years]
    return int((yearly if len(yearly) else last_years).max(initial=0)) + 1
