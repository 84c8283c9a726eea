"""Every valid strategy of every section, as the paths of one graph."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import Flags, Floats, Ints, Works
from solver.lifecycle.outlooks import Outlooks
from solver.lifecycle.unfold import Unfolded, unfold
from solver.models.curves import CurvesModel
from solver.problem import Problem
from solver.watch import Watch


@dataclass(frozen=True, eq=False)
class Graph:
    """A node is a year in which a section is free to choose.

    An edge is a choice and all that follows up to the next.

    Nodes are sorted by group, year and falling degree, and a node's edges by price. An entry node has year −1
    and one edge. The last node is the end; it has year `years` and an edge to itself. Committed work is on no
    edge.
    """

    years: int
    entry: Ints  # (sections,) nodes
    year: Ints  # (nodes,)
    group: Ints  # (nodes − 1,)
    first_edge: Ints  # (nodes + 1,)
    target: Ints  # (edges,)
    code: Ints
    loss: Floats  # Σ (100 − PCI) × traffic growth
    least_shortfall: Ints  # (sections,), in millionths of a point
    trail: Ints | None = None  # (edges, most years on one): the conditions on the way, and then −1

    @property
    def end(self) -> int:
        return len(self.year) - 1

    @cached_property
    def degree(self) -> Ints:
        return np.diff(self.first_edge)

    def edge_for(self, nodes: Ints, codes: Ints) -> Ints:
        """−1 where a node has no such edge."""
        first, degree = self.first_edge[nodes], self.degree[nodes]
        edges = np.full(nodes.shape, -1, dtype=first.dtype)
        for slot in range(int(degree.max(initial=0))):
            edge = first + np.minimum(slot, degree - 1)
            edges = np.where(self.code[edge] == codes, edge, edges)
        return edges

    def follow(self, nodes: Ints, policy: Callable[[Ints], Ints]) -> tuple[Works, Floats]:
        """The work and the loss on the way from each node to the end, where `policy` gives nodes' edges."""
        works = np.zeros((len(nodes), self.years + 2), dtype=np.uint8)
        year_zero = np.arange(len(nodes)) * works.shape[1] + 1
        loss = np.zeros(len(nodes))
        while nodes.min(initial=self.end) < self.end:
            edges = policy(nodes)
            works.reshape(-1)[year_zero + self.year.take(nodes)] = self.code.take(edges)
            loss += self.loss.take(edges)
            nodes = self.target.take(edges)
        return works[:, 1:-1], loss

    def policy_of(self, works: Works) -> Callable[[Ints], Ints]:
        """For `follow`: each traveller does its own line of (travellers, years) work."""
        padded, travellers = np.pad(works, ((0, 0), (1, 1))), np.arange(len(works))
        return lambda nodes: self.edge_for(nodes, padded[travellers, self.year[nodes] + 1])

    def conditions(self, entries: Ints, works: Works) -> Ints:
        """(len(entries), years): after each year's work."""
        assert self.trail is not None
        nodes, policy, span = entries, self.policy_of(works), self.trail.shape[1]
        conditions = np.empty((len(entries), self.years + span), dtype=np.int32)
        places = np.arange(len(entries))[:, None] * conditions.shape[1] + np.arange(span)
        while nodes.min(initial=self.end) < self.end:
            edges = policy(nodes)  # The next edge overwrites what this one puts past its own end
            conditions.reshape(-1)[places + np.maximum(self.year[nodes], 0)[:, None]] = self.trail[edges]
            nodes = self.target[edges]
        return conditions[:, : self.years]


def build_graph(
    problem: Problem,
    model: CurvesModel,
    groups: Ints,
    room: Floats,
    watch: Watch,
    barred: Flags | None = None,
) -> Graph | None:
    """None if some section can keep to its floor only by work that costs more than a year's `room`.

    `barred` is (sections, years, codes): other work that no valid plan can have.
    """
    raw = unfold(problem, model, Outlooks.of(problem, groups, room, barred), watch)
    kept = raw.affordable.copy()
    least_shortfall = np.zeros(len(raw.group) + 1, dtype=np.int64)
    if problem.min_pci is not None:
        viable = np.ones(len(least_shortfall), dtype=bool)
        for nodes, edges, starts in reversed(list(_layers(raw))):
            watch.check()
            onward = raw.shortfall[edges] + least_shortfall[raw.target[edges]]
            least_shortfall[nodes] = np.minimum.reduceat(onward, starts)
            kept[edges] &= (onward == least_shortfall[raw.source[edges]]) & viable[raw.target[edges]]
            viable[nodes] = np.logical_or.reduceat(kept[edges], starts)
        if not viable[raw.entry].all():
            return None
        _drop_unreachable(raw, kept)
    return _sorted(raw, kept, problem.years, least_shortfall[raw.entry], watch)


def _layers(raw: Unfolded) -> Iterator[tuple[slice, slice, Ints]]:
    """Each layer's nodes, its edges, and where among those each node's own start."""
    first_edge = np.concatenate([[0], np.cumsum(np.bincount(raw.source))])
    for nodes in raw.layers:
        if nodes.stop > nodes.start:
            edges = slice(first_edge[nodes.start], first_edge[nodes.stop])
            yield nodes, edges, first_edge[nodes] - edges.start


def _drop_unreachable(raw: Unfolded, kept: Flags) -> None:
    reached = np.zeros(len(raw.group) + 1, dtype=bool)
    reached[raw.entry] = True
    for _, edges, _ in _layers(raw):
        kept[edges] &= reached[raw.source[edges]]
        reached[raw.target[edges][kept[edges]]] = True


def _sorted(raw: Unfolded, kept: Flags, years: int, least_shortfall: Ints, watch: Watch) -> Graph:
    watch.check()
    edges = np.flatnonzero(kept)
    degree = np.bincount(raw.source[edges], minlength=len(raw.group))
    year = np.repeat(np.arange(-1, years, dtype=np.int16), [nodes.stop - nodes.start for nodes in raw.layers])
    order = np.flatnonzero(degree)
    order = order[
        np.lexsort((-degree[order].astype(np.int16), year[order], raw.group[order].astype(np.int16)))
    ]
    renumbered = np.full(len(raw.group) + 1, len(order), dtype=np.int32)
    renumbered[order] = np.arange(len(order))
    watch.check()
    first_edge = np.concatenate([[0], np.cumsum(degree[order])])
    old_first_edge = (np.cumsum(degree) - degree)[order]
    edges = edges[np.arange(len(edges)) + np.repeat(old_first_edge - first_edge[:-1], degree[order])]
    watch.check()
    return Graph(
        years=years,
        entry=renumbered[raw.entry],
        year=np.append(year[order], np.int16(years)),
        group=raw.group[order],
        first_edge=np.append(first_edge, len(edges) + 1).astype(np.int32),
        target=np.append(renumbered[raw.target[edges]], np.int32(len(order))),
        code=np.append(raw.code[edges], np.uint8(0)),
        loss=np.append(raw.loss[edges], 0.0),
        least_shortfall=least_shortfall,
        trail=None if raw.trail is None else np.pad(raw.trail[edges], ((0, 1), (0, 0)), constant_values=-1),
    )
