"""A column such as "AADT 2024" is read unasked, so it must not spoil a file that can do without it."""

from collections.abc import Callable
from dataclasses import replace

from paveplan_io.inventory.columns import candidates, mapped_columns, mapping_example, plain_candidates
from paveplan_io.inventory.errors import InventoryError, quoted
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.result import Inventory
from paveplan_io.inventory.table import Table
from solver.errors import Notice

_Outcome = Inventory | InventoryError


def read_with_usable_columns(
    table: Table, vocabulary: Vocabulary, read: Callable[[set[str]], Inventory]
) -> Inventory:
    """`read` takes the fields for which such columns are to be passed over."""
    mapped = mapped_columns(table, vocabulary)
    noted = {
        field: table.headings[found[0]]
        for field in vocabulary.found_fields
        if not plain_candidates(table, vocabulary, field, mapped)
        and (found := candidates(table, vocabulary, field, mapped))
    }

    def attempt(without: set[str]) -> _Outcome:
        try:
            return read(without)
        except InventoryError as error:
            return error

    first = attempt(set())
    if noted and (isinstance(first, InventoryError) or first.summary.rows_skipped):
        without = set(noted)
        best = attempt(without)
        if isinstance(best, Inventory) and len(best.sections) > _section_count(first):
            notices = []
            for field, heading in noted.items():  # Each comes back, unless it costs sections
                other = attempt(without - {field})
                if isinstance(other, Inventory) and len(other.sections) >= len(best.sections):
                    best, without = other, without - {field}
                else:
                    notices.append(_passed_over(field, heading, other))
            return replace(best, warnings=[*notices, *best.warnings])
    if isinstance(first, InventoryError):
        raise first
    return first


def _section_count(outcome: _Outcome) -> int:
    return len(outcome.sections) if isinstance(outcome, Inventory) else 0


def _passed_over(field: str, heading: str, outcome: _Outcome) -> Notice:
    details = [
        each.detail for each in (outcome.warnings if isinstance(outcome, Inventory) else outcome.faults)
    ]
    cause = next((f" {detail}" for detail in details if quoted(heading) in detail), "")
    detail = (
        f"Column {quoted(heading)} looks like {field}, but was not used, because it cannot be read as it "
        f"is.{cause} To use it, also add {mapping_example(field, heading)}."
    )
    return Notice("inventory-column-unused", detail, f"/inventory/columns/{field}")
