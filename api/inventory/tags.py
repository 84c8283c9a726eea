"""Which columns become tags."""

from collections.abc import Mapping
from typing import Any

from api.inventory.errors import refusal
from api.inventory.table import Table
from api.inventory.text import key_of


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
