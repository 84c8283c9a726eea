"""Temporary files, written only while the disk has room for them."""

import errno
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

_reserve_bytes = ContextVar("reserve_bytes", default=0)


class NoRoomError(OSError):
    """The file is not at fault, so the same call can succeed later."""

    def __init__(self, detail: str = "The temporary folder is full.") -> None:
        super().__init__(detail)


@contextmanager
def keeping_free(reserve_bytes: int) -> Iterator[None]:
    """For a service, whose disk also holds the results of the jobs that it has accepted."""
    token = _reserve_bytes.set(reserve_bytes)
    try:
        yield
    finally:
        _reserve_bytes.reset(token)


def require_room(size: int) -> None:
    free, reserve = shutil.disk_usage(tempfile.gettempdir()).free, _reserve_bytes.get()
    if free - size < reserve:
        kept = f", of which {reserve:,} are kept in reserve (PAVEPLAN_DISK_RESERVE_BYTES)" if reserve else ""
        raise NoRoomError(
            f"The temporary folder has no space to unpack the inventory: it needs {size:,} bytes, and "
            f"{free:,} are free{kept}."
        )


@contextmanager
def scratch_folder() -> Iterator[Path]:
    try:
        with tempfile.TemporaryDirectory(prefix="paveplan-") as name:
            yield Path(name)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise NoRoomError from error
        raise


def write_pieces(path: Path, pieces: Iterable[bytes]) -> None:
    """Each piece is checked, since other requests may be unpacking too."""
    with path.open("wb") as file:
        for piece in pieces:
            require_room(len(piece))
            file.write(piece)
