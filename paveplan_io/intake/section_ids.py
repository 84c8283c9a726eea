"""Turns numbers that are names into their text: section ids and limits, tags, and what rules ask for."""

from collections.abc import Iterator
from typing import Any, TypeAlias

from paveplan_io.intake.json_text import JsonText

_ID_FIELDS = (
    *(("sections", field) for field in ("id", "starts_at", "ends_at")),
    *((key, "section") for key in ("committed", "previous_works", "works")),
)

_Place: TypeAlias = tuple[Any, str | int]  # An object and a key, or a list and an index


def with_text_ids(text: JsonText) -> Any:
    """The value of a request's body, changed in place. It need not have passed its schema yet."""
    numeric = [(holder, key) for holder, key in _names(text.value) if type(holder[key]) in (int, float)]
    if all(type(holder[key]) is int for holder, key in numeric):
        for holder, key in numeric:
            holder[key] = str(holder[key])
        return text.value
    for (holder, key), (written, _) in zip(_names(text.value), _names(text.as_written), strict=True):
        if type(holder[key]) in (int, float):
            holder[key] = written[key]
    return text.value


def _names(body: Any) -> Iterator[_Place]:
    """Each place that holds a name."""
    if not isinstance(body, dict):
        return
    for key, field in _ID_FIELDS:
        yield from ((entry, field) for entry in _objects(body.get(key)) if field in entry)
    corridors = body.get("corridors")
    for corridor in corridors if isinstance(corridors, list) else ():
        if isinstance(corridor, list):
            yield from ((corridor, index) for index in range(len(corridor)))
    for tags in _objects([section.get("tags") for section in _objects(body.get("sections"))]):
        yield from ((tags, name) for name in tags)
    rules = _objects(body.get("targets")) + _objects(body.get("quotas"))
    for where in _objects([rule.get("where") for rule in rules]):
        for name, wanted in where.items():
            if isinstance(wanted, list):
                yield from ((wanted, index) for index in range(len(wanted)))
            else:
                yield where, name
    for part in _objects([body.get("base")]) + _objects(body.get("problems")):
        yield from _names(part)


def _objects(value: Any) -> list[dict[str, Any]]:
    return [item for item in value if isinstance(item, dict)] if isinstance(value, list) else []
