"""Geometry as WKT, WKB in hexadecimal or GeoJSON text in a column of any table."""

import re
import struct
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import orjson

from paveplan_io.inventory.columns import mapped_columns
from paveplan_io.inventory.gis.other_shapes import read_by_gdal
from paveplan_io.inventory.gis.shapes import as_geojson, keep_in_degrees, warn_of_loss
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import is_not_available

_KINDS = (
    "(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION"
    "|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE"
)
_WKT = re.compile(rf"\s*(?:SRID=(\d+);\s*)?((?:{_KINDS})\s*(?:(?:ZM|Z|M)\s*)?(?:\(|EMPTY).*)", re.I | re.S)
_WKB = re.compile(r"(?:\\x)?(?:010[1-9A-C]0000[02468ACE]0)(?:[0-9A-F]{2}){16,}+", re.I)
_CURVED = re.compile("CURVE|CIRCULAR|SURFACE", re.I)
_AXES_NAMED = re.compile(r"(?:ZM|Z|M)\s*+(?=\()", re.I)
_FURTHER_AXES = re.compile(r"([(,]\s*+[^\s(),]++\s++[^\s(),]++)[^(),]++(?=[,)])")
_HAS_SRID = 0x20000000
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
    binary = {number: text.removeprefix("\\x") for number, text in texts.items() if _WKB.fullmatch(text)}
    curved = {number: _in_two_axes(match[2]) for number, match in written.items() if _CURVED.search(match[2])}
    shapes |= read_by_gdal(binary | curved)
    if cut := [number for number, match in written.items() if _is_cut_short(match[2], shapes[number])]:
        warn_of_loss(grid, cut, "is cut short, as when a cell cannot hold it all,")
        shapes |= dict.fromkeys(cut)
    stated = next((match[1] for match in written.values() if match[1]), None) or _srid(binary.values())
    given, swap_axes = options.get("projection"), options.get("swap_axes")
    keep_in_degrees(grid, dict(sorted(shapes.items())), stated, given, True, swap_axes)


def _is_cut_short(text: str, shape: object) -> bool:
    return isinstance(shape, str) and text.count("(") > text.count(")")


def _srid(binary: Iterable[str]) -> str | None:
    """PostGIS flags it in the shape's type, and puts it next."""
    kind, srid = struct.unpack("<xII", bytes.fromhex(next(iter(binary), "00" * 9)[:18]))
    return str(srid) if kind & _HAS_SRID else None


def _likely_columns(table: Table) -> list[int]:
    starts: dict[int, str] = {}
    for _, row in zip(range(_ROWS_SEARCHED), table.rows.values(), strict=False):
        for column, cell in enumerate(row[: len(table.headings)]):
            if isinstance(cell, str) and (
                _WKT.match(cell) or _WKB.fullmatch(cell) or (cell.startswith("{") and '"coordinates"' in cell)
            ):
                starts.setdefault(column, cell.upper())
    return sorted(starts, key=lambda column: "POINT" in starts[column] or starts[column].startswith("0101"))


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
        loose = shapely.is_missing(shapes) & safe.astype(bool)
        mended = np.array(list(map(_in_two_axes, safe[loose])), dtype=object)
        shapes[loose] = shapely.from_wkt(mended, on_invalid="fix")
    return {
        number: text if shape is None else geometry
        for (number, text), shape, geometry in zip(texts.items(), shapes, as_geojson(shapes), strict=True)
    }


def _in_two_axes(text: str) -> str:
    """Without heights and measures, which SQL Server writes as NULL and others give for some points only."""
    return _FURTHER_AXES.sub(r"\1", _AXES_NAMED.sub("", text))


def _is_simple(text: str) -> bool:
    return text.isascii() and text.upper().count("COLLECTION") <= 1 and not _CURVED.search(text)
