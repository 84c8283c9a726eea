"""Bytes to text: by the user's word, a byte-order mark, or the look of the bytes."""

import codecs
import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from paveplan_io.inventory.code_pages import WESTERN, guess_code_page, looks_western
from paveplan_io.inventory.errors import quoted, refusal

_MARKS = (  # UTF-32's marks start with UTF-16's, so they come first
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Python codecs that are not character sets.
_NOT_ENCODINGS = ("punycode", "idna", "unicode-escape", "raw-unicode-escape", "undefined")
_SAMPLE_BYTES = 2**20
_ENOUGH_BYTES = 64  # With less text than this, a guess that is not clear is not made
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
_UTF8_LETTER = re.compile(rb"[\xc2-\xc5\xd0\xd1][\x80-\xbf]|[\xe2-\xed][\x80-\xbf]{2}")


Certainty = Literal["known", "likely", "unknown"]


class Decoded(NamedTuple):
    text: str
    encoding: str
    certainty: Certainty = "known"


def decode(content: bytes, encoding: str | None) -> Decoded:
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if certain := marked or encoding or _unmarked_utf16(content):
        return _decode_as(content, certain)
    content = content.removeprefix(codecs.BOM_UTF8)
    try:
        return Decoded(content.decode(), "utf-8")
    except UnicodeDecodeError:
        return _decode_legacy(content)


def is_utf8(texts: Iterable[bytes]) -> bool:
    """Whatever their file says: letters of another code page are hardly ever all valid UTF-8 by chance.

    A text may end in half a letter, where its field was too short.
    """
    try:
        decoded = "".join(codecs.getincrementaldecoder("utf-8")().decode(text) for text in texts)
    except UnicodeDecodeError:
        return False
    return bool(re.search(r"[^\W\x00-\xbf]", decoded))


def _decode_as(content: bytes, encoding: str) -> Decoded:
    try:
        if codecs.lookup(encoding).name in _NOT_ENCODINGS:
            raise LookupError(encoding)
        if content.startswith(codecs.BOM_UTF8):
            encoding = "utf-8"
        return Decoded(content.decode(encoding).removeprefix("\ufeff"), encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        detail = f"Line {line} is not {encoding} text. Correct inventory.encoding, or save the file as UTF-8."
        raise refusal(detail, "encoding", line) from error
    except (LookupError, ValueError) as error:
        detail = f'{quoted(encoding)} is not a text encoding. Use a name such as "utf-8" or "cp1252".'
        raise refusal(detail, "encoding") from error


def _unmarked_utf16(content: bytes) -> str | None:
    even, odd = content[0:400:2], content[1:400:2]
    if odd.count(0) > len(odd) * 0.7 and not even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) * 0.7 and not odd.count(0) else None


def _decode_legacy(content: bytes) -> Decoded:
    # Only the cells with other letters than English ones say anything about the code page.
    first = re.search(rb"[\x80-\xff]", content)
    start = max(0, first.start() - 40) if first else 0
    cells = re.split(rb'[,;\t\r\n"]', content[start : start + _SAMPLE_BYTES])
    telling = [cell for cell in cells if not cell.isascii()]
    sample = b" ".join(telling)
    if _is_mostly_utf8(sample):
        text = content.decode(errors="surrogateescape")
        text = _ESCAPED_BYTE.sub(lambda stray: bytes([ord(stray[0]) & 0xFF]).decode(WESTERN, "replace"), text)
        return Decoded(text, f"utf-8 mixed with {WESTERN}", "likely")
    guess = guess_code_page(telling)
    if not guess.is_clear and len(sample) < _ENOUGH_BYTES:
        return Decoded(content.decode(WESTERN, "replace"), WESTERN, "unknown")
    return Decoded(content.decode(guess.code_page, "replace"), guess.code_page, "likely")


def _is_mostly_utf8(sample: bytes) -> bool:
    """As after a line was pasted in from another program."""
    text = sample.decode(errors="surrogateescape")
    strays = len(_ESCAPED_BYTE.findall(text))
    valid = len(re.findall("[^\x00-\x7f]", text)) - strays
    # Half of an East Asian code page's pairs are valid UTF-8 by chance, so those need more proof.
    return valid >= 10 * strays or (valid > 0 and looks_western(_UTF8_LETTER.sub(b"", sample)))
