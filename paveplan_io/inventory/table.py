"""The shape that every format is read into."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from paveplan_io.inventory.decoding import Certainty
from paveplan_io.inventory.errors import counted, refusal
from paveplan_io.inventory.text import as_text
from solver.errors import Notice

MOST_CELLS = 50_000_000
MOST_COLUMNS = 16_384  # As in Excel

Row = Sequence[object]


def _nothing(column: int) -> dict[int, str]:
    return {}


@dataclass
class Grid:
    """A file's rows that are not empty, by their numbers in the file."""

    format: str
    rows: dict[int, Row]
    encoding: str | None = None
    encoding_certainty: Certainty = "known"
    delimiter: str | None = None
    sheet: str | None = None
    header_row: int | None = None  # Where the format fixes it
    geometries: Mapping[int, Any] = field(default_factory=dict)
    warnings: list[Notice] = field(default_factory=list)
    # A column's numbers by row as the user sees them, where that says more than their values: 007, 415.10.
    as_shown: Callable[[int], Mapping[int, str]] = _nothing
    # The rows in which a column's number is shown as a percentage: 0.5 as 50%.
    percent_rows: Callable[[int], Collection[int]] = _nothing
    layer: str | None = None
    projection: str | None = None  # The name of the file's coordinate system, where it states one
    geometry_column: int | None = None  # Where the geometries came from text
    measurable: bool = False  # Whether the geometries' place on the earth is known

    @property
    def row_word(self) -> str:
        return "Feature" if self.header_row == 0 else "Row"


@dataclass
class Table:
    """The rows below a grid's header."""

    grid: Grid
    headings: list[str]
    rows: dict[int, Row]

    def cells(self, column: int) -> list[object]:
        return [row[column] if column < len(row) else None for row in self.rows.values()]

    def texts(self, column: int) -> list[str]:
        cells = self.cells(column)
        shown = self.grid.as_shown(column) if float in map(type, cells) else {}
        return [shown.get(number) or as_text(cell) for number, cell in zip(self.rows, cells, strict=True)]


def feature_rows(records: Sequence[Mapping[str, object]], most_rows: int) -> dict[int, Row]:
    """A header as row 0, and then a row for each feature's properties."""
    names = list(dict.fromkeys(name for record in records for name in record))
    check_size(len(records), len(names), most_rows)
    return dict(enumerate([names, *([as_cell(record.get(name)) for name in names] for record in records)]))


def as_cell(value: object) -> object:
    if isinstance(value, list | dict):
        return "[…]" if isinstance(value, list) else "{…}"
    return value


def check_size(rows: int, columns: int, most_rows: int) -> None:
    if rows > most_rows:
        raise refusal(
            f"The inventory has more than {most_rows:,} rows, which is past the limit "
            "(PAVEPLAN_MAX_SECTIONS). Plan the network in parts."
        )
    if columns > MOST_COLUMNS or rows * columns > MOST_CELLS:
        raise refusal(
            f"The inventory has at least {counted(rows, 'row')} of {columns:,} columns; the limits are "
            f"{MOST_COLUMNS:,} columns and {MOST_CELLS:,} cells. Remove the columns that are not needed."
        )
