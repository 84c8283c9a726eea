"""Fronts of two minimised objectives, as (points, 2) arrays."""

import heapq
import math

import numpy as np

from solver.arrays import Flags, Floats, Ints

# Sums of the same terms in another order differ by about this share.
ROUNDING = 1e-13

# In thinning, a point that is best for some weighted sum counts this much more than another.
_CORNER_WORTH = 1.5


def dominates(one: Floats, other: Floats) -> Flags:
    no_worse = (one[..., 0] <= other[..., 0]) & (one[..., 1] <= other[..., 1])
    better: Flags = no_worse & ((one[..., 0] < other[..., 0]) | (one[..., 1] < other[..., 1]))
    return better


def nondominated(points: Floats) -> Ints:
    """Indices by rising first objective.

    Points that differ by rounding alone count once, and the earliest stays.
    """
    order = np.argsort(points[:, 0], kind="stable")
    first, second = points[:, 0][order], points[:, 1][order]
    gains = np.ones(len(order), dtype=bool)
    gains[1:] = second[1:] + ROUNDING * np.abs(second[1:]) < np.minimum.accumulate(second)[:-1]
    order, first = order[gains], first[gains]
    distinct = np.ones(len(order), dtype=bool)
    distinct[:-1] = first[1:] - first[:-1] > ROUNDING * np.abs(first[1:])
    return order[distinct]


def scaled(points: Floats) -> Floats:
    """Each objective on 0–1; one with no range is 0."""
    span = np.ptp(points, axis=0)
    unit: Floats = (points - points.min(axis=0)) / np.where(span > 0, span, 1.0)
    return unit


def most_spread(front: Floats, capacity: int) -> Ints:
    """Section 5.5: keep the largest crowding distances, in one shot. The front is sorted."""
    unit = scaled(front)
    crowding = np.full(len(front), np.inf)
    crowding[1:-1] = np.abs(unit[2:] - unit[:-2]).sum(axis=1)
    return np.sort(np.argsort(-crowding, kind="stable")[:capacity])


def thin_evenly(front: Floats, capacity: int) -> Ints:
    """Drop one point at a time, always the one that leaves the smallest hole. The front is sorted."""
    count = len(front)
    if capacity == 1:
        return np.array([count - 1])
    unit, corners = scaled(front).tolist(), set(convex_corners(front).tolist())
    before, after = list(range(-1, count - 1)), list(range(1, count + 1))

    def hole(point: int) -> float:
        return math.dist(unit[before[point]], unit[after[point]]) * (
            _CORNER_WORTH if point in corners else 1.0
        )

    kept = np.ones(count, dtype=bool)
    queue = [(hole(point), point) for point in range(1, count - 1)]
    heapq.heapify(queue)
    while count > capacity:
        size, point = heapq.heappop(queue)
        if size < hole(point):
            heapq.heappush(queue, (hole(point), point))
            continue
        after[before[point]], before[after[point]] = after[point], before[point]
        kept[point] = False
        count -= 1
    return np.flatnonzero(kept)


def arc_lengths(front: Floats) -> Floats:
    """(points,): the distance along the scaled front from its first point."""
    first, second = (np.diff(values) / (np.ptp(values) or 1.0) for values in front.T)
    return np.concatenate([[0.0], np.cumsum(np.sqrt(first * first + second * second))])


def evenly_along(corners: Floats, count: int) -> Floats:
    """Points at equal steps along a polyline."""
    arc = arc_lengths(corners)
    steps = np.linspace(0.0, arc[-1], count if arc[-1] else 1)
    return np.column_stack([np.interp(steps, arc, values) for values in corners.T])


def convex_corners(front: Floats) -> Ints:
    """The points of a sorted front that are best for some weighted sum."""
    corners = np.arange(len(front))
    while True:
        step = np.diff(front[corners], axis=0)
        bulges = step[:-1, 1] * step[1:, 0] >= step[1:, 1] * step[:-1, 0]
        if not bulges.any():
            return corners
        corners = np.delete(corners, np.flatnonzero(bulges) + 1)


def memberships(front: Floats) -> Floats:
    """Eq. 17 and 18. The largest marks the compromise."""
    satisfaction = (1.0 - scaled(front)).sum(axis=1)
    shares: Floats = satisfaction / satisfaction.sum()
    return shares
