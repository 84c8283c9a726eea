"""Where a file gives a size in two ways, check one against the other. A wrong column or unit shows there."""

from collections.abc import Iterator, Mapping
from statistics import median
from typing import Any

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.distances import distance_pairs, distances_example
from paveplan_io.inventory.errors import counted, quoted
from paveplan_io.inventory.gis.measure import measure_all
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.sections import SectionsRead
from paveplan_io.inventory.sizes import every_size
from paveplan_io.units import METRES, SQUARE_METRES
from solver.errors import Notice

_FAR_IN_A_ROW = 2.0  # A turning circle or a lay-by adds less than this factor
_FAR_THROUGHOUT = 1.25
_LINES_MEASURED = 200
_USUAL_UNITS = (("m", "m"), ("km", "m"), ("ft", "ft"), ("mi", "ft"), ("yd", "yd"))  # Of length and width


def size_doubts(cells: Cells, options: Mapping[str, Any], read: SectionsRead) -> list[Notice]:
    sizes, units = every_size(cells, options)
    if sizes is None:
        return []
    units |= read.units
    doubts = list(_distances_as_sizes(cells))
    if {"area", "length", "width"} <= sizes.columns.keys():
        doubts += _area_against_product(sizes, units)
    if "length" in read.units and not read.measured and cells.table.grid.measurable:
        doubts += _length_against_lines(
            sizes, "length" if "length" in cells.columns else "to", units["length"]
        )
    return doubts


def _distances_as_sizes(cells: Cells) -> Iterator[Notice]:
    """Only a heading that does not name the size can be mistaken for it."""
    vocabulary = Vocabulary("curves", {})
    for field in ("length", "area"):
        known = vocabulary.recognise(cells.heading(field))
        if field not in cells.columns or (known and known[0] == field):
            continue
        for pair in distance_pairs(cells.table):
            if cells.columns[field][0] in pair:
                detail = (
                    f"Column {quoted(cells.heading(field))} was read as each section's {field}, but its "
                    "values look like places along a route, which makes the sections far too large. "
                    f"If so, use {distances_example(cells.table, pair)} in its place."
                )
                yield Notice("inventory-distances", detail, f"/inventory/columns/{field}")


def _area_against_product(sizes: Cells, units: Mapping[str, str]) -> Iterator[Notice]:
    rows = enumerate(zip(*map(sizes.numbers, ("area", "length", "width")), strict=True))
    ratios = {row: area / length / width for row, (area, length, width) in rows if area and length and width}
    if not ratios:
        return
    typical = median(ratios.values())
    expected = min(_possible_ratios(units), key=lambda ratio: _apart(ratio, typical))
    limit = _FAR_THROUGHOUT if _apart(expected, typical) > _FAR_THROUGHOUT else _FAR_IN_A_ROW
    if far := [row for row, ratio in ratios.items() if _apart(ratio, expected) > limit]:
        area, length, width = (sizes.written(far[0], field) for field in ("area", "length", "width"))
        detail = (
            f"Column {quoted(sizes.heading('area'))} is far from {quoted(sizes.heading('length'))} × "
            f"{quoted(sizes.heading('width'))} in {counted(len(far), 'row')} of {len(ratios):,}. "
            f"{sizes.place(far[0])} has an area of {area}, against {length} × {width}. Check the units, and "
            "map the size that is right in inventory.columns, with null for the other."
        )
        yield Notice("inventory-area", detail, "/inventory/columns/area")


def _possible_ratios(units: Mapping[str, str]) -> list[float]:
    """Of area to length × width, in any usual units where the file does not state its own."""
    areas = [units["area"]] if "area" in units else SQUARE_METRES
    return [
        METRES[units.get("length", length)] * METRES[units.get("width", width)] / SQUARE_METRES[area]
        for length, width in _USUAL_UNITS
        for area in areas
    ]


def _length_against_lines(sizes: Cells, field: str, unit: str) -> Iterator[Notice]:
    lengths = sizes.numbers("length")
    if field == "to":
        ends = zip(sizes.numbers("from"), sizes.numbers("to"), strict=True)
        lengths = [None if start is None or end is None else abs(end - start) for start, end in ends]
    geometries = sizes.table.grid.geometries
    rows = zip(lengths, sizes.row_numbers, strict=True)
    pairs = [(length, number) for length, number in rows if length and number in geometries]
    pairs = pairs[:: len(pairs) // _LINES_MEASURED + 1]
    drawn = measure_all([geometries[number] for _, number in pairs])
    ratios = [
        length * METRES[unit] / size.length
        for (length, _), size in zip(pairs, drawn, strict=True)
        if size.length
    ]
    if ratios and _apart(median(ratios), 1) > _FAR_THROUGHOUT:
        detail = (
            f"Read in {unit}, the lengths from column {quoted(sizes.heading(field))} are typically "
            f"{median(ratios):,.3g} times as long as the lines that are drawn. Check inventory.units.length, "
            f"or map {'length' if field == 'length' else 'from and to'} to null to measure the lines."
        )
        yield Notice("inventory-units", detail, "/inventory/units/length")


def _apart(first: float, second: float) -> float:
    """By what factor."""
    low, high = sorted((first, second))
    return high / low if low else float("inf")
