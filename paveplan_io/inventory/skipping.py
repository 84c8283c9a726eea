"""What becomes of bad rows: a refusal, or a warning for each cause."""

import re
from dataclasses import replace
from itertools import groupby

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.errors import InventoryError, counted, listed
from paveplan_io.inventory.layout import overfull_rows
from paveplan_io.inventory.repeats import LATEST_OPTION
from solver.errors import Notice

ROWS_EXPLAINED = 100  # At most: one for each cause
_RANGES_LISTED = 100
_VALUES_LISTED = 8
_SKIP_HINT = ' To leave bad rows out, set "inventory": {"bad_rows": "skip"}.'
# A warning is read on the front page and in reports, where the name of a field means nothing.
_DEFAULT_FIELD = re.compile(r"inventory[.]defaults[.][a-z_]+")


def reject_overfull_rows(cells: Cells) -> None:
    overfull, delimiter = overfull_rows(cells.table), repr(cells.table.grid.delimiter)
    reason = f"ends a row with more cells than the header. Put quotes round values that hold {delimiter}."
    for row, number in enumerate(cells.row_numbers):
        if number in overfull:
            cells.reject(row, "row", reason, overfull[number])


def settle_bad_rows(cells: Cells, may_skip: bool, any_left: bool) -> list[Notice]:
    bad_rows = sorted(cells.faults)
    if bad_rows and not (may_skip and any_left):
        faults = [fault for row in bad_rows for fault in cells.faults[row].values()]
        # Skipping repeated ids would keep each section's first survey, which is often the oldest.
        if any_left and not any(LATEST_OPTION in fault.detail for fault in faults):
            faults[0] = replace(faults[0], detail=faults[0].detail + _SKIP_HINT)
        raise InventoryError(faults)
    by_cause: dict[tuple[str, str], list[int]] = {}
    for row in bad_rows:
        field = next(iter(cells.faults[row]))
        by_cause.setdefault((field, re.sub(r"\d+", "", cells.reasons[row, field])), []).append(row)
    return [_notice(_account(cells, field, rows)) for (field, _), rows in by_cause.items()][:ROWS_EXPLAINED]


def _account(cells: Cells, field: str, rows: list[int]) -> str:
    word, by_year = cells.table.grid.row_word, "year" in cells.columns
    if len(rows) == 1:
        what = "Its section was left out." if by_year else f"The {word.lower()} was left out."
        return " ".join([*(fault.detail for fault in cells.faults[rows[0]].values()), what])
    values = dict.fromkeys(cells.written(row, field) for row in rows)
    found = f" The values are {listed(values, _VALUES_LISTED)}." if len(values) > 1 else ""
    return (
        f"{counted(len(rows), word.lower())} were left out{', with their sections,' if by_year else ''} for "
        f"the same cause as this one. {cells.faults[rows[0]][field].detail}{found} "
        f"{word}s: {_ranges([cells.row_numbers[row] for row in rows])}."
    )


def account_for_other_rows(removed: dict[int, str]) -> list[Notice]:
    by_cause: dict[str, list[int]] = {}
    for number, cause in removed.items():
        by_cause.setdefault(cause, []).append(number)
    return [
        _notice(
            f"Row {first} was left out: {cause}."
            + (f" So were these, for the same cause: {_ranges(others)}." if others else "")
        )
        for cause, (first, *others) in by_cause.items()
    ][:ROWS_EXPLAINED]


def _notice(detail: str) -> Notice:
    return Notice(
        "inventory-row-skipped", _DEFAULT_FIELD.sub("a value to assume for blank cells", detail), "/inventory"
    )


def _ranges(numbers: list[int]) -> str:
    runs = [
        [number for _, number in run]
        for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    ]
    shown = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs[:_RANGES_LISTED]]
    return ", ".join(shown) + (" and later ones" if len(runs) > _RANGES_LISTED else "")
