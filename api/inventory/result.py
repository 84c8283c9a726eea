"""What reading an inventory takes and gives."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from api.inventory.errors import InventoryFault
from solver.errors import Notice


@dataclass(frozen=True)
class InventoryLimits:
    sections: int = 250_000
    unpacked_bytes: int = 512 * 2**20  # Of a workbook


@dataclass(frozen=True)
class InventorySummary:
    """Described by InventorySummarySchema."""

    format: str
    encoding: str | None
    sheet: str | None
    columns: dict[str, str]
    units: dict[str, str]
    defaults_used: dict[str, int]
    rows_read: int
    rows_skipped: int
    sections: int
    total_area: float
    average_pci: float | None
    families: Mapping[str, int]


@dataclass(frozen=True)
class Inventory:
    sections: list[dict[str, Any]]  # As in a problem document
    warnings: list[Notice]
    summary: InventorySummary
    rows: Sequence[int]  # The first row of each section

    def locate(self, pointer: str, detail: str) -> InventoryFault:
        """A fault found later in the problem, with its row and column if it lies in a section."""
        place = re.match(r"/sections/(\d+)(?:/([^/]+))?", pointer)
        if place is None:
            return InventoryFault(pointer, detail)
        return InventoryFault(pointer, detail, self.rows[int(place[1])], self.summary.columns.get(place[2]))
