"""What loss, condition, work and set-ups cost each section, once every row has a price."""

import numpy as np

from solver.arrays import Floats, Ints
from solver.projects.roads import COST, KEEP, RESIDUAL, Roads


class Tariff:
    """`cells` picks one cell for each of the sections. Without it, the answer is (sections, cells)."""

    def __init__(self, roads: Roads, prices: Floats) -> None:
        self._roads, self.prices = roads, prices
        self.loss = float(prices[RESIDUAL])
        gauges, years = roads.rows.gauges, roads.problem.years
        by_gauge = roads.rows.reading_prices(np.append(prices[:KEEP], prices[COST])).reshape(
            -1, len(gauges), years
        )
        self.conditions: dict[int, Floats] = {}  # By gauge, (scopes, years)
        self._works: dict[int, Floats] = {}  # By gauge, (scopes, cells)
        self._setups = np.zeros((len(by_gauge), roads.cells))
        for number, gauge in enumerate(gauges):
            own = by_gauge[:, number]
            if gauge.reads == "condition":
                self.conditions[number] = own
                continue
            self._works[number] = (own[:, :, None] * gauge.readings).reshape(len(own), -1)
            if gauge.per_project is not None:
                self._setups += (own[:, :, None] * gauge.per_project).reshape(len(own), -1)

    def work(self, sections: Ints, cells: Ints | None = None) -> Floats:
        """Without its set-up."""
        roads = self._roads
        scopes, weights = roads.scope.take(sections), roads.weights.take(sections, axis=0)
        if cells is None:
            weights = weights[:, :, None]
        first, *others = (_pick(table, scopes, cells) * weights[:, n] for n, table in self._works.items())
        price = sum(others, first)
        if roads.previous is not None:
            price -= self.prices[KEEP] * _pick(roads.previous, sections, cells)
        return np.asarray(price)

    def setup(self, sections: Ints, cells: Ints | None = None) -> Floats:
        """Negative where a minimum on spending outweighs the money. The section past the last is as that."""
        return _pick(self._setups, self._roads.scope.take(sections, mode="clip"), cells)


def _pick(table: Floats, lines: Ints, cells: Ints | None) -> Floats:
    return table.take(lines, axis=0) if cells is None else table.take(lines * table.shape[1] + cells)
