"""Cells as text, and text as a key that ignores how it was typed."""

import datetime
import re
import unicodedata

# What databases and GIS programs write for an empty cell.
_NULLS = frozenset({"null", "<null>"})
_UNSEEN = re.compile("[\u200b\u2060\ufeff\ud800-\udfff]|\x1b\\[[0-9;]*m")
_SPACING = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")
_NOT_IN_KEY = re.compile(r"[\W_]+")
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


def key_of(text: str) -> str:
    """Equal for texts that differ only in case, spacing or punctuation."""
    return _NOT_IN_KEY.sub("", unicodedata.normalize("NFKC", text).casefold())
