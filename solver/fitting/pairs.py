"""Pairs of surveys between which a section was left alone."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.fitting.surveys import Surveys

# In years. Closer surveys show only noise, and those further apart hide too many repairs.
SHORTEST_GAP = 0.5
LONGEST_GAP = 6.5
LONGEST_RARE_GAP = 20.0  # For a network that is surveyed less often than that
_USUAL_GAPS = 0.8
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


def longest_gap(surveys: Surveys) -> float:
    """Of a pair. It stretches to a year past the usual gap, where that is longer than one would wish."""
    gaps = np.diff(surveys.year)[np.diff(surveys.section) == 0]
    gaps = gaps[(gaps >= SHORTEST_GAP) & (gaps <= LONGEST_RARE_GAP)]
    usual = float(np.quantile(gaps, _USUAL_GAPS, method="higher")) if len(gaps) else 0.0
    return LONGEST_GAP if usual <= LONGEST_GAP else min(usual + 1, LONGEST_RARE_GAP)


def unrepaired_pairs(surveys: Surveys, noise: float) -> Pairs:
    """Known work is a repair, and so are a change of family and a rise above the noise."""
    starts_run = (
        ~surveys.follows_on
        | (np.diff(surveys.family, prepend=-1) != 0)
        | (np.diff(surveys.pci, prepend=0.0) > noise + _ROUNDING)
    )
    run, longest = np.cumsum(starts_run), longest_gap(surveys)
    earlier, later = [], []
    for lag in range(1, _MOST_PARTNERS + 1):
        gap = surveys.year[lag:] - surveys.year[:-lag]
        found = np.flatnonzero((run[lag:] == run[:-lag]) & (gap >= SHORTEST_GAP) & (gap <= longest))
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
