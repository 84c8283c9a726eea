"""A pass over a sheet's XML before calamine reads it.

Calamine lays out the whole rectangle between the first and the last value, however empty, and gives
error cells and number formats no sign. The survey measures the first and notes the others.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from xml.parsers import expat

from xlsxwriter.utility import xl_rowcol_to_cell

from paveplan_io.inventory.errors import quoted, refusal
from paveplan_io.inventory.table import MOST_CELLS, check_size

_ALWAYS_AFFORDABLE_CELLS = 2_000_000
_MOST_CELLS_PER_VALUE = 20
_SHORT_TEXT = 200
_MOST_LETTERS = 2**29

Place = tuple[int, int]  # Row and column, from 1


def parse_xml(
    xml: bytes,
    on_element: Callable[[str, dict[str, str]], None],
    on_text: Callable[[str], None] | None = None,
    on_end: Callable[[str], None] | None = None,
) -> None:
    def refuse_entities(*_: object) -> None:
        raise ValueError("it has a document type, whose entities could name other files")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse_entities
    parser.StartElementHandler = on_element
    parser.CharacterDataHandler = on_text
    parser.EndElementHandler = on_end
    parser.Parse(xml, True)


@cache
def column_number(letters: str) -> int:
    if not (len(letters) <= 3 and letters.isascii() and letters.isalpha()):
        raise ValueError("not a cell reference")
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def affordable_cells(values: int) -> int:
    return max(_ALWAYS_AFFORDABLE_CELLS, min(MOST_CELLS, values * _MOST_CELLS_PER_VALUE))


class SheetSurvey:
    def __init__(
        self, name: str, padded_styles: Mapping[str, str], text_lengths: Sequence[int], most_rows: int
    ) -> None:
        self.unreadable: dict[Place, str] = {}  # Errors, and formulas saved without their result
        self.formats: dict[Place, str] = {}
        self._name, self._padded_styles, self._text_lengths = name, padded_styles, text_lengths
        self._most_rows = most_rows
        self._row = self._column = self._last_row = self._last_column = 0
        self._values = self._rows = self._letters = 0
        self._cell: dict[str, str] = {}
        self._in_value = False
        self.counts_letters = max(text_lengths, default=0) > _SHORT_TEXT

    def run(self, xml: bytes) -> None:
        parse_xml(xml, self._on_element, self._on_text)
        cells = self._last_row * self._last_column
        affordable = affordable_cells(self._values)
        if cells > affordable:
            corner = xl_rowcol_to_cell(self._last_row - 1, self._last_column - 1)
            raise refusal(
                f"Sheet {quoted(self._name)} reaches to {corner}: {cells:,} cells for "
                f"{self._values:,} values, where the limit is {affordable:,}. "
                "Delete the stray cells, or copy the table to a new workbook."
            )

    def _on_element(self, tag: str, attributes: dict[str, str]) -> None:
        if ":" in tag:
            tag = tag.partition(":")[2]
        self._in_value = tag == "v"
        if tag == "c":
            self._cell = attributes
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                self._row, self._column = int(reference[len(letters) :]), column_number(letters)
            else:
                self._column += 1
        elif tag == "v" or tag == "is":
            self._on_value()
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif tag == "f" and self._cell.get("t") != "str":
            self.unreadable[self._row, self._column] = "=formula saved without its result"

    def _on_value(self) -> None:
        self._values += 1
        if self._column > self._last_column:
            self._last_column = self._column
        if self._row > self._last_row:
            self._last_row = self._row
            self._rows += 1
            check_size(self._rows, self._last_column, self._most_rows)
        if self._padded_styles and (code := self._padded_styles.get(self._cell.get("s", "0"))):
            self.formats[self._row, self._column] = code

    def _on_text(self, text: str) -> None:
        if not self._in_value or text.isspace():
            return
        place, kind = (self._row, self._column), self._cell.get("t")
        self.unreadable.pop(place, None)
        if kind == "e":
            self.unreadable[place] = text
        elif kind == "s" and self.counts_letters:
            self._letters += self._text_lengths[int(text)]
            if self._letters > _MOST_LETTERS:
                raise refusal(
                    f"Sheet {quoted(self._name)} repeats long texts to more than {_MOST_LETTERS:,} letters, "
                    "which is the limit. Remove the columns that are not needed."
                )
