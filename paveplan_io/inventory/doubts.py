"""Warnings about columns that were passed over, although they could change the plan."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.columns import mapping_example, recognised_columns
from paveplan_io.inventory.dates import Dates
from paveplan_io.inventory.errors import counted, listed, quoted
from paveplan_io.inventory.families import Families
from paveplan_io.inventory.heading_notes import year_in
from paveplan_io.inventory.headings import END_FIELDS, MACHINE_IDS, Vocabulary
from paveplan_io.inventory.repeats import latest_advice
from paveplan_io.inventory.suggestions import suggested
from paveplan_io.inventory.surveys import is_calendar_year
from solver.errors import Notice

_LABELS = ("id", "name", *END_FIELDS)  # A choice between their columns changes no figure
_SIZES = ("area", "length", "from", "to")
_OLD_HEADING_YEARS = 2  # "PCI 2026" is as fresh as a plan for 2027 can have


def column_doubts(
    cells: Cells, vocabulary: Vocabulary, document: Mapping[str, Any], families: Families | None
) -> list[Notice]:
    doubts = [*_rivals(cells, vocabulary, families), *_overlooked(cells, vocabulary)]
    if "pci" in cells.columns and "survey_date" not in vocabulary.mapping:
        doubts += _old_surveys(cells, document.get("start_year"))
    if families and "last_work_year" not in {*cells.columns, *vocabulary.mapping}:
        doubts += _recent_work(cells, document)
    if not families and any(
        document.get("inventory", {}).get("columns", {}).get(field)
        for field in ("last_work", "last_work_year")
    ):
        detail = "Only the curves model has past work, so its columns have no effect."
        doubts.append(Notice("inventory-unused", detail, "/inventory/columns/last_work"))
    if "pci" in cells.columns and "id" not in vocabulary.mapping:
        doubts += _surveys_as_sections(cells)
    if "lanes" in cells.columns and not (
        "lane_width" in cells.columns or "lane_width" in document["inventory"]
    ):
        detail = f"Column {quoted(cells.heading('lanes'))} has no effect until inventory.lane_width is given."
        doubts.append(Notice("inventory-unused", detail, "/inventory/lane_width"))
    return doubts


def _rivals(cells: Cells, vocabulary: Vocabulary, families: Families | None) -> Iterator[Notice]:
    table = cells.table
    for field, (chosen, *_) in cells.columns.items():
        if field in vocabulary.mapping or field in _LABELS:
            continue
        rivals = [
            table.headings[column]
            for column in recognised_columns(table, vocabulary, field, cells.columns)
            if table.texts(column) != table.texts(chosen)
            and (field != "family" or (families and families.recognised(table.texts(column))))
        ]
        if rivals:
            detail = (
                f"Column {quoted(table.headings[chosen])} was read as {field}, and not {listed(rivals, 10)}, "
                f"whose values differ. Say which is meant, as in {mapping_example(field, rivals[0])}."
            )
            yield Notice("inventory-rival-columns", detail, f"/inventory/columns/{field}")


def _overlooked(cells: Cells, vocabulary: Vocabulary) -> Iterator[Notice]:
    """Where every row takes one value, although a column seems to give each its own."""
    used = {column for columns in cells.columns.values() for column in columns}
    by_width = "width" in cells.defaults and not cells.columns.keys() & {"area", "width", "lanes"}
    wanted = {
        "aadt": True,
        "pci": "pci" in cells.defaults,
        "width": by_width,
        "lanes": by_width,
        "area": "area" in cells.defaults and not cells.columns.keys() & _SIZES,
    }
    for field, is_wanted in wanted.items():
        if not is_wanted or field in cells.columns or field in vocabulary.mapping:
            continue
        for column in suggested(cells.table, field)[:1]:
            heading = cells.table.headings[column]
            if column not in used and field not in vocabulary.plain_fields:
                also = " and inventory.lane_width" if field == "lanes" else ""
                detail = (
                    f"Column {quoted(heading)} was not used. If it gives the {field}, add "
                    f"{mapping_example(field, heading)}{also}. If not, map {field} to null."
                )
                yield Notice("inventory-column-unused", detail, f"/inventory/columns/{field}")


def _old_surveys(cells: Cells, start_year: int | None) -> Iterator[Notice]:
    if "survey_date" in cells.columns or "survey_date" in cells.defaults:
        return
    start = start_year if is_calendar_year(start_year) else None
    also = "" if start else ", and give start_year"
    for column in suggested(cells.table, "survey_date"):
        heading = cells.table.headings[column]
        oldest = int(min(filter(None, Dates(cells.table.cells(column)).years.values())))
        if start is None or oldest < start:
            detail = (
                f"Column {quoted(heading)} has dates as old as {oldest}, but every PCI counts as today's. "
                f"If they are the dates of the surveys, add {mapping_example('survey_date', heading)}{also}, "
                "so that each section is aged. If not, map survey_date to null."
            )
            yield Notice("inventory-survey-date", detail, "/inventory/columns/survey_date")
        return
    year = year_in(cells.heading("pci"))
    if start and year and year <= start - _OLD_HEADING_YEARS:
        detail = (
            f"Column {quoted(cells.heading('pci'))} counts as the condition in {start}. To age it from "
            f'{year}, add "inventory": {{"defaults": {{"survey_date": {year}}}}}.'
        )
        yield Notice("inventory-survey-date", detail, "/inventory/defaults/survey_date")


def _recent_work(cells: Cells, document: Mapping[str, Any]) -> Iterator[Notice]:
    """Work whose hold may still run."""
    start = document.get("start_year", 1)
    longest = max((each.get("hold_years", 0) for each in document.get("treatments", ())), default=0)
    for column in suggested(cells.table, "last_work_year")[:1] if is_calendar_year(start) else ():
        written, heading = cells.table.cells(column), cells.table.headings[column]
        years = Dates(written).years
        if recent := sum(start - longest <= (years[cell] or 0) < start for cell in written):
            detail = (
                f"Column {quoted(heading)} dates work in the last {counted(int(longest), 'year')} for "
                f"{counted(recent, 'row')}, but was not used, so the plan may treat them inside a hold. "
                f"Add {mapping_example('last_work_year', heading)}, with columns.last_work and "
                "past_treatments. If it is not past work, map last_work_year to null."
            )
            yield Notice("inventory-past-work", detail, "/inventory/columns/last_work_year")


def _surveys_as_sections(cells: Cells) -> Iterator[Notice]:
    """Rows that are numbered, where one id and size comes back with another date."""
    table = cells.table
    if cells.heading("id").casefold() not in ("", *MACHINE_IDS):
        return
    dates = cells.columns.get("survey_date") or suggested(table, "survey_date")
    sizes = [cells.texts(field) for field in _SIZES] if dates else []
    for column in suggested(table, "id") if dates else ():
        surveys = set(zip(table.texts(dates[0]), table.texts(column), *sizes, strict=True))
        repeated = [
            key[0] for key, count in Counter(each[1:] for each in surveys).items() if count > 1 and key[0]
        ]
        if repeated:
            heading = table.headings[column]
            detail = (
                f"Each row became a section, but column {quoted(heading)} repeats ids such as "
                f"{quoted(min(repeated))} with other dates. {latest_advice(cells)} "
                f"Also add {mapping_example('id', heading)}."
            )
            yield Notice("inventory-repeated-ids", detail, "/inventory/repeated_ids")
            return
