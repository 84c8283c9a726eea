"""A zip file's members, unpacked within a limit and never under their own names."""

import io
import stat
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from paveplan_io.disk import require_room, write_pieces
from paveplan_io.inventory.errors import quoted, refusal

MOST_MEMBERS = 10_000
_PIECE_BYTES = 2**20
_PACKING_IGNORED_BELOW = 20 * 2**20
_TIGHTEST_TEXT_PACKING = 300  # KML with a table in each description packs up to about 100 times
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError)
_DAMAGED = "The inventory is a zip file or a workbook that is damaged or cut short. Save or zip it again."
_ENCRYPTED = 1  # Among a member's flags


class Archive:
    def __init__(self, content: bytes, most_bytes: int) -> None:
        self._most_bytes, self._size, self.unpacked = most_bytes, len(content), 0
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except _DAMAGE as error:
            raise refusal(_DAMAGED) from error
        self._opened = 0
        paths = {PurePosixPath(each.filename.replace("\\", "/")): each for each in self._zip.infolist()}
        self._members = {path: member for path, member in paths.items() if _is_data(path, member)}
        self._by_lower_case = {str(path).lower(): path for path in self._members}

    @property
    def paths(self) -> list[PurePosixPath]:
        return list(self._members)

    def ending(self, suffix: str) -> list[PurePosixPath]:
        return [path for path in self._members if path.suffix.lower() == suffix]

    def find(self, path: PurePosixPath | str) -> PurePosixPath | None:
        """Whatever its case: ROADS.SHP often comes with roads.prj."""
        return self._by_lower_case.get(str(path).lower())

    def read(self, path: PurePosixPath) -> bytes:
        limit = max(_PACKING_IGNORED_BELOW, self._size * _TIGHTEST_TEXT_PACKING)
        with self._open(path, min(limit, self._most_bytes)) as stream:
            return stream.read(self._members[path].file_size)  # Bounded, since the declared size may be false

    def copy(self, path: PurePosixPath, target: Path) -> None:
        """A table of wide, blank fields packs as tightly as anything can, so only the total is limited."""
        with self._open(path, self._most_bytes) as stream:  # zipfile stops at the declared size
            write_pieces(target, iter(partial(stream.read, _PIECE_BYTES), b""))

    def copy_all(self, sources: Mapping[Path, PurePosixPath], spare_bytes: int = 0) -> None:
        """By their targets. Nothing is written unless all are within the limit, and the disk has room."""
        size = sum(map(self.size_of, sources.values()))
        self._check_size(self.unpacked + size, self._most_bytes)
        require_room(size + spare_bytes)
        for target, path in sources.items():
            target.parent.mkdir(exist_ok=True)
            self.copy(path, target)

    def size_of(self, path: PurePosixPath) -> int:
        return self._members[path].file_size

    def _check_size(self, unpacked: int, limit: int) -> None:
        if unpacked > limit:
            which = "(PAVEPLAN_MAX_UNPACKED_BYTES)" if limit == self._most_bytes else "for a file of its size"
            raise refusal(
                f"The inventory unpacks to at least {unpacked:,} bytes; the limit is {limit:,} {which}. "
                "Export only the layer and the columns that are needed."
            )

    @contextmanager
    def _open(self, path: PurePosixPath, limit: int) -> Iterator[IO[bytes]]:
        member = self._members[path]
        self.unpacked += member.file_size
        self._opened += 1
        if self._opened > MOST_MEMBERS:
            raise refusal(
                f"The zip file has more than {MOST_MEMBERS:,} files of data. Zip the one layer alone."
            )
        self._check_size(self.unpacked, limit)
        if member.flag_bits & _ENCRYPTED or member.compress_type not in (
            zipfile.ZIP_STORED,
            zipfile.ZIP_DEFLATED,
        ):
            raise refusal(
                f"In the zip file, {quoted(path)} has a password or an unusual compression. "
                "Zip it again with no password and the usual method, Deflate."
            )
        try:
            with self._zip.open(member) as stream:
                yield stream
        except _DAMAGE as error:
            raise refusal(_DAMAGED) from error


def _is_data(path: PurePosixPath, member: zipfile.ZipInfo) -> bool:
    """Not a folder, a link, a path that leads outside, or the notes that a Mac adds to each file."""
    if not path.name or ".." in path.parts or stat.S_ISLNK(member.external_attr >> 16):
        return False
    return not (member.filename.endswith("/") or "__MACOSX" in path.parts or path.name.startswith("._"))
