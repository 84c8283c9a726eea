"""The exact front of a tiny network, where prices prove little because one work can fill a year's budget."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.listing import count_paths, every_path
from solver.lifecycle.network import Network
from solver.pareto import nondominated

MOST_SECTIONS = 30
_MOST_STRATEGIES = 20_000
_MOST_SUMS = 4_000_000  # Combinations × rows, in all


@dataclass(frozen=True, eq=False)
class Enumeration:
    """Empty if no plan keeps the limits."""

    points: Floats  # (plans, 2), by rising cost
    values: Ints  # (plans, sections)


def enumerate_front(network: Network) -> Enumeration | None:
    """None if there are too many plans to try."""
    if (
        len(network.size) > MOST_SECTIONS
        or count_paths(network.graph)[network.entry].max() > _MOST_STRATEGIES
    ):
        return None
    room, shares, strategies = network.room[network.limited], [], []
    for section in range(len(network.size)):
        network.watch.check()
        origin, works, loss = every_path(network.graph, network.entry[[section]])
        own, parts = network.strategies.add(network.entry[origin + section], works, loss), origin + section
        if len(own) * len(network.rows) > _MOST_SUMS:
            return None
        cost = network.spend(parts, own) @ network.problem.discount
        needs = network.needs(parts, own)[:, network.limited]
        shares.append(np.column_stack([needs, cost, network.residual(parts, own)]))
        strategies.append(own)
    # What the sections still to come must add to each limit, at least.
    to_come = np.cumsum(
        [np.zeros(len(room)), *(own[:, : len(room)].min(axis=0) for own in shares[:0:-1])], axis=0
    )
    values = np.empty((1, 0), dtype=np.int32)
    totals = np.append(np.zeros(len(room)), [network.committed_cost, 0.0])[None]  # Limits, cost, residual
    sums_left = _MOST_SUMS
    for section, (own, added) in enumerate(zip(strategies, shares, strict=True)):
        network.watch.check()
        if (sums_left := sums_left - totals.size * len(own)) < 0:
            return None
        sums = (totals[:, None] + added).reshape(-1, totals.shape[1])
        kept = np.flatnonzero((sums[:, : len(room)] + to_come[-1 - section] <= room).all(axis=1))
        if not len(room) or section == len(network.size) - 1:
            kept = kept[nondominated(sums[kept, len(room) :])]
        values, totals = np.column_stack([values[kept // len(own)], own[kept % len(own)]]), sums[kept]
    return Enumeration(totals[:, len(room) :], values)
