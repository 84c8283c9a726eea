"""Which columns become tags, and their values."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.errors import listed, quoted, refusal
from paveplan_io.inventory.headings import TAG
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import is_not_available, key_of, rating_key
from solver.document.wording import pointer_token
from solver.errors import Notice


def with_rules_tags(table: Table, document: Mapping[str, Any]) -> dict[str, Any]:
    """The mapping's `columns`, where a tag that a target or a quota names also finds the column so headed."""
    mapping = document.get("inventory", {}).get("columns", {})
    if "family" in mapping.get("tags", {}):
        detail = 'Every section has the tag "family" already. Give this tag another name, such as "class".'
        raise refusal(detail, "columns/tags/family")
    rules = [*document.get("targets", ()), *document.get("quotas", ())]
    named = [tag for rule in rules for tag in (*(rule.get("where") or ()), rule.get("for_each")) if tag]
    headings = {key_of(heading): heading for heading in table.headings if key_of(heading)}
    found = {tag: headings[key_of(tag)] for tag in named if tag != "family" and key_of(tag) in headings}
    return {**mapping, "tags": found | mapping.get("tags", {})}


def read_tags(cells: Cells) -> tuple[list[dict[str, str] | None], list[Notice]]:
    """Each row's tags. A rule for the ward North would miss a row that says NORTH, so those are one value."""
    tags: dict[str, list[str | None]] = {}
    warnings = []
    for field in (field for field in cells.columns if field.startswith(TAG)):
        tag, written = field.removeprefix(TAG), cells.texts(field)
        usual = _usual_spellings(written)
        tags[tag] = [usual.get(value) for value in written]
        if others := [value for value in usual if usual[value] != value]:
            detail = (
                f"Column {quoted(cells.heading(field))} has other spellings of its values: "
                f"{listed(others, 5)}. Each was read as the commonest one, such as "
                f"{quoted(usual[others[0]])}. If they are different values, rename them in the file."
            )
            warnings.append(Notice("inventory-tags", detail, f"/inventory/columns/tags/{pointer_token(tag)}"))
    rows = [
        {tag: value for tag, values in tags.items() if (value := values[row])} or None
        for row in range(len(cells))
    ]
    return rows, warnings


def _usual_spellings(values: list[str]) -> dict[str, str]:
    """For each value that is not blank. Case, spacing and a final full stop make no difference."""
    commonest: dict[str, str] = {}
    return {
        value: commonest.setdefault(rating_key(value).removesuffix("."), value)
        for value, _ in Counter(values).most_common()
        if not is_not_available(value)
    }
