"""The ways in which a file gives a size: columns, distances at each end, lanes and geometry."""

from collections.abc import Iterable, Mapping
from typing import Any

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.columns import candidates
from paveplan_io.inventory.errors import InventoryError, counted, quoted
from paveplan_io.inventory.gis.measure import Measure, measure_rows
from paveplan_io.inventory.gis.packing import PackedGeometries
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.units import unit_in
from solver.errors import Notice

Values = list[float | None]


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


def every_size(cells: Cells, options: Mapping[str, Any]) -> tuple[Cells | None, dict[str, str]]:
    """The size columns, in use or not, and their units where stated. Their faults do not count."""
    vocabulary = Vocabulary("curves", options.get("columns", {}))
    columns = {
        field: found[:1]
        for field in ("area", "length", "width", "from", "to")
        if (found := cells.columns.get(field) or candidates(cells.table, vocabulary, field, cells.columns))
    }
    try:
        sizes = Cells(cells.table, columns, options)
    except InventoryError:
        return None, {}
    units = {field: unit for field in columns if (unit := unit_in(sizes.heading(field), field))}
    if "to" in units and "length" not in columns:
        units["length"] = units["to"]
    return sizes, units | options.get("units", {})


def shape_kinds(table: Table) -> set[str]:
    """Such as LineString and Polygon, whether in one part or several. Points give no size."""
    shapes = table.grid.geometries
    outlines = shapes.outlines if isinstance(shapes, PackedGeometries) else shapes
    return {outline["type"].removeprefix("Multi") for outline in outlines.values()} - {"Point"}


def measured_sizes(cells: Cells, lines_too: bool) -> dict[int, Measure]:
    measured = {}
    for row, size in enumerate(measure_rows(cells.table.grid.geometries, cells.row_numbers)):
        if size.area or (size.length and lines_too):
            measured[row] = Measure(0.0, size.area) if size.area else size
        else:
            cells.reject(row, "area", "has no line or polygon that can be measured. Draw it in the GIS file.")
    return measured


def account_for_measures(measured: Mapping[int, Measure]) -> list[Notice]:
    metres, square_metres = map(sum, zip(*measured.values(), strict=True))
    totals = [f"{metres / 1000:,.1f} km of lines"] * (metres > 0)
    totals += [f"{square_metres:,.0f} m² of polygons"] * (square_metres > 0)
    detail = (
        f"No column gives the size, so {counted(len(measured), 'row')} had it measured from the geometry, on "
        f"the WGS 84 ellipsoid: {' and '.join(totals)}."
    )
    return [Notice("inventory-measured", detail, "/inventory/columns")]


def read_widths(cells: Cells, usual_lane_width: float | None) -> Values:
    """The width column, or else lanes × the width of a lane."""
    if not (usual_lane_width or "lane_width" in cells.columns):
        return cells.numbers("width")
    widths, lane_widths = cells.numbers("width"), cells.numbers("lane_width")
    for row, lanes in enumerate(cells.numbers("lanes")):
        if widths[row] is None and (lane_width := lane_widths[row] or usual_lane_width):
            lanes = lanes or cells.default(row, "lanes")
            widths[row] = lanes * lane_width if lanes else None
    return widths


def read_lengths(cells: Cells) -> tuple[Values, list[Notice]]:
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
