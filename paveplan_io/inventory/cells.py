"""Read a table's fields, noting each cell that is wrong."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from paveplan_io.inventory.columns import Columns
from paveplan_io.inventory.errors import InventoryFault, pointer_to, quoted
from paveplan_io.inventory.headings import TAG, is_text
from paveplan_io.inventory.missing import blanked
from paveplan_io.inventory.numbers import decimal_marks, parse_distance, parse_number
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import as_text, is_not_available
from paveplan_io.inventory.units import FIELDS_IN, unit_in, without_unit
from solver.errors import Notice

LARGEST = 1e15
_POSITIVE = ("area", "length", "width", "cost_factor", "lanes", "lane_width")
_SIGNED = ("from", "to", "year")


class Cells:
    """Rows are known by their place in the table. A field's values are a list, with None for no value."""

    def __init__(self, table: Table, columns: Columns, options: Mapping[str, Any]) -> None:
        self.table, self.columns = table, columns
        self.defaults: Mapping[str, Any] = options.get("defaults", {})
        self.row_numbers = list(table.rows)
        self.faults: dict[int, dict[str, InventoryFault]] = {}  # By row and field
        self.reasons: dict[tuple[int, str], str] = {}  # Of each fault, without its place and value
        self._defaulted: dict[str, list[int]] = {}
        self._missing: Mapping[str, Sequence[object]] = options.get("missing", {})
        self.warnings: list[Notice] = []
        self._units: dict[str, str | None] = {}  # Those that are stated, by field
        for measure, fields in FIELDS_IN.items():
            headed = next(filter(None, (unit_in(self.heading(each), measure) for each in fields)), None)
            self._units |= dict.fromkeys(fields, options.get("units", {}).get(measure, headed))
        numeric = [each[0] for field, each in columns.items() if not is_text(field)]
        text = [column for field, each in columns.items() if is_text(field) for column in each]
        self._marks = (
            dict.fromkeys(numeric, options["decimal"])
            if "decimal" in options
            else decimal_marks(table, numeric, text, self.warnings)
        )

    def __len__(self) -> int:
        return len(self.row_numbers)

    def heading(self, field: str) -> str:
        return " + ".join(self.table.headings[column] for column in self.columns.get(field, ()))

    def place(self, row: int) -> str:
        return f"{self.table.grid.row_word} {self.row_numbers[row]}"

    def written(self, row: int, field: str) -> str:
        cells = self.table.rows[self.row_numbers[row]]
        values = (as_text(cells[column]) for column in self.columns.get(field, ()) if column < len(cells))
        return " ".join(values)

    def reject(self, row: int, field: str, reason: str, value: str | None = None) -> None:
        """`reason` follows the cell's value. Only the first for each cell is kept."""
        heading, value = self.heading(field), self.written(row, field) if value is None else value
        place = f"{self.place(row)}, column {quoted(heading)}" if heading else self.place(row)
        detail = f"{place}: {quoted(value) if value else 'the cell' if heading else 'it'} {reason}"
        fault = InventoryFault(pointer_to(), detail, self.row_numbers[row], heading or None)
        self.faults.setdefault(row, {}).setdefault(field, fault)
        self.reasons.setdefault((row, field), reason)

    def reject_blank(self, row: int, field: str) -> None:
        self.reject(row, field, f"is blank. Fill it in, or give inventory.defaults.{field}.")

    def is_faulty(self, row: int, field: str) -> bool:
        return field in self.faults.get(row, ())

    def texts(self, field: str, joint: str = " ") -> list[str]:
        parts = [
            blanked(self.table.texts(column), self._missing.get(field.removeprefix(TAG), ()), "")
            for column in self.columns.get(field, ())
        ] or [[""] * len(self)]
        return (
            parts[0]
            if len(parts) == 1
            else [joint.join(filter(None, row)) for row in zip(*parts, strict=True)]
        )

    def values(self, field: str) -> list[object]:
        """The cells of a field's column, with None where `missing` says that they are blank."""
        column = self.columns[field][0]
        return blanked(
            self.table.cells(column), self._missing.get(field, ()), None, self._marks.get(column, ".")
        )

    def numbers(
        self, field: str, cells: list[object] | None = None, signed: bool = False
    ) -> list[float | None]:
        """`cells` stand in for the column's own."""
        if field not in self.columns:
            return [None] * len(self)
        cells, mark = self.values(field) if cells is None else cells, self._marks[self.columns[field][0]]
        # A column repeats few texts many times.
        read = {text: self._number(field, text, mark) for text in set(cells) if isinstance(text, str)}
        values = [read[cell] if isinstance(cell, str) else parse_number(cell, mark) for cell in cells]
        for row, value in enumerate(values):
            if value is None:
                if not is_not_available(cells[row]):
                    self.reject(row, field, _why_not_a_number(field, cells[row], mark))
            elif not 0 < value < LARGEST and (reason := _out_of_range(field, value, signed)):
                self.reject(row, field, reason)
                values[row] = None
        return values

    def _number(self, field: str, text: str, mark: str) -> float | None:
        if unit := self._units.get(field):
            text = without_unit(text, unit)
        if field in ("from", "to"):
            return parse_distance(text, mark, unit)
        return parse_number(text.rstrip("% ") if field == "pci" else text, mark)

    def default(self, row: int, field: str) -> Any:
        """The field's default, if it has one and the cell is blank rather than wrong."""
        if field not in self.defaults or self.is_faulty(row, field):
            return None
        self._defaulted.setdefault(field, []).append(row)
        return self.defaults[field]

    def required(self, field: str, values: list[Any]) -> list[Any]:
        for row, value in enumerate(values):
            if value is None:
                values[row] = self.default(row, field)
                if values[row] is None:
                    self.reject_blank(row, field)
        return values

    def defaults_used(self) -> dict[str, int]:
        return dict(
            Counter(
                field for field, rows in self._defaulted.items() for row in rows if row not in self.faults
            )
        )


def _why_not_a_number(field: str, cell: object, mark: str) -> str:
    if parse_number(cell, "," if mark == "." else ".") is not None:
        return f'is not a number where the decimal mark is "{mark}". Correct it, or set inventory.decimal.'
    ratings = "give its PCI in inventory.ratings, " if field == "pci" else ""
    return f"is not a number. Write the number alone, {ratings}{or_missing(field)}"


def _out_of_range(field: str, value: float, signed: bool) -> str | None:
    if abs(value) >= LARGEST:
        return f"is too large for {field}. Correct it."
    if field in _POSITIVE:
        return f"cannot be the {field}, which must be above 0. Correct it, {or_missing(field)}"
    if value < 0 and not (signed or field in _SIGNED):
        return f"cannot be the {field}, which must be 0 or more. Correct it, {or_missing(field)}"
    return None


def or_missing(field: str) -> str:
    return f"or list it in inventory.missing.{field} if it means blank."
