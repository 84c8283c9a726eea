"""Says where a JSON text went wrong, once the fast parser has shown that it did."""

import json
import math
import re
from collections import Counter
from typing import Any

from paveplan_io.intake.refusals import UnreadableError, faults_as_refusal, pointer_to, quoted
from solver.errors import Faults

_SURROGATE = re.compile("[\ud800-\udfff]")
_HINTS = (
    (re.compile("```"), "Remove the Markdown fence around it."),
    (re.compile(r"/[/*]|#"), "JSON has no comments: remove it."),
    (re.compile("['\u2018\u2019\u201c\u201d]"), 'JSON needs straight double quotes (").'),
    (re.compile("[\u00a0\u200b\u202f]"), "That is a no-break or invisible space: retype it."),
)


class _Members(tuple[tuple[str, Any], ...]):
    """An object with all of its members, repeated keys included."""


def explain_refusal(text: str, error: json.JSONDecodeError) -> UnreadableError:
    """NaN and the like are pointed at like any other bad value; for the rest, the line and column."""
    try:
        raise_ambiguities(text)
    except json.JSONDecodeError as first:
        # Past a NaN that stopped the strict parser, there may be a true syntax error.
        if text[error.pos : first.pos].strip(", \t\r\n"):
            error = first
    except RecursionError:
        pass
    rest = text[error.pos : error.pos + 30]
    hint = next((f" {advice}" for pattern, advice in _HINTS if pattern.match(rest)), "")
    if text.startswith("@"):
        hint = " It is a file's name: give curl the option --data-binary @FILE."
    elif not hint and not text.lstrip().startswith(("{", "[")):
        hint = " A problem begins with {. A table of sections goes beside it, as its inventory."
    place = f"at {quoted(rest.splitlines()[0])}" if rest.strip() else "where it ends"
    return UnreadableError(
        f"This is not valid JSON. Line {error.lineno}, column {error.colno}, {place}: {error.msg}.{hint}"
    )


def raise_ambiguities(text: str) -> None:
    """Refuses repeated keys, numbers that are not finite, and halves of a character."""
    faults = Faults()
    _inspect(json.loads(text, object_pairs_hook=_Members, parse_int=float), "", faults)
    with faults_as_refusal():
        faults.raise_any()


def _inspect(value: Any, pointer: str, faults: Faults) -> None:
    if isinstance(value, float):
        if math.isnan(value):
            faults.add(pointer, "NaN is not a number. Give a number, or leave the field out.")
        elif math.isinf(value):
            faults.add(pointer, "This number is infinite or too large. Give a finite one, or leave it out.")
    elif isinstance(value, str):
        _inspect_text(value, pointer, faults)
    elif isinstance(value, list):
        for index, item in enumerate(value):
            _inspect(item, pointer if faults.full else f"{pointer}/{index}", faults)
    elif isinstance(value, _Members):
        members = [(key, item) for key, item in value if _inspect_text(key, pointer, faults)]
        if len(dict(members)) < len(members):
            for key, times in Counter(key for key, _ in members).items():
                if times > 1:
                    faults.add(pointer_to(pointer, key), f"{quoted(key)} is given {times} times. Keep one.")
        for key, item in members:
            _inspect(item, pointer if faults.full else pointer_to(pointer, key), faults)


def _inspect_text(text: str, pointer: str, faults: Faults) -> bool:
    half = None if text.isascii() else _SURROGATE.search(text)
    if half:
        faults.add(
            pointer, f"\\u{ord(half[0]):04x} is half of a character. Give the other half, or remove it."
        )
    return half is None
