"""Lengths and areas on the WGS 84 ellipsoid, which no projection has stretched."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from paveplan_io.inventory.gis.projection import projection_of
from solver.arrays import Floats

Geometry = Mapping[str, Any]  # GeoJSON

_AT_A_TIME = 200


class Measure(NamedTuple):
    length: float  # Of the lines, in metres
    area: float  # Of the polygons, in square metres


def measure_rows(geometries: Mapping[int, Geometry], rows: Sequence[int]) -> list[Measure]:
    """A few at a time, since all their points together may be many."""
    batches = (rows[start : start + _AT_A_TIME] for start in range(0, len(rows), _AT_A_TIME))
    return [size for batch in batches for size in measure_all([geometries.get(row) for row in batch])]


def measure_all(geometries: Sequence[Geometry | None]) -> list[Measure]:
    """Geometries are in degrees, unless they have a `crs`. What is not on the earth measures 0."""
    from pyproj import Geod

    paths = [(owner, *path) for owner, each in enumerate(geometries) if each for path in _paths(each)]
    lengths, areas = np.zeros(len(geometries)), np.zeros(len(geometries))
    if paths:
        places = [position for _, _, path in paths for position in path]
        points = np.array([[place[axis] for place in places] for axis in (0, 1)], dtype=float).T
        points = _in_degrees(points, next(each for each in geometries if each))
        ends = np.cumsum([len(path) for _, _, path in paths]).tolist()
        ellipsoid = Geod(ellps="WGS84")
        steps = ellipsoid.line_lengths(points[:, 0].tolist(), points[:, 1].tolist())
        for (owner, sign, path), end in zip(paths, ends, strict=True):
            start = end - len(path)
            if sign:
                areas[owner] += sign * abs(ellipsoid.polygon_area_perimeter(*points[start:end].T.copy())[0])
            else:
                lengths[owner] += sum(steps[start : end - 1])
    sizes = np.nan_to_num(np.column_stack([lengths, areas]), posinf=0).clip(min=0)
    return [Measure(*size) for size in sizes.tolist()]


def _in_degrees(points: Floats, geometry: Geometry) -> Floats:
    projection = projection_of(geometry["crs"]["properties"]["name"]) if "crs" in geometry else None
    return projection.to_degrees(points) if projection else points


def _paths(geometry: Geometry) -> Iterator[tuple[int, Sequence[Sequence[float]]]]:
    """Each run of positions, after 0 for a line, 1 for an outline or −1 for a hole."""
    kind = geometry["type"]
    if kind == "GeometryCollection":
        for part in geometry["geometries"]:
            yield from _paths(part)
        return
    for part in geometry["coordinates"] if kind.startswith("Multi") else [geometry["coordinates"]]:
        if kind.endswith("LineString") and len(part) > 1:
            yield 0, part
        elif kind.endswith("Polygon"):
            yield from ((-1 if place else 1, ring) for place, ring in enumerate(part) if len(ring) > 2)
