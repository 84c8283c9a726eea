"""How much space a disk has, and how much of it is kept in reserve."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from paveplan_io.limits import MEBIBYTE
from worker.errors import StoreUnavailableError

_USUAL_RESERVE_BYTES = 256 * MEBIBYTE
_SMALL_DISK_SHARE = 4  # On a small disk, the reserve is one part in this many


def reserve_of(disk_bytes: int, chosen: int | None) -> int:
    """The space that is kept free for the results of the jobs already accepted."""
    return chosen or min(_USUAL_RESERVE_BYTES, disk_bytes // _SMALL_DISK_SHARE)


@dataclass(frozen=True)
class DiskSpace:
    free: int
    reserve: int

    @classmethod
    def at(cls, folder: Path, chosen_reserve: int | None) -> "DiskSpace":
        disk = shutil.disk_usage(folder)
        return cls(disk.free, reserve_of(disk.total, chosen_reserve))

    def require(self, free_bytes: int, consequence: str) -> None:
        if self.free < free_bytes:
            raise StoreUnavailableError(
                f"The job store's disk is short of space, so {consequence}: {self.free / MEBIBYTE:,.1f} MiB "
                f"is free, and {self.reserve / MEBIBYTE:,.1f} MiB is kept in reserve "
                "(PAVEPLAN_DISK_RESERVE_BYTES). Results can still be read. Free some space, and try again."
            )
