"""KML and KMZ: a placemark is a row. Its columns are its extended data, or the table in its description.

GDAL reads no such tables, which are all that ArcGIS writes, and it follows links, so it is not used here.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple
from xml.etree.ElementTree import TreeBuilder
from xml.parsers.expat import ExpatError

from paveplan_io.inventory.decoding import Decoded, decode, is_utf8
from paveplan_io.inventory.errors import InventoryError, listed, refusal
from paveplan_io.inventory.gis.layer_choice import (
    MOST_LAYERS,
    Outline,
    ask_for_layer,
    likeliest_layer,
    named_layer,
)
from paveplan_io.inventory.gis.placemarks import geometry_of, record_of
from paveplan_io.inventory.gis.projection import WGS_84
from paveplan_io.inventory.gis.shapes import keep_in_degrees
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.sheet_survey import parse_xml
from paveplan_io.inventory.table import Grid, check_size, feature_rows
from solver.errors import Notice

_DECLARATION = re.compile(r"\s*<\?xml[^>]*>")
_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]+)")
_CONTAINERS = ("Document", "Folder")
_DEEPEST = 200
_NOT_FOLLOWED = "links to other files, which are never followed. Save the linked layer itself as KML."


class _Placemark(NamedTuple):
    folder: str
    record: dict[str, str]
    geometry: Any


def read_kml(
    documents: Sequence[bytes], options: Mapping[str, Any], vocabulary: Vocabulary, most_rows: int
) -> Grid:
    reader = _Reader(most_rows)
    for content in documents:
        decoded = _decode(content, options.get("encoding"))
        try:
            text = _DECLARATION.sub("", decoded.text[:200], count=1) + decoded.text[200:]
            parse_xml(text.encode(errors="replace"), reader.on_element, reader.on_text, reader.on_end)
        except InventoryError:
            raise
        except (ExpatError, ValueError) as error:
            raise refusal(f"The inventory is not valid KML ({error}). Export it again.") from error
    if not reader.placemarks:
        raise refusal(
            f"The KML has no placemarks{f', only {_NOT_FOLLOWED}' if reader.links else '. Export it again.'}"
        )
    folders, warnings = _folders_to_read(reader.placemarks, options.get("layer"), vocabulary)
    if reader.links >= len(documents):  # Fewer are a KMZ's links between its own documents
        warnings.append(Notice("inventory-cut-short", f"The KML also has {_NOT_FOLLOWED}", "/inventory"))
    chosen = [each for each in reader.placemarks if each.folder in folders]
    records = [
        each.record | {"KML folder": each.folder} if len(folders) > 1 else each.record for each in chosen
    ]
    grid = Grid("kml", feature_rows(records, most_rows), decoded.encoding, decoded.certainty, header_row=0)
    grid.layer, grid.warnings = (chosen[0].folder or None) if len(folders) == 1 else None, warnings
    shapes = {number: each.geometry for number, each in enumerate(chosen, start=1)}
    keep_in_degrees(grid, shapes, WGS_84, options.get("projection"), swap_axes=options.get("swap_axes"))
    return grid


def _decode(content: bytes, encoding: str | None) -> Decoded:
    declared = _DECLARED_ENCODING.match(content)
    # Many claim UTF-8 falsely, and some claim another falsely.
    is_telling = declared and not declared[1].lower().startswith(b"utf") and not is_utf8([content])
    return decode(content, encoding or (declared[1].decode() if declared and is_telling else None))


def _folders_to_read(
    placemarks: list[_Placemark], wanted: str | None, vocabulary: Vocabulary
) -> tuple[set[str], list[Notice]]:
    """A layer is often split into folders, by ward or rating, so folders with like columns are joined."""
    headings: dict[str, set[str]] = {}
    kinds: dict[str, set[str]] = {}
    for folder, record, geometry in placemarks:
        headings.setdefault(folder, set()).update(record)
        kinds.setdefault(folder, set()).add(geometry["type"].removeprefix("Multi") if geometry else "")
    if wanted is not None:
        return {list(headings)[named_layer(list(headings), wanted)]}, []
    groups: dict[str, list[str]] = {}  # By their first folder
    for folder, own in headings.items():
        alike = (
            first
            for first in groups
            if kinds[first] & kinds[folder] and 2 * len(own & headings[first]) >= len(own | headings[first])
        )
        groups.setdefault(next(alike, folder), []).append(folder)
        if len(groups) > MOST_LAYERS:
            raise ask_for_layer(list(headings))
    outlines = [Outline(first, list(headings[first]), " ".join(kinds[first])) for first in groups]
    place, warnings = likeliest_layer(outlines, vocabulary)
    folders = groups[outlines[place].name]
    if len(folders) > 1:
        detail = (
            f"The folders {listed(folders, 20)} were read as one table. inventory.layer chooses one of them."
        )
        warnings.append(Notice("inventory-layer", detail, "/inventory/layer"))
    return set(folders), warnings


class _Reader:
    """Holds the XML of one placemark at a time."""

    def __init__(self, most_rows: int) -> None:
        self.placemarks: list[_Placemark] = []
        self.links, self._most_rows = 0, most_rows
        self._path: list[str] = []
        self._folders = [""]
        self._builder: TreeBuilder | None = None

    def on_element(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if len(self._path) > _DEEPEST or (tag == "Placemark" and self._builder):
            raise ValueError("it is nested too deeply")
        self._path.append(tag)
        self.links += tag == "NetworkLink"
        if tag == "Placemark":
            self._builder = TreeBuilder()
        if self._builder:
            self._builder.start(tag, attributes)
        elif tag in _CONTAINERS:
            self._folders.append("")

    def on_text(self, text: str) -> None:
        if self._builder:
            self._builder.data(text)
        elif self._path[-1] == "name" and self._path[-2:-1] and self._path[-2] in _CONTAINERS:
            self._folders[-1] = (self._folders[-1] + text)[:200]

    def on_end(self, _: str) -> None:
        tag = self._path.pop()
        if self._builder:
            element = self._builder.end(tag)
            if tag == "Placemark":
                self._builder = None
                self.placemarks.append(
                    _Placemark(self._folders[-1].strip(), record_of(element), geometry_of(element))
                )
                check_size(len(self.placemarks), 1, self._most_rows)
        elif tag in _CONTAINERS:
            self._folders.pop()
