"""The code page of a DBF table: by the mapping, the .cpg file, its own mark or the look of its text."""

import codecs
import re
from itertools import chain, compress
from pathlib import Path
from typing import Any

from paveplan_io.inventory.decoding import Decoded, decode, is_utf8

AS_BYTES = "ISO-8859-1"  # Gives each byte as the letter of that number, to be decoded afterwards
_BETWEEN = "\n\t\n"
_LANGUAGE_MARK = 29  # Its place in the header
_HEADER_LENGTH = slice(8, 10)
_TEXT_SAMPLED = 2**24
_SAYS_NOTHING = (b"\x00", b"\x57")  # No mark, and "whatever Windows uses here"


def stated_encoding(code_page: str | None) -> str | None:
    """From a .cpg file's text, such as UTF-8, 1252, ANSI 1251 or 88591."""
    name = re.sub(r"^(?:ansi|oem|windows)[ -]?(?=\d)", "", (code_page or "").lower()[:40])
    if name.isdigit() or name.startswith("8859"):
        name = f"iso8859-{name[4:].lstrip('-_')}" if name.startswith("8859") else f"cp{name}"
    try:
        b"a".decode(name, "replace")
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        return None


def has_language_mark(table: Path) -> bool:
    """One that its text does not belie."""
    with table.open("rb") as file:
        header = file.read(_LANGUAGE_MARK + 1)
        if header[_LANGUAGE_MARK:] in _SAYS_NOTHING:
            return False
        file.seek(int.from_bytes(header[_HEADER_LENGTH], "little"))
        return not is_utf8(set(re.findall(rb"[\x80-\xff]+", file.read(_TEXT_SAMPLED))))


def decode_columns(columns: list[list[Any]], given: str | None, stated: str | None) -> Decoded:
    """In place. The columns were read AS_BYTES. A field may end in half a letter, where it was cut short."""
    unusual = [
        [cell for cell in dict.fromkeys(column) if isinstance(cell, str) and not cell.isascii()]
        for column in columns
    ]
    texts = list(dict.fromkeys(chain.from_iterable(unusual)))
    encoded = [text.replace(_BETWEEN, " ").encode(AS_BYTES, "replace") for text in texts]
    # Programs write UTF-8 in the .cpg whatever the table holds.
    if stated and 2 * sum("\ufffd" in each.decode(stated, "replace")[:-1] for each in encoded) > len(encoded):
        stated = None
    if stated and is_utf8(encoded):  # And a Windows code page, too
        stated = "utf-8"
    if given or stated:
        found = decode(b"", given or stated)  # Refuses a name that is no encoding
        decoded = [each.decode(found.encoding, "replace") for each in encoded]
    else:
        found = decode(_BETWEEN.encode().join(encoded), None)
        decoded = found.text.split(_BETWEEN)
    meant = dict(zip(texts, decoded, strict=False))
    for column in compress(columns, unusual):
        column[:] = [meant.get(cell, cell) for cell in column]
    return found._replace(text="")
