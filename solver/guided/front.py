"""The guided search's archive: it stays even along the front, and never trades a plan for a worse one."""

import math
from bisect import bisect_left
from itertools import pairwise
from typing import Generic, Protocol, TypeVar

import numpy as np

from solver.arrays import Floats
from solver.pareto import ROUNDING, scaled


class Scored(Protocol):
    @property
    def objectives(self) -> Floats: ...


Member = TypeVar("Member", bound=Scored)


class Front(Generic[Member]):
    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self.members: list[Member] = []  # By rising cost
        self._points: list[list[float]] = []

    @property
    def objectives(self) -> Floats:
        return np.array(self._points)

    def offer(self, member: Member) -> None:
        cost, residual = point = member.objectives.tolist()
        no_dearer = bisect_left(self._points, [cost * (1 + ROUNDING), math.inf])
        if no_dearer and self._points[no_dearer - 1][1] <= residual * (1 + ROUNDING):
            return
        place = stop = bisect_left(self._points, [cost * (1 - ROUNDING), -math.inf])
        while stop < len(self._points) and self._points[stop][1] >= residual * (1 - ROUNDING):
            stop += 1
        self.members[place:stop], self._points[place:stop] = [member], [point]
        if len(self.members) > self._capacity:
            spare = self._most_spare(place)
            del self.members[spare], self._points[spare]

    def _most_spare(self, newcomer: int) -> int:
        if self._capacity == 1:
            return 0
        unit = scaled(self.objectives)
        holes = np.hypot(*(unit[2:] - unit[:-2]).T)
        most_crowded = int(holes.argmin()) + 1
        if newcomer in (0, len(unit) - 1):
            return most_crowded
        left, right = (math.dist(*pair) for pair in pairwise(unit[newcomer - 1 : newcomer + 2]))
        if holes[newcomer - 1] > 1.5 * holes.min() and min(left, right) > holes[newcomer - 1] / 4:
            return most_crowded
        # Otherwise it takes its neighbour's place only by being the better trade at that part of the front.
        rival = newcomer - 1 if left < right else newcomer + 1
        if rival in (0, len(unit) - 1):
            return newcomer
        before, after = unit[min(rival, newcomer) - 1], unit[max(rival, newcomer) + 1]
        chord, offset = after - before, unit[newcomer] - unit[rival]
        close = min(left, right) < math.hypot(*chord) / 6
        better_trade = chord[0] * offset[1] < chord[1] * offset[0]
        own_volume, rival_volume = np.prod((after[0], before[1]) - unit[[newcomer, rival]], axis=1)
        return rival if close and better_trade and own_volume >= rival_volume else newcomer
