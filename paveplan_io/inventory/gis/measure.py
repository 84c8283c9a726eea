"""Lengths and areas on the WGS 84 ellipsoid, which no projection has stretched."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from paveplan_io.inventory.gis.packing import PackedGeometries, pack_geojson
from paveplan_io.inventory.gis.projection import are_degrees, projection_of
from solver.arrays import Floats

Geometry = Mapping[str, Any]  # GeoJSON

_EQUATOR_RADIUS, _ECCENTRICITY_SQUARED = 6_378_137.0, 0.00669437999014
_SHORT_STEP = 0.002  # Radians: about 13 km
_AT_A_TIME = 2**16  # Points


class Measure(NamedTuple):
    length: float  # Of the lines, in metres
    area: float  # Of the polygons, in square metres


def measure_rows(geometries: Mapping[int, Geometry], rows: Sequence[int]) -> list[Measure]:
    """Geometries are in degrees, unless they have a `crs`. What is not on the earth measures 0."""
    if isinstance(geometries, PackedGeometries):
        packed, points = geometries, geometries.points
    else:
        packed = pack_geojson(geometries)
        points = in_degrees(packed.points, next(iter(geometries.values()), {}))
    steps, sizes = _step_lengths(points), np.zeros((len(rows), 2))
    for size, row in zip(sizes, rows, strict=True):
        for sign, run in _paths(packed.outlines[row]) if row in packed.outlines else ():
            if sign:
                size[1] += sign * abs(_ellipsoid().polygon_area_perimeter(*points[run].T.copy())[0])
            elif np.isfinite(metres := steps[run.start : run.stop - 1].sum()):
                size[0] += metres
            else:
                size[0] += _ellipsoid().line_length(*points[run].T.copy())
    return [Measure(*size) for size in np.nan_to_num(sizes, posinf=0).clip(min=0).tolist()]


def measure_all(geometries: Sequence[Geometry | None]) -> list[Measure]:
    return measure_rows({row: each for row, each in enumerate(geometries) if each}, range(len(geometries)))


def _step_lengths(points: Floats) -> Floats:
    """From each of (points, 2) to the next, in metres. NaN for a step that needs a geodesic."""
    parts = [_steps(points[start : start + _AT_A_TIME + 1]) for start in range(0, len(points), _AT_A_TIME)]
    return np.concatenate([np.empty(0), *parts])


def _steps(points: Floats) -> Floats:
    """The ellipsoid's radii give a short step to a part in a million, ten times sooner than a geodesic."""
    points = np.where(are_degrees(points)[:, None], points, np.nan)
    east, north = np.radians(np.diff(points, axis=0)).T
    latitude = np.radians(points[:-1, 1]) + north / 2
    curvature = 1 - _ECCENTRICITY_SQUARED * np.sin(latitude) ** 2
    meridian = (1 - _ECCENTRICITY_SQUARED) / curvature
    metres: Floats = (
        _EQUATOR_RADIUS / np.sqrt(curvature) * np.hypot(east * np.cos(latitude), north * meridian)
    )
    metres[np.hypot(east, north) > _SHORT_STEP] = np.nan
    return metres


@cache
def _ellipsoid() -> Any:
    from pyproj import Geod

    return Geod(ellps="WGS84")


def in_degrees(points: Floats, geometry: Geometry) -> Floats:
    """The points are in the coordinate system of the geometry."""
    projection = projection_of(geometry["crs"]["properties"]["name"]) if "crs" in geometry else None
    return projection.to_degrees(points) if projection else points


def _paths(outline: Geometry) -> Iterator[tuple[int, slice]]:
    """Each run of points, after 0 for a line, 1 for an outline or −1 for a hole."""
    kind = outline["type"]
    if kind == "GeometryCollection":
        for part in outline["geometries"]:
            yield from _paths(part)
    elif not kind.endswith("Point"):
        for part in outline["coordinates"] if kind.startswith("Multi") else [outline["coordinates"]]:
            if kind.endswith("Polygon"):
                yield from ((-1 if place else 1, ring) for place, ring in enumerate(part) if ring)
            elif part and part.stop > part.start:
                yield 0, part
