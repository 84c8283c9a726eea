"""Every strategy of every section, where there are few enough."""

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.lifecycle.graph import Graph
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, merged

MOST_SECTIONS = 100
_MOST_SECTION_YEARS = 420
_MOST_STRATEGIES = 150_000


def count_paths(graph: Graph) -> Floats:
    """(nodes,): the ways from each to the end."""
    counts = np.ones(len(graph.year))
    for _ in range(graph.years + 1):
        counts = np.add.reduceat(counts[graph.target], graph.first_edge[:-1])
    return counts


def every_path(graph: Graph, entries: Ints) -> tuple[Ints, Works, Floats]:
    """For each path: the place of its entry, its work and its loss."""
    nodes, origin, loss = entries, np.arange(len(entries)), np.zeros(len(entries))
    works = np.zeros((len(entries), graph.years + 2), dtype=np.uint8)
    while (nodes < graph.end).any():
        degree = graph.degree[nodes]
        path = np.repeat(np.arange(len(nodes)), degree)
        edges = graph.first_edge[nodes][path] + np.arange(len(path)) - (np.cumsum(degree) - degree)[path]
        works = works[path]
        works[np.arange(len(path)), graph.year[nodes][path] + 1] = graph.code[edges]
        nodes, origin, loss = graph.target[edges], origin[path], loss[path] + graph.loss[edges]
    return origin, works[:, 1:-1], loss


def is_small(network: Network) -> bool:
    """Whether HiGHS is likely to find and prove the best plan in a few seconds."""
    return network.problem.committed.size <= _MOST_SECTION_YEARS


def every_option(network: Network) -> Options | None:
    if (
        len(network.size) > MOST_SECTIONS
        or count_paths(network.graph)[network.entry].sum() > _MOST_STRATEGIES
    ):
        return None
    section, works, loss = every_path(network.graph, network.entry)
    return Options.of(
        network, merged(section << 32 | network.strategies.add(network.entry[section], works, loss))
    )
