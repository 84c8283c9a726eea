"""A history in order: each section's surveys, oldest first."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from solver.arrays import Flags, Floats, Ints

ONLY_FAMILY = "all"
_AS_NEW = 90.0  # A first rating above this shows the work of its own year


@dataclass(frozen=True, eq=False)
class Surveys:
    section: Ints  # (surveys,) numbered from 0
    year: Floats  # (surveys,) with the date as a fraction
    pci: Floats  # (surveys,)
    family: Ints  # (surveys,) places in `families`
    families: tuple[str, ...]
    merged: int = 0  # Rows that were averaged into another of the same section and date
    repaired: Flags | None = None  # (surveys,) known work may lie between the section's last survey and this

    @classmethod
    def from_rows(
        cls,
        ids: Sequence[str],
        years: Sequence[float],
        pci: Sequence[float],
        families: Sequence[str] | None = None,
        repairs: Iterable[tuple[str, float]] = (),
    ) -> Self:
        """The rows may come in any order. `repairs` are the ids and dates of known work."""
        known_ids, section = _numbered(ids)
        names, family = _numbered([ONLY_FAMILY] * len(ids) if families is None else families)
        year = np.asarray(years, dtype=float)
        order = np.lexsort((family, year, section))
        section, year, family = section[order], year[order], family[order]
        is_first = (np.diff(section, prepend=-1) != 0) | (np.diff(year, prepend=-np.inf) != 0)
        survey = np.cumsum(is_first) - 1
        mean = np.bincount(survey, np.asarray(pci, dtype=float)[order]) / np.bincount(survey)
        section, year = section[is_first], year[is_first]
        numbers = {name: number for number, name in enumerate(known_ids)}
        works = [(numbers[name], date) for name, date in set(repairs) if name in numbers]
        repaired = _after_works(section, year, mean, works) if works else None
        return cls(section, year, mean, family[is_first], names, int((~is_first).sum()), repaired)

    @property
    def follows_on(self) -> Flags:
        """(surveys,) It is of the same section as the one before, with no known work between them."""
        same: Flags = np.diff(self.section, prepend=-1) == 0
        return same if self.repaired is None else same & ~self.repaired


def _after_works(section: Ints, year: Floats, pci: Floats, works: list[tuple[int, float]]) -> Flags:
    """Within a year the order is seldom known, so work comes after a survey unless the rating shows it."""
    same = np.diff(section, prepend=-1) == 0
    shows_work = pci > np.where(same, np.roll(pci, 1), _AS_NEW)
    repaired = np.zeros(len(section), dtype=bool)
    starts = np.searchsorted(section, np.arange(section[-1] + 2)).tolist()
    for number, date in works:
        first, end = starts[number : number + 2]
        that_year, later = first + np.searchsorted(year[first:end], [date // 1, date // 1 + 1])
        showing = that_year + np.flatnonzero(shows_work[that_year:later])
        repaired[showing if len(showing) else slice(that_year, min(later + 1, end))] = True
    repaired[~same] = False
    return repaired


def _numbered(texts: Sequence[str]) -> tuple[tuple[str, ...], Ints]:
    numbers = {text: number for number, text in enumerate(sorted(set(texts)))}
    return tuple(numbers), np.array([numbers[text] for text in texts], dtype=np.int32)
