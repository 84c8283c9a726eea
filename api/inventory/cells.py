"""Read a table's fields, noting each cell that is wrong."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from api.inventory.columns import Columns
from api.inventory.errors import InventoryFault, pointer_to, quoted
from api.inventory.headings import TEXT_FIELDS
from api.inventory.numbers import decimal_marks, parse_number
from api.inventory.table import Table
from api.inventory.text import as_text, is_blank

LARGEST = 1e15
_POSITIVE = ("area", "length", "width", "cost_factor")
_SIGNED = ("from", "to", "year")


class Cells:
    """Rows are known by their place in the table. A field's values are a list, with None for no value."""

    def __init__(self, table: Table, columns: Columns, options: Mapping[str, Any]) -> None:
        self.table, self.columns = table, columns
        self.defaults: Mapping[str, Any] = options.get("defaults", {})
        self.row_numbers = list(table.rows)
        self.faults: dict[int, dict[str, InventoryFault]] = {}  # By row and field
        self._defaulted: dict[str, list[int]] = {}
        numeric = [each[0] for field, each in columns.items() if field not in TEXT_FIELDS]
        text = [column for field in TEXT_FIELDS for column in columns.get(field, ())]
        self._marks = (
            dict.fromkeys(numeric, options["decimal"])
            if "decimal" in options
            else decimal_marks(table, numeric, text)
        )

    def __len__(self) -> int:
        return len(self.row_numbers)

    def heading(self, field: str) -> str:
        return " + ".join(self.table.headings[column] for column in self.columns.get(field, ()))

    def place(self, row: int) -> str:
        return f"{'Feature' if self.table.grid.format == 'geojson' else 'Row'} {self.row_numbers[row]}"

    def written(self, row: int, field: str) -> str:
        cells = self.table.rows[self.row_numbers[row]]
        values = (as_text(cells[column]) for column in self.columns.get(field, ()) if column < len(cells))
        return " ".join(values)

    def reject(self, row: int, field: str, reason: str, value: str | None = None) -> None:
        """`reason` follows the cell's value. Only the first for each cell is kept."""
        heading, value = self.heading(field), self.written(row, field) if value is None else value
        place = f"{self.place(row)}, column {quoted(heading)}" if heading else self.place(row)
        detail = f"{place}: {quoted(value) if value else 'the cell'} {reason}"
        fault = InventoryFault(pointer_to(), detail, self.row_numbers[row], heading or None)
        self.faults.setdefault(row, {}).setdefault(field, fault)

    def reject_blank(self, row: int, field: str) -> None:
        self.reject(row, field, f"is blank. Fill it in, or give inventory.defaults.{field}.")

    def is_faulty(self, row: int, field: str) -> bool:
        return field in self.faults.get(row, ())

    def texts(self, field: str, joint: str = " ") -> list[str]:
        parts = [self.table.texts(column) for column in self.columns.get(field, ())] or [[""] * len(self)]
        return (
            parts[0]
            if len(parts) == 1
            else [joint.join(filter(None, row)) for row in zip(*parts, strict=True)]
        )

    def numbers(self, field: str) -> list[float | None]:
        if field not in self.columns:
            return [None] * len(self)
        column = self.columns[field][0]
        cells, mark = self.table.cells(column), self._marks[column]
        if field == "pci":
            cells = [cell.rstrip("% ") or cell if isinstance(cell, str) else cell for cell in cells]
        values = [parse_number(cell, mark) for cell in cells]
        for row, value in enumerate(values):
            if value is None:
                if not is_blank(cells[row]):
                    self.reject(row, field, _why_not_a_number(cells[row], mark))
            elif not 0 < value < LARGEST and (reason := _out_of_range(field, value)):
                self.reject(row, field, reason)
                values[row] = None
        return values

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


def _why_not_a_number(cell: object, mark: str) -> str:
    if parse_number(cell, "," if mark == "." else ".") is not None:
        return f'is not a number where the decimal mark is "{mark}". Correct it, or set inventory.decimal.'
    return "is not a number. Write the number alone."


def _out_of_range(field: str, value: float) -> str | None:
    if abs(value) >= LARGEST:
        return f"is too large for {field}. Correct it."
    if field in _POSITIVE:
        return f"cannot be the {field}, which must be above 0. Correct it."
    return (
        f"cannot be the {field}, which must be 0 or more. Correct it."
        if value < 0 and field not in _SIGNED
        else None
    )
