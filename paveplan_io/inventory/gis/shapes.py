"""GeoJSON geometries: which are valid, and how they come to be in longitude and latitude."""

import math
from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any

import numpy as np
import orjson

from paveplan_io.inventory.errors import counted, quoted, refusal
from paveplan_io.inventory.gis.packing import DEPTH, PackedGeometries, pack_geojson
from paveplan_io.inventory.gis.projection import Projection, are_degrees, projection_of
from paveplan_io.inventory.table import Grid
from solver.arrays import Flags, Floats
from solver.errors import Notice

_FARTHEST = 1e12
_DECIMALS = 8  # Of a degree: about a millimetre
_FEW_STRAYS = 0.05
_WIDEST_NETWORK = 45  # Degrees
_NAME_IT = 'To name the right one, add "inventory": {"projection": "EPSG:2261"} with its own code.'


def valid_geometry(value: object, *, may_collect: bool = True) -> dict[str, Any] | None:
    if not isinstance(value, dict) or not isinstance(kind := value.get("type"), str):
        return None
    if kind == "GeometryCollection" and may_collect and isinstance(value.get("geometries"), list):
        parts = [valid_geometry(part, may_collect=False) for part in value["geometries"]]
        return {"type": kind, "geometries": parts} if all(parts) else None
    if kind in DEPTH and _holds_positions(value.get("coordinates"), DEPTH[kind]):
        return {"type": kind, "coordinates": value["coordinates"]}
    return None


def _holds_positions(value: object, depth: int) -> bool:
    if not isinstance(value, list):
        return False
    if depth:
        return all(_holds_positions(part, depth - 1) for part in value)
    try:
        # ArcGIS writes null for a missing measure, after the place itself.
        return len(value) >= 2 and math.hypot(*value[:2], *(part or 0 for part in value[2:])) < _FARTHEST
    except (TypeError, OverflowError):
        return False


def positions(geometry: Mapping[str, Any]) -> Iterable[list[float]]:
    if geometry["type"] == "GeometryCollection":
        return chain.from_iterable(map(positions, geometry["geometries"]))
    found: Iterable[Any] = [geometry["coordinates"]]
    for _ in range(DEPTH[geometry["type"]]):
        found = chain.from_iterable(found)
    return found


def as_geojson(shapes: Any) -> list[object]:
    """From an array of shapely's. Heights and measures are dropped, and an empty shape is None."""
    import shapely

    shapes = np.where(shapely.is_empty(shapes), None, shapely.force_2d(shapes))
    return [text and orjson.loads(text) for text in shapely.to_geojson(shapes)]


def valid_geometries(grid: Grid, shapes: Mapping[int, object]) -> dict[int, dict[str, Any]]:
    """By row number. The grid gets a warning of the others."""
    checked = {number: valid_geometry(shape) for number, shape in shapes.items() if shape}
    fault = "is not valid GeoJSON" if grid.format == "geojson" else "is not valid"
    warn_of_loss(grid, [number for number, geometry in checked.items() if geometry is None], fault)
    return {number: geometry for number, geometry in checked.items() if geometry}


def keep_in_degrees(
    grid: Grid,
    shapes: Mapping[int, object],
    stated: str | None,
    given: str | None,
    usually_degrees: bool = False,
    swap_axes: bool | None = None,
) -> None:
    """Give the grid these geometries, on WGS 84 if the mapping (`given`) or the file (`stated`) tells how."""
    projection = _projection(stated, given)
    packed = shapes if isinstance(shapes, PackedGeometries) else pack_geojson(valid_geometries(grid, shapes))
    sound = np.asarray((np.abs(packed.points) < _FARTHEST).all(axis=1))
    _drop(grid, packed, sound, "is not valid")
    grid.geometries, points = packed, packed.points
    if not packed or not len(points):
        return
    if swap_axes is None and (projection is None or projection.is_geographic) and are_swapped(points):
        _warn(grid, "The coordinates can only be degrees with latitude first, so they were read that way.")
        swap_axes = True
    if swap_axes:
        packed.points = points = points[:, ::-1]
    degrees = projection.to_degrees(points) if projection else points
    on_earth = are_degrees(degrees)
    # A few stray shapes do not disprove a stated projection.
    grid.measurable = bool(on_earth.mean() > 0.5 if projection else on_earth[sound].all())
    if not grid.measurable:
        fault = f"do not fit {quoted(projection.name)}" if projection else "are in no known coordinate system"
        _warn(grid, f"The coordinates {fault}, so they cannot be mapped or measured. {_NAME_IT}")
        return
    packed.points = degrees.round(_DECIMALS)
    _drop(grid, packed, on_earth, "lies off the earth")
    if projection:
        grid.projection = projection.name
    elif not usually_degrees:
        _warn(grid, f"The file states no known coordinate system, so it was read as degrees. {_NAME_IT}")


def are_swapped(points: Floats) -> bool:
    """Whether many of (points, 2) lie beyond the poles, and all make one network the other way round."""
    if (np.abs(points[:, 1]) > 90).mean() < _FEW_STRAYS or not (np.abs(points) <= (90, 180)).all():
        return False
    return bool(np.ptp(points, axis=0).max() < _WIDEST_NETWORK)


def _drop(grid: Grid, packed: PackedGeometries, is_sound: Flags, fault: str) -> None:
    """The geometries that have a point which is not sound."""
    if is_sound.all():
        return
    flags = PackedGeometries(is_sound[:, None].astype(float), packed.outlines)
    faulty = [number for number, each in flags.items() if not all(flag for (flag,) in positions(each))]
    warn_of_loss(grid, faulty, fault)
    for number in faulty:
        del packed.outlines[number]


def warn_of_loss(grid: Grid, numbers: list[int], fault: str) -> None:
    if numbers:
        word = grid.row_word.lower()
        place = f"{counted(len(numbers), word)}, the first being {word} {numbers[0]}"
        _warn(grid, f"The geometry {fault} in {place}. Such a section is planned and exported without it.")


def _projection(stated: str | None, given: str | None) -> Projection | None:
    if given is None:
        return projection_of(stated) if stated else None
    if (projection := projection_of(given)) is None:
        detail = (
            f'{quoted(given)} is not a known coordinate system. Give a code such as "EPSG:2261", or its WKT.'
        )
        raise refusal(detail, "projection")
    return projection


def _warn(grid: Grid, detail: str) -> None:
    grid.warnings.append(Notice("inventory-geometry", detail, "/inventory"))
