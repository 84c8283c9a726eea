"""When each section was surveyed."""

from collections.abc import Sequence

from paveplan_io.inventory.cells import Cells, or_missing
from paveplan_io.inventory.dates import NO_DATE, Dates
from paveplan_io.inventory.errors import counted, quoted
from paveplan_io.inventory.missing import blanked
from paveplan_io.limits import EARLIEST_YEAR
from solver.errors import Notice

_NOT_A_DATE = "is not a date or a year. Write it as 2024-05-31 or 2024,"


def read_dates(cells: Cells, field: str = "survey_date", blanks: Sequence[str] = ()) -> list[float | None]:
    """Years with their fractions: NO_DATE where the cell is blank, and None where it is wrong."""
    if field not in cells.columns:
        return [NO_DATE] * len(cells)
    written = blanked(cells.values(field), blanks, None)
    known = Dates(written).years
    years = [known[cell] for cell in written]
    for row, year in enumerate(years):
        if year is None:
            cells.reject(row, field, f"{_NOT_A_DATE} {or_missing(field)}")
    return years


def is_calendar_year(start_year: int | None) -> bool:
    return start_year is not None and start_year >= EARLIEST_YEAR


def survey_years(
    cells: Cells, surveyed: list[bool], start_year: int | None
) -> tuple[list[int | None], list[Notice]]:
    """A default PCI comes from no survey, so it is not aged."""
    none: list[int | None] = [None] * len(cells)
    if "survey_date" not in cells.columns and "survey_date" not in cells.defaults:
        return none, []
    dates = read_dates(cells)
    if start_year is None or not is_calendar_year(start_year):
        detail = (
            "The surveys were not aged, because start_year is not a calendar year. "
            'Give the first year of the plan, as in "start_year": 2027.'
        )
        return none, [Notice("inventory-survey-date", detail, "/start_year")]
    start_year = int(start_year)
    years = [
        int(date or cells.default(row, "survey_date") or 0) if surveyed[row] else None
        for row, date in enumerate(dates)
    ]
    kept = [year for row, year in enumerate(years) if year is not None and row not in cells.faults]
    doubts = {
        "has no date": kept.count(0),
        f"is after {start_year}, the start year,": sum(year > start_year for year in kept),
    }
    source = (
        f"Column {quoted(cells.heading('survey_date'))}" if "survey_date" in cells.columns else "The survey"
    )
    warnings = [
        Notice(
            "inventory-survey-date",
            f"{source} {doubt} in {counted(count, 'row')}. The PCI there counts as that of {start_year}.",
            "/inventory/columns/survey_date",
        )
        for doubt, count in doubts.items()
        if count
    ]
    return [min(year, start_year) if year else None for year in years], warnings
