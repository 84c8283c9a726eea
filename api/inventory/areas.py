"""Each row's area: given, or length × width, with the length given or measured between two distances.

What no column gives is measured from the geometry.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from statistics import median
from typing import Any

from api.inventory.cells import Cells
from api.inventory.conversion import conversion, with_measured_units
from api.inventory.errors import InventoryError, counted, quoted
from api.inventory.gis.measure import Measure, measure_all
from api.inventory.units import METRES, SQUARE_METRES
from solver.errors import Notice

Values = list[float | None]


@dataclass(frozen=True)
class Areas:
    values: Values  # None where the row does not tell
    units: dict[str, str]
    warnings: list[Notice]
    measured: dict[int, Measure] = field(default_factory=dict)  # By row


def read_areas(cells: Cells, options: Mapping[str, Any], blank_allowed: list[bool]) -> Areas:
    known = known_sizes(cells.columns, options)
    measured = {} if is_sized(known) else _measure(cells, lines_too="length" not in known)
    of_polygons = any(each.area for each in measured.values())
    of_lines = any(each.length for each in measured.values())
    measures = ["area"] if "area" in known or of_polygons else []
    if "width" in known and ("length" in known or of_lines):
        measures += ["length", "width"]
    units = (
        with_measured_units(cells, options.get("units", {}), measures)
        if measured
        else options.get("units", {})
    )
    try:
        convert = conversion(cells, units, measures)
    except InventoryError:
        if "area" not in cells.columns or options.get("bad_rows") != "skip":
            raise
        measures = ["area"]  # Length and width would only fill the gaps, and those rows may be left out
        convert = conversion(cells, units, measures)
    given, widths = cells.numbers("area"), _widths(cells, options.get("lane_width"))
    lengths, warnings = _lengths(cells)
    for row, (metres, square_metres) in measured.items():
        if square_metres:
            given[row] = square_metres / SQUARE_METRES[convert.units["area"]]
        elif "length" in measures:
            lengths[row] = metres / METRES[convert.units["length"]]
    multiplies = "length" in measures and _agree(
        given, lengths, widths, convert.product_factor / convert.area_factor
    )
    values: Values = []
    for row, (area, length, width) in enumerate(zip(given, lengths, widths, strict=True)):
        if area is None and blank_allowed[row] and length is None and width is None:
            values.append(None)
        elif area is not None:
            values.append(_tidy(area * convert.area_factor))
        elif multiplies and not _takes_default_area(cells, length, width):
            lengths[row] = length = length or cells.default(row, "length")
            widths[row] = width = width or cells.default(row, "width")
            values.append(_tidy(length * width * convert.product_factor) if length and width else None)
            _reject_blanks(cells, row, length, width)
        elif area := cells.default(row, "area"):
            values.append(_tidy(area * convert.area_factor))
        else:
            values.append(None)
            cells.reject_blank(row, "area")
    warnings += _account_for(measured) if measured else _implausible(lengths, widths, convert.units)
    return Areas(values, convert.units, convert.warnings + warnings, measured)


def known_sizes(fields: Iterable[str], options: Mapping[str, Any]) -> set[str]:
    """Which of area, length and width the columns and the options give."""
    known = {*fields, *options.get("defaults", {})}
    if "from" in known:
        known.add("length")
    if "lanes" in known and ("lane_width" in known or "lane_width" in options):
        known.add("width")
    return known & {"area", "length", "width"}


def is_sized(known: set[str]) -> bool:
    return "area" in known or {"length", "width"} <= known


def _measure(cells: Cells, lines_too: bool) -> dict[int, Measure]:
    geometries = cells.table.grid.geometries
    measured = {}
    for row, size in enumerate(measure_all([geometries.get(number) for number in cells.row_numbers])):
        if size.area or (size.length and lines_too):
            measured[row] = Measure(0.0, size.area) if size.area else size
        else:
            cells.reject(row, "area", "has no line or polygon to measure. Draw it in the GIS file.")
    return measured


def _account_for(measured: Mapping[int, Measure]) -> list[Notice]:
    metres, square_metres = map(sum, zip(*measured.values(), strict=True))
    totals = [f"{metres / 1000:,.1f} km of lines"] * (metres > 0)
    totals += [f"{square_metres:,.0f} m² of polygons"] * (square_metres > 0)
    detail = (
        f"No column gives the size, so {counted(len(measured), 'row')} had it measured from the geometry, on "
        f"the WGS 84 ellipsoid: {' and '.join(totals)}."
    )
    return [Notice("inventory-measured", detail, "/inventory/columns")]


def _widths(cells: Cells, usual_lane_width: float | None) -> Values:
    """The width column, or else lanes × the width of a lane."""
    if not (usual_lane_width or "lane_width" in cells.columns):
        return cells.numbers("width")
    widths, lane_widths = cells.numbers("width"), cells.numbers("lane_width")
    for row, lanes in enumerate(cells.numbers("lanes")):
        if widths[row] is None and (lane_width := lane_widths[row] or usual_lane_width):
            lanes = lanes or cells.default(row, "lanes")
            widths[row] = lanes * lane_width if lanes else None
    return widths


def _tidy(area: float) -> float:
    """Without the noise of binary fractions, so that the stored problem is readable."""
    return float(f"{area:.13g}")


def _takes_default_area(cells: Cells, length: float | None, width: float | None) -> bool:
    complete = (length or "length" in cells.defaults) and (width or "width" in cells.defaults)
    return "area" in cells.defaults and not (complete and (length or width))


def _reject_blanks(cells: Cells, row: int, length: float | None, width: float | None) -> None:
    if cells.is_faulty(row, "area"):
        return
    if length is None and not (cells.is_faulty(row, "from") or cells.is_faulty(row, "to")):
        if "length" in cells.columns:
            cells.reject_blank(row, "length")
        else:
            cells.reject(row, "from", "is blank. Fill it in, or give inventory.defaults.length.")
    if width is None and not (cells.is_faulty(row, "lanes") or cells.is_faulty(row, "lane_width")):
        if "width" in cells.columns or "lanes" not in cells.columns:
            cells.reject_blank(row, "width")
        else:
            cells.reject(row, "lanes", "gives no width. Fill in the lanes, or give inventory.defaults.width.")


def _lengths(cells: Cells) -> tuple[Values, list[Notice]]:
    lengths, reversed_rows = cells.numbers("length"), []
    for row, (start, end) in enumerate(zip(cells.numbers("from"), cells.numbers("to"), strict=True)):
        if lengths[row] is not None or (start is None and end is None):
            continue
        if start is None or end is None:
            cells.reject(
                row, "from" if start is None else "to", "is blank, but the other end is given. Fill it in."
            )
        elif start == end:
            cells.reject(
                row, "to", f"equals {quoted(cells.heading('from'))}, so the length is 0. Correct one of them."
            )
        else:
            lengths[row] = round(abs(end - start), 9)
            if end < start:
                reversed_rows.append(row)
    if not reversed_rows:
        return lengths, []
    detail = (
        f"In {len(reversed_rows):,} row(s), starting with {cells.place(reversed_rows[0]).lower()}, "
        f"{quoted(cells.heading('to'))} is below {quoted(cells.heading('from'))}. "
        "The length is taken as the distance between them."
    )
    return lengths, [Notice("inventory-reversed", detail, "/inventory/columns/to")]


def _agree(areas: Values, lengths: Values, widths: Values, factor: float) -> bool:
    """Length × width may stand in for a blank area only if they are in the same unit elsewhere."""
    ratios = [
        length * width * factor / area
        for area, length, width in zip(areas, lengths, widths, strict=True)
        if area and length and width
    ]
    return not ratios or 0.5 < median(ratios) < 2


def _implausible(lengths: Values, widths: Values, units: Mapping[str, str]) -> list[Notice]:
    pairs = [(length, width) for length, width in zip(lengths, widths, strict=True) if length and width]
    if not pairs:
        return []
    length, width = map(median, zip(*pairs, strict=True))
    if length * METRES[units.get("length", "m")] >= width * METRES[units.get("width", "m")] * 2:
        return []
    detail = (
        f"A typical section is {length:g} {units.get('length', 'units')} long and {width:g} "
        f"{units.get('width', 'units')} wide. If lengths are in km or miles, say so in inventory.units."
    )
    return [Notice("inventory-units", detail, "/inventory/units")]
