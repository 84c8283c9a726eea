"""Reads JSON as people's tools write it, and refuses whatever would be read in more than one way."""

import codecs
import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import orjson

from paveplan_io.intake.json_faults import explain_refusal, raise_ambiguities
from paveplan_io.intake.refusals import InvalidInputError, UnreadableError, quoted
from paveplan_io.limits import Limits

# Python also has codecs that are no character sets, such as punycode.
_CHARACTER_SETS = (
    "utf-8",
    "utf-16",
    "utf-32",
    "ascii",
    "iso8859",
    "cp",
    "mac",
    "koi8",
    "gb",
    "big5",
    "euc",
    "shift_jis",
)
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}:'))
_STEP = np.zeros(256, dtype=np.int8)
_STEP[list(b"[{")], _STEP[list(b"]}")] = 1, -1


@dataclass(frozen=True)
class JsonText:
    value: Any
    utf8: bytes

    @cached_property
    def as_written(self) -> Any:
        """The value again, with each number as its text: 415.10 is not 415.1 to those who use it as an id."""
        return json.loads(self.utf8, parse_float=str, parse_int=str)


def read_json(content: bytes, limits: Limits, charset: str | None = None) -> JsonText:
    if content.startswith(b"PK\x03\x04"):
        raise UnreadableError(
            "This is a workbook, not JSON. A workbook goes beside a problem, as its inventory."
        )
    utf8 = _as_utf8(content, charset)
    if not utf8 or utf8.isspace():
        raise UnreadableError("The document is empty. Send a JSON object.")
    marks = _structural_marks(utf8)
    depth = int(np.cumsum(_STEP[marks], dtype=np.int32).max(initial=0))
    if depth > limits.nesting and utf8.lstrip()[:1] in b"[{":
        raise InvalidInputError.at("", f"It is nested {depth:,} deep, past {limits.stated('nesting')}.")
    try:
        value = orjson.loads(utf8)
    except orjson.JSONDecodeError as error:
        raise explain_refusal(utf8.decode(), error) from None
    # orjson keeps the last of two equal keys without a word. Each member has one colon, so count them.
    if _members(marks) != _members(_structural_marks(orjson.dumps(value))):
        raise_ambiguities(utf8.decode())
    return JsonText(value, utf8)


def _as_utf8(content: bytes, charset: str | None) -> bytes:
    """A byte-order mark or the pattern of zero bytes says which Unicode it is; failing that, the charset."""
    encoding: str = json.detect_encoding(content)
    try:
        if encoding == "utf-8" and charset:
            encoding = codecs.lookup(charset).name
            if not encoding.startswith(_CHARACTER_SETS):
                raise LookupError(charset)
        return content.decode(encoding).lstrip("\ufeff").encode()
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise UnreadableError(
            f"Line {line} has the byte 0x{content[error.start]:02X}, which is not {encoding.upper()}. "
            "Save the file as UTF-8."
        ) from None
    except (LookupError, ValueError):
        raise UnreadableError(f"The charset {quoted(charset)} cannot be read. Send UTF-8.") from None


def _structural_marks(utf8: bytes) -> np.typing.NDArray[np.uint8]:
    """The brackets and colons that are outside strings."""
    unescaped = utf8.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(unescaped.translate(None, _NOT_STRUCTURE), dtype=np.uint8)
    quotes = marks == ord('"')
    outside: np.typing.NDArray[np.uint8] = marks[~(np.logical_xor.accumulate(quotes) | quotes)]
    return outside


def _members(marks: np.typing.NDArray[np.uint8]) -> int:
    return int(np.count_nonzero(marks == ord(":")))
