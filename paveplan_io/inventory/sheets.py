"""What all workbooks share: the choice of a sheet, and its cells as its user sees them."""

import re
from collections.abc import Iterable, Mapping
from functools import partial

from paveplan_io.inventory.errors import listed, quoted, refusal
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.sheet_survey import Place
from paveplan_io.inventory.table import Grid, Row
from paveplan_io.inventory.text import is_blank, key_of
from solver.errors import Notice

MOST_SHEETS_SEARCHED = 30
DAMAGED = "The workbook is damaged or cut short. Open it in a spreadsheet program and save it again."

_PADDED_NUMBER = re.compile(r"0{1,20}(\.0{1,10})?")
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')

Merge = tuple[int, int, int]  # Its first row, last row and first column, from 0


def is_padded(code: str) -> bool:
    """Whether a number format shows extra zeros, as 000 and 0.00 do."""
    return code != "0" and bool(_PADDED_NUMBER.fullmatch(code))


def is_percent(code: str) -> bool:
    """Whether a number format multiplies by 100. A sign in quotes does not."""
    return "%" in code and "%" in _LITERAL.sub("", code[:500])


def sheets_to_read(is_visible: Mapping[str, bool], wanted: str | None) -> list[str]:
    names = list(is_visible)
    if wanted is None:
        visible = [name for name in names if is_visible[name]] or names
        if 0 < len(visible) <= MOST_SHEETS_SEARCHED:
            return visible
        detail = f"Say which sheet to read in inventory.sheet. Sheets: {listed(names)}."
        raise refusal(detail, "sheet", candidates=names)
    matches = [wanted] if wanted in names else [name for name in names if key_of(name) == key_of(wanted)]
    if not matches:
        detail = f"The workbook has no sheet {quoted(wanted)}. Sheets: {listed(names)}."
        raise refusal(detail, "sheet", candidates=names)
    return matches[:MOST_SHEETS_SEARCHED]


def choose_sheet(grids: list[Grid], vocabulary: Vocabulary) -> Grid:
    """The sheet whose header is best understood."""
    filled = [grid for grid in grids if len(grid.rows) > 1] or grids[:1]
    scores = [vocabulary.best_score(grid.rows.values()) for grid in filled]
    best = [grid for grid, score in zip(filled, scores, strict=True) if score == max(scores)]
    if len(best) > 1:
        raise refusal(
            f"Any of the sheets {listed(grid.sheet for grid in best)} could be the inventory. "
            f'Say which, as in "inventory": {{"sheet": {quoted(best[0].sheet)}}}.',
            "sheet",
            candidates=(grid.sheet or "" for grid in best),
        )
    chosen = best[0]
    others = [grid.sheet for grid, score in zip(filled, scores, strict=True) if 1 < score < max(scores)]
    if others:
        detail = f"Sheet {quoted(chosen.sheet)} was read, and not {listed(others)}. inventory.sheet chooses."
        chosen.warnings.append(Notice("inventory-sheet", detail, "/inventory/sheet"))
    return chosen


def sheet_grid(
    kind: str, name: str, cells: list[list[object]], formats: Mapping[Place, str], merges: Iterable[Merge]
) -> Grid:
    """An empty cell is "". `formats` has the number formats that pad or show a percentage."""
    _fill_merged_rows(cells, merges)
    rows: dict[int, Row] = {
        number: row
        for number, row in enumerate(cells, start=1)
        if row.count("") < len(row) and not all(map(is_blank, row))
    }
    return Grid(
        kind,
        rows,
        sheet=name,
        as_shown=partial(_as_shown, rows, formats),
        percent_rows=partial(_percent_rows, rows, formats),
    )


def _fill_merged_rows(cells: list[list[object]], merges: Iterable[Merge]) -> None:
    """A cell merged down several rows speaks for each of them that has values of its own."""
    if not (merges := list(merges)):
        return
    filled = [row.count("") < len(row) for row in cells]
    room = len(cells) * max(map(len, cells), default=0)  # Only overlapping merges can use it up
    for top, bottom, column in merges:
        room -= max(0, min(bottom, len(cells)) - top)
        if room < 0:
            raise ValueError("merged cells overlap")
        for row in range(top + 1, min(bottom + 1, len(cells))):
            if filled[row] and column < len(cells[top]):
                cells[row] += [""] * (column + 1 - len(cells[row]))
                cells[row][column] = cells[top][column]


def _as_shown(rows: Mapping[int, Row], formats: Mapping[Place, str], wanted: int) -> dict[int, str]:
    return {
        row: shown
        for (row, column), code in formats.items()
        if column - 1 == wanted and row in rows and (shown := _padded(rows[row][wanted], code))
    }


def _percent_rows(rows: Mapping[int, Row], formats: Mapping[Place, str], wanted: int) -> set[int]:
    """A format does nothing to a number that is stored as text."""
    return {
        row
        for (row, column), code in formats.items()
        if column - 1 == wanted
        and is_percent(code)
        and row in rows
        and not isinstance(rows[row][wanted], str)
    }


def _padded(value: object, code: str) -> str | None:
    """The number in a format such as 000 or 0.00, unless that would round it."""
    if not isinstance(value, float) or "%" in code:
        return None
    text = f"{value:0{len(code)}.{len(code.partition('.')[2])}f}"
    return text if float(text) == value else None
