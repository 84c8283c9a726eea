"""From a table's cells to the sections of a problem document."""

from collections.abc import Mapping
from dataclasses import dataclass
from dataclasses import field as dataclass_field
from typing import Any

from paveplan_io.inventory.areas import read_areas
from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.condition import BEST_PCI, read_pci
from paveplan_io.inventory.ends import read_ends
from paveplan_io.inventory.families import Families
from paveplan_io.inventory.gis.measure import Measure
from paveplan_io.inventory.ids import read_ids
from paveplan_io.inventory.lengths import section_lengths
from paveplan_io.inventory.long_table import Sections, join_years, planned_years
from paveplan_io.inventory.missing import many_zeros
from paveplan_io.inventory.past_works import read_past_works
from paveplan_io.inventory.surveys import survey_years
from paveplan_io.inventory.tags import read_tags
from solver.errors import Notice
from solver.models.regression import SECTION_TERMS

__all__ = ["BEST_PCI", "SectionsRead", "read_sections"]


@dataclass(frozen=True)
class SectionsRead:
    sections: Sections  # Those with no bad row
    rows_used: int
    units: dict[str, str]
    warnings: list[Notice]
    measured: Mapping[int, Measure] = dataclass_field(
        default_factory=dict
    )  # By row, where geometry gave the size


def read_sections(cells: Cells, document: Mapping[str, Any], families: Families | None) -> SectionsRead:
    options, is_long = document.get("inventory", {}), "year" in cells.columns
    ids, warnings = read_ids(cells)
    repeats = _repeats(ids) if is_long else [False] * len(ids)
    areas = read_areas(cells, options, blank_allowed=repeats)
    warnings += areas.warnings
    fields: dict[str, list[Any]] = {
        "id": ids,
        "name": [name or None for name in cells.texts("name")],
        **read_ends(cells, options.get("columns", {})),
        "area": areas.values,
        "length": section_lengths(cells, options, areas),
        "cost_factor": [
            factor or (None if repeats[row] else cells.default(row, "cost_factor"))
            for row, factor in enumerate(cells.numbers("cost_factor"))
        ],
    }
    if "aadt" in cells.columns or "aadt" in cells.defaults:
        counts = cells.numbers("aadt")
        warnings += many_zeros("aadt", cells.heading("aadt"), counts)
        fields["aadt"] = cells.required("aadt", counts)
    if families:
        condition = read_pci(cells, options)
        fields["pci"] = condition.values
        fields["family"], family_notices = families.read(cells)
        fields["survey_year"], survey_notices = survey_years(
            cells, condition.surveyed, document.get("start_year")
        )
        fields["past_works"], work_notices = read_past_works(cells, document)
        warnings += condition.warnings + family_notices + survey_notices + work_notices
    else:
        fields |= {term: cells.required(term, cells.numbers(term)) for term in SECTION_TERMS}
    fields["tags"], tag_notices = read_tags(cells)
    warnings += tag_notices
    records = [
        {field: value for field, value in zip(fields, values, strict=True) if value is not None}
        for values in zip(*fields.values(), strict=True)
    ]
    if not is_long:
        sections = {row: record for row, record in enumerate(records) if row not in cells.faults}
        return SectionsRead(sections, len(sections), areas.units, warnings, areas.measured)
    span = int(document.get("start_year", 1)), int(document["years"])
    places, notices = planned_years(cells, *span)
    return SectionsRead(
        *join_years(cells, records, places, *span), areas.units, warnings + notices, areas.measured
    )


def _repeats(ids: list[str]) -> list[bool]:
    first_rows: dict[str, int] = {}
    return [first_rows.setdefault(section, row) != row for row, section in enumerate(ids)]
