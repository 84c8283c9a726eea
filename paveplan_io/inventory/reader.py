"""Read an inventory from end to end."""

import gc
from collections.abc import Mapping
from typing import Any

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.cross_checks import size_doubts
from paveplan_io.inventory.doubts import column_doubts
from paveplan_io.inventory.errors import quoted, refusal
from paveplan_io.inventory.families import Families
from paveplan_io.inventory.gis.location import axis_doubts
from paveplan_io.inventory.headings import TAG, Vocabulary
from paveplan_io.inventory.leaving_out import without_rows_left_out
from paveplan_io.inventory.noted_columns import read_with_usable_columns
from paveplan_io.inventory.opening import ROWS_OF_A_SECTION, table_and_other_rows
from paveplan_io.inventory.outliers import implausible_sizes
from paveplan_io.inventory.repeats import latest_surveys
from paveplan_io.inventory.result import Inventory, InventoryLimits
from paveplan_io.inventory.sections import read_sections
from paveplan_io.inventory.selection import select_columns
from paveplan_io.inventory.skipping import account_for_other_rows, reject_overfull_rows, settle_bad_rows
from paveplan_io.inventory.summary import summarise
from paveplan_io.inventory.surfaces import surface_doubts
from paveplan_io.inventory.table import Grid, Table
from paveplan_io.inventory.tags import with_rules_tags
from solver.document.wording import pointer_token
from solver.errors import Notice


def read_inventory(
    content: bytes, filename: str | None, document: Mapping[str, Any], limits: InventoryLimits
) -> Inventory:
    """`document` is the problem without its sections, and has passed the schema."""
    options, deterioration = document.get("inventory", {}), document["deterioration"]
    model, families = deterioration["model"], _families(deterioration, options)
    surveys = ROWS_OF_A_SECTION if options.get("repeated_ids") == "latest" else 1
    most_rows = limits.sections * (surveys if families else int(document["years"]))
    vocabulary = Vocabulary(model, options.get("columns", {}))
    table, other_rows = table_and_other_rows(content, filename, options, vocabulary, most_rows, limits)
    mapping = with_rules_tags(table, document)

    def read(plain_fields: set[str]) -> Inventory:
        known = Vocabulary(model, mapping, plain_fields)
        return _read_table(table, other_rows, known, document, families, limits)

    inventory = read_with_usable_columns(table, Vocabulary(model, mapping), read)
    _add_geometries(inventory, table.grid)
    return inventory


def _add_geometries(inventory: Inventory, grid: Grid) -> None:
    """Last, and once, since they can take far more memory than all else."""
    was_collecting = gc.isenabled()
    gc.disable()  # It would walk the millions of new lists again and again, and they hold no cycles
    try:
        for section, row in zip(inventory.sections, inventory.rows, strict=True):
            if geometry := grid.geometries.get(row):
                section["geometry"] = geometry
    finally:
        if was_collecting:
            gc.enable()


def _read_table(
    table: Table,
    other_rows: dict[int, str],
    vocabulary: Vocabulary,
    document: Mapping[str, Any],
    families: Families | None,
    limits: InventoryLimits,
) -> Inventory:
    options, rows_read = document.get("inventory", {}), len(table.rows) + len(other_rows)
    columns = select_columns(table, vocabulary, options, families)
    repeats: list[Notice] = []
    if options.get("repeated_ids") == "latest":
        table, repeats = latest_surveys(table, columns, options)
    table, left_out = without_rows_left_out(table, options)
    cells = Cells(table, columns, options)
    reject_overfull_rows(cells)
    read = read_sections(cells, document, families)
    skipped = settle_bad_rows(cells, options.get("bad_rows") == "skip", any_left=bool(read.sections))
    if len(read.sections) > limits.sections:
        raise refusal(
            f"The inventory has {len(read.sections):,} sections; the limit is {limits.sections:,} "
            "(PAVEPLAN_MAX_SECTIONS). Plan the network in parts."
        )
    sections = list(read.sections.values())
    rows = [cells.row_numbers[row] for row in read.sections]
    summary = summarise(cells, read, rows_read)
    warnings = [
        *table.grid.warnings,
        *axis_doubts(summary.location, options),
        *_check_encoding(table.grid, sections, rows),
        *cells.warnings,
        *read.warnings,
        *column_doubts(cells, vocabulary, document, families),
        *size_doubts(cells, options, read),
        *implausible_sizes(cells, read),
        *surface_doubts(cells, document),
        *_unused_mappings(options, vocabulary),
        *repeats,
        *left_out,
        *account_for_other_rows(other_rows),
        *skipped,
    ]
    return Inventory(sections, warnings, summary, rows)


def _families(deterioration: Mapping[str, Any], options: Mapping[str, Any]) -> Families | None:
    if deterioration["model"] != "curves":
        return None
    if not deterioration.get("families"):
        raise refusal("The curves model needs deterioration.families before an inventory can be read.")
    return Families(deterioration["families"], options)


def _check_encoding(grid: Grid, sections: list[dict[str, Any]], rows: list[int]) -> list[Notice]:
    """A guessed encoding matters only where it shows. A doubtful cross street is no cause to refuse."""
    if grid.encoding_certainty == "known":
        return []
    texts = (
        (row, field, section.get(field) or "")
        for fields in (("id", "name"), ("starts_at", "ends_at"))
        for row, section in zip(rows, sections, strict=True)
        for field in fields
    )
    row, field, example = next((each for each in texts if not each[2].isascii()), (None, None, None))
    if example is None:
        return []
    if grid.encoding_certainty == "unknown" and field in ("id", "name"):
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
    known = {"tags", *(field.removeprefix(TAG) for field in vocabulary.fields)}
    return [
        Notice(
            "inventory-unused",
            f"{quoted(field)} is no field or tag of this inventory, so its missing values have no effect."
            if part == "missing"
            else f"This deterioration model has no use for {field}.",
            f"/inventory/{part}/{pointer_token(field)}",
        )
        for part in ("columns", "defaults", "missing")
        for field in options.get(part, {})
        if field not in known
    ]
