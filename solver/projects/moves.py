"""Changes to a plan, each of one run of neighbouring sections, with what they add to the rows."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.pool import run_starts
from solver.projects.ragged import spread, starts_of
from solver.projects.roads import Roads


@dataclass(frozen=True, eq=False)
class Runs:
    """New strategies for runs of sections. Two that neither overlap nor touch can be judged apart."""

    first: Ints  # (runs,) sections
    length: Ints
    strategies: Ints  # All runs', end to end

    def __len__(self) -> int:
        return len(self.first)

    @classmethod
    def between(cls, roads: Roads, plan: Ints, others: Ints, changed: Flags) -> "Runs":
        """Each way in which (plans, sections) others differ from a plan, on the runs of `changed`."""
        which, sections = np.nonzero(np.broadcast_to(changed, others.shape))
        keys = which * (roads.count + 1) + sections
        opening = np.flatnonzero((np.diff(keys, prepend=-2) != 1) | ~roads.follows[sections])
        strategies = others[which, sections]
        length = np.diff(opening, append=len(keys))
        if not len(opening):
            return cls(opening, length, strategies)
        marks = np.add.reduceat((strategies - plan[sections]) * _hash_factors(roads.count)[sections], opening)
        distinct, sample = np.unique(marks, return_index=True)
        return cls(sections[opening], length, strategies).only(sample[distinct != 0]).in_order()

    @classmethod
    def joined(cls, *parts: "Runs") -> "Runs":
        return cls(
            *(np.concatenate(column) for column in zip(*(vars(part).values() for part in parts), strict=True))
        )

    def only(self, places: Ints) -> "Runs":
        members = spread(starts_of(self.length)[places], self.length[places])[1]
        return Runs(self.first[places], self.length[places], self.strategies[members])

    def cut(self, places: Ints, lengths: Ints) -> "Runs":
        """Those runs' first parts, of those lengths, and then the rest of each."""
        first, starts = self.first[places], starts_of(self.length)[places]
        skipped, length = np.append(0 * lengths, lengths), np.append(lengths, self.length[places] - lengths)
        members = spread(np.tile(starts, 2) + skipped, length)[1]
        return Runs(np.tile(first, 2) + skipped, length, self.strategies[members])

    def in_order(self) -> "Runs":
        return self.only(np.argsort(self.first, kind="stable"))

    def applied(self, plan: Ints, places: Ints) -> Ints:
        chosen, changed = self.only(places), plan.copy()
        changed[spread(chosen.first, chosen.length)[1]] = chosen.strategies
        return changed

    def reach(self, roads: Roads) -> Ints:
        """(runs,): the length, with the next section, whose set-ups the run may change."""
        return np.asarray(self.length + roads.follows[self.first + self.length])

    def adds(self, roads: Roads, plan: Ints) -> Floats:
        """(runs, rows)."""
        if not len(self):
            return np.zeros((0, len(roads)))
        run, sections = spread(self.first, self.reach(roads))
        old, within = plan.take(sections), sections < (self.first + self.length).take(run)
        new = old.copy()
        new[within] = self.strategies
        old_before = plan.take(sections - 1)
        new_before = np.where(sections == self.first.take(run), old_before, np.roll(new, 1))
        counted = np.flatnonzero((new != old) | (new_before != old_before))
        run, sections = run[counted], sections[counted]
        distinct, place = np.unique(sections, return_inverse=True)
        change = roads.readings(sections, new[counted], new_before[counted])
        change -= roads.readings(distinct, plan.take(distinct), plan.take(distinct - 1)).take(place, axis=0)
        scopes = roads.scope.take(sections)
        parts = run_starts(run * roads.count + scopes)
        sums = roads.sums_of(_added_up(change, parts), scopes[parts])
        return _added_up(sums, run_starts(run[parts]))


def _added_up(lines: Floats, starts: Ints) -> Floats:
    return lines if len(starts) == len(lines) else np.add.reduceat(lines, starts)


@cache
def _hash_factors(count: int) -> Ints:
    return np.random.default_rng(0).integers(1 << 62, size=count) * 2 + 1
