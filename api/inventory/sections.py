"""From a table's cells to the sections of a problem document."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from api.inventory.areas import read_areas
from api.inventory.cells import Cells
from api.inventory.families import Families
from api.inventory.ids import read_ids
from api.inventory.long_table import Sections, join_years, planned_years
from solver.errors import Notice
from solver.models.regression import SECTION_TERMS

BEST_PCI = 100


@dataclass(frozen=True)
class SectionsRead:
    sections: Sections  # Those with no bad row
    rows_used: int
    units: dict[str, str]
    warnings: list[Notice]


def read_sections(cells: Cells, document: Mapping[str, Any], families: Families | None) -> SectionsRead:
    options, is_long = document.get("inventory", {}), "year" in cells.columns
    ids, warnings = read_ids(cells)
    repeats = _repeats(ids) if is_long else [False] * len(ids)
    areas = read_areas(cells, options, blank_allowed=repeats)
    warnings += areas.warnings
    fields: dict[str, list[Any]] = {
        "id": ids,
        "name": [name or None for name in cells.texts("name")],
        "area": areas.values,
        "cost_factor": [
            factor or (None if repeats[row] else cells.default(row, "cost_factor"))
            for row, factor in enumerate(cells.numbers("cost_factor"))
        ],
    }
    if "aadt" in cells.columns or "aadt" in cells.defaults:
        fields["aadt"] = cells.required("aadt", cells.numbers("aadt"))
    if families:
        fields["pci"] = _pci(cells, options.get("pci_scale", BEST_PCI))
        fields["family"], notices = families.read(cells)
        warnings += notices
    else:
        fields |= {term: cells.required(term, cells.numbers(term)) for term in SECTION_TERMS}
    if geometries := cells.table.grid.geometries:
        fields["geometry"] = [geometries.get(number) for number in cells.row_numbers]
    records = [
        {field: value for field, value in zip(fields, values, strict=True) if value is not None}
        for values in zip(*fields.values(), strict=True)
    ]
    if not is_long:
        sections = {row: record for row, record in enumerate(records) if row not in cells.faults}
        return SectionsRead(sections, len(sections), areas.units, warnings)
    span = int(document.get("start_year", 1)), int(document["years"])
    places, notices = planned_years(cells, *span)
    return SectionsRead(*join_years(cells, records, places, *span), areas.units, warnings + notices)


def _repeats(ids: list[str]) -> list[bool]:
    first_rows: dict[str, int] = {}
    return [first_rows.setdefault(section, row) != row for row, section in enumerate(ids)]


def _pci(cells: Cells, scale: float) -> list[float | None]:
    values: list[float | None] = cells.required("pci", cells.numbers("pci"))
    for row, value in enumerate(values):
        if value is not None and value > scale:
            reason = f"is above the best value, {scale:g}. Correct it, or set inventory.pci_scale."
            cells.reject(row, "pci", reason, cells.written(row, "pci") or f"{value:g}")
    if scale == BEST_PCI:
        return values
    return [None if value is None else round(value / scale * BEST_PCI, 10) for value in values]
