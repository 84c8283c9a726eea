"""Puts the lists that are found in the place of `"corridors": "auto"`."""

from typing import Any

from paveplan_io.corridors import find_corridors


def with_corridors(document: dict[str, Any]) -> dict[str, Any]:
    """For a document that has passed its schema."""
    if document.get("corridors") != "auto":
        return document
    return document | {"corridors": find_corridors(document["sections"])}
