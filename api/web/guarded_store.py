"""The job store, refusing to write while the disk that holds its files is nearly full."""

from pathlib import Path
from typing import Any

from flask import g

from api.disk_space import DiskSpace
from paveplan_io.records import Batch, Job
from worker.settings import JobSettings
from worker.store import JobStore

# Redis exits when a write fails, so even the smallest change needs this much.
_SMALL_CHANGE_BYTES = 1 << 16


class GuardedStore(JobStore):
    def __init__(self, settings: JobSettings, folder: Path | None, reserve_bytes: int | None) -> None:
        """With no folder, the disk is another machine's, and nothing is refused."""
        super().__init__(settings)
        self._folder, self._reserve_bytes = folder, reserve_bytes

    def require_room_for_work(self) -> None:
        self._require_disk_for_work()
        super().require_room_for_work()

    def create(self, *arguments: Any, **options: Any) -> Job:
        self._require_disk_for_work()
        return super().create(*arguments, **options)

    def create_batch(self, *arguments: Any, **options: Any) -> Batch:
        self._require_disk_for_work()
        return super().create_batch(*arguments, **options)

    def pin(self, owner: str, job_id: str, plan: int | None = None) -> Job:
        self._require_room_for_change()
        return super().pin(owner, job_id, plan)

    def unpin(self, owner: str, job_id: str) -> Job:
        self._require_room_for_change()
        return super().unpin(owner, job_id)

    def cancel(self, owner: str, job_id: str) -> Job:
        self._require_room_for_change()
        return super().cancel(owner, job_id)

    def delete(self, owner: str, job_id: str) -> None:
        self._require_room_for_change()
        super().delete(owner, job_id)

    def cancel_batch(self, owner: str, batch_id: str) -> Batch:
        self._require_room_for_change()
        return super().cancel_batch(owner, batch_id)

    def delete_batch(self, owner: str, batch_id: str) -> None:
        self._require_room_for_change()
        super().delete_batch(owner, batch_id)

    def _require_disk_for_work(self) -> None:
        if self._folder:
            space = DiskSpace.at(self._folder, self._reserve_bytes)
            space.require(space.reserve + g.get("body_bytes", 0), "no new job is accepted")

    def _require_room_for_change(self) -> None:
        if self._folder:
            space = DiskSpace.at(self._folder, self._reserve_bytes)
            space.require(_SMALL_CHANGE_BYTES, "nothing can be changed")
