"""Holds bodies and answers in temporary files, so that a slow caller ties up next to no memory."""

import os
import shutil
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack
from io import BufferedReader, RawIOBase
from typing import IO

from api.admission.errors import BusyError
from api.disk_space import reserve_of

PIECE_BYTES = 1 << 18  # Also the most that a spool keeps in memory


class SpoolSpace:
    """The temporary space that the spools of one process share."""

    def __init__(self, most_bytes: int, disk_reserve_bytes: int | None = None) -> None:
        self._left, self._disk_reserve_bytes, self._lock = most_bytes, disk_reserve_bytes, threading.Lock()

    def take(self, size: int) -> None:
        # Redis may keep its files on the same disk, so half of the reserve is left to it.
        disk = shutil.disk_usage(tempfile.gettempdir())
        if disk.free - size < reserve_of(disk.total, self._disk_reserve_bytes) // 2:
            raise OSError("The temporary folder is nearly full.")
        with self._lock:
            if size > self._left:
                raise BusyError("The service is holding as many large uploads as it can.")
            self._left -= size

    def give_back(self, size: int) -> None:
        with self._lock:
            self._left += size


class Spool:
    """Written once, and then read any number of times."""

    def __init__(self, space: SpoolSpace) -> None:
        self._space, self._head, self._filed = space, bytearray(), 0
        self._descriptor: int | None = None
        self._held = ExitStack()

    def __len__(self) -> int:
        return len(self._head) + self._filed

    def write(self, piece: bytes) -> None:
        """Keeps all of the piece, or raises BusyError and keeps none."""
        if not self._filed and len(self) + len(piece) <= PIECE_BYTES:
            self._head += piece
            return
        try:
            self._file(piece)
        except OSError as error:
            raise BusyError("The service's temporary folder has no space for this upload.") from error

    def pieces(self) -> Iterator[bytes]:
        if self._head:
            yield bytes(self._head)
        if self._descriptor is not None:
            for start in range(0, self._filed, PIECE_BYTES):
                yield os.pread(self._descriptor, min(PIECE_BYTES, self._filed - start), start)

    def stream(self) -> IO[bytes]:
        return BufferedReader(_PieceReader(self.pieces()), PIECE_BYTES)

    def close(self) -> None:
        self._held.close()
        self._head, self._filed, self._descriptor = bytearray(), 0, None

    def _file(self, piece: bytes) -> None:
        self._space.take(len(piece))
        self._held.callback(self._space.give_back, len(piece))
        if self._descriptor is None:
            self._descriptor = self._held.enter_context(tempfile.TemporaryFile()).fileno()  # noqa: SIM115
        if os.pwrite(self._descriptor, piece, self._filed) < len(piece):
            raise OSError("The temporary folder is full.")
        self._filed += len(piece)


class _PieceReader(RawIOBase):
    def __init__(self, pieces: Iterator[bytes]) -> None:
        self._pieces, self._rest = pieces, memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        self._rest = self._rest or memoryview(next(self._pieces, b""))
        size = min(len(buffer), len(self._rest))
        buffer[:size], self._rest = self._rest[:size], self._rest[size:]
        return size
