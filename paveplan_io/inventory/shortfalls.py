"""Say which column a file lacks, with the remedy that suits what it has."""

from collections.abc import Mapping
from typing import Any

from paveplan_io.inventory.columns import Columns, missing_column
from paveplan_io.inventory.distances import distance_pairs, distances_example
from paveplan_io.inventory.errors import InventoryFault, listed, pointer_to, quoted
from paveplan_io.inventory.sizes import is_sized, known_sizes, shape_kinds
from paveplan_io.inventory.suggestions import holds_numbers, rises_with_damage, suggested
from paveplan_io.inventory.table import Table

_RATINGS_EXAMPLE = '{"Good": 78, "Fair": 60, "Poor": 40}'


def missing_pci(table: Table) -> InventoryFault:
    fault, likely = missing_column(table, "pci"), suggested(table, "pci")
    if not likely:
        return fault
    heading = table.headings[likely[0]]
    if not holds_numbers(table, likely[0]):
        words = listed(filter(None, dict.fromkeys(table.texts(likely[0]))), 12)
        detail = (
            f"The inventory has no pci column of numbers, but column {quoted(heading)} has ratings in words: "
            f'{words}. Give each its PCI, as in "inventory": {{"ratings": {_RATINGS_EXAMPLE}}}.'
        )
        return InventoryFault(fault.pointer, detail, column=heading)
    if rises_with_damage(heading):
        advice = f" {quoted(heading)} rises as a road gets worse, so it also needs inventory.pci_conversion."
        return InventoryFault(fault.pointer, fault.detail + advice)
    return fault


def missing_dimensions(table: Table, columns: Columns, options: Mapping[str, Any]) -> list[InventoryFault]:
    if ("from" in columns) != ("to" in columns):
        missing = "to" if "from" in columns else "from"
        return [
            missing_column(table, missing, f'"{missing}" column for the other end', "map a length instead")
        ]
    known = known_sizes(columns, options)
    if is_sized(known):
        return []
    kinds = shape_kinds(table)
    if kinds and table.grid.measurable:
        return [] if "width" in known or "Polygon" in kinds else [_missing_width(table, columns, options)]
    if "length" in known:
        return [_missing_width(table, columns, options)]
    for pair in distance_pairs(table)[:1]:
        start, end = (quoted(table.headings[column]) for column in pair)
        detail = (
            f"The inventory has no length or area column, but {start} and {end} look like distances along a "
            f"route. If they are, add {distances_example(table, pair)}. If not, map a length or an area."
        )
        return [InventoryFault(pointer_to("columns/from"), detail)]
    if kinds:
        detail = (
            "No column gives the length or the area, and the geometry cannot be measured because its "
            'coordinate system is not known. Name it, as in "inventory": {"projection": "EPSG:2261"}, '
            "or map a length or an area in inventory.columns."
        )
        return [InventoryFault(pointer_to("projection"), detail)]
    for lost in (each.detail for each in table.grid.warnings if each.code == "inventory-geometry"):
        cause = lost.partition(". ")[0]
        detail = (
            f"{cause}, and no column gives the size. Export the shapes again, or map a length or an area."
        )
        return [InventoryFault(pointer_to("columns/length"), detail)]
    if "width" in known:
        return [missing_column(table, "length")]
    what = "dimensions: no area, and no length and width"
    remedy = 'map length and width, or give all one area, as in "inventory": {"defaults": {"area": 1500}}'
    return [missing_column(table, "area", what, remedy)]


def _missing_width(table: Table, columns: Columns, options: Mapping[str, Any]) -> InventoryFault:
    if "lane_width" in options or "lane_width" in columns:
        return missing_column(table, "lanes")
    if lanes := columns.get("lanes") or suggested(table, "lanes"):
        remedy = (
            f"give inventory.lane_width to multiply the lanes in {quoted(table.headings[lanes[0]])} by, "
            "or give inventory.defaults.width"
        )
        return missing_column(table, "width", other_remedy=remedy)
    return missing_column(table, "width")
