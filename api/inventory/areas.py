"""Each row's area: given, or length × width, with the length given or measured between two distances."""

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import median
from typing import Any

from api.inventory.cells import Cells
from api.inventory.conversion import conversion
from api.inventory.errors import quoted
from api.inventory.units import METRES
from solver.errors import Notice

Values = list[float | None]


@dataclass(frozen=True)
class Areas:
    values: Values  # None where the row does not tell
    units: dict[str, str]
    warnings: list[Notice]


def read_areas(cells: Cells, options: Mapping[str, Any], blank_allowed: list[bool]) -> Areas:
    def known(field: str) -> bool:
        return field in cells.columns or field in cells.defaults

    measures = ["area"] if known("area") else []
    if known("width") and (known("length") or "from" in cells.columns):
        measures += ["length", "width"]
    convert = conversion(cells, options.get("units", {}), measures)
    given, widths = cells.numbers("area"), cells.numbers("width")
    lengths, warnings = _lengths(cells)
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
    return Areas(
        values, convert.units, convert.warnings + warnings + _implausible(lengths, widths, convert.units)
    )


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
    if width is None:
        cells.reject_blank(row, "width")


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
