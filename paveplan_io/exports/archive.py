"""The choice of plans as a table."""

from collections.abc import Sequence
from typing import Any

from paveplan_io.exports.columns import PCI, PLAIN, WHOLE, warning_sheets
from paveplan_io.exports.delimited import write_csv
from paveplan_io.exports.sheets import TEXT, Column, small_sheet, write_workbook
from solver.errors import Notice
from solver.result import Result

_COLUMNS = {
    "index": Column("Index", PLAIN, 8),
    "cost": Column("Cost at present value", WHOLE, 18),
    "residual_pci": Column("Residual PCI", WHOLE, 22),
    "average_pci": Column("Average PCI over all years", PCI, 16),
    "membership": Column("Membership", "0.0000", 14),
    "origin": Column("Origin", TEXT, 16),
    "recommended": Column("Recommended", TEXT, 16),
    "compromise": Column("Compromise", TEXT, 14),
}


def archive_csv(result: Result) -> bytes:
    return write_csv(list(_COLUMNS), _rows(result))


def archive_xlsx(result: Result, title: str | None, warnings: Sequence[Notice] = ()) -> bytes:
    sheet = small_sheet("Plans", list(_COLUMNS.values()), _rows(result))
    return write_workbook([sheet, *warning_sheets([*warnings, *result.warnings])], title or "Choice of plans")


def _rows(result: Result) -> list[tuple[Any, ...]]:
    marked = (result.recommended_index, result.compromise_index)
    return [
        (
            *(index, plan.cost, plan.residual_pci, plan.average_pci, plan.membership, plan.origin),
            *("yes" if index == each else "no" for each in marked),
        )
        for index, plan in enumerate(result.plans)
    ]
