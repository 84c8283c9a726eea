"""How one curve moves a section on by a year.

Where the curve falls, a section's PCI says where on it the section is. On a level stretch it does not, so
each place within a stretch is a state of its own, numbered after the levels.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solver.arrays import Floats, Ints

LEVELS = 1001  # PCI in whole tenths

# Points closer in PCI than this are level: a finer step would overflow when a segment is run on.
FINEST_STEP = 1e-9

Curve = Sequence[Sequence[float]]


def tenths(pci: ArrayLike) -> Ints:
    """Halves round up; the nudge keeps a half that binary fractions store just short of it."""
    return np.asarray(np.floor(np.clip(np.asarray(pci), -1.0, 101.0) * 10 + 0.5 + 1e-6), dtype=np.int32)


@dataclass(frozen=True, eq=False)
class Ageing:
    """The first LEVELS states are the levels themselves; that of a stretch stands for its beginning."""

    level: Ints  # (states,): PCI in tenths
    following: Ints  # (states,): the state a year on

    @classmethod
    def along(cls, curve: Curve, years: int) -> "Ageing":
        """True for `years` years from any level, which bounds the states of a stretch however long it is."""
        ages, pcis = np.array(curve, dtype=float).T
        falls = -np.diff(pcis) >= FINEST_STEP
        if not falls.any():
            return cls(np.arange(LEVELS), np.arange(LEVELS))
        # Each level point takes the very PCI with which its stretch began.
        pcis = pcis[np.maximum.accumulate(np.arange(len(pcis)) * np.append(True, falls))]
        if not falls[0]:  # A section above a level start comes down to it as the curve first falls
            first = int(falls.argmax())
            ages = np.append(ages[0] - (ages[first + 1] - ages[first]), ages)
            pcis = np.append(pcis[0] + (pcis[first] - pcis[first + 1]), pcis)
        return cls._of_journeys(_journeys(ages, pcis, years))

    @classmethod
    def _of_journeys(cls, journeys: list[tuple[Ints, Ints]]) -> "Ageing":
        """Going backwards, places with the same level and the same future become one state."""
        numbers: dict[int, int] = {}  # By following state × LEVELS + level
        state = np.zeros(LEVELS, dtype=np.int64)  # Of each journey, a year later
        for level, within in reversed(journeys):
            keys, place = np.unique(state[within] * LEVELS + level[within], return_inverse=True)
            found = [numbers.setdefault(key, LEVELS + len(numbers)) for key in keys.tolist()]
            state = level.astype(np.int64)
            state[within] = np.array(found, dtype=np.int64)[place]
        following, level = np.divmod(np.array(list(numbers), dtype=np.int64), LEVELS)
        return cls(np.append(np.arange(LEVELS), level), np.append(state, following))


def _journeys(ages: Floats, pcis: Floats, years: int) -> list[tuple[Ints, Ints]]:
    """A journey sets out from each level, and ends where its level again says where it is.

    For each year: every journey's level, (LEVELS,), and those journeys that are within a stretch.
    """
    levels, level_points = np.arange(LEVELS), np.flatnonzero(np.diff(pcis) == 0)
    begins = np.full(LEVELS, np.inf)  # The age at which each level's stretch begins
    np.minimum.at(begins, tenths(pcis[level_points]), ages[level_points])
    lasting = int(tenths(pcis[-1])) if pcis[-1] == pcis[-2] else 0  # No section at or below it falls
    moving = levels[levels > lasting]
    stretch = np.isfinite(begins[moving])
    age = np.where(stretch, begins[moving], _on_polyline(pcis[::-1], ages[::-1], moving / 10))
    highest = np.where(stretch, moving, moving - 1)  # Off a stretch, a year takes at least a tenth
    journeys: list[tuple[Ints, Ints]] = []
    for year in range(1, years + 1):
        level = levels.copy()
        level[moving] = np.clip(tenths(_on_polyline(ages, pcis, age + year)), lasting, highest)
        within = (age + year > begins[level[moving]]) & (level[moving] > lasting) & (year < years)
        moving, age, highest = moving[within], age[within], highest[within]
        journeys.append((level, moving))
        if not len(moving):
            break
    return journeys


def _on_polyline(xs: Floats, ys: Floats, x: Floats) -> Floats:
    left = np.clip(np.searchsorted(xs, x) - 1, 0, len(xs) - 2)
    return ys[left] + (ys[left + 1] - ys[left]) * (x - xs[left]) / (xs[left + 1] - xs[left])
