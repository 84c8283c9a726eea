"""Each row's section id."""

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.columns import tells_rows_apart
from paveplan_io.inventory.errors import listed, quoted, refusal
from paveplan_io.inventory.repeats import latest_advice
from paveplan_io.inventory.suggestions import suggested
from paveplan_io.inventory.table import Table
from solver.errors import Notice

_COLUMNS_TRIED = 40


def read_ids(cells: Cells) -> tuple[list[str], list[Notice]]:
    if "id" not in cells.columns:
        detail = (
            "No column gives ids, so the sections are numbered from 1 in the order of the file. "
            f"To use your own, name their column in inventory.columns.id{_likely_id(cells.table)}."
        )
        numbers = [str(row + 1) for row in range(len(cells))]
        return numbers, [Notice("inventory-numbered", detail, "/inventory/columns/id")]
    ids = cells.texts("id", joint="-")
    if not any(ids):
        detail = f"Column {quoted(cells.heading('id'))} is blank in every row. {_other_ids(cells)}"
        raise refusal(detail, "columns/id")
    may_repeat = "year" in cells.columns
    if all(ids) and (may_repeat or len(set(ids)) == len(ids)):
        return ids, []
    remedy, first_rows = _other_ids(cells), dict[str, int]()
    advice = latest_advice(cells)
    repeat_remedy = f"{f'{advice} If not, give' if advice else 'Give'} each section its own id. {remedy}"
    for row, section in enumerate(ids):
        if not section:
            cells.reject(row, "id", f"is blank. Give the section an id. {remedy}")
        elif not may_repeat and (first := first_rows.setdefault(section, row)) != row:
            reason = f"is also the id in {cells.place(first).lower()}. {repeat_remedy}"
            cells.reject(row, "id", reason, section)
    return ids, []


def _likely_id(table: Table) -> str:
    unique = (column for column in suggested(table, "id") if tells_rows_apart(table, column))
    return next((f", such as {quoted(table.headings[column])}" for column in unique), "")


def _other_ids(cells: Cells) -> str:
    table = cells.table
    unique = [
        heading
        for column, heading in enumerate(table.headings[:_COLUMNS_TRIED])
        if heading and tells_rows_apart(table, column)
    ]
    example = f" (such as {listed(unique[:2])})" if unique else ""
    return f"inventory.columns.id takes another column{example}, a list of columns, or null to number rows."
