"""A survey history: any number of surveys of each section, with no need of sizes."""

from collections.abc import Mapping
from dataclasses import dataclass
from dataclasses import field as dataclass_field
from typing import Any

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.columns import (
    Columns,
    candidates,
    mapped_columns,
    missing_column,
    named_columns,
    only_candidate,
)
from paveplan_io.inventory.condition import read_pci
from paveplan_io.inventory.dates import NO_DATE
from paveplan_io.inventory.errors import InventoryError
from paveplan_io.inventory.families import Families
from paveplan_io.inventory.heading_notes import is_forecast, without_notes, year_in
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.leaving_out import without_rows_left_out
from paveplan_io.inventory.opening import open_table
from paveplan_io.inventory.past_works import dated_repairs
from paveplan_io.inventory.result import InventoryLimits
from paveplan_io.inventory.shortfalls import missing_pci
from paveplan_io.inventory.skipping import reject_overfull_rows, settle_bad_rows
from paveplan_io.inventory.suggestions import holds_numbers, likeliest, rated_columns, suggested
from paveplan_io.inventory.surveys import read_dates
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import is_not_available, key_of
from solver.errors import Notice

_FIELDS = ("id", "pci", "family", "survey_date", "last_work", "last_work_year")


@dataclass(frozen=True)
class History:
    """Each list has an entry for each survey."""

    ids: list[str]
    years: list[float]  # 2014.5 for a date in July, and 2014.0 for a year alone
    pci: list[float]
    families: list[str] | None  # None without a family column, and "" where it is blank
    columns: dict[str, str]  # The heading used for each field
    warnings: list[Notice]
    repairs: list[tuple[str, float]] = dataclass_field(default_factory=list)  # Each known work's id and date


def read_history(
    content: bytes, filename: str | None, options: Mapping[str, Any], limits: InventoryLimits
) -> History:
    """The file has a row for each survey, or a column for each year. Unusable surveys are left out.

    `options` is the problem's `inventory` object.
    """
    mapping = {field: name for field, name in options.get("columns", {}).items() if field in _FIELDS}
    defaults = {field: value for field, value in options.get("defaults", {}).items() if field == "family"}
    options = {
        **options,
        "columns": mapping | {"geometry": None},
        "defaults": defaults,
    }  # A default PCI is no survey
    table, vocabulary = open_table(content, filename, options, limits), Vocabulary("curves", mapping)
    columns = mapped_columns(table, vocabulary)
    leave_out = {
        name: each for name, each in options.get("leave_out", {}).items() if named_columns(table, name)
    }
    table, _ = without_rows_left_out(table, {"leave_out": leave_out})
    for field in ("last_work", "last_work_year"):
        if field not in mapping and suggested(table, "last_work_year") and (found := suggested(table, field)):
            columns[field] = found[:1]
    if found := candidates(table, vocabulary, "family", columns):
        columns["family"] = found[:1]
    if "survey_date" not in columns and (yearly := _yearly_columns(table, columns)):
        parts = [
            _read(Cells(table, columns | {"pci": [column]}, options), options, year)
            for column, year in yearly.items()
        ]
        return _joined(parts)
    return _read(Cells(table, _completed(table, columns, options), options), options)


def _completed(table: Table, columns: Columns, options: Mapping[str, Any]) -> Columns:
    if "id" not in columns:
        repeating = (each for each in suggested(table, "id") if len(set(table.cells(each))) < len(table.rows))
        if (column := next(repeating, None)) is not None:
            columns["id"] = [column]
    for field in ("pci", "survey_date"):
        if field not in columns:
            rated = (
                rated_columns(table, options["ratings"]) if field == "pci" and "ratings" in options else []
            )
            if found := rated or likeliest(table, field):
                columns[field] = [only_candidate(table, field, found)]
    remedy = "give a file with a row for each survey"
    faults = [] if "pci" in columns else [missing_pci(table)]
    if "id" not in columns:
        faults.append(missing_column(table, "id", "id column that repeats for a section's surveys", remedy))
    if "survey_date" not in columns:
        faults.append(missing_column(table, "survey_date", other_remedy=remedy))
    if faults:
        raise InventoryError(faults)
    return columns


def _yearly_columns(table: Table, columns: Columns) -> dict[int, int]:
    """The years of columns such as "PCI 2015" and "PCI 2018", or "2015" and "2018"."""
    years = {
        column: year_in(heading) for column, heading in enumerate(table.headings) if not is_forecast(heading)
    }
    stems = {column: key_of(without_notes(table.headings[column])) for column, year in years.items() if year}
    bare = [column for column, stem in stems.items() if not stem and holds_numbers(table, column)]
    for first in columns.get("pci") or [*suggested(table, "pci"), *bare[:1]]:
        alike = {column: years[column] or 0 for column, stem in stems.items() if stem == stems.get(first)}
        if len(set(alike.values())) > 1:
            return alike
    return {}


def _read(cells: Cells, options: Mapping[str, Any], year: int | None = None) -> History:
    """With a `year`, the condition column is that year's, and each row is a section."""
    reject_overfull_rows(cells)
    ids = [str(number) for number in cells.row_numbers] if year else cells.texts("id", joint="-")
    years = [float(year)] * len(cells) if year else read_dates(cells)
    for row, (section, date) in enumerate(zip(ids, years, strict=True)):
        if not section or date == NO_DATE:
            cells.reject(row, "survey_date" if section else "id", "is blank, and a survey needs it.")
    written = cells.values("pci")
    blanks = {cell for cell in set(written) if is_not_available(cell)}
    unsurveyed = [row for row, cell in enumerate(written) if cell in blanks]
    for row in unsurveyed:
        cells.reject(row, "pci", "is blank, and a survey needs it.")
    condition, (families, family_warnings) = read_pci(cells, options), _families(cells, options)
    kept = [row for row in range(len(cells)) if row not in cells.faults]
    for row in unsurveyed if year else ():
        del cells.faults[row]  # No section is surveyed every year
    skipped = settle_bad_rows(cells, may_skip=True, any_left=bool(kept or year))
    # The surveys themselves show which way the scale runs.
    doubts = [each for each in condition.warnings if each.pointer != "/inventory/pci_direction"]
    repairs = zip(ids, dated_repairs(cells, options), strict=True)
    return History(
        [ids[row] for row in kept],
        [years[row] or NO_DATE for row in kept],
        [condition.values[row] or 0.0 for row in kept],
        families and [families[row] for row in kept],
        {field: cells.heading(field) for field in cells.columns},
        [*cells.table.grid.warnings, *cells.warnings, *doubts, *family_warnings, *skipped],
        list(dict.fromkeys((section, date) for section, date in repairs if section and date)),
    )


def _families(cells: Cells, options: Mapping[str, Any]) -> tuple[list[str] | None, list[Notice]]:
    if "family" not in cells.columns:
        return None, []
    if not options.get("families"):
        return [value or cells.defaults.get("family", "") for value in cells.texts("family")], []
    names = dict.fromkeys([*options["families"].values(), *cells.defaults.values()])
    families, warnings = Families(names, options).read(cells)
    return [family or "" for family in families], warnings


def _joined(parts: list[History]) -> History:
    families = [family for part in parts for family in part.families or ()]
    return History(
        [section for part in parts for section in part.ids],
        [year for part in parts for year in part.years],
        [pci for part in parts for pci in part.pci],
        families or None,
        parts[0].columns | {"pci": " + ".join(part.columns["pci"] for part in parts)},
        list(dict.fromkeys(warning for part in parts for warning in part.warnings)),
        parts[0].repairs,
    )
