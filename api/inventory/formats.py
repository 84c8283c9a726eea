"""Tell a file's format from its content, since names and content types are often wrong."""

import re
from collections.abc import Mapping
from typing import Any

from api.inventory.decoding import decode
from api.inventory.delimited import read_delimited
from api.inventory.errors import quoted, refusal
from api.inventory.geojson import read_geojson
from api.inventory.headings import Vocabulary
from api.inventory.table import Grid
from api.inventory.workbook import read_workbook

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old XLS workbook, or one with a password",
    b"\x00\x00\x27\x0a": "a shapefile",
    b"SQLite format 3": "a GeoPackage or SQLite database",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "packed with gzip",
}
_BINARY = re.compile(rb"[\x01-\x08\x0e-\x19]")
_JSON_START = re.compile(r'\s*(/[/*].*\s+)?(\{\s*["}\'/]|\[\s*[{\]])')
_CODE_FENCE = re.compile(r"^```\w*", re.MULTILINE)
_MARKUP_START = re.compile(r"\s*<(\?xml|!doctype|html|table|kml)", re.IGNORECASE)


def read_grid(
    content: bytes,
    filename: str | None,
    options: Mapping[str, Any],
    vocabulary: Vocabulary,
    most_rows: int,
    most_bytes: int,
) -> Grid:
    def refuse(what: str) -> Exception:
        name = f"The inventory {quoted(filename)}" if filename else "The inventory"
        return refusal(f"{name} is {what}. Save it as CSV, TSV, XLSX or GeoJSON.")

    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return read_workbook(content, options.get("sheet"), vocabulary, most_rows, most_bytes)
    for signature, what in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise refuse(what)
    start = content[:1000]
    if len(_BINARY.findall(start)) > 5 and not start.startswith((b"\xff\xfe", b"\xfe\xff")):
        raise refuse("not a text file")
    decoded = decode(content, options.get("encoding"))
    if decoded.text.startswith("```"):  # Copied from a chat or a README; empty lines keep the rows' numbers
        decoded = decoded._replace(text=_CODE_FENCE.sub("", decoded.text))
    if _JSON_START.match(decoded.text):
        return read_geojson(decoded, most_rows)
    if _MARKUP_START.match(decoded.text):
        raise refuse("a web page or XML")
    return read_delimited(decoded, vocabulary, most_rows)
