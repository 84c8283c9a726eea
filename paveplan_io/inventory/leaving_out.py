"""Rows that the mapping leaves out of the plan, such as gravel roads or another owner's."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from paveplan_io.inventory.columns import columns_found, named_columns
from paveplan_io.inventory.errors import counted, listed, quoted, refusal
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import as_text, rating_key
from solver.document.wording import pointer_token
from solver.errors import Notice


def without_rows_left_out(table: Table, options: Mapping[str, Any]) -> tuple[Table, list[Notice]]:
    notices = []
    for heading, values in options.get("leave_out", {}).items():
        option = f"leave_out/{pointer_token(heading)}"
        if not (columns := named_columns(table, heading)):
            raise refusal(f"The inventory has no column {quoted(heading)}. {columns_found(table)}", option)
        texts, wanted = table.texts(columns[0]), {rating_key(as_text(value)): value for value in values}
        keys = {text: rating_key(text) for text in dict.fromkeys(texts)}
        rows = zip(table.rows.items(), texts, strict=True)
        kept = {number: row for (number, row), text in rows if keys[text] not in wanted}
        if not kept:
            raise refusal(f"{listed(values, 10)} would leave out every row. List fewer values.", option)
        details = []
        if found := [text for text, key in keys.items() if key in wanted]:
            details.append(
                f"The plan leaves out {counted(len(texts) - len(kept), 'row')}, where column "
                f"{quoted(heading)} is {listed(found, 10)}."
            )
        if absent := [wanted[key] for key in sorted(wanted.keys() - keys.values())]:
            details.append(f"No row has {listed(absent, 10)} in {quoted(heading)}, so check the spelling.")
        if details:
            notices.append(Notice("inventory-left-out", " ".join(details), f"/inventory/{option}"))
        table = replace(table, rows=kept)
    return table, notices
