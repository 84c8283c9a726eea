"""Large, plain tables as an XLSX file.

XlsxWriter makes the workbook, with one empty row of each style. Those then serve as the patterns for the
real rows, which is several times quicker than a call for every cell. Users' text is put in here too, because
XlsxWriter reads meanings into some of it, such as "&G" in a page's header and "<r>" in a cell.
"""

import io
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import islice
from typing import Any
from xml.sax.saxutils import escape

import xlsxwriter

MOST_ROWS = 1_048_576 - 1  # Excel's limit, less the header
TEXT = "@"
_LONGEST_TEXT = 32_767  # Excel counts UTF-16 units, of which an emoji or a rare Chinese character takes two
_LONGEST_PAGE_HEADER = 100  # Excel takes 255 units, and each character may take two
_ROWS_AT_ONCE = 5000
_TITLE_MARK = "@title@"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_PLAIN = re.compile(r"[A-Za-z0-9 .,;:()/-]{0,999}")  # Most text, which needs nothing done to it
# A fixed date, so that the same plan gives the same bytes.
_CREATED = datetime(2000, 1, 1)


@dataclass(frozen=True)
class Column:
    heading: str
    number_format: str
    width: float = 12
    may_be_empty: bool = False
    wraps: bool = False


@dataclass(frozen=True)
class Sheet:
    name: str
    columns: Sequence[Column]
    length: int
    rows: Iterator[Sequence[Any]]  # Texts have been through `as_xml`
    frozen_columns: int = 1
    tab_colour: str | None = None


class Total(tuple[Any, ...]):
    """A row that adds up those above it, and is set in bold."""


def as_xml(text: str) -> str:
    if _PLAIN.fullmatch(text):
        return text
    return escape(_NOT_IN_XML.sub(lambda letter: f"_x{ord(letter[0]):04X}_", _within_cell(text)))


def small_sheet(
    name: str, columns: Sequence[Column], rows: Sequence[Sequence[Any]], frozen_columns: int = 1
) -> Sheet:
    """From rows as they are. None in a column of text is an empty cell."""
    is_text = [column.number_format == TEXT for column in columns]
    cells = (
        (Total if isinstance(row, Total) else tuple)(
            [as_xml(cell or "") if text else cell for cell, text in zip(row, is_text, strict=True)]
        )
        for row in rows
    )
    return Sheet(name, columns, len(rows), cells, frozen_columns)


def write_workbook(sheets: Sequence[Sheet], title: str) -> bytes:
    title = "".join(filter(str.isprintable, title))
    page_header = as_xml(title[:_LONGEST_PAGE_HEADER].replace("&", "&&"))
    pages = [page for sheet in sheets for page in _within_row_limit(sheet)]
    by_part = {f"xl/worksheets/sheet{number}.xml": page for number, page in enumerate(pages, start=1)}
    content = io.BytesIO()
    with (
        zipfile.ZipFile(_skeleton(pages, title)) as skeleton,
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        for name in skeleton.namelist():
            xml = skeleton.read(name).decode()
            with archive.open(name, "w") as part:
                for piece in _filled(xml, by_part[name], page_header) if name in by_part else [xml]:
                    part.write(piece.encode())
    return content.getvalue()


def _within_cell(text: str) -> str:
    if 2 * len(text) <= _LONGEST_TEXT:
        return text
    kept = text.encode("utf-16-le", "surrogatepass")[: 2 * _LONGEST_TEXT].decode("utf-16-le", "surrogatepass")
    return kept[:-1] if "\ud800" <= kept[-1] <= "\udbff" else kept  # Never half a character


def _within_row_limit(sheet: Sheet) -> Iterator[Sheet]:
    """Further sheets draw on the same rows, each taking up where the last stopped."""
    for number, start in enumerate(range(0, max(sheet.length, 1), MOST_ROWS), start=1):
        name = f"{sheet.name} {number}" if start else sheet.name
        yield replace(sheet, name=name, length=min(MOST_ROWS, sheet.length - start))


def _skeleton(sheets: Sequence[Sheet], title: str) -> io.BytesIO:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"title": title, "created": _CREATED})
        heading = book.add_format({"bold": True, "bg_color": "#E4EBF2", "text_wrap": True, "valign": "top"})
        for sheet in sheets:
            page = book.add_worksheet(sheet.name)
            for place, column in enumerate(sheet.columns):
                page.set_column(place, place, column.width)
                page.write_blank(0, place, None, heading)
                style = {"num_format": column.number_format, "text_wrap": column.wraps, "valign": "top"}
                if sheet.length > 1:
                    page.write_blank(1, place, None, book.add_format(style | {"bold": True, "top": 1}))
                if sheet.length:
                    page.write_blank(sheet.length, place, None, book.add_format(style))
            if sheet.tab_colour:
                page.set_tab_color(sheet.tab_colour)
            page.freeze_panes(1, sheet.frozen_columns)
            page.autofilter(0, 0, sheet.length, len(sheet.columns) - 1)
            page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
            page.set_header(f"&L{_TITLE_MARK}&R&A")
            page.set_landscape()
            page.repeat_rows(0)
            page.fit_to_pages(1, 0)
    content.seek(0)
    return content


def _filled(xml: str, sheet: Sheet, page_header: str) -> Iterator[str]:
    start, end = xml.index("<row "), xml.index("</sheetData>")
    header, *patterns = xml[start:end].split("</row>")[:-1]
    headings = [Column(column.heading, TEXT) for column in sheet.columns]
    yield xml[:start] + _row_pattern(header, headings)("1", *(as_xml(each.heading) for each in headings))
    if patterns:
        total, usual = (_row_pattern(patterns[place], sheet.columns) for place in (0, -1))
        may_be_empty = any(column.may_be_empty for column in sheet.columns)
        rows = enumerate(islice(sheet.rows, sheet.length), start=2)
        while piece := "".join(
            [
                (total if isinstance(row, Total) else usual)(str(number), *row)
                for number, row in islice(rows, _ROWS_AT_ONCE)
            ]
        ):
            yield piece.replace("<v>None</v>", "") if may_be_empty else piece
    yield xml[end:].replace(_TITLE_MARK, page_header)


def _row_pattern(row: str, columns: Sequence[Column]) -> Callable[..., str]:
    """Gives a row's XML from its number and its cells."""
    styled = re.findall(r'<c r="([A-Z]+)\d+" s="(\d+)"', row)
    cells = [
        _cell_pattern(place, letters, style, column)
        for place, ((letters, style), column) in enumerate(zip(styled, columns, strict=True), start=1)
    ]
    return f'<row r="{{0}}">{"".join(cells)}</row>'.format


def _cell_pattern(place: int, letters: str, style: str, column: Column) -> str:
    opening = f'<c r="{letters}{{0}}" s="{style}"'
    if column.number_format == TEXT:
        return f'{opening} t="inlineStr"><is><t xml:space="preserve">{{{place}}}</t></is></c>'
    return f"{opening}><v>{{{place}}}</v></c>"
