"""Pairs of surveys between which a section was left alone."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.fitting.surveys import Surveys

# In years. Closer surveys show only noise, and those further apart hide too many repairs.
SHORTEST_GAP = 0.5
LONGEST_GAP = 6.5
_ROUNDING = 0.4  # PCI points by which equal steps of a converted scale may differ
_MOST_PARTNERS = 12  # Later surveys that one is paired with, which bounds the memory for monthly surveys


@dataclass(frozen=True, eq=False)
class Pairs:
    """Each array is (pairs,)."""

    section: Ints
    family: Ints
    year: Floats  # Of the first survey
    gap: Floats
    first: Floats  # PCI
    second: Floats

    def __len__(self) -> int:
        return len(self.section)

    def where(self, kept: Flags) -> Self:
        return type(self)(**{name: values[kept] for name, values in vars(self).items()})

    @property
    def sections(self) -> int:
        return int(np.count_nonzero(np.bincount(self.section)))

    @property
    def yearly_loss(self) -> float:
        """The slope of the straight line that fits best."""
        return float((self.first - self.second) @ self.gap / (self.gap @ self.gap))


def unrepaired_pairs(surveys: Surveys, noise: float) -> Pairs:
    """A rise above the noise is a repair, and so is a change of family. Smaller rises are kept."""
    starts_run = (
        (np.diff(surveys.section, prepend=-1) != 0)
        | (np.diff(surveys.family, prepend=-1) != 0)
        | (np.diff(surveys.pci, prepend=0.0) > noise + _ROUNDING)
    )
    run = np.cumsum(starts_run)
    earlier, later = [], []
    for lag in range(1, _MOST_PARTNERS + 1):
        gap = surveys.year[lag:] - surveys.year[:-lag]
        found = np.flatnonzero((run[lag:] == run[:-lag]) & (gap >= SHORTEST_GAP) & (gap <= LONGEST_GAP))
        earlier.append(found)
        later.append(found + lag)
    first, second = np.concatenate(earlier), np.concatenate(later)
    return Pairs(
        section=surveys.section[first],
        family=surveys.family[first],
        year=surveys.year[first],
        gap=surveys.year[second] - surveys.year[first],
        first=surveys.pci[first],
        second=surveys.pci[second],
    )
