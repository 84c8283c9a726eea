"""A history in order: each section's surveys, oldest first."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from solver.arrays import Floats, Ints

ONLY_FAMILY = "all"


@dataclass(frozen=True, eq=False)
class Surveys:
    section: Ints  # (surveys,) numbered from 0
    year: Floats  # (surveys,) with the date as a fraction
    pci: Floats  # (surveys,)
    family: Ints  # (surveys,) places in `families`
    families: tuple[str, ...]
    merged: int = 0  # Rows that were averaged into another of the same section and date

    @classmethod
    def from_rows(
        cls,
        ids: Sequence[str],
        years: Sequence[float],
        pci: Sequence[float],
        families: Sequence[str] | None = None,
    ) -> Self:
        """The rows may come in any order."""
        _, section = _numbered(ids)
        names, family = _numbered([ONLY_FAMILY] * len(ids) if families is None else families)
        year = np.asarray(years, dtype=float)
        order = np.lexsort((family, year, section))
        section, year, family = section[order], year[order], family[order]
        is_first = (np.diff(section, prepend=-1) != 0) | (np.diff(year, prepend=-np.inf) != 0)
        survey = np.cumsum(is_first) - 1
        mean = np.bincount(survey, np.asarray(pci, dtype=float)[order]) / np.bincount(survey)
        return cls(section[is_first], year[is_first], mean, family[is_first], names, int((~is_first).sum()))


def _numbered(texts: Sequence[str]) -> tuple[tuple[str, ...], Ints]:
    numbers = {text: number for number, text in enumerate(sorted(set(texts)))}
    return tuple(numbers), np.array([numbers[text] for text in texts], dtype=np.int32)
