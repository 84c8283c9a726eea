"""Every strategy of a small network, and every plan of a tiny one."""

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.listing import count_paths, every_path
from solver.pareto import nondominated
from solver.projects.pool import Pool
from solver.projects.roads import COST, LIMITS, Roads

_MOST_SUMS = 6_000_000  # Combinations × rows, in all


def every_option(roads: Roads, most: int) -> Pool | None:
    if count_paths(roads.graph)[roads.entry].sum() > most:
        return None
    section, works, loss = every_path(roads.graph, roads.entry)
    return Pool(roads, section << 32 | roads.strategies.add(roads.entry[section], works, loss))


def exact_front(pool: Pool, room: Floats) -> Ints | None:
    """(plans, sections), by rising cost, from a pool of every strategy. None if there are too many to try."""
    roads, own = pool.roads, np.split(pool.strategy, pool.starts[1:])
    if (pool.sizes * np.roll(pool.sizes, 1)).sum() * len(roads) > _MOST_SUMS:
        return None
    adds = []  # For each section: (options of the one before, its own options, rows)
    for section in range(roads.count):
        before, strategies = (
            grid.reshape(-1) for grid in np.meshgrid(own[section - 1], own[section], indexing="ij")
        )
        sections = np.full(len(before), section)
        sums = roads.sums_of(roads.readings(sections, strategies, before), roads.scope[sections])
        adds.append(sums.reshape(-1, len(own[section]), len(roads)))
    least = np.array([added.min(axis=(0, 1)) for added in adds])[:, LIMITS]
    may_bind = np.sum([added.max(axis=(0, 1)) for added in adds], axis=0)[LIMITS] > room

    choices, totals, sums_left = np.zeros((1, 1), dtype=np.int32), np.zeros((1, len(roads))), _MOST_SUMS
    for section, added in enumerate(adds):
        roads.watch.check()
        if (sums_left := sums_left - totals.size * added.shape[1]) < 0:
            return None
        sums = (totals[:, None] + added[choices[:, -1]]).reshape(-1, len(roads))
        kept = np.flatnonzero((sums[:, LIMITS] + least[section + 1 :].sum(axis=0) <= room).all(axis=1))
        if section == roads.count - 1 or not (may_bind.any() or roads.follows[section + 1]):
            kept = kept[nondominated(sums[kept, COST:])]
        earlier, option = np.divmod(kept, added.shape[1])
        choices, totals = np.column_stack([choices[earlier], option]), sums[kept]
    return pool.strategy.take(choices[:, 1:] + pool.starts)
