"""The six metrics of section 5.8, for any front against a reference front."""

import math
from dataclasses import dataclass
from functools import cached_property

import moocore
import numpy as np

from solver.arrays import Floats
from solver.result import Indicators

HYPERVOLUME_POINT = (1.1, 1.1)

_MOST_DISTANCES = 1 << 15  # At a time: they stay in the cache, and a large archive needs no more memory


@dataclass(frozen=True, eq=False)
class Yardstick:
    """Scales both objectives to the reference's range. Every front is sorted by its first objective."""

    reference: Floats  # (points, 2)

    @cached_property
    def ideal(self) -> Floats:
        return np.asarray(self.reference.min(axis=0))

    @cached_property
    def nadir(self) -> Floats:
        return np.asarray(self.reference.max(axis=0))

    @cached_property
    def own_hypervolume(self) -> float:
        return _hypervolume(self._unit_reference)

    def measure(self, front: Floats) -> Indicators:
        unit, reference = self._scale(front), self._unit_reference
        steps = np.abs(np.diff(unit, axis=0))
        to_reference, from_reference = _nearest_both_ways(unit, reference)
        return Indicators(
            hypervolume=_hypervolume(unit),
            spacing=_spacing(steps),
            maximum_spread=float(np.hypot(*(unit[-1] - unit[0]))),
            diversity=_diversity(steps, float(np.hypot(*(unit[[0, -1]] - reference[[0, -1]]).T).sum())),
            generational_distance=to_reference,
            inverted_generational_distance=from_reference,
        )

    @cached_property
    def _span(self) -> Floats:
        """An objective with no range is measured against its own size."""
        return np.where(self.nadir > self.ideal, self.nadir - self.ideal, np.maximum(np.abs(self.nadir), 1.0))

    @cached_property
    def _unit_reference(self) -> Floats:
        return self._scale(self.reference)

    def _scale(self, front: Floats) -> Floats:
        return (front - self.ideal) / self._span


def _hypervolume(unit: Floats) -> float:
    return float(moocore.hypervolume(unit, ref=HYPERVOLUME_POINT))


def _nearest_both_ways(front: Floats, reference: Floats) -> tuple[float, float]:
    """GD and IGD as √(Σd²)/n (Eq. 19). moocore averages d, which is another figure."""
    to_reference, from_reference = 0.0, np.full(len(reference), np.inf)
    rows = max(1, _MOST_DISTANCES // len(reference))
    for first in range(0, len(front), rows):
        squares = np.subtract.outer(front[first : first + rows, 0], reference[:, 0])
        rise = np.subtract.outer(front[first : first + rows, 1], reference[:, 1])
        squares *= squares
        rise *= rise
        squares += rise
        to_reference += squares.min(axis=1).sum()
        np.minimum(from_reference, squares.min(axis=0), out=from_reference)
    return math.sqrt(to_reference) / len(front), math.sqrt(from_reference.sum()) / len(reference)


def _spacing(steps: Floats) -> float | None:
    """Schott's: the deviation of each point's city-block distance to its nearest neighbour."""
    if not len(steps):
        return None
    gaps = np.concatenate([[np.inf], steps.sum(axis=1), [np.inf]])
    return float(np.minimum(gaps[:-1], gaps[1:]).std(ddof=1))


def _diversity(steps: Floats, short_of_ends: float) -> float | None:
    """Deb's Δ: 0 for even steps from one end of the reference to the other."""
    gaps = np.hypot(*steps.T)
    if not gaps.any():
        return None
    return float((short_of_ends + np.abs(gaps - gaps.mean()).sum()) / (short_of_ends + gaps.sum()))
