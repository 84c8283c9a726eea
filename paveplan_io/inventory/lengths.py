"""Each section's length, for the lists of projects. It is in the unit whose square the area is in."""

from collections.abc import Mapping
from typing import Any

from paveplan_io.inventory.areas import Areas
from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.gis.measure import measure_rows
from paveplan_io.inventory.sizes import Values, every_size, read_lengths
from paveplan_io.units import METRES, SQUARE_METRES


def section_lengths(cells: Cells, options: Mapping[str, Any], areas: Areas) -> Values:
    if areas.lengths is not None:
        return _converted(areas.lengths, areas.units.get("length"), areas.units.get("cost_per"))
    if "cost_per" not in areas.units:
        return [None] * len(cells)
    sizes, units = every_size(cells, options)
    if sizes and sizes.columns.keys() & {"length", "from"} and "length" in units:
        return _converted(read_lengths(sizes)[0], units["length"], areas.units["cost_per"])
    if not cells.table.grid.measurable:
        return [None] * len(cells)
    drawn = measure_rows(cells.table.grid.geometries, cells.row_numbers)
    return _converted([size.length for size in drawn], "m", areas.units["cost_per"])


def _converted(lengths: Values, unit: str | None, area_unit: str | None) -> Values:
    factor = METRES[unit] / SQUARE_METRES[area_unit] ** 0.5 if unit and area_unit else 1.0
    return [float(f"{length * factor:.10g}") if length else None for length in lengths]
