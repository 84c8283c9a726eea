"""What a form's files hold beyond their text, told from their bytes as they stream past."""

import re

_GEOPACKAGE = b"SQLite format 3\0"
# An entry of a zip's directory, with its unpacked size and the length of its name, which follows.
_ZIP_ENTRY = re.compile(rb"PK\x01\x02.{20}(.{4})(.{2}).{16}", re.DOTALL)
_LONGEST_ENTRY = 46 + 2**16
_PLAIN_VERTEX_BYTES = 16  # Two doubles
# The fewest that a vertex of a street takes. A geodatabase stores only its step from the one before.
_VERTEX_BYTES = {b"gdbtable": 4} | dict.fromkeys((b"shp", b"gpkg", b"gpkg-wal", b"kml"), _PLAIN_VERTEX_BYTES)
_CURVE_MARKS = (b"CIRCULARSTRING", b'"a":', b'"b":', b'"c":')
_VERTICES_OF_A_CURVE = 45  # Half a circle


class FormContents:
    """Vertices are counted as if nothing else were in a GIS file, since only its reader could tell.

    A vertex in text has a comma, so it is already weighed as a value.
    """

    def __init__(self) -> None:
        self.zipped_bytes = self.vertices = 0
        self._in_geopackage, self._before = False, b""

    def add(self, piece: bytes) -> None:
        text = self._before + piece
        self._in_geopackage |= _GEOPACKAGE in text
        self.vertices += len(piece) // _PLAIN_VERTEX_BYTES if self._in_geopackage else 0
        self.vertices += _VERTICES_OF_A_CURVE * sum(map(piece.count, _CURVE_MARKS))
        for entry in _ZIP_ENTRY.finditer(text):
            size, name_bytes = (int.from_bytes(number, "little") for number in entry.groups())
            if len(self._before) < entry.end() + name_bytes <= len(text):  # It ends in this piece
                suffix = text[entry.end() : entry.end() + name_bytes].rpartition(b".")[2].lower()
                self.zipped_bytes += size
                self.vertices += size // _VERTEX_BYTES[suffix] if suffix in _VERTEX_BYTES else 0
        self._before = text[-_LONGEST_ENTRY:]
