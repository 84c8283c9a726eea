"""Find the table in a grid: its header, and the rows that are not sections."""

import re
from collections import Counter
from itertools import islice

from paveplan_io.inventory.errors import quoted, refusal
from paveplan_io.inventory.headings import HEADER_WITHIN, Vocabulary
from paveplan_io.inventory.numbers import looks_numeric
from paveplan_io.inventory.table import Grid, Row, Table
from paveplan_io.inventory.text import as_text, is_blank, key_of
from paveplan_io.inventory.units import AREA_SPELLINGS, LENGTH_SPELLINGS

_TOTAL = re.compile(r"(grand |sub-? ?)?totals?:?", re.IGNORECASE)
_NO_ROWS = "The inventory has a header but no rows of sections below it. Export it again."
_UNITS = {*LENGTH_SPELLINGS, *AREA_SPELLINGS}


def find_table(grid: Grid, vocabulary: Vocabulary) -> Table:
    if not grid.rows:
        raise refusal("The inventory is empty. Export it again.")
    header_row = _header_row(grid, vocabulary) if grid.header_row is None else grid.header_row
    headings = [as_text(cell) for cell in grid.rows[header_row]]
    rows = {number: row for number, row in grid.rows.items() if number > header_row}
    first = next(iter(rows), None)
    if grid.header_row is None and first is not None and _is_units_row(rows[first]):
        _adopt_units(headings, rows.pop(first))
    if not rows:
        raise refusal(_NO_ROWS)
    return Table(grid, headings, rows)


def _header_row(grid: Grid, vocabulary: Vocabulary) -> int:
    top = dict(islice(grid.rows.items(), HEADER_WITHIN))
    scores = {number: vocabulary.score(row) for number, row in top.items()}
    best = max(scores, key=scores.__getitem__)
    if scores[best] > 1:
        return best
    # Titles are narrow, so the header is the first row that is about as wide as the table.
    widths = {number: sum(not is_blank(cell) for cell in row) for number, row in top.items()}
    return next(number for number, width in widths.items() if width > max(widths.values()) / 2)


def _is_units_row(row: Row) -> bool:
    keys = {key_of(as_text(cell)) for cell in row} - {""}
    return not any(map(looks_numeric, row)) and (not keys or bool(keys & _UNITS))


def _adopt_units(headings: list[str], row: Row) -> None:
    for column, cell in enumerate(row[: len(headings)]):
        unit = key_of(as_text(cell))
        if unit in _UNITS and not key_of(headings[column]).endswith(unit):
            headings[column] += f" ({unit})"


def remove_other_rows(table: Table, vocabulary: Vocabulary) -> dict[int, str]:
    """Take out totals and repeats of the header, and say what each was."""
    removed = {}
    name_columns = [
        column
        for column, known in enumerate(map(vocabulary.recognise_exactly, table.headings))
        if known and known[0] in ("id", "name")
    ]
    first_heading = next((heading for heading in table.headings if heading), "")
    for number, row in table.rows.items():
        first = next((cell for cell in row if cell is not None and cell != ""), None)
        if not isinstance(first, str):
            continue
        if _TOTAL.fullmatch(label := first.strip()):
            names = {as_text(row[column]) for column in name_columns if column < len(row)}
            if names <= {"", label}:
                removed[number] = f"it is a total ({quoted(label)})"
        elif label == first_heading and _repeats_header(row, table.headings):
            removed[number] = "it repeats the header"
    for number in removed:
        del table.rows[number]
    if not table.rows:
        raise refusal(_NO_ROWS)
    return removed


def _repeats_header(row: Row, headings: list[str]) -> bool:
    return all(heading.startswith(as_text(cell)) for cell, heading in zip(row, headings, strict=False))


def overfull_rows(table: Table) -> dict[int, str]:
    """Rows that a stray delimiter has pushed to the right, each with its last value."""
    if table.grid.delimiter is None:
        return {}
    width = len(table.headings)
    longer = {number: row for number, row in table.rows.items() if len(row) > width}
    # Where the last column can be blank, a pushed row can end in nothing but a blank.
    usual = Counter(map(len, table.rows.values()))[width] >= len(table.rows) * 0.75
    blank_counts = bool(longer) and usual and any(map(is_blank, table.cells(width - 1)))
    return {
        number: as_text(next(cell for cell in reversed(row) if not is_blank(cell)))
        for number, row in longer.items()
        if blank_counts or not all(map(is_blank, row[width:]))
    }
