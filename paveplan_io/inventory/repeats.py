"""Files that hold several surveys of a section, of which a plan needs the latest."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.columns import Columns, missing_column
from paveplan_io.inventory.dates import Dates
from paveplan_io.inventory.errors import InventoryError, counted, listed, quoted, refusal
from paveplan_io.inventory.suggestions import suggested
from paveplan_io.inventory.surveys import read_dates
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import as_text, is_not_available, rating_key
from solver.errors import Notice

LATEST_OPTION = '"repeated_ids": "latest"'
_POINTER = "/inventory/repeated_ids"


def latest_surveys(table: Table, columns: Columns, options: Mapping[str, Any]) -> tuple[Table, list[Notice]]:
    """The table with one row for each id. A row with no condition is no survey, so an older one beats it."""
    cells = Cells(table, columns, options)
    ids = cells.texts("id", joint="-")
    if len(set(filter(None, ids))) == len(ids) - ids.count(""):
        return table, []
    if "year" in columns or "pci" not in {*columns, *cells.defaults}:
        raise refusal(f"{LATEST_OPTION} is for the curves model's surveys. Remove it.", "repeated_ids")
    if "survey_date" not in columns:
        what = "survey_date column to tell which of an id's rows is the latest"
        raise InventoryError([missing_column(table, "survey_date", what, "remove inventory.repeated_ids")])
    dates, rated = read_dates(cells), _is_rated(cells, options)
    # A date that cannot be read may be the latest, so its row stays and is reported.
    ranks = [(True, math.inf) if date is None else (rated[row], date) for row, date in enumerate(dates)]
    latest: dict[str, int] = {}
    for row, section in enumerate(ids):
        if section not in latest or ranks[row] >= ranks[latest[section]]:
            latest[section] = row
    older = {row for row, section in enumerate(ids) if section and latest[section] != row}
    tied = dict.fromkeys(ids[row] for row in sorted(older) if ranks[row] == ranks[latest[ids[row]]])
    rows = {number: table.rows[number] for row, number in enumerate(cells.row_numbers) if row not in older}
    return replace(table, rows=rows), _account(cells, len(older), list(tied))


def _is_rated(cells: Cells, options: Mapping[str, Any]) -> list[bool]:
    """A wrong value counts, so that it is reported rather than passed over."""
    if "pci" not in cells.columns:
        return [False] * len(cells)
    ratings = set(map(rating_key, options.get("ratings", ())))
    written = cells.values("pci")
    rated = {
        cell: not is_not_available(cell) or rating_key(as_text(cell)) in ratings for cell in set(written)
    }
    return [rated[cell] for cell in written]


def _account(cells: Cells, older: int, tied: list[str]) -> list[Notice]:
    heading = quoted(cells.heading("survey_date"))
    details = [
        f"Each id in column {quoted(cells.heading('id'))} keeps its latest survey, by column {heading}. "
        f"That leaves out {counted(older, 'row')}."
    ]
    if tied:
        details.append(
            f"The latest date is in more than one row for {counted(len(tied), 'id')} ({listed(tied, 5)}). "
            "The last such row in the file counts."
        )
    if not Dates(cells.values("survey_date")).order_is_known:
        details.append(
            f"Column {heading} does not show whether the day or the month comes first. The month was taken "
            "to, which matters only between surveys of one year. Dates such as 2024-05-31 leave no doubt."
        )
    return [Notice("inventory-repeated-ids", detail, _POINTER) for detail in details]


def latest_advice(cells: Cells) -> str:
    """For a repeated id, where the file has dates."""
    dates = cells.columns.get("survey_date") or suggested(cells.table, "survey_date")
    if not dates or "pci" not in cells.columns:
        return ""
    return (
        f"If the rows are surveys of one section, keep the latest with {LATEST_OPTION} and "
        f'"columns": {{"survey_date": {quoted(cells.table.headings[dates[0]])}}}.'
    )
