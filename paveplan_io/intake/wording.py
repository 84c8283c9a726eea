"""The words for a value that its schema refuses: what it is, what it must be, and how to mend it."""

import re
import unicodedata
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import Any

from paveplan_io.intake.refusals import listed, quoted
from paveplan_io.schemas.generation import JsonSchema

_NUMERAL = re.compile(r"\s*[-+]?\d+(\.\d+)?\s*")
_WORD_PATTERN = re.compile(r"\^(\w+)\$")
_LIKELY_A_SLIP = 0.7
_MOST_FIELDS_LISTED = 20
_MISPLACED = {
    "inventory": '"inventory" describes an inventory file, but none was sent with it. Send the file as the '
    'part "inventory" of a form (--inventory on the command line), or remove this field.',
    "sections": 'The sections come from the inventory file. Remove "sections", or send no inventory.',
}


def bad_value(value: Any, schema: JsonSchema) -> str:
    return f"Expected {expectation(schema)}, but found {quoted(value)}.{_remedy(value, schema)}"


def missing_field(key: str, schema: JsonSchema) -> str:
    return f"{quoted(key)} is missing. Add it, as {expectation(schema)}."


def unknown_field(key: str, schema: JsonSchema) -> str:
    known = list(schema.get("properties") or schema.get("propertyNames", {}).get("enum", ()))
    if key in _MISPLACED and "deterioration" in known:
        return _MISPLACED[key]
    if not known:
        return f"The name {quoted(key)} is not allowed. Give {expectation(schema['propertyNames'])}."
    likeness, nearest = _nearest(key, known)
    if likeness >= _LIKELY_A_SLIP:
        return f"Unknown field {quoted(key)}. Did you mean {quoted(nearest)}?"
    choice = (
        f"one of {listed(known)}"
        if len(known) <= _MOST_FIELDS_LISTED
        else "a field of docs/problem-format.md"
    )
    return f"Unknown field {quoted(key)}. The nearest is {quoted(nearest)}. Remove it, or use {choice}."


def expectation(schema: JsonSchema) -> str:
    if "enum" in schema:
        return f"one of {listed(schema['enum'])}"
    return " or ".join(_of_type(kind, schema) for kind in _types(schema)) or "another value"


def _types(schema: JsonSchema) -> list[str]:
    kinds = schema.get("type", [])
    return [kinds] if isinstance(kinds, str) else kinds


def _of_type(kind: str, schema: JsonSchema) -> str:
    match kind:
        case "number" | "integer":
            return ("a number" if kind == "number" else "a whole number") + _range(schema)
        case "string" if word := _only_word(schema):
            return quoted(word)
        case "string" if "maxLength" in schema and schema.get("minLength"):
            return f"text of {schema['minLength']} to {schema['maxLength']:,} characters"
        case "string" if "maxLength" in schema:
            return f"text of at most {schema['maxLength']:,} characters"
        case "string":
            return "text that is not empty" if schema.get("minLength") else "text"
        case "array":
            return "a list" + _size(schema.get("minItems"), schema.get("maxItems"))
        case "object" if "maxProperties" in schema:
            return f"an object with at most {schema['maxProperties']:,} fields"
        case "object":
            return "an object that is not empty" if schema.get("minProperties") else "an object"
        case "boolean":
            return "true or false"
    return kind


def _only_word(schema: JsonSchema) -> str | None:
    """The one text that a field takes beside its numbers, such as "least"."""
    match = _WORD_PATTERN.fullmatch(schema.get("pattern", ""))
    return match[1] if match else None


def _range(schema: JsonSchema) -> str:
    if "minimum" in schema and "maximum" in schema:
        return f" from {schema['minimum']:,} to {schema['maximum']:,}"
    phrases = {
        "minimum": " of {:,} or more",
        "exclusiveMinimum": " above {:,}",
        "maximum": " up to {:,}",
        "exclusiveMaximum": " below {:,}",
    }
    return " and".join(phrase.format(schema[word]) for word, phrase in phrases.items() if word in schema)


def _size(least: int | None, most: int | None) -> str:
    if least and most:
        return f" of exactly {least}" if least == most else f" of {least} to {most}"
    return f" of at least {least}" if least else f" of at most {most}" if most else ""


def _remedy(value: Any, schema: JsonSchema) -> str:
    kinds = set(_types(schema))
    if isinstance(value, str) and "enum" in schema:
        likeness, nearest = _nearest(value, [choice for choice in schema["enum"] if choice is not None])
        return f" Did you mean {quoted(nearest)}?" if likeness >= _LIKELY_A_SLIP else ""
    word = _only_word(schema)
    if isinstance(value, str) and word and _nearest(value, [word])[0] >= _LIKELY_A_SLIP:
        return f" Did you mean {quoted(word)}?"
    if isinstance(value, str) and kinds & {"number", "integer"} and (word or "string" not in kinds):
        return " Remove the quotes." if _NUMERAL.fullmatch(value) else " Write digits only, as in 1250.5."
    if type(value) in (int, float) and kinds - {"null"} == {"string"}:
        return " Put it in quotes."
    if value is None and "default" in schema:
        return f" Leave the field out to get {quoted(schema['default'])}."
    if isinstance(value, dict) and kinds - {"null"} == {"array"}:
        return " Put [ and ] around it."
    return ""


def _nearest(word: str, known: Sequence[str]) -> tuple[float, str]:
    plain = unicodedata.normalize("NFKC", word[:100]).strip().lower()
    return max(
        ((SequenceMatcher(None, plain, name).ratio(), name) for name in known), key=lambda pair: pair[0]
    )
