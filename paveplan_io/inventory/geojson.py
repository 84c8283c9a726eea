"""GeoJSON and Esri JSON: a feature is a row, and its properties are the columns."""

import json
import re
from collections.abc import Callable
from functools import cache
from itertools import islice
from typing import Any

import numpy as np
import orjson

from paveplan_io.inventory.decoding import Decoded
from paveplan_io.inventory.errors import quoted, refusal
from paveplan_io.inventory.gis.esri import as_geojson_geometry, stated_projection
from paveplan_io.inventory.gis.projection import are_degrees, projection_of
from paveplan_io.inventory.gis.shapes import are_swapped, keep_in_degrees, positions, valid_geometries
from paveplan_io.inventory.table import Grid, as_cell, check_size, feature_rows
from paveplan_io.inventory.text import as_text, is_blank, key_of
from solver.errors import Notice

_LONGITUDE_AND_LATITUDE = re.compile(r"CRS84|EPSG:+4326")
_SECOND_DOCUMENT = re.compile(r"\s*\{[^\r\n]*\}[ \t]*[\r\n]\s*\{")
_DATA_IN_SCRIPT = re.compile(
    r'(?:[=(]|\bdefault)\s*+(\[?\s*+\{)(?=.{0,1000}?(?:"features"\s*:|"Feature(?:Collection)?"))', re.DOTALL
)
_SCRIPT_WITHIN = 10_000  # Letters
_RECORD_SEPARATOR = "\x1e"  # Before each feature of a GeoJSON text sequence


def read_geojson(
    decoded: Decoded, most_rows: int, projection: str | None = None, swap_axes: bool | None = None
) -> Grid:
    """`projection` is the mapping's, which overrides the file's."""
    decoded = decoded._replace(text=_as_one_document(decoded.text))
    document = _parse(decoded)
    features = _features(document)
    check_size(len(features), 1, most_rows)
    rows = feature_rows([_properties(feature) for feature in features], most_rows)
    names = [str(name) for name in rows[0]]

    @cache
    def records_as_written() -> list[dict[str, Any]]:
        return [_properties(feature) for feature in _features(_parse_leniently(decoded, parse_float=str))]

    def as_shown(column: int) -> dict[int, str]:
        return {
            number: record[names[column]]
            for number, record in enumerate(records_as_written(), start=1)
            if isinstance(value := rows[number][column], float) and not value.is_integer()
        }

    is_esri = bool(features) and "properties" not in features[0]
    kind = "esrijson" if is_esri else "geojson"
    grid = Grid(kind, rows, decoded.encoding, decoded.certainty, header_row=0, as_shown=as_shown)
    grid.warnings += _cut_short(document, len(features))
    shapes = {number: feature.get("geometry") for number, feature in enumerate(features, start=1)}
    if is_esri:
        converted = {number: as_geojson_geometry(shape) for number, shape in shapes.items()}
        keep_in_degrees(
            grid, converted, stated_projection(document, shapes[1]), projection, swap_axes=swap_axes
        )
    elif projection or swap_axes:
        keep_in_degrees(grid, shapes, _projection(document), projection, True, swap_axes)
    else:
        _keep_as_written(grid, shapes, _projection(document), may_swap=swap_axes is None)
    return grid


def without_script(text: str) -> str:
    """A web map's data is GeoJSON within a script. Blanks before it keep the place of any fault."""
    found = (
        None
        if text[:_SCRIPT_WITHIN].lstrip()[:1] in "{["
        else _DATA_IN_SCRIPT.search(text, 0, _SCRIPT_WITHIN)
    )
    if found is None:
        return text
    try:  # The values are thrown away as they are read: only the end is wanted
        _, end = json.JSONDecoder(object_hook=len, strict=False).raw_decode(text, found.start(1))
    except (ValueError, RecursionError):
        end = len(text)
    return re.sub(r"\S", " ", text[: found.start(1)]) + text[found.start(1) : end]


def _as_one_document(text: str) -> str:
    """A feature on each line becomes a list of them."""
    if text.startswith(_RECORD_SEPARATOR):
        parts = text.split(_RECORD_SEPARATOR)
    elif _SECOND_DOCUMENT.match(text):
        parts = [line + "\n" for line in text.replace("\r", "\n").split("\n")]
    else:
        return text
    return f"[{','.join(part for part in parts if part.strip())}]"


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
        if not (isinstance(feature, dict) and isinstance(_own_properties(feature), dict | None)):
            detail = f'Feature {number} has no "properties" object. Export the layer as GeoJSON.'
            raise refusal(detail, row=number)
    return document


def _own_properties(feature: dict[str, Any]) -> Any:
    return feature.get("properties", feature.get("attributes", False))


def _properties(feature: dict[str, Any]) -> dict[str, Any]:
    """The feature's own id is a last resort, like the FID of a shapefile."""
    properties: dict[str, Any] = _own_properties(feature) or {}
    return properties if is_blank(feature.get("id")) else {**properties, "feature id": feature["id"]}


def _cut_short(document: Any, count: int) -> list[Notice]:
    """A map server gives a page of features at a time, and marks it so in one of these ways."""
    if not isinstance(document, dict) or "features" not in document:
        return []
    owners = [each for each in (document, document.get("properties")) if isinstance(each, dict)]
    totals = [document.get(key) for key in ("numberMatched", "totalFeatures")]
    total = max((each for each in totals if isinstance(each, int)), default=0)
    links = document["links"] if isinstance(document.get("links"), list) else []
    has_more = any(owner.get("exceededTransferLimit") for owner in owners) or any(
        isinstance(link, dict) and link.get("rel") == "next" for link in links
    )
    if not has_more and total <= count:
        return []
    detail = (
        f"The server cut this export short at {count:,}{f' of {total:,}' if total > count else ''} features, "
        "so part of the network is missing. Download the whole layer, or join all the pages of the query."
    )
    return [Notice("inventory-cut-short", detail, "/inventory")]


def _projection(document: Any) -> str | None:
    """The name of a coordinate system other than GeoJSON's own, as older exports declare it."""
    try:
        name = as_text(as_cell(document["crs"]["properties"]["name"]))[:200]
    except (KeyError, TypeError):
        return None
    return None if _LONGITUDE_AND_LATITUDE.search(name) or not key_of(name) else name


def _keep_as_written(grid: Grid, shapes: dict[int, Any], projection: str | None, may_swap: bool) -> None:
    """GeoJSON goes back out as it came in, so that it still lies over the agency's other layers."""
    crs = {"crs": {"type": "name", "properties": {"name": projection}}} if projection else {}
    grid.geometries = {number: each | crs for number, each in valid_geometries(grid, shapes).items()}
    if projection:
        grid.projection, grid.measurable = projection, projection_of(projection) is not None
        detail = (
            f"The coordinates are in {quoted(projection)}, and GeoJSON exports keep them so. "
            "Web maps need longitude and latitude: to convert them, give that code in inventory.projection."
        )
        grid.warnings.append(Notice("inventory-geometry", detail, "/inventory"))
    elif starts := [start[:2] for each in grid.geometries.values() for start in islice(positions(each), 1)]:
        points = np.array(starts, dtype=float)
        grid.measurable = bool(are_degrees(points).mean() > 0.5)
        if may_swap and are_swapped(points):
            keep_in_degrees(grid, grid.geometries, None, None, usually_degrees=True)
