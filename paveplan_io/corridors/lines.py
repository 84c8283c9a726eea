"""Which ends of a street's lines meet, exactly or across a small gap."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import product
from operator import mul
from typing import Any, NamedTuple

_Point = tuple[float, ...]  # In space, where no projection stretches a gap

_WIDEST_GAP = 20.0  # Metres
_SLIP = 3.0  # Ends this close were meant to touch, whichever way they point
_JOG = 8.0  # How far aside a road may step and go on
_CLEARLY_NEARER = 2.0  # Than any other end, or else three meet
_CROWD = 64  # More ends than this around one place cannot be told apart
_EARTH_RADIUS = 6_371_000
_OVERLAID = 0.9999  # The cosine between two lines that are drawn on top of each other


class LineEnd(NamedTuple):
    point: _Point  # In metres
    outwards: _Point  # The unit vector along which the line would go on

    def gap_to(self, other: "LineEnd") -> float:
        return math.dist(self.point, other.point)

    def leads_to(self, other: "LineEnd") -> bool:
        """Not if they end side by side, as the carriageways of a divided road do."""
        gap, alike = self.gap_to(other), _dot(self.outwards, other.outwards)
        if gap <= (_SLIP if alike > 0 else _JOG):
            return alike < _OVERLAID
        across = _towards(self.point, other.point)
        ahead = abs(_dot(self.outwards, across) - _dot(other.outwards, across))  # Or they overlap a little
        return ahead > 1 and alike < 0.5


def line_ends(geometry: Any) -> tuple[LineEnd, LineEnd] | None:
    """None for anything but a well-formed line, since a problem's geometry is not otherwise checked."""
    try:
        kind, parts = geometry["type"], geometry["coordinates"]
        if kind not in ("LineString", "MultiLineString"):
            return None
        parts = [parts] if kind == "LineString" else parts
        ends = [_end(way) for part in parts for way in (part, part[::-1])]
        times = Counter(end.point for end in ends)
        # The parts may come in any order and direction, and need not touch.
        loose = [end for end in ends if times[end.point] % 2] or [ends[0], ends[-1]]
    except (TypeError, KeyError, IndexError, ValueError, OverflowError):
        return None
    if len(loose) == 2:
        return loose[0], loose[1]
    last = max(loose, key=loose[0].gap_to)
    return max(loose, key=last.gap_to), last


def _end(positions: list[Any]) -> LineEnd:
    point = _in_space(*positions[0][:2])
    inner = next((each for each in positions if each[:2] != positions[0][:2]), positions[0])
    return LineEnd(point, _towards(_in_space(*inner[:2]), point))


def _in_space(x: float, y: float) -> _Point:
    if not math.isfinite(x + y):
        raise ValueError
    if abs(x) > 360 or abs(y) > 90:  # Not degrees, but metres or feet on a plane
        return x, y, 0.0
    longitude, latitude = math.radians(x), math.radians(y)
    from_axis = _EARTH_RADIUS * math.cos(latitude)
    height = _EARTH_RADIUS * math.sin(latitude)
    return from_axis * math.cos(longitude), from_axis * math.sin(longitude), height


def meetings(ends: Mapping[int, LineEnd]) -> Iterator[list[int]]:
    """The ends that come together at each place. Ends `2n` and `2n + 1` are those of one section."""
    nodes: dict[_Point, list[int]] = defaultdict(list)
    for number, end in ends.items():
        nodes[end.point].append(number)
    cells: dict[tuple[int, ...], list[_Point]] = defaultdict(list)
    for point in nodes:
        cells[tuple(map(_cell, point))].append(point)

    def nearest(number: int) -> list[int]:
        """With those that are hardly farther. Its own far end, and whatever meets that, are behind it."""
        end = ends[number]
        spans = ({_cell(each - _WIDEST_GAP), _cell(each + _WIDEST_GAP)} for each in end.point)
        around = [cells.get(cell, []) for cell in product(*spans)]
        if sum(map(len, around)) > _CROWD:
            return []
        behind = (end.point, ends[number ^ 1].point)
        gaps = {
            other: gap
            for points in around
            for point in points
            if point not in behind and (gap := math.dist(end.point, point)) <= _WIDEST_GAP
            for other in nodes[point][:3]
            if (end.leads_to(ends[other]) if len(nodes[point]) == 1 else gap <= _SLIP)
        }
        reach = _CLEARLY_NEARER * min(gaps.values(), default=0.0)
        return [other for other, gap in gaps.items() if gap <= reach]

    near = {node[0]: nearest(node[0]) for node in nodes.values() if len(node) == 1}
    for number, others in near.items():
        if len(others) > 1 or (others and near.get(others[0]) == [number] and number < others[0]):
            yield [number, *others]
    for node in nodes.values():
        if len(node) > 2 or (len(node) == 2 and ends[node[0]].leads_to(ends[node[1]])):
            yield node


def _cell(coordinate: float) -> int:
    return int(coordinate // (2 * _WIDEST_GAP))


def _towards(start: _Point, end: _Point) -> _Point:
    length = math.dist(start, end) or 1.0
    return tuple((to - at) / length for at, to in zip(start, end, strict=True))


def _dot(first: _Point, second: _Point) -> float:
    return math.fsum(map(mul, first, second))
