"""From a file's bytes to its table."""

from collections.abc import Mapping
from typing import Any

from paveplan_io.inventory.formats import read_grid
from paveplan_io.inventory.gis.geometry_column import read_geometry_column
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.layout import find_table, remove_other_rows
from paveplan_io.inventory.result import InventoryLimits
from paveplan_io.inventory.table import Table

ROWS_OF_A_SECTION = 10  # A file of several surveys may have this many times the limit on sections in rows


def open_table(
    content: bytes, filename: str | None, options: Mapping[str, Any], limits: InventoryLimits
) -> Table:
    """The rows below the header, without totals. `options` is the problem's `inventory` object."""
    vocabulary = Vocabulary("curves", options.get("columns", {}))
    most_rows = limits.sections * ROWS_OF_A_SECTION
    return table_and_other_rows(content, filename, options, vocabulary, most_rows, limits)[0]


def table_and_other_rows(
    content: bytes,
    filename: str | None,
    options: Mapping[str, Any],
    vocabulary: Vocabulary,
    most_rows: int,
    limits: InventoryLimits,
) -> tuple[Table, dict[int, str]]:
    """The other rows are totals and repeated headers, each with what it is."""
    grid = read_grid(content, filename, options, vocabulary, most_rows, limits.unpacked_bytes)
    table = find_table(grid, vocabulary)
    other_rows = remove_other_rows(table, vocabulary)
    read_geometry_column(table, options)
    return table, other_rows
