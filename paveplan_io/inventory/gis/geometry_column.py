"""Geometry as WKT or GeoJSON text in a column of any table."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import orjson

from paveplan_io.inventory.columns import mapped_columns
from paveplan_io.inventory.gis.shapes import as_geojson, keep_in_degrees
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import is_not_available

_KINDS = "(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION"
_WKT = re.compile(rf"\s*(?:SRID=(\d+);\s*)?((?:{_KINDS})\s*(?:(?:ZM|Z|M)\s*)?(?:\(|EMPTY).*)", re.I | re.S)
_CURVED = ("CURVE", "CIRCULAR", "SURFACE")
_ROWS_SEARCHED = 100


def read_geometry_column(table: Table, options: Mapping[str, Any]) -> None:
    """Fills in the grid's geometries from the mapped column, or from the first that holds shapes."""
    mapping, grid = options.get("columns", {}), table.grid
    if "geometry" in mapping:
        found = mapped_columns(table, Vocabulary("curves", {"geometry": mapping["geometry"]})).get(
            "geometry", []
        )
        grid.geometries, grid.measurable = {}, False
    else:
        found = [] if grid.geometries else _likely_columns(table)
    if not found:
        return
    grid.geometry_column = found[0]
    texts = {
        number: str(cell)
        for number, cell in zip(table.rows, table.cells(found[0]), strict=True)
        if not is_not_available(cell)
    }
    written = {number: match for number, text in texts.items() if (match := _WKT.match(text))}
    shapes = {number: _from_json(text) for number, text in texts.items() if number not in written}
    shapes |= _from_wkt({number: match[2] for number, match in written.items()})
    stated = next((match[1] for match in written.values() if match[1]), None)
    keep_in_degrees(
        grid, dict(sorted(shapes.items())), stated, options.get("projection"), usually_degrees=True
    )


def _likely_columns(table: Table) -> list[int]:
    starts: dict[int, str] = {}
    for _, row in zip(range(_ROWS_SEARCHED), table.rows.values(), strict=False):
        for column, cell in enumerate(row[: len(table.headings)]):
            if isinstance(cell, str) and (
                _WKT.match(cell) or (cell.startswith("{") and '"coordinates"' in cell)
            ):
                starts.setdefault(column, cell.upper())
    return sorted(starts, key=lambda column: "POINT" in starts[column])


def _from_json(text: str) -> object:
    """A geometry or a feature. What is neither stays text, and is reported as not valid."""
    try:
        value = orjson.loads(text)
    except orjson.JSONDecodeError:
        return text
    return value.get("geometry", value) if isinstance(value, dict) else text


def _from_wkt(texts: Mapping[int, str]) -> dict[int, object]:
    if not texts:
        return {}
    import shapely

    # GEOS recurses without a limit into nested collections, and shapely has no curves.
    safe = np.array([text if _is_simple(text) else None for text in texts.values()], dtype=object)
    with np.errstate(all="ignore"):
        shapes = shapely.from_wkt(safe, on_invalid="ignore")
    return {
        number: text if shape is None else geometry
        for (number, text), shape, geometry in zip(texts.items(), shapes, as_geojson(shapes), strict=True)
    }


def _is_simple(text: str) -> bool:
    upper = text.upper()
    return text.isascii() and upper.count("COLLECTION") <= 1 and not any(word in upper for word in _CURVED)
