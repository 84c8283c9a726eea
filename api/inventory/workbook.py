"""XLSX: find the sheet, and read it as its user sees it."""

import zipfile
import zlib
from xml.parsers.expat import ExpatError

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from api.inventory.errors import InventoryError, listed, quoted, refusal
from api.inventory.headings import HEADER_WITHIN, Vocabulary
from api.inventory.package import Package
from api.inventory.plain_sheet import is_plain, padded_cells
from api.inventory.sheet_survey import SheetSurvey
from api.inventory.table import Grid, Row
from api.inventory.text import is_blank, key_of
from solver.errors import Notice

MOST_SHEETS_SEARCHED = 30
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ExpatError, CalamineError),
    *(LookupError, ValueError, OverflowError),
)


def read_workbook(
    content: bytes, wanted: str | None, vocabulary: Vocabulary, most_rows: int, most_bytes: int
) -> Grid:
    try:
        package = Package(content, most_bytes)
        grids = [_read_sheet(package, name, most_rows) for name in _candidates(package, wanted)]
    except InventoryError:
        raise
    except _DAMAGE as error:
        detail = "The workbook is damaged or cut short. Open it in a spreadsheet program and save it again."
        raise refusal(detail) from error
    return _choose(grids, vocabulary)


def _candidates(package: Package, wanted: str | None) -> list[str]:
    names = list(package.sheets)
    if wanted is None:
        visible = [name for name, (_, is_visible) in package.sheets.items() if is_visible] or names
        if 0 < len(visible) <= MOST_SHEETS_SEARCHED:
            return visible
        raise refusal(f"Say which sheet to read in inventory.sheet. Sheets: {listed(names)}.", "sheet")
    matches = [wanted] if wanted in names else [name for name in names if key_of(name) == key_of(wanted)]
    if not matches:
        raise refusal(f"The workbook has no sheet {quoted(wanted)}. Sheets: {listed(names)}.", "sheet")
    return matches[:MOST_SHEETS_SEARCHED]


def _choose(grids: list[Grid], vocabulary: Vocabulary) -> Grid:
    """The sheet whose header is best understood."""
    filled = [grid for grid in grids if len(grid.rows) > 1] or grids[:1]
    scores = [vocabulary.best_score(grid.rows.values()) for grid in filled]
    best = [grid for grid, score in zip(filled, scores, strict=True) if score == max(scores)]
    if len(best) > 1:
        raise refusal(
            f"Any of the sheets {listed(grid.sheet for grid in best)} could be the inventory. "
            f'Say which, as in "inventory": {{"sheet": {quoted(best[0].sheet)}}}.',
            "sheet",
        )
    chosen = best[0]
    others = [grid.sheet for grid, score in zip(filled, scores, strict=True) if 1 < score < max(scores)]
    if others:
        detail = f"Sheet {quoted(chosen.sheet)} was read, and not {listed(others)}. inventory.sheet chooses."
        chosen.warnings.append(Notice("inventory-sheet", detail, "/inventory/sheet"))
    return chosen


def _read_sheet(package: Package, name: str, most_rows: int) -> Grid:
    part, _ = package.sheets[name]
    xml = package.read(part)
    survey = SheetSurvey(name, package.padded_styles, package.text_lengths, most_rows + HEADER_WITHIN)
    if not survey.counts_letters and is_plain(xml, most_rows):
        survey.formats = padded_cells(xml, package.padded_styles)
    else:
        survey.run(xml)
    sheet = CalamineWorkbook.from_filelike(package.with_only(part, xml)).get_sheet_by_name(name)
    cells: list[list[object]] = sheet.to_python(skip_empty_area=False)  # type: ignore[assignment]
    for (row, column), text in survey.unreadable.items():
        if 0 < row <= len(cells) and column <= len(cells[0]):
            cells[row - 1][column - 1] = text
    if b"mergeCell" in xml:
        _fill_merged_rows(sheet, cells)
    rows: dict[int, Row] = {
        number: row
        for number, row in enumerate(cells, start=1)
        if row.count("") < len(row) and not all(map(is_blank, row))
    }

    def as_shown(wanted_column: int) -> dict[int, str]:
        return {
            row: shown
            for (row, column), code in survey.formats.items()
            if column - 1 == wanted_column
            and row in rows
            and (shown := _padded(rows[row][wanted_column], code))
        }

    return Grid("xlsx", rows, sheet=name, as_shown=as_shown)


def _fill_merged_rows(sheet: CalamineSheet, cells: list[list[object]]) -> None:
    """A cell merged down several rows speaks for each of them that has values of its own."""
    filled = [row.count("") < len(row) for row in cells]
    room = len(cells) * len(cells[0]) if cells else 0  # Only overlapping merges can use it up
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        room -= max(0, min(bottom, len(cells)) - top)
        if room < 0:
            raise ValueError("merged cells overlap")
        for row in range(top + 1, min(bottom + 1, len(cells))):
            if filled[row] and column < len(cells[row]):
                cells[row][column] = cells[top][column]


def _padded(value: object, code: str) -> str | None:
    """The number in a format such as 000 or 0.00, unless that would round it."""
    if not isinstance(value, float):
        return None
    text = f"{value:0{len(code)}.{len(code.partition('.')[2])}f}"
    return text if float(text) == value else None
