"""GeoJSON: a feature is a row, and its properties are the columns."""

import json
import math
import re
from collections.abc import Callable
from functools import cache
from typing import Any

import orjson

from api.inventory.decoding import Decoded
from api.inventory.errors import quoted, refusal
from api.inventory.table import Grid, Row, check_size
from api.inventory.text import as_text, is_blank, key_of
from solver.errors import Notice

# How many lists enclose a position.
_DEPTH = {"Point": 0, "MultiPoint": 1, "LineString": 1, "MultiLineString": 2, "Polygon": 2, "MultiPolygon": 3}
_FARTHEST = 1e12
_LONGITUDE_AND_LATITUDE = re.compile(r"CRS84|EPSG:+4326")


def read_geojson(decoded: Decoded, most_rows: int) -> Grid:
    document = _parse(decoded)
    features = _features(document)
    check_size(len(features), 1, most_rows)
    records = [_properties(feature) for feature in features]
    names = list(dict.fromkeys(name for record in records for name in record))
    check_size(len(features), len(names), most_rows)
    rows: dict[int, Row] = {0: names}
    for number, record in enumerate(records, start=1):
        rows[number] = [_cell(record.get(name)) for name in names]

    @cache
    def records_as_written() -> list[dict[str, Any]]:
        return [_properties(feature) for feature in _features(_parse_leniently(decoded, parse_float=str))]

    def as_shown(column: int) -> dict[int, str]:
        return {
            number: record[names[column]]
            for number, record in enumerate(records_as_written(), start=1)
            if isinstance(value := rows[number][column], float) and not value.is_integer()
        }

    grid = Grid("geojson", rows, decoded.encoding, decoded.certainty, header_row=0, as_shown=as_shown)
    _keep_geometries(grid, features, _projection(document))
    return grid


def _parse(decoded: Decoded) -> Any:
    try:
        return orjson.loads(decoded.text)
    except orjson.JSONDecodeError:
        return _parse_leniently(decoded, parse_float=float)


def _parse_leniently(decoded: Decoded, parse_float: Callable[[str], Any]) -> Any:
    """Some GIS libraries write NaN for a missing value."""
    constants = {"NaN": None, "Infinity": "Infinity", "-Infinity": "-Infinity"}
    try:
        return json.loads(decoded.text, parse_float=parse_float, parse_constant=constants.get, strict=False)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        remedy = (
            "Export it again" if decoded.certainty == "known" else "Its encoding is not UTF-8: save it so"
        )
        raise refusal(f"The inventory is not valid JSON at {place}: {error.msg}. {remedy}.") from error
    except (RecursionError, ValueError) as error:
        raise refusal("The inventory's JSON is nested too deeply or holds too long a number.") from error


def _features(document: Any) -> list[dict[str, Any]]:
    if isinstance(document, dict):
        document = [document] if document.get("type") == "Feature" else document.get("features")
    if not isinstance(document, list):
        raise refusal(
            'The inventory is JSON but has no "features". Export it as a GeoJSON FeatureCollection.'
        )
    for number, feature in enumerate(document, start=1):
        if not (isinstance(feature, dict) and isinstance(feature.get("properties", 0), dict | None)):
            detail = f'Feature {number} has no "properties" object. Export the layer as GeoJSON.'
            raise refusal(detail, row=number)
    return document


def _properties(feature: dict[str, Any]) -> dict[str, Any]:
    """The feature's own id is a last resort, like the FID of a shapefile."""
    properties: dict[str, Any] = feature["properties"] or {}
    return properties if is_blank(feature.get("id")) else {**properties, "feature id": feature["id"]}


def _cell(value: object) -> object:
    if isinstance(value, list | dict):
        return "[…]" if isinstance(value, list) else "{…}"
    return value


def _projection(document: Any) -> str | None:
    """The name of a coordinate system other than GeoJSON's own, as older exports declare it."""
    try:
        name = as_text(_cell(document["crs"]["properties"]["name"]))[:200]
    except (KeyError, TypeError):
        return None
    return None if _LONGITUDE_AND_LATITUDE.search(name) or not key_of(name) else name


def _keep_geometries(grid: Grid, features: list[dict[str, Any]], projection: str | None) -> None:
    crs = {"crs": {"type": "name", "properties": {"name": projection}}} if projection else {}
    geometries, broken = {}, []
    for number, feature in enumerate(features, start=1):
        if geometry := _geometry(feature.get("geometry")):
            geometries[number] = geometry | crs
        elif feature.get("geometry"):
            broken.append(number)
    grid.geometries, grid.measurable = geometries, True
    if broken:
        detail = (
            f"{len(broken):,} feature(s), the first being feature {broken[0]}, have a geometry that is not "
            "valid GeoJSON. They are planned, but exported without it."
        )
        grid.warnings.append(Notice("inventory-geometry", detail, "/inventory"))
    if projection:
        detail = (
            f"The coordinates are in {quoted(projection)}, and GeoJSON exports keep them so. "
            "Web maps need longitude and latitude."
        )
        grid.warnings.append(Notice("inventory-geometry", detail, "/inventory"))


def _geometry(value: object, *, may_collect: bool = True) -> dict[str, Any] | None:
    if not isinstance(value, dict) or not isinstance(kind := value.get("type"), str):
        return None
    if kind == "GeometryCollection" and may_collect and isinstance(value.get("geometries"), list):
        parts = [_geometry(part, may_collect=False) for part in value["geometries"]]
        return {"type": kind, "geometries": parts} if all(parts) else None
    if kind in _DEPTH and _holds_positions(value.get("coordinates"), _DEPTH[kind]):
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
