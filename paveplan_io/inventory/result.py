"""What reading an inventory takes and gives."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from paveplan_io.inventory.errors import InventoryFault
from paveplan_io.inventory.gis.location import Location
from solver.errors import Notice

_COLUMN_OF = {"survey_year": "survey_date", "past_works": "last_work"}


@dataclass(frozen=True)
class InventoryLimits:
    sections: int = 250_000
    unpacked_bytes: int = 512 * 2**20  # Of a workbook or a zip file


@dataclass(frozen=True)
class Measured:
    """Described by MeasuredSchema."""

    sections: int
    length_km: float
    area_m2: float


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
    layer: str | None = None
    projection: str | None = None
    unused_columns: list[str] = field(default_factory=list)
    measured_from_geometry: Measured | None = None
    survey_years: list[int] | None = None
    first_sections: list[dict[str, Any]] = field(default_factory=list)
    location: Location | None = None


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
        column = self.summary.columns.get(_COLUMN_OF.get(place[2], place[2]))
        return InventoryFault(pointer, detail, self.rows[int(place[1])], column)
