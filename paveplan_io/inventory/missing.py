"""Values that stand for "not known": those that the mapping lists, and zeros that may be such."""

from collections.abc import Sequence
from typing import TypeVar

from paveplan_io.inventory.errors import quoted
from paveplan_io.inventory.numbers import parse_number
from paveplan_io.inventory.text import as_text, folded
from solver.errors import Notice

Cell = TypeVar("Cell")

_FEWEST_ZEROS = 2
_SUSPICIOUS_SHARE = 0.05
_NEAR_ZERO = 0.1  # Of the largest value. Real zeros come with values just above them
_SPIKE = 3  # How many times the zeros must outnumber those values
_EFFECTS = {
    "pci": "They are planned as the condition that 0 stands for",
    "aadt": "A section with no traffic counts for nothing, so it is never treated by choice",
}


def blanked(cells: list[Cell], missing: Sequence[object], blank: Cell, mark: str = ".") -> list[Cell]:
    """A listed text matches in any case, and a listed number however it is written."""
    if not missing:
        return cells
    texts = {folded(as_text(value)) for value in missing}
    numbers = {parse_number(value, ".") for value in missing} - {None}
    blanks = {
        cell for cell in set(cells) if folded(as_text(cell)) in texts or parse_number(cell, mark) in numbers
    }
    return [blank if cell in blanks else cell for cell in cells]


def many_zeros(field: str, heading: str, values: Sequence[float | None]) -> list[Notice]:
    zeros = values.count(0)
    if zeros < _FEWEST_ZEROS:
        return []
    near = _NEAR_ZERO * max(filter(None, values), default=0)
    is_spike = zeros > _SPIKE * sum(0 < value <= near for value in values if value)
    if zeros < _SUSPICIOUS_SHARE * len(values) and not (is_spike or field == "aadt"):
        return []
    detail = (
        f"Column {quoted(heading)} is exactly 0 in {zeros:,} of {len(values):,} rows. {_EFFECTS[field]}. "
        f'If 0 means "not known", add "missing": {{"{field}": [0]}} to the mapping, with '
        f'inventory.defaults.{field} or "bad_rows": "skip".'
    )
    return [Notice("inventory-zeros", detail, f"/inventory/missing/{field}")]
