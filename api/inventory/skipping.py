"""What becomes of bad rows: a refusal, or warnings that account for every one."""

from dataclasses import replace
from itertools import groupby

from api.inventory.cells import Cells
from api.inventory.errors import InventoryError
from solver.errors import Notice

ROWS_EXPLAINED = 100
_RANGES_LISTED = 500
_SKIP_HINT = ' To leave bad rows out, set "inventory": {"bad_rows": "skip"}.'


def settle_bad_rows(cells: Cells, may_skip: bool, any_left: bool) -> list[Notice]:
    bad_rows = sorted(cells.faults)
    if bad_rows and not (may_skip and any_left):
        faults = [fault for row in bad_rows for fault in cells.faults[row].values()]
        if any_left:
            faults[0] = replace(faults[0], detail=faults[0].detail + _SKIP_HINT)
        raise InventoryError(faults)
    what = "Its section was left out." if "year" in cells.columns else "The row was left out."
    details = [
        " ".join([*(fault.detail for fault in cells.faults[row].values()), what])
        for row in bad_rows[:ROWS_EXPLAINED]
    ]
    return _notices(details, [cells.row_numbers[row] for row in bad_rows[ROWS_EXPLAINED:]], "bad")


def account_for_other_rows(removed: dict[int, str]) -> list[Notice]:
    numbers = list(removed)
    details = [f"Row {number} was left out: {removed[number]}." for number in numbers[:ROWS_EXPLAINED]]
    return _notices(details, numbers[ROWS_EXPLAINED:], "total or header")


def _notices(details: list[str], further_rows: list[int], kind: str) -> list[Notice]:
    if further_rows:
        details = [
            *details,
            f"{len(further_rows):,} more {kind} rows were left out: {_ranges(further_rows)}.",
        ]
    return [Notice("inventory-row-skipped", detail, "/inventory") for detail in details]


def _ranges(numbers: list[int]) -> str:
    runs = [
        [number for _, number in run]
        for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    ]
    shown = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs[:_RANGES_LISTED]]
    return ", ".join(shown) + (" and later ones" if len(runs) > _RANGES_LISTED else "")
