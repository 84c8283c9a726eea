"""For `regression`: join a row per section and year into sections with a value per year."""

from typing import Any

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.errors import refusal
from solver.errors import Notice
from solver.models.regression import SECTION_TERMS

YEARLY_FIELDS = ("aadt", *SECTION_TERMS)
_CONSTANT_FIELDS = ("area", "cost_factor")

Sections = dict[int, dict[str, Any]]  # By their first row


def planned_years(cells: Cells, start_year: int, years: int) -> tuple[list[int | None], list[Notice]]:
    """Each row's place among the planned years; None outside them."""
    labels = cells.numbers("year")
    for row, label in enumerate(labels):
        if label is None or not label.is_integer():
            cells.reject(row, "year", "is not a year. Write a whole number.")
            labels[row] = None
    places = [
        None if label is None or not 0 <= label - start_year < years else int(label) - start_year
        for label in labels
    ]
    outside = [
        label for label, place in zip(labels, places, strict=True) if label is not None and place is None
    ]
    if not outside:
        return places, []
    span = f"the planned years, {start_year} to {start_year + years - 1}"
    if all(place is None for place in places):
        raise refusal(
            f"The inventory's years, {min(outside):.0f} to {max(outside):.0f}, are all outside {span}. "
            f'Set "start_year": {min(outside):.0f} in the problem.',
            "columns/year",
        )
    detail = f"{len(outside):,} row(s) are for years outside {span}, and were left out."
    return places, [Notice("inventory-other-years", detail, "/start_year")]


def join_years(
    cells: Cells, records: list[dict[str, Any]], places: list[int | None], start_year: int, years: int
) -> tuple[Sections, int]:
    """The sections that have no bad row, and how many rows they took."""
    rows_by_id: dict[str, list[int]] = {}
    for row, record in enumerate(records):
        rows_by_id.setdefault(record["id"], []).append(row)
        if places[row] is None and not cells.is_faulty(row, "year"):
            cells.faults.pop(row, None)  # Only a section's size can be taken from a year that is not planned
    sections = {}
    for rows in rows_by_id.values():
        by_year = _rows_by_year(cells, rows, places)
        section = _constants(cells, records, rows)
        if any(row in cells.faults for row in rows):
            continue
        if len(by_year) < years:
            missing = next(year for year in range(years) if year not in by_year)
            cells.reject(
                rows[0], "id", f"has no row for year {start_year + missing}. Add one for each planned year."
            )
            continue
        for field in YEARLY_FIELDS:
            if field in section:
                values = [records[by_year[year]][field] for year in range(years)]
                # One default for all years stays a number, so that traffic_growth applies to it.
                section[field] = values if field in cells.columns else values[0]
        sections[rows[0]] = section
    return sections, len(sections) * years


def _rows_by_year(cells: Cells, rows: list[int], places: list[int | None]) -> dict[int, int]:
    by_year: dict[int, int] = {}
    for row in rows:
        if (year := places[row]) is not None and (first := by_year.setdefault(year, row)) != row:
            cells.reject(
                row, "year", f"is given for this section in {cells.place(first).lower()} too. Keep one row."
            )
    return by_year


def _constants(cells: Cells, records: list[dict[str, Any]], rows: list[int]) -> dict[str, Any]:
    section: dict[str, Any] = {}
    for row in rows:
        for field, value in records[row].items():
            if section.setdefault(field, value) != value and field in _CONSTANT_FIELDS:
                column = next(
                    name for name in (field, "length", "to", "width", "id") if name in cells.columns
                )
                reason = (
                    f"is in a row whose {field} differs from the section's earlier rows. Make them agree."
                )
                cells.reject(row, column, reason)
    if "area" not in section and not any(row in cells.faults for row in rows):
        cells.reject(rows[0], "id", "has no area in any of its rows. Fill it in.")
    return section
