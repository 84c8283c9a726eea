"""Read an inventory from end to end."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from api.inventory.cells import Cells
from api.inventory.errors import quoted, refusal
from api.inventory.families import Families
from api.inventory.formats import read_grid
from api.inventory.headings import Vocabulary
from api.inventory.layout import find_table, overfull_rows, remove_other_rows
from api.inventory.result import Inventory, InventoryLimits, InventorySummary
from api.inventory.sections import SectionsRead, read_sections
from api.inventory.selection import select_columns
from api.inventory.skipping import account_for_other_rows, settle_bad_rows
from api.inventory.table import Grid
from solver.errors import Notice


def read_inventory(
    content: bytes, filename: str | None, document: Mapping[str, Any], limits: InventoryLimits
) -> Inventory:
    """`document` is the problem without its sections, and has passed the schema."""
    options, deterioration = document.get("inventory", {}), document["deterioration"]
    vocabulary = Vocabulary(deterioration["model"], options.get("columns", {}))
    families = _families(deterioration, options)
    most_rows = limits.sections * (1 if families else int(document["years"]))
    grid = read_grid(content, filename, options, vocabulary, most_rows, limits.unpacked_bytes)
    table = find_table(grid, vocabulary)
    rows_read = len(table.rows)
    other_rows = remove_other_rows(table, vocabulary)
    cells = Cells(table, select_columns(table, vocabulary, options, families), options)
    _reject_overfull_rows(cells)
    read = read_sections(cells, document, families)
    skipped = settle_bad_rows(cells, options.get("bad_rows") == "skip", any_left=bool(read.sections))
    if len(read.sections) > limits.sections:
        raise refusal(
            f"The inventory has {len(read.sections):,} sections; the limit is {limits.sections:,} "
            "(PAVEPLAN_MAX_SECTIONS). Plan the network in parts."
        )
    sections = list(read.sections.values())
    rows = [cells.row_numbers[row] for row in read.sections]
    warnings = [
        *grid.warnings,
        *_check_encoding(grid, sections, rows),
        *read.warnings,
        *_unused_mappings(options, vocabulary),
        *account_for_other_rows(other_rows),
        *skipped,
    ]
    return Inventory(sections, warnings, _summary(cells, read, rows_read), rows)


def _families(deterioration: Mapping[str, Any], options: Mapping[str, Any]) -> Families | None:
    if deterioration["model"] != "curves":
        return None
    if not deterioration.get("families"):
        raise refusal("The curves model needs deterioration.families before an inventory can be read.")
    return Families(deterioration["families"], options)


def _reject_overfull_rows(cells: Cells) -> None:
    overfull, delimiter = overfull_rows(cells.table), repr(cells.table.grid.delimiter)
    for row, number in enumerate(cells.row_numbers):
        if number in overfull:
            reason = (
                f"ends a row with more cells than the header. Put quotes round values that hold {delimiter}."
            )
            cells.reject(row, "row", reason, overfull[number])


def _check_encoding(grid: Grid, sections: list[dict[str, Any]], rows: list[int]) -> list[Notice]:
    """A guessed encoding matters only where it shows in an id or a name."""
    if grid.encoding_certainty == "known":
        return []
    texts = (
        (row, section.get(field, ""))
        for row, section in zip(rows, sections, strict=True)
        for field in ("id", "name")
    )
    row, example = next(((row, text) for row, text in texts if not text.isascii()), (None, None))
    if example is None:
        return []
    if grid.encoding_certainty == "unknown":
        raise refusal(
            f"Row {row} is not UTF-8, and its encoding cannot be told from {quoted(example)}. Save the file "
            'as UTF-8, or name the code page, as in "inventory": {"encoding": "cp1251"}.',
            "encoding",
            row,
        )
    detail = (
        f"The file does not state its encoding and was read as {grid.encoding}. If {quoted(example)} "
        "looks wrong, set inventory.encoding or save the file as UTF-8."
    )
    return [Notice("inventory-encoding", detail, "/inventory/encoding")]


def _unused_mappings(options: Mapping[str, Any], vocabulary: Vocabulary) -> list[Notice]:
    return [
        Notice(
            "inventory-unused",
            f"This deterioration model has no use for {field}.",
            f"/inventory/{part}/{field}",
        )
        for part in ("columns", "defaults")
        for field in options.get(part, {})
        if field not in vocabulary.fields
    ]


def _summary(cells: Cells, read: SectionsRead, rows_read: int) -> InventorySummary:
    grid, sections = cells.table.grid, list(read.sections.values())
    total_area = sum(section["area"] for section in sections)
    rated = "pci" in sections[0] and total_area > 0
    return InventorySummary(
        format=grid.format,
        encoding=grid.encoding,
        sheet=grid.sheet,
        columns={field: cells.heading(field) for field in cells.columns},
        units=read.units,
        defaults_used=cells.defaults_used(),
        rows_read=rows_read,
        rows_skipped=rows_read - read.rows_used,
        sections=len(sections),
        total_area=total_area,
        average_pci=sum(each["area"] * each["pci"] for each in sections) / total_area if rated else None,
        families=dict(Counter(section["family"] for section in sections if "family" in section)),
    )
