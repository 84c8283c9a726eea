"""Numbers as people write them: 1,234.5, 1.234,5, 1 234,5 and 1'234.5."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from statistics import median

from paveplan_io.inventory.errors import InventoryError, InventoryFault, pointer_to, quoted
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import as_text
from paveplan_io.inventory.units import without_unit
from solver.errors import Notice

MARKS = ".,"
_LONGEST_NUMBER = 60
_LIKE_SIZES = 10  # The two readings are 1,000 times apart, so at most one is within this factor
_FEWEST_TO_COMPARE = 2
_STATION = re.compile(
    r"(?:[a-z]{1,3}\.? ?)?(\d{1,5}) ?\+ ?(\d{2,3}(?:[.,]\d{1,6})?)", re.ASCII | re.IGNORECASE
)
_STATION_UNITS = {"km": 1000, "mi": 5280}


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?:[{other} '\u2019]\d{{3}})+"
    grouped = rf"{thousands}|[1-9]\d?(?:[{other}]\d\d)+[{other}]\d{{3}}"  # Or lakhs: 12,34,567
    return re.compile(rf"[+-]?(?:(?:\d+|{grouped})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?", re.ASCII)


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_TO_PYTHON = {".": str.maketrans("", "", ", '\u2019"), ",": str.maketrans(",", ".", ". '\u2019")}


def _plain(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-")
    return as_text(cell)


def parse_number(cell: object, mark: str) -> float | None:
    """None unless the cell holds a finite number."""
    if isinstance(cell, str):
        if not (cell.isascii() and (cell.replace(".", "", 1) if mark == "." else cell).isdigit()):
            cell = _plain(cell)
            if len(cell) > _LONGEST_NUMBER or not _PATTERNS[mark].fullmatch(cell):
                return None
            cell = cell.translate(_TO_PYTHON[mark])
    elif isinstance(cell, bool) or not isinstance(cell, int | float):
        return None
    try:
        value = float(cell)
    except OverflowError:
        return None
    return value if math.isfinite(value) else None


def parse_distance(cell: object, mark: str, unit: str | None = None) -> float | None:
    """Also a surveyor's station: 12+345 is in metres and 12+34 in feet, unless the unit is the larger one."""
    if not (isinstance(cell, str) and "+" in cell and (station := _STATION.fullmatch(_plain(cell)))):
        return parse_number(cell, mark)
    return float(station[1] + station[2].replace(",", ".")) / _STATION_UNITS.get(unit or "", 1)


def looks_numeric(cell: object) -> bool:
    return any(parse_number(cell, mark) is not None for mark in MARKS)


class _Evidence:
    """What a column's cells say of its decimal mark."""

    def __init__(self, cells: Iterable[object]) -> None:
        self.votes: Counter[str] = Counter()
        self.ambiguous: list[str] = []  # Cells such as 1,234, which either mark can read
        for cell in dict.fromkeys(cells):
            if isinstance(cell, str) and ("." in cell or "," in cell):
                text = without_unit(_plain(cell)).removesuffix("%").rstrip()[:_LONGEST_NUMBER]
                marks = [mark for mark in MARKS if _PATTERNS[mark].fullmatch(text)]
                if len(marks) == 1:
                    self.votes[marks[0]] += 1
                elif marks:
                    self.ambiguous.append(cell)


def decimal_marks(
    table: Table, columns: Iterable[int], text_columns: Iterable[int], warnings: list[Notice] | None = None
) -> dict[int, str]:
    """Each column's mark: by its own cells, else by the other columns', else by the format's custom.

    Last come the sizes of the numbers, which add a note to `warnings`.
    """
    evidence = {column: _Evidence(table.cells(column)) for column in columns}
    marks = {}
    for column, own in evidence.items():
        own_mark = max(MARKS, key=own.votes.__getitem__)
        if own.votes.total() >= len(own.ambiguous):
            marks[column] = own_mark
            continue
        # One mistyped cell must not make every other a thousand times too large or small.
        unused = set(range(len(table.headings))) - set(evidence) - set(text_columns)
        mark = (
            _agreed(evidence[other] for other in evidence if other != column)
            or _customary(table)
            or (own_mark if own.votes else _agreed(_Evidence(table.cells(other)) for other in unused))
        )
        if mark is None and (mark := _by_sizes(table, evidence)) and warnings is not None:
            warnings.append(_judged_by_size(table, column, own.ambiguous[0], mark))
        if mark is None:
            raise _ambiguity(table, column, own.ambiguous[0])
        marks[column] = mark
    return marks


def _amount(ambiguous: str, mark: str) -> float:
    return parse_number(without_unit(_plain(ambiguous)).removesuffix("%"), mark) or 0


def _agreed(evidence: Iterable[_Evidence]) -> str | None:
    marks = {mark for column in evidence for mark in column.votes}
    return marks.pop() if len(marks) == 1 else None


def _customary(table: Table) -> str | None:
    """Where the decimal mark is a comma, spreadsheets put semicolons between cells."""
    return "." if table.grid.delimiter == "," or table.grid.header_row == 0 else None


def _by_sizes(table: Table, evidence: dict[int, _Evidence]) -> str | None:
    """Among lengths of 550 and 900, 1,110 is more than a thousand."""
    marks = set()
    for column, own in evidence.items():
        ambiguous = set(own.ambiguous)
        plain = [
            size
            for cell in table.cells(column)
            if cell not in ambiguous and (size := parse_number(cell, "."))
        ]
        if not ambiguous or len(plain) < _FEWEST_TO_COMPARE:
            continue
        for mark in MARKS:
            typical = median(_amount(cell, mark) for cell in ambiguous)
            if 1 / _LIKE_SIZES < typical / median(map(abs, plain)) < _LIKE_SIZES:
                marks.add(mark)
    return marks.pop() if len(marks) == 1 else None


def _judged_by_size(table: Table, column: int, cell: str, mark: str) -> Notice:
    detail = (
        f"Column {quoted(table.headings[column])} has numbers such as {quoted(cell)}, which was read as "
        f"{_amount(cell, mark):g}, judging by the size of the file's other numbers. "
        "If that is wrong, set inventory.decimal."
    )
    return Notice("inventory-decimal", detail, pointer_to("decimal"))


def _ambiguity(table: Table, column: int, cell: str) -> InventoryError:
    row, heading = list(table.rows)[table.cells(column).index(cell)], table.headings[column]
    readings = " or ".join(f"{_amount(cell, mark):g}" for mark in MARKS)
    detail = (
        f"Row {row}, column {quoted(heading)}: {quoted(cell)} could be {readings}, and nothing tells which. "
        'Give the decimal mark, as in "inventory": {"decimal": "."} or {"decimal": ","}.'
    )
    return InventoryError([InventoryFault(pointer_to("decimal"), detail, row, heading)])
