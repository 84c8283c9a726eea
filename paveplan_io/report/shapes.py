"""The sections' geometry, flattened onto a grid and packed small. static/shapes.js unpacks it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import orjson
import shapely

from paveplan_io.report.packing import pack
from solver.arrays import Floats, Ints

ROOM_FOR_SHAPES = 1_500_000
POINT, LINE, RING = range(3)

# Cells across the network. The finest shows a city to a few decimetres; each next is tried until one fits.
_GRIDS = (65_536, 16_384, 4096, 1024)
_PARTS = {  # What a type's paths are, and how many lists deep they lie
    "Point": (POINT, -1),
    "MultiPoint": (POINT, 0),
    "LineString": (LINE, 0),
    "MultiLineString": (LINE, 1),
    "Polygon": (RING, 1),
    "MultiPolygon": (RING, 2),
}
_LARGEST_COORDINATE = 1e12
_METRES_IN_A_DEGREE = 111_200
# A path this many times the network's size away from it, such as one at (0, 0), must not shrink the map.
_STRAY_DISTANCE = 5
_FARTHEST_CELL = 2**29

Path = tuple[int, Floats]  # Its kind, and (points, 2)


def pack_shapes(geometries: Sequence[Mapping[str, Any] | None]) -> str | None:
    """None if nothing can be drawn. A geometry is the user's own, so what is not GeoJSON is passed over."""
    found = [(section, *path) for section, geometry in enumerate(geometries) for path in paths_of(geometry)]
    if not found:
        return None
    sections, kinds, paths = zip(*found, strict=True)
    owners = np.repeat(np.arange(len(paths)), [len(path) for path in paths])
    points, metres = flattened(np.concatenate(paths))
    low, high = _extent(points)
    span = float((high - low).max()) or 1.0
    lines = shapely.linestrings(points - low, indices=owners)
    for grid in _GRIDS:
        cell = span / grid
        lines = shapely.simplify(lines, cell, preserve_topology=False)
        counts, steps = _on_grid(lines, cell)
        shapes = {
            "size": ((high - low) / cell).tolist(),
            "metres": metres and metres * cell,
            "sectionSteps": np.diff(sections, prepend=0),
            "kinds": kinds,
            "counts": counts,
            "steps": steps,
        }
        packed = pack(orjson.dumps(shapes, option=orjson.OPT_SERIALIZE_NUMPY))
        if len(packed) <= ROOM_FOR_SHAPES:
            break
    return packed


def paths_of(geometry: Any) -> Iterator[Path]:
    if not isinstance(geometry, Mapping):
        return
    name = geometry.get("type")
    if name == "GeometryCollection":
        for member in _lists([geometry.get("geometries")], 1):
            yield from paths_of(member)
    elif isinstance(name, str) and name in _PARTS:
        (kind, depth), given = _PARTS[name], geometry.get("coordinates")
        for positions in _lists([[given] if depth < 0 else given], depth):
            points = _points(positions)
            # A point is a line of no length.
            pieces = points[:, None] if kind == POINT or len(points) < 2 else [points]
            yield from (
                (POINT, each.repeat(2, axis=0)) if len(each) == 1 else (kind, each) for each in pieces
            )


def _lists(items: list[Any], depth: int) -> list[Any]:
    for _ in range(depth):
        items = [inner for item in items if isinstance(item, list | tuple) for inner in item]
    return items


def _points(positions: Any) -> Floats:
    try:
        points = np.array([position[:2] for position in positions], dtype=float)
    except (TypeError, ValueError, KeyError, OverflowError):
        points = np.empty(0)
    usable = points.shape[1:] == (2,) and np.abs(points).max() < _LARGEST_COORDINATE
    return points if usable else np.empty((0, 2))


def flattened(points: Floats) -> tuple[Floats, float | None]:
    """With y downwards, and the metres in a unit if that is known. Projected coordinates are flat already."""
    x, y = points.T
    if np.mean((np.abs(x) <= 180) & (np.abs(y) <= 90)) < 0.5:
        return points * (1, -1), None
    if np.ptp(x % 360) < np.ptp(x) - 180:  # The network lies across the 180th meridian
        x = x % 360
    return np.column_stack([x * math.cos(math.radians(np.median(y))), -y]), _METRES_IN_A_DEGREE


def _extent(points: Floats) -> tuple[Floats, Floats]:
    low, high = np.quantile(points, (0.05, 0.95), axis=0, method="nearest")
    reach = _STRAY_DISTANCE * (high - low).max() or np.inf
    near = points[((points >= low - reach) & (points <= high + reach)).all(axis=1)]
    return near.min(axis=0), near.max(axis=0)


def _on_grid(lines: Any, cell: float) -> tuple[Ints, Ints]:
    """Each line's number of points; and the steps from each point to the next, which are small numbers."""
    points, owners = shapely.get_coordinates(lines, return_index=True)
    cells = np.rint(np.clip(points / cell, -_FARTHEST_CELL, _FARTHEST_CELL)).astype(np.int32)
    return np.bincount(owners, minlength=len(lines)), np.diff(cells, axis=0, prepend=0).ravel()
