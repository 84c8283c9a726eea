"""Turns numeric section ids into their text."""

from collections.abc import Iterator
from typing import Any

from api.intake.json_text import JsonText

_ID_FIELDS = {"sections": "id", "committed": "section", "works": "section"}


def with_text_ids(text: JsonText) -> Any:
    """The value of a request's body, changed in place. It need not have passed its schema yet."""
    entries = list(_numeric_entries(text.value))
    if all(type(entry[field]) is int for entry, field in entries):
        for entry, field in entries:
            entry[field] = str(entry[field])
        return text.value
    for (entry, field), (written, _) in zip(_entries(text.value), _entries(text.as_written), strict=True):
        if type(entry.get(field)) in (int, float):
            entry[field] = written[field]
    return text.value


def _numeric_entries(body: Any) -> Iterator[tuple[dict[str, Any], str]]:
    return ((entry, field) for entry, field in _entries(body) if type(entry.get(field)) in (int, float))


def _entries(body: Any) -> Iterator[tuple[dict[str, Any], str]]:
    """Each object that holds a section's id, and the field that it is in."""
    if isinstance(body, dict):
        for key, field in _ID_FIELDS.items():
            yield from ((entry, field) for entry in _objects(body.get(key)))
        for part in _objects([body.get("base")]) + _objects(body.get("problems")):
            yield from _entries(part)


def _objects(value: Any) -> list[dict[str, Any]]:
    return [item for item in value if isinstance(item, dict)] if isinstance(value, list) else []
