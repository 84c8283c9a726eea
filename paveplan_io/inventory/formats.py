"""Tell a file's format from its content, since names and content types are often wrong."""

import re
from collections.abc import Mapping
from typing import Any

from paveplan_io.inventory.archive import Archive
from paveplan_io.inventory.decoding import decode
from paveplan_io.inventory.delimited import read_delimited
from paveplan_io.inventory.errors import listed, quoted, refusal
from paveplan_io.inventory.geojson import read_geojson, without_script
from paveplan_io.inventory.gis.datasets import has_datasets, is_dbf, read_dataset, read_zipped_datasets
from paveplan_io.inventory.gis.kml import read_kml
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.ods import read_ods
from paveplan_io.inventory.table import Grid
from paveplan_io.inventory.workbook import read_workbook
from paveplan_io.inventory.xls import read_xls

_REMEDY = "Save it as CSV, XLSX, GeoJSON, a GeoPackage or a zipped shapefile."
_OTHER_FORMATS = {
    b"\x00\x00\x27\x0a": "one part of a shapefile, with no attributes. "
    "Zip the .shp, .shx, .dbf and .prj together.",
    b"%PDF": f"a PDF. {_REMEDY}",
    b"\x1f\x8b": "packed with gzip. Unpack it first.",
}
_BINARY = re.compile(rb"[\x01-\x08\x0e-\x19]")
_JSON_START = re.compile(r'\s*(/[/*].*\s+)?(\{\s*["}\'/]|\[\s*[{\]])')
_CODE_FENCE = re.compile(r"^```\w*", re.MULTILINE)
_MARKUP_START = re.compile(r"\s*<(\?xml|!doctype|!--|html|table|(\w+:)?kml|OGRVRT)", re.IGNORECASE)
_KML_ROOT = re.compile(r"<(\w+:)?(kml|Document|Folder)[\s>]")
_ROOT_WITHIN = 5000  # Letters


def read_grid(
    content: bytes,
    filename: str | None,
    options: Mapping[str, Any],
    vocabulary: Vocabulary,
    most_rows: int,
    most_bytes: int,
) -> Grid:
    def refuse(what: str) -> Exception:
        return refusal(
            f"The inventory {quoted(filename)} is {what}" if filename else f"The inventory is {what}"
        )

    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _read_zip(content, options, vocabulary, most_rows, most_bytes)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        return read_xls(content, options.get("sheet"), vocabulary, most_rows)
    if content.startswith(b"SQLite format 3\0") or is_dbf(content):
        return read_dataset(content, options, vocabulary, most_rows)
    for signature, what in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise refuse(what)
    start = content[:1000]
    if len(_BINARY.findall(start)) > 5 and not start.startswith((b"\xff\xfe", b"\xfe\xff")):
        raise refuse(f"not a text file, nor in another format that can be read. {_REMEDY}")
    decoded = decode(content, options.get("encoding"))
    if decoded.text.startswith("```"):  # Copied from a chat or a README; empty lines keep the rows' numbers
        decoded = decoded._replace(text=_CODE_FENCE.sub("", decoded.text))
    if not _MARKUP_START.match(decoded.text):
        decoded = decoded._replace(text=without_script(decoded.text))
    if _JSON_START.match(decoded.text):
        return read_geojson(decoded, most_rows, options.get("projection"), options.get("swap_axes"))
    if not _MARKUP_START.match(decoded.text):
        return read_delimited(decoded, vocabulary, most_rows)
    if _KML_ROOT.search(decoded.text, 0, _ROOT_WITHIN):
        return read_kml([content], options, vocabulary, most_rows)
    raise refuse(f"a web page, or XML other than KML. {_REMEDY}")


def _read_zip(
    content: bytes, options: Mapping[str, Any], vocabulary: Vocabulary, most_rows: int, most_bytes: int
) -> Grid:
    archive = Archive(content, most_bytes)
    if archive.find("xl/workbook.xml") or archive.find("_rels/.rels"):
        return read_workbook(content, options.get("sheet"), vocabulary, most_rows, most_bytes)
    if part := archive.find("content.xml"):
        return read_ods(archive.read(part), options.get("sheet"), vocabulary, most_rows)
    if has_datasets(archive):
        return read_zipped_datasets(archive, options, vocabulary, most_rows)
    if parts := archive.ending(".kml"):
        return read_kml([archive.read(part) for part in parts], options, vocabulary, most_rows)
    raise refusal(
        "The inventory is a zip file but not an XLSX or ODS workbook, and holds no shapefile, file "
        f"geodatabase, GeoPackage or KML. It holds {listed(archive.paths, 10) or 'nothing'}. "
        "Unzip it, and send the table itself."
    )
