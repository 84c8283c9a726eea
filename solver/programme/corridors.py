"""Which sections lie next to each other along a road."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import NO_WORK, Flags, Ints, Works

NO_NEIGHBOUR = -1


@dataclass(frozen=True, eq=False)
class Corridors:
    """A section that is in no corridor is a run of its own."""

    order: Ints  # (sections,): run by run, each in its order along the road
    first: Ints  # (runs + 1,): where each run begins in `order`

    @classmethod
    def of(cls, sections: int, lists: Sequence[Sequence[int]] = ()) -> "Corridors":
        """`lists` holds sections' places, none of them twice. The runs go by their first sections."""
        head, position = np.arange(sections), np.zeros(sections, dtype=np.intp)
        for places in filter(None, map(list, lists)):
            head[places], position[places] = places[0], range(len(places))
        order = np.lexsort((position, head))
        return cls(order, np.append(np.flatnonzero(position[order] == 0), sections))

    @cached_property
    def before(self) -> Ints:
        """(sections,): the place of the section before, or NO_NEIGHBOUR."""
        return self._neighbours(1, self.first[:-1])

    @cached_property
    def after(self) -> Ints:
        """(sections,): the place of the next section, or NO_NEIGHBOUR."""
        return self._neighbours(-1, self.first[1:] - 1)

    @property
    def alone(self) -> int:
        """How many sections have no neighbour."""
        return int((np.diff(self.first) == 1).sum())

    @property
    def count(self) -> int:
        """Of the runs with two sections or more."""
        return len(self.first) - 1 - self.alone

    def opens(self, works: Works) -> Flags:
        """(..., sections, years): where an unbroken run of one treatment begins, in works of that shape."""
        differs = works.take(self.before, axis=-2) != works
        return np.asarray((works != NO_WORK) & (differs | (self.before == NO_NEIGHBOUR)[:, None]))

    def _neighbours(self, shift: int, ends: Ints) -> Ints:
        neighbours = np.empty_like(self.order)
        neighbours[self.order] = np.roll(self.order, shift)
        neighbours[self.order[ends]] = NO_NEIGHBOUR
        return neighbours
