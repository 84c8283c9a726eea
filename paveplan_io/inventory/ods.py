"""ODS, the OpenDocument spreadsheet.

Calamine does not tell 50% from 0.5, and lays out a row that is repeated a million times before it can be
counted. The one pass over the XML that would guard against both also yields the values.
"""

import re
from dataclasses import dataclass, field
from xml.parsers.expat import ExpatError

from paveplan_io.inventory.errors import InventoryError, refusal
from paveplan_io.inventory.headings import HEADER_WITHIN, Vocabulary
from paveplan_io.inventory.sheet_survey import Place, affordable_cells, parse_xml
from paveplan_io.inventory.sheets import DAMAGED, Merge, choose_sheet, is_padded, sheet_grid, sheets_to_read
from paveplan_io.inventory.table import MOST_COLUMNS, Grid, check_size

_CELLS = ("table:table-cell", "table:covered-table-cell")
_NUMBERS = ("float", "percentage", "currency")
_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")
_LETTERS_AS_A_CELL = 200  # A repeated text counts as a cell for each such stretch


@dataclass
class _Sheet:
    is_visible: bool
    cells: list[list[object]] = field(default_factory=list)
    formats: dict[Place, str] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    filled_rows: int = 0


def read_ods(xml: bytes, wanted: str | None, vocabulary: Vocabulary, most_rows: int) -> Grid:
    reader = _Reader(most_rows + HEADER_WITHIN, affordable_cells(xml.count(b"<text:p")))
    try:
        parse_xml(xml, reader.on_element, reader.on_text, reader.on_end)
        names = sheets_to_read({name: sheet.is_visible for name, sheet in reader.sheets.items()}, wanted)
        sheets = {name: reader.sheets[name] for name in names}
        grids = [
            sheet_grid("ods", name, each.cells, each.formats, each.merges) for name, each in sheets.items()
        ]
    except InventoryError:
        raise
    except (ExpatError, LookupError, ValueError) as error:
        raise refusal(DAMAGED) from error
    return choose_sheet(grids, vocabulary)


class _Reader:
    def __init__(self, most_rows: int, most_cells: int) -> None:
        self.sheets: dict[str, _Sheet] = {}
        self._most_rows, self._room = most_rows, most_cells
        self._sheet, self._style, self._hidden_styles = _Sheet(False), "", set[str]()
        self._row = self._column = self._row_repeats = 0
        self._values: dict[int, tuple[object, str]] = {}  # Of the row, by column, each with its format
        self._cell: dict[str, str] = {}
        self._text: list[str] = []
        self._in_text = self._in_comment = False

    def on_element(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self._cell, self._text = attributes, []
        elif tag in ("text:p", "text:s", "text:tab", "text:line-break") and not self._in_comment:
            self._in_text = True
            self._text.append(" ")
        elif tag == "table:table-row":
            self._values, self._column = {}, 0
            self._row_repeats = _count(attributes, "table:number-rows-repeated")
        elif tag == "table:table":
            self._sheet, self._row = _Sheet(attributes.get("table:style-name") not in self._hidden_styles), 0
            self.sheets[attributes.get("table:name", "")] = self._sheet
        elif tag == "office:annotation":
            self._in_comment = True
        elif tag == "style:style":
            self._style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def on_text(self, text: str) -> None:
        if self._in_text:
            self._text.append(text)

    def on_end(self, tag: str) -> None:
        if tag == "text:p":
            self._in_text = False
        elif tag in _CELLS:
            self._end_cell()
        elif tag == "table:table-row":
            self._end_row()
        elif tag == "office:annotation":
            self._in_comment = False

    def _end_cell(self) -> None:
        repeats = _count(self._cell, "table:number-columns-repeated")
        value = _value(self._cell, "".join(self._text).strip())
        if value[0] != "":
            check_size(1, min(self._column + repeats, MOST_COLUMNS + 1), self._most_rows)
            self._values |= dict.fromkeys(range(self._column, self._column + repeats), value)
            if (spanned := _count(self._cell, "table:number-rows-spanned")) > 1:
                self._sheet.merges.append((self._row, self._row + spanned - 1, self._column))
        self._column += repeats

    def _end_row(self) -> None:
        sheet, first, self._row = self._sheet, self._row, self._row + self._row_repeats
        if not self._values:
            return
        row = [self._values.get(column, ("", ""))[0] for column in range(max(self._values) + 1)]
        letters = sum(len(cell) for cell in row if isinstance(cell, str))
        sheet.filled_rows += self._row_repeats
        check_size(sheet.filled_rows, len(row), self._most_rows)
        self._room -= (
            first - len(sheet.cells) + self._row_repeats * (len(row) + letters // _LETTERS_AS_A_CELL)
        )
        if self._room < 0:
            raise refusal(
                "The workbook spans far more cells than it has values, which is past the limit. "
                "Delete the stray cells, or copy the table to a new workbook."
            )
        sheet.cells += [[] for _ in range(first - len(sheet.cells))]
        for number in range(first + 1, self._row + 1):
            sheet.cells.append(row.copy())
            sheet.formats |= {
                (number, column + 1): code for column, (_, code) in self._values.items() if code
            }


def _count(attributes: dict[str, str], name: str) -> int:
    return max(1, int(attributes.get(name, 1)))


def _value(cell: dict[str, str], shown: str) -> tuple[object, str]:
    """The value, and a number format that pads it or shows it as a percentage."""
    kind = cell.get("office:value-type")
    if kind == "date":
        return cell["office:date-value"], ""
    if kind not in _NUMBERS or _ERROR.fullmatch(shown):
        unsaved = "=formula saved without its result" if kind is None and "table:formula" in cell else ""
        return shown or cell.get("office:string-value", unsaved), ""
    code = re.sub(r"\d", "0", shown) if shown.startswith("0") or shown.endswith("0") else ""
    return float(cell["office:value"]), "0%" if kind == "percentage" else code if is_padded(code) else ""
