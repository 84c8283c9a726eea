"""The best plan from a pool at given prices, by one pass along all corridors at once."""

from itertools import pairwise

import numpy as np

from solver.arrays import Floats, Ints
from solver.projects.pool import Pool
from solver.projects.ragged import least_of, places_of, spread, starts_of
from solver.projects.tariff import Tariff


class Viterbi:
    """A pair is an option and one of the section before it. It saves the set-ups of works that both have."""

    def __init__(self, pool: Pool) -> None:
        self.pool, roads = pool, pool.roads
        follower, leader = self._shared_works()
        # Corridors are cut where no two options have a work in common, which leaves far fewer steps.
        linked = np.zeros(roads.count, dtype=bool)
        linked[pool.section[pool.work_option[follower]]] = True
        places = np.arange(roads.count)
        depth = places - np.maximum.accumulate(np.where(linked, 0, places))
        self._sections = np.argsort(depth, kind="stable")
        section_ends = np.cumsum(np.bincount(depth))

        # From here on, options and pairs are in order of depth.
        sizes = pool.sizes[self._sections]
        self._owner, self._option = spread(pool.starts[self._sections], sizes)
        self._starts = starts_of(sizes)
        rank = np.empty(len(pool), dtype=int)
        rank[self._option] = np.arange(len(pool))
        before = pool.section[self._option] - 1
        pairs = np.where(linked[before + 1], pool.sizes[before], 0)
        self._target, self._source = spread(rank[pool.starts[before]], pairs)
        first_pair = np.append(starts_of(pairs), len(self._source))
        target, source = rank[pool.work_option[follower]], pool.work_option[leader]
        self._saving_pair = first_pair[target] + source - pool.starts[pool.section[source]]
        self._saving_slot = pool.work_slot[follower]

        option_ends = np.append(self._starts, len(pool))[section_ends].tolist()
        self._steps = [
            (
                slice(first, last),
                slice(first_pair[first], first_pair[last]),
                first_pair[first:last] - first_pair[first],
            )
            for first, last in pairwise(option_ends)
        ]
        self._first_linked = option_ends[0]
        place = np.argsort(self._sections)
        self._back = [
            (slice(first, last), place[self._sections[first:last] - 1])
            for first, last in pairwise(section_ends.tolist())
        ][::-1]
        roads.effort += 200 + len(self._source) / 60 + len(follower) / 20 + 5 * len(self._steps)

    def best(self, tariff: Tariff, extra: Floats | float = 0.0) -> Ints:
        """`extra` is added to each option's value."""
        pool, setups = self.pool, self.pool.setups(tariff)
        pool.roads.watch.check()
        alone = (pool.values(tariff) + pool.by_option(setups) + extra).take(self._option)
        through = -np.bincount(self._saving_pair, setups.take(self._saving_slot), len(self._source)).astype(
            float
        )
        total, reached = alone.copy(), np.zeros(len(alone))
        for options, pairs, starts in self._steps:
            own = through[pairs]
            own += total.take(self._source[pairs])
            np.minimum.reduceat(own, starts, out=reached[options])
            total[options] += reached[options]
        came_from = np.zeros(len(alone), dtype=int)
        came_from[self._first_linked :] = self._source.take(places_of(reached, through, self._target))
        chosen = least_of(total, self._starts, self._owner)[1]
        for sections, before in self._back:
            chosen[before] = came_from.take(chosen[sections])
        plan = np.empty(len(chosen), dtype=np.int32)
        plan[self._sections] = pool.strategy.take(self._option.take(chosen))
        pool.roads.effort += 100 + len(through) / 80 + len(alone) / 30 + 6 * len(self._steps)
        return plan

    def _shared_works(self) -> tuple[Ints, Ints]:
        """Every two works of the pool that would be in one project: the later section's, and the other."""
        pool = self.pool
        later, earlier = pool.shared_slots()
        counts = np.bincount(pool.work_slot)
        first, shared = np.zeros((2, len(counts)), dtype=int)
        first[later], shared[later] = starts_of(counts)[earlier], counts[earlier]
        follower, places = spread(first[pool.work_slot], shared[pool.work_slot])
        return follower, np.argsort(pool.work_slot, kind="stable")[places]
