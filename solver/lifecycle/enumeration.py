"""The exact front of a tiny network, where prices prove little because one work can fill a year's budget."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.lifecycle.graph import Graph
from solver.lifecycle.network import Network
from solver.pareto import nondominated

MOST_SECTIONS = 30
_MOST_STRATEGIES = 20_000
_MOST_SUMS = 4_000_000  # Combinations × resources, in all


@dataclass(frozen=True, eq=False)
class Enumeration:
    """Empty if no plan fits the budgets."""

    points: Floats  # (plans, 2), by rising cost
    values: Ints  # (plans, sections)


def enumerate_front(network: Network) -> Enumeration | None:
    """None if there are too many plans to try."""
    if len(network.size) > MOST_SECTIONS:
        return None
    years = network.problem.years
    values = np.empty((1, 0), dtype=np.int32)
    totals = np.append(np.zeros(years), [network.committed_cost, 0.0])[None]  # Yearly spend, cost, residual
    sums_left = _MOST_SUMS
    for section, entry in enumerate(network.entry.tolist()):
        network.watch.check()
        paths = _every_path(network.graph, entry)
        if paths is None or (sums_left := sums_left - totals.size * len(paths[1])) < 0:
            return None
        own = network.strategies.add(np.full(len(paths[1]), entry), *paths)
        usage = network.usage(network.strategies.schedule[own]) * network.size[section]
        shares = np.column_stack([usage, network.residual(np.full(len(own), section), own)])
        sums = (totals[:, None] + shares).reshape(-1, years + 2)
        kept = np.flatnonzero((sums[:, :years] <= network.room).all(axis=1))
        if not network.limited.any() or section == len(network.size) - 1:
            kept = kept[nondominated(sums[kept, years:])]
        values, totals = np.column_stack([values[kept // len(own)], own[kept % len(own)]]), sums[kept]
    return Enumeration(totals[:, years:], values)


def _every_path(graph: Graph, entry: int) -> tuple[Works, Floats] | None:
    nodes, works, loss = np.array([entry]), np.zeros((1, graph.years + 2), dtype=np.uint8), np.zeros(1)
    while (nodes < graph.end).any():
        degree = graph.degree[nodes]
        if degree.sum() > _MOST_STRATEGIES:
            return None
        path = np.repeat(np.arange(len(nodes)), degree)
        edges = graph.first_edge[nodes][path] + np.arange(len(path)) - (np.cumsum(degree) - degree)[path]
        works = works[path]
        works[np.arange(len(path)), graph.year[nodes][path] + 1] = graph.code[edges]
        nodes, loss = graph.target[edges], loss[path] + graph.loss[edges]
    return works[:, 1:-1], loss
