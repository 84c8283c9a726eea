"""What is proven about the best plans: lower bounds, and a reference front to measure against."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from solver.arrays import Floats
from solver.metrics import HYPERVOLUME_POINT, Yardstick
from solver.pareto import convex_corners, evenly_along, nondominated
from solver.result import Bound, Reference

# A bound gives up this share of the sums behind it, so that rounding cannot make it untrue.
SAFETY = 1e-12

_POINTS_ON_A_POLYLINE = 2000
_MOST_BOUNDS = 100
_STRIDE = 2048


@dataclass(frozen=True, eq=False)
class Proof:
    kind: Literal["exact_front", "convex_hull", "bound_envelope"]
    front: Floats  # (points, 2), by rising cost
    bounds: tuple[Bound, ...]  # By rising weight, from 0

    @classmethod
    def from_exact_front(cls, front: Floats) -> "Proof":
        corners = front[convex_corners(front)]
        return cls("exact_front", front, _supporting_lines(corners, evenly_along(corners, _MOST_BOUNDS)))

    @classmethod
    def from_convex_hull(cls, corners: Floats) -> "Proof":
        front = evenly_along(corners, _POINTS_ON_A_POLYLINE)
        return cls(
            "convex_hull", front, _supporting_lines(corners, front[:: _POINTS_ON_A_POLYLINE // _MOST_BOUNDS])
        )

    @classmethod
    def from_bounds(
        cls, bounds: list[Bound], cheapest: Floats, dearest_cost: float, landmarks: Sequence[float] = ()
    ) -> "Proof":
        """The envelope of the bounds, from the cheapest plan's cost to the best-condition plan's.

        What they imply at the `landmarks` is listed too, so that the gap is still taken at those weights.
        """
        lines = concave_hull(bounds) * (1, -1)
        weights, values, steps = lines[:, 0], -lines[:, 1], np.diff(lines, axis=0)
        costs = np.clip(
            [0.0, *(-steps[::-1, 1] / steps[::-1, 0]), np.inf], cheapest[0], max(cheapest[0], dearest_cost)
        )
        corners = np.column_stack([costs, (values - np.outer(costs, weights)).max(axis=1)])
        if corners[0, 1] < cheapest[1] and dearest_cost > cheapest[0]:
            corners = np.vstack([cheapest, corners])
        listed = np.union1d(weights, landmarks)
        ordered = tuple(map(Bound, listed.tolist(), np.interp(listed, weights, values).tolist()))
        return cls("bound_envelope", evenly_along(corners, _POINTS_ON_A_POLYLINE), ordered)

    @cached_property
    def yardstick(self) -> Yardstick:
        return Yardstick(self.front)

    def reference(self) -> Reference:
        ideal, nadir = self.yardstick.ideal.tolist(), self.yardstick.nadir.tolist()
        return Reference(
            kind=self.kind,
            points=len(self.front),
            ideal=(ideal[0], ideal[1]),
            nadir=(nadir[0], nadir[1]),
            hypervolume_point=HYPERVOLUME_POINT,
            hypervolume=self.yardstick.own_hypervolume,
        )

    def gap(
        self, archive: Floats, cheapest_residual: float, rules_cost: float = 0.0, committed_cost: float = 0.0
    ) -> float | None:
        """The largest distance from a bound to the archive, as a share of what is at stake at its weight.

        At stake are the most that a plan could gain over `cheapest_residual`, and `rules_cost`: what the
        cheapest valid plan costs beyond the committed work.
        """
        weights, values = np.array([(bound.weight, bound.bound) for bound in self.bounds]).T
        values = np.maximum(values, values[0] + weights * committed_cost)
        best = (archive[:, 1] + np.outer(weights, archive[:, 0])).min(axis=1)
        distant = best - values > 10 * SAFETY * np.maximum(best, cheapest_residual)
        if not distant.any():
            return 0.0
        stakes = (cheapest_residual - values[0] + weights * max(rules_cost, 0.0))[distant]
        if stakes.min() <= 10 * SAFETY * cheapest_residual:
            return None
        return float(((best - values)[distant] / stakes).max())


def concave_hull(bounds: Sequence[Bound]) -> Floats:
    """(corners, 2): weights and bounds. The other bounds are implied by these, and weaker."""
    lines = np.array([(bound.weight, -bound.bound) for bound in bounds])
    lines = lines[nondominated(lines)]
    return np.asarray(lines[convex_corners(lines)] * (1, -1))


def _supporting_lines(corners: Floats, marks: Floats) -> tuple[Bound, ...]:
    """Bounds along the sides of a convex front; only those at the marks if there are many."""
    sides = np.diff(corners, axis=0)
    if len(sides) > _MOST_BOUNDS:
        sides = sides[np.searchsorted(corners[1:-1, 0], marks[:, 0])]
    sides = sides[sides[:, 0] > 0]
    weights = sorted({0.0, *np.maximum(-sides[:, 1] / sides[:, 0], 0.0).tolist()})
    least = [_least_along(corners, weight) for weight in weights]
    return tuple(
        Bound(weight, max(0.0, value - SAFETY * max(value, float(corners[0, 1]))))
        for weight, value in zip(weights, least, strict=True)
    )


def _least_along(corners: Floats, weight: float) -> float:
    """The sum falls and then rises along a convex front, so a coarse look tells where to look closely."""
    near = int((corners[::_STRIDE] @ (weight, 1.0)).argmin()) * _STRIDE
    return float((corners[max(0, near - _STRIDE) : near + _STRIDE] @ (weight, 1.0)).min())
