"""Each row's area: given, or length × width, in the unit that costs are quoted in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from statistics import median
from typing import Any

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.conversion import conversion, with_measured_units
from paveplan_io.inventory.errors import InventoryError
from paveplan_io.inventory.gis.measure import Measure
from paveplan_io.inventory.sizes import Values as Values
from paveplan_io.inventory.sizes import (
    account_for_measures,
    is_sized,
    known_sizes,
    measured_sizes,
    read_lengths,
    read_widths,
)
from paveplan_io.units import METRES, SQUARE_METRES
from solver.errors import Notice


@dataclass(frozen=True)
class Areas:
    values: Values  # None where the row does not tell
    units: dict[str, str]
    warnings: list[Notice]
    measured: dict[int, Measure] = field(default_factory=dict)  # By row
    lengths: Values | None = None  # In the file's unit, where they gave the areas


def read_areas(cells: Cells, options: Mapping[str, Any], blank_allowed: list[bool]) -> Areas:
    known = known_sizes(cells.columns, options)
    measured = {} if is_sized(known) else measured_sizes(cells, lines_too="length" not in known)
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
    given, widths = cells.numbers("area"), read_widths(cells, options.get("lane_width"))
    lengths, warnings = read_lengths(cells)
    for row, (metres, square_metres) in measured.items():
        if square_metres:
            given[row] = square_metres / SQUARE_METRES[convert.units["area"]]
        elif "length" in measures:
            lengths[row] = metres / METRES[convert.units["length"]]
    multiplies = "length" in measures and _agree(
        given, lengths, widths, convert.product_factor / convert.area_factor
    )
    values: Values = []
    own_lengths = list(lengths) if multiplies else None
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
            cells.reject_blank(row, "width" if row in measured else "area")
    warnings += account_for_measures(measured) if measured else _implausible(lengths, widths, convert.units)
    return Areas(values, convert.units, convert.warnings + warnings, measured, own_lengths)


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
