"""The parts inside an XLSX file, unpacked within a limit."""

import io
import posixpath
import re
import zipfile
from functools import cached_property

from api.inventory.errors import refusal
from api.inventory.sheet_survey import parse_xml

_WORKBOOK, _LINKS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_STYLES, _TEXTS = "xl/styles.xml", "xl/sharedstrings.xml"
_COMMON_PARTS = ("[content_types].xml", "_rels/.rels", _WORKBOOK, _LINKS, _STYLES, _TEXTS)
_PACKING_IGNORED_BELOW = 20 * 2**20
_TIGHTEST_PACKING = 100  # Real sheets pack 5 to 30 times
_PADDED_NUMBER = re.compile(r"0{1,20}(\.0{1,10})?")
_BUILT_IN_FORMATS = {"2": "0.00"}


class Package:
    def __init__(self, content: bytes, most_bytes: int) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._archive.infolist()}
        unpacked = sum(part.file_size for part in self._archive.infolist())
        limit = min(most_bytes, max(_PACKING_IGNORED_BELOW, len(content) * _TIGHTEST_PACKING))
        if unpacked > limit:
            which = "(PAVEPLAN_MAX_UNPACKED_BYTES)" if limit == most_bytes else "for a file of its size"
            raise refusal(
                f"The workbook unpacks to {unpacked:,} bytes; the limit is {limit:,} {which}. "
                "Copy the table to a new workbook, or save it as CSV."
            )
        if _WORKBOOK not in self._parts:
            raise refusal(
                "The inventory is a zip file but not an XLSX workbook. Save it as XLSX, CSV or GeoJSON."
            )

    def read(self, name: str) -> bytes:
        if (part := self._parts.get(name)) is None:
            return b""
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("not packed as a workbook is")
        with self._archive.open(part) as stream:
            return stream.read(part.file_size)  # Bounded, since the declared size may be false

    def with_only(self, sheet_part: str, xml: bytes) -> io.BytesIO:
        """A workbook of parts that have been measured, so that calamine can meet no others."""
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            for name, part in {**self._common_parts, sheet_part: xml}.items():
                archive.writestr(self._parts[name].filename, part)
        content.seek(0)
        return content

    @cached_property
    def sheets(self) -> dict[str, tuple[str, bool]]:
        """By name, each worksheet's part and whether it is visible."""
        targets = {
            link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/").lower()
            for tag, link in self._elements(_LINKS)
            if tag == "Relationship" and link["Type"].endswith("/worksheet")
        }
        sheets = {
            sheet["name"]: (targets[value], sheet.get("state", "visible") == "visible")
            for tag, sheet in self._elements(_WORKBOOK)
            for key, value in sheet.items()
            if tag == "sheet" and key.endswith(":id") and value in targets
        }
        if len({part for part, _ in sheets.values()}) < len(sheets):
            raise ValueError("sheets share a part, which would be unpacked once for each")
        return sheets

    @cached_property
    def padded_styles(self) -> dict[str, str]:
        """The cell styles that show a number with extra zeros, and their formats."""
        codes, styles, in_cell_styles = dict(_BUILT_IN_FORMATS), [], False
        for tag, attributes in self._elements(_STYLES):
            if tag == "numFmt":
                codes.setdefault(attributes.get("numFmtId", ""), attributes.get("formatCode", ""))
            elif tag in ("cellXfs", "cellStyleXfs"):
                in_cell_styles = tag == "cellXfs"
            elif tag == "xf" and in_cell_styles:
                styles.append(codes.get(attributes.get("numFmtId", ""), ""))
        return {
            str(style): code
            for style, code in enumerate(styles)
            if code != "0" and _PADDED_NUMBER.fullmatch(code)
        }

    @cached_property
    def text_lengths(self) -> list[int]:
        """Of each shared text, which any number of cells may repeat."""
        lengths = [0]

        def on_element(tag: str, _: dict[str, str]) -> None:
            if tag.rpartition(":")[2] == "si":
                lengths.append(0)

        def on_text(text: str) -> None:
            lengths[-1] += len(text)

        if xml := self._common_parts.get(_TEXTS):
            parse_xml(xml, on_element, on_text)
        return lengths[1:]

    @cached_property
    def _common_parts(self) -> dict[str, bytes]:
        return {name: self.read(name) for name in _COMMON_PARTS if name in self._parts}

    def _elements(self, name: str) -> list[tuple[str, dict[str, str]]]:
        elements: list[tuple[str, dict[str, str]]] = []
        if xml := self._common_parts.get(name):
            parse_xml(xml, lambda tag, attributes: elements.append((tag.rpartition(":")[2], attributes)))
        return elements
