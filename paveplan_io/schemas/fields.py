"""Shorthand for described fields.

Options that marshmallow knows go to the field. The rest are JSON Schema keywords, such as `minimum`.
"""

from typing import Any

from marshmallow import Schema, fields

_FIELD_OPTIONS = ("required", "allow_none", "load_default", "validate", "data_key")

YEAR_LABEL = {"minimum": 0, "maximum": 99_999}


def _options(description: str, options: dict[str, Any]) -> dict[str, Any]:
    known = {name: options.pop(name) for name in _FIELD_OPTIONS if name in options}
    return {**known, "metadata": {"description": description, **options}}


def number(description: str, **options: Any) -> fields.Float:
    return fields.Float(**_options(description, options))


def integer(description: str, **options: Any) -> fields.Integer:
    return fields.Integer(**_options(description, options))


def text(description: str, **options: Any) -> fields.String:
    return fields.String(**_options(description, options))


def flag(description: str, **options: Any) -> fields.Boolean:
    return fields.Boolean(**_options(description, options))


def nested(schema: type[Schema], description: str, **options: Any) -> fields.Nested:
    return fields.Nested(schema, **_options(description, options))


def list_of(item: type[Schema] | fields.Field[Any], description: str, **options: Any) -> fields.List[Any]:
    inner = item if isinstance(item, fields.Field) else fields.Nested(item)
    return fields.List(inner, **_options(description, options))


def mapping_of(value: fields.Field[Any], description: str, **options: Any) -> fields.Dict:
    return fields.Dict(values=value, **_options(description, options))


def raw(description: str, **options: Any) -> fields.Raw:
    return fields.Raw(**_options(description, options))


def yearly(description: str, word: str | None = None, **options: Any) -> fields.Raw:
    """An amount that is never negative: one number, one for each year, or the `word` that stands for one."""
    kinds = ["number", "array"]
    if word is not None:
        kinds, options = [*kinds, "string"], options | {"pattern": f"^{word}$"}
    return raw(description, type=kinds, minimum=0, items={"type": "number", "minimum": 0}, **options)


def pair(description: str, item: dict[str, Any], **options: Any) -> fields.Raw:
    return raw(description, type="array", items=item, minItems=2, maxItems=2, **options)


def section_id(description: str) -> fields.Raw:
    return raw(
        f"{description} A number is taken as the text that it was written with.",
        type=["string", "number"],
        minLength=1,
        required=True,
    )
