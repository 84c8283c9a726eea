"""Esri JSON, as ArcGIS servers and "Features to JSON" write it: its geometries and its coordinate system."""

from itertools import pairwise
from typing import Any

from paveplan_io.inventory.gis.arcs import CURVE_FAULTS, straightened
from paveplan_io.inventory.gis.shapes import valid_geometry
from paveplan_io.inventory.text import as_text


def as_geojson_geometry(shape: object) -> object:
    """What cannot be converted is given back, to be reported as not valid."""
    if not isinstance(shape, dict):
        return shape
    if "x" in shape:
        return shape["x"] is not None and {"type": "Point", "coordinates": [shape["x"], shape.get("y")]}
    if "points" in shape:
        return {"type": "MultiPoint", "coordinates": shape["points"]}
    parts: Any = shape.get("paths", shape.get("rings"))
    if curved := shape.get("curvePaths", shape.get("curveRings")):
        try:
            parts = list(map(straightened, curved))
        except CURVE_FAULTS:
            return shape
    if parts == []:
        return None
    if not valid_geometry({"type": "MultiLineString", "coordinates": parts}):
        return shape
    kind, parts = (
        ("LineString", parts) if shape.keys() & {"paths", "curvePaths"} else ("Polygon", _polygons(parts))
    )
    return (
        {"type": kind, "coordinates": parts[0]}
        if len(parts) == 1
        else {"type": f"Multi{kind}", "coordinates": parts}
    )


def _polygons(rings: Any) -> list[Any]:
    """Outlines turn one way, as the first ring does, and the holes that follow each turn the other."""
    polygons: list[Any] = []
    for ring in rings:
        if not polygons or _is_clockwise(ring) == _is_clockwise(rings[0]):
            polygons.append([])
        polygons[-1].append(ring[::-1])  # GeoJSON turns the other way
    return polygons


def _is_clockwise(ring: list[list[float]]) -> bool:
    return sum((end[0] - start[0]) * (end[1] + start[1]) for start, end in pairwise(ring)) > 0


def stated_projection(document: Any, first_shape: object) -> str | None:
    for owner in (document, first_shape):
        reference = owner.get("spatialReference") if isinstance(owner, dict) else None
        for key in ("latestWkid", "wkid", "wkt", "wkt2") if isinstance(reference, dict) else ():
            if reference and isinstance(value := reference.get(key), int | float | str):
                return value if isinstance(value, str) else as_text(value)
    return None
