"""The parts inside an XLSX file, unpacked within a limit."""

import io
import posixpath
import zipfile
from functools import cached_property
from html import escape

from paveplan_io.inventory.errors import refusal
from paveplan_io.inventory.sheet_survey import parse_xml
from paveplan_io.inventory.sheets import is_padded, is_percent

_WORKBOOK, _LINKS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_STYLES, _TEXTS = "xl/styles.xml", "xl/sharedStrings.xml"
_ROOT_LINKS, _SHEET = "_rels/.rels", "xl/worksheets/sheet.xml"
_LINK_TYPE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKING_IGNORED_BELOW = 20 * 2**20
_TIGHTEST_PACKING = 100  # Real sheets pack 5 to 30 times
_BUILT_IN_FORMATS = {"2": "0.00", "9": "0%", "10": "0.00%"}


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
        main = _WORKBOOK if _WORKBOOK in self._parts else self._linked("", "officeDocument", _WORKBOOK)
        self._main, self._sheet_links = main, self._links(main, "worksheet")
        if not (main.endswith(".xml") and self._sheet_links):
            raise refusal(
                "The inventory is an Office file but not an XLSX workbook, or it is damaged. "
                "Save it as XLSX or CSV."
            )

    def read(self, name: str) -> bytes:
        if (part := self._parts.get(name.lower())) is None:
            return b""
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("not packed as a workbook is")
        with self._archive.open(part) as stream:
            return stream.read(part.file_size)  # Bounded, since the declared size may be false

    def with_only(self, sheet_part: str, xml: bytes) -> io.BytesIO:
        """A workbook of parts that have been measured, so that calamine can meet no others.

        They get the usual names, which are the only ones that calamine knows.
        """
        sheets = {
            link: _SHEET.removeprefix("xl/") if part == sheet_part else "worksheets/other.xml"
            for link, part in self._links(self._main, "").items()
        }
        parts = {
            **self._common_parts,
            _ROOT_LINKS: _links_xml("officeDocument", {"main": _WORKBOOK}),
            _LINKS: _links_xml("worksheet", sheets),
            _SHEET: xml,
        }
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            for name, part in parts.items():
                archive.writestr(name, part)
        content.seek(0)
        return content

    @cached_property
    def sheets(self) -> dict[str, tuple[str, bool]]:
        """By name, each worksheet's part and whether it is visible."""
        targets = self._sheet_links
        sheets = {
            sheet["name"]: (targets[value], sheet.get("state", "visible") == "visible")
            for tag, sheet in _elements(self._common_parts[_WORKBOOK])
            for key, value in sheet.items()
            if tag == "sheet" and key.endswith(":id") and value in targets
        }
        if len({part for part, _ in sheets.values()}) < len(sheets):
            raise ValueError("sheets share a part, which would be unpacked once for each")
        return sheets

    @cached_property
    def padded_styles(self) -> dict[str, str]:
        """The cell styles that show a number with extra zeros, and their formats."""
        return {style: code for style, code in self.shown_styles.items() if is_padded(code)}

    @cached_property
    def shown_styles(self) -> dict[str, str]:
        """The cell styles that show a number with extra zeros or as a percentage, and their formats."""
        codes, styles, in_cell_styles = dict(_BUILT_IN_FORMATS), [], False
        for tag, attributes in _elements(self._common_parts.get(_STYLES, b"")):
            if tag == "numFmt":
                codes.setdefault(attributes.get("numFmtId", ""), attributes.get("formatCode", ""))
            elif tag in ("cellXfs", "cellStyleXfs"):
                in_cell_styles = tag == "cellXfs"
            elif tag == "xf" and in_cell_styles:
                styles.append(codes.get(attributes.get("numFmtId", ""), ""))
        return {str(style): code for style, code in enumerate(styles) if is_padded(code) or is_percent(code)}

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
        """By their usual names."""
        actual = {
            _WORKBOOK: self._main,
            _STYLES: self._linked(self._main, "styles", _STYLES),
            _TEXTS: self._linked(self._main, "sharedStrings", _TEXTS),
        }
        return {usual: self.read(name) for usual, name in actual.items() if name.lower() in self._parts}

    def _linked(self, owner: str, kind: str, usual: str) -> str:
        return next((part for part in self._links(owner, kind).values() if part in self._parts), usual)

    def _links(self, owner: str, kind: str) -> dict[str, str]:
        """By id, the parts of a kind to which a part links. The package itself is the owner ""."""
        folder, name = posixpath.split(owner)
        return {
            link["Id"]: posixpath.normpath(posixpath.join("/", folder, link["Target"].replace("\\", "/")))
            .lstrip("/")
            .lower()
            for tag, link in _elements(self.read(posixpath.join(folder, "_rels", f"{name}.rels")))
            if tag == "Relationship" and link["Type"].endswith(kind and f"/{kind}")
        }


def _elements(xml: bytes) -> list[tuple[str, dict[str, str]]]:
    elements: list[tuple[str, dict[str, str]]] = []
    if xml:
        parse_xml(xml, lambda tag, attributes: elements.append((tag.rpartition(":")[2], attributes)))
    return elements


def _links_xml(kind: str, targets: dict[str, str]) -> bytes:
    links = (
        f'<Relationship Id="{escape(link)}" Type="{_LINK_TYPE}/{kind}" Target="{target}"/>'
        for link, target in targets.items()
    )
    return f"<Relationships>{''.join(links)}</Relationships>".encode()
