"""XLS, the workbook of Excel 97 to 2003. xlrd reads it because calamine does not tell 50% from 0.5."""

import io
from contextlib import suppress
from functools import partial
from typing import Any

from paveplan_io.inventory.errors import InventoryError, refusal
from paveplan_io.inventory.headings import HEADER_WITHIN, Vocabulary
from paveplan_io.inventory.isolation import read_isolated
from paveplan_io.inventory.sheets import choose_sheet, is_padded, is_percent, sheet_grid, sheets_to_read
from paveplan_io.inventory.table import Grid, check_size

_UNREADABLE = (
    "The inventory is a workbook with a password, a damaged old XLS workbook or another kind of Office file. "
    "Open it in a spreadsheet program, and save it as XLSX with no password."
)


def read_xls(content: bytes, wanted: str | None, vocabulary: Vocabulary, most_rows: int) -> Grid:
    return read_isolated(partial(_read, content, wanted, vocabulary, most_rows), len(content))


def _read(content: bytes, wanted: str | None, vocabulary: Vocabulary, most_rows: int) -> Grid:
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            ragged_rows=True,
            logfile=io.StringIO(),
            ignore_workbook_corruption=True,  # Report writers leave harmless faults in the container
        )
        names = sheets_to_read({sheet.name: not sheet.visibility for sheet in book.sheets()}, wanted)
        grids = [_read_sheet(book, book.sheet_by_name(name), most_rows) for name in names]
    except (InventoryError, MemoryError):
        raise
    except Exception as error:  # Damage surfaces in xlrd as almost any exception
        raise refusal(_UNREADABLE) from error
    return choose_sheet(grids, vocabulary)


def _read_sheet(book: Any, sheet: Any, most_rows: int) -> Grid:
    import xlrd

    codes = {key: each.format_str or "" for key, each in book.format_map.items()}
    styles = {style: codes.get(each.format_key, "") for style, each in enumerate(book.xf_list)}
    shown = {style: code for style, code in styles.items() if is_padded(code) or is_percent(code)}
    cells, formats = [sheet.row_values(row) for row in range(sheet.nrows)], {}
    for row, values in enumerate(cells):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_NUMBER and (code := shown.get(sheet.cell_xf_index(row, column))):
                formats[row + 1, column + 1] = code
            elif kind == xlrd.XL_CELL_ERROR:
                values[column] = xlrd.error_text_from_code.get(values[column], "#ERROR")
            elif kind == xlrd.XL_CELL_BOOLEAN:
                values[column] = bool(values[column])
            elif kind == xlrd.XL_CELL_DATE:
                with suppress(OverflowError, ValueError):
                    values[column] = xlrd.xldate_as_datetime(values[column], book.datemode).date()
    merges = [(top, bottom - 1, column) for top, bottom, column, _ in sheet.merged_cells]
    grid = sheet_grid("xls", sheet.name, cells, formats, merges)
    check_size(len(grid.rows) - HEADER_WITHIN, sheet.ncols, most_rows)
    return grid
