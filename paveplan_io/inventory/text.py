"""Cells as text, and text as a key that ignores how it was typed."""

import datetime
import re
import unicodedata

# What databases and GIS programs write for an empty cell.
_NULLS = frozenset({"null", "<null>"})
_UNSEEN = re.compile("[\u200b\u2060\ufeff\ud800-\udfff]|\x1b\\[[0-9;]*m")
_SPACING = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")
_NOT_IN_KEY = re.compile(r"[\W_]+")
_BETWEEN_WORDS = re.compile(r"[\s_]+|(?<=[^\W\d])-(?=[^\W\d])")
_NOT_AVAILABLE = frozenset({"na", "n/a", "n.a.", "n.a"})
_WORD = re.compile(r"[A-Z]+(?![a-z])|[^\W\d_][^\W\d_A-Z]*|\d+")
_EXACT_INTEGERS = 2**53


def as_text(cell: object) -> str:
    """One trimmed line. A whole number has no decimals, although a workbook stores it with them."""
    if isinstance(cell, str):
        if not (cell.isascii() and cell.isprintable()):
            cell = _SPACING.sub(" ", _UNSEEN.sub("", unicodedata.normalize("NFC", cell)))
        text = cell.strip()
        return "" if text.lower() in _NULLS else text
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < _EXACT_INTEGERS else f"{cell:.15g}"
    if isinstance(cell, datetime.date | datetime.time):
        return cell.isoformat()
    return "" if cell is None else str(cell)


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not as_text(cell))


def is_not_available(cell: object) -> bool:
    """Blank, or NA. An id or a name may really be NA, so those ask `is_blank`."""
    return is_blank(cell) or (isinstance(cell, str) and folded(as_text(cell)) in _NOT_AVAILABLE)


def words_of(text: str) -> list[str]:
    """In lower case, whether they were joined by spaces, punctuation or capitals."""
    return [word.casefold() for word in _WORD.findall(unicodedata.normalize("NFKC", text))]


def folded(text: str) -> str:
    """In lower case, with plain letters for full-width ones."""
    return unicodedata.normalize("NFKC", text).casefold()


def key_of(text: str) -> str:
    """Equal for texts that differ only in case, spacing or punctuation."""
    return _NOT_IN_KEY.sub("", folded(text))


def rating_key(text: str) -> str:
    """Equal for ratings that differ only in case or spacing. Signs count: A- is not A, nor 1.5 15."""
    return _BETWEEN_WORDS.sub("", folded(text))
