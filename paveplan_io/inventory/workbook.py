"""XLSX: find the sheet, and read it as its user sees it."""

import re
import zipfile
import zlib
from xml.parsers.expat import ExpatError

from python_calamine import CalamineError, CalamineWorkbook

from paveplan_io.inventory.errors import InventoryError, refusal
from paveplan_io.inventory.headings import HEADER_WITHIN, Vocabulary
from paveplan_io.inventory.package import Package
from paveplan_io.inventory.plain_sheet import is_plain, padded_cells
from paveplan_io.inventory.sheet_survey import SheetSurvey
from paveplan_io.inventory.sheets import (
    DAMAGED,
    MOST_SHEETS_SEARCHED,
    choose_sheet,
    sheet_grid,
    sheets_to_read,
)
from paveplan_io.inventory.table import Grid

__all__ = ["MOST_SHEETS_SEARCHED", "read_workbook"]

_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ExpatError, CalamineError),
    *(LookupError, ValueError, OverflowError),
)
_DIMENSION = re.compile(rb"<(\w+:)?dimension\s[^<>]*(/>|>\s*</(\w+:)?dimension>)")


def read_workbook(
    content: bytes, wanted: str | None, vocabulary: Vocabulary, most_rows: int, most_bytes: int
) -> Grid:
    try:
        package = Package(content, most_bytes)
        names = sheets_to_read({name: is_visible for name, (_, is_visible) in package.sheets.items()}, wanted)
        grids = [_read_sheet(package, name, most_rows) for name in names]
    except InventoryError:
        raise
    except _DAMAGE as error:
        raise refusal(DAMAGED) from error
    return choose_sheet(grids, vocabulary)


def _read_sheet(package: Package, name: str, most_rows: int) -> Grid:
    part, _ = package.sheets[name]
    xml = package.read(part)
    survey = SheetSurvey(name, package.shown_styles, package.text_lengths, most_rows + HEADER_WITHIN)
    if not survey.counts_letters and is_plain(xml, most_rows):
        survey.formats = padded_cells(xml, package.shown_styles)
    else:
        survey.run(xml)
    # Some programs declare a range such as A0:C4, which calamine refuses, although it needs none.
    if dimension := _DIMENSION.search(xml, 0, 10_000):
        xml = xml[: dimension.start()] + xml[dimension.end() :]
    sheet = CalamineWorkbook.from_filelike(package.with_only(part, xml)).get_sheet_by_name(name)
    cells: list[list[object]] = sheet.to_python(skip_empty_area=False)  # type: ignore[assignment]
    for (row, column), text in survey.unreadable.items():
        if 0 < row <= len(cells) and column <= len(cells[0]):
            cells[row - 1][column - 1] = text
    ranges = sheet.merged_cell_ranges or () if b"mergeCell" in xml else ()
    merges = [(top, bottom, column) for (top, column), (bottom, _) in ranges]
    return sheet_grid("xlsx", name, cells, survey.formats, merges)
