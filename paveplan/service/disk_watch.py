"""Keeps the embedded Redis from running into a full disk, on which it would exit at its next write.

The API refuses new work once the reserve is reached. If space still runs out, the worker is stopped,
so that nothing writes: its jobs go back to the queue, and every result can still be read.
"""

import logging
import math
import time
from contextlib import suppress
from pathlib import Path

import redis

from api.disk_space import DiskSpace
from paveplan.service.children import Child

logger = logging.getLogger(__name__)

# Shares of the reserve. They differ so that the worker does not stop and start by turns.
_PAUSE_BELOW, _RESUME_ABOVE = 1 / 4, 1 / 2
_CHECK_SECONDS = 0.5
_REDIS_TIMEOUT_SECONDS = 1.0
_REWRITE_GROWTH = 100  # Redis's default: it rewrites its file when that has grown by this percentage


class DiskWatch:
    def __init__(self, folder: Path, reserve_bytes: int | None, redis_url: str, worker: Child) -> None:
        self._folder, self._reserve_bytes, self._worker = folder, reserve_bytes, worker
        self._redis = redis.Redis.from_url(redis_url, protocol=2, socket_timeout=_REDIS_TIMEOUT_SECONDS)
        self._checked_at, self._rewrites_held = -math.inf, False
        self.short = False

    def check(self) -> None:
        if time.monotonic() < self._checked_at + _CHECK_SECONDS:
            return
        self._checked_at = time.monotonic()
        space = DiskSpace.at(self._folder, self._reserve_bytes)
        self._report(space)
        self._pace_worker(space)
        with suppress(redis.RedisError):  # It is restarting, or busy: the next check will do
            self._pace_rewrites(space)

    def _report(self, space: DiskSpace) -> None:
        was_short, self.short = self.short, space.free < space.reserve
        if self.short and not was_short:
            self._log(logging.ERROR, "The disk is short of space, so new jobs are refused", space)
        elif was_short and not self.short:
            self._log(logging.INFO, "The disk has space again, so new jobs are accepted", space)

    def _pace_worker(self, space: DiskSpace) -> None:
        if not self._worker.paused and space.free < _PAUSE_BELOW * space.reserve:
            self._log(logging.ERROR, "The disk has almost no space, so accepted jobs must wait", space)
            self._worker.pause()
        elif self._worker.paused and space.free > _RESUME_ABOVE * space.reserve:
            self._log(logging.INFO, "The disk has space for the waiting jobs", space)
            self._worker.paused = False

    def _pace_rewrites(self, space: DiskSpace) -> None:
        """A rewrite first writes a second copy of the data. It is also what frees deleted jobs' space."""
        figures = self._redis.info()
        mostly_spent = figures.get("aof_current_size", 0) > 2 * figures["used_memory"]
        if space.free - figures["used_memory"] < _PAUSE_BELOW * space.reserve:
            self._rewrites_held = True
            self._redis.config_set("auto-aof-rewrite-percentage", 0)
        elif self._rewrites_held:
            self._redis.config_set("auto-aof-rewrite-percentage", _REWRITE_GROWTH)
            self._rewrites_held = False
        elif self.short and mostly_spent and not figures["aof_rewrite_in_progress"]:
            self._redis.bgrewriteaof()

    def _log(self, level: int, message: str, space: DiskSpace) -> None:
        details = {"folder": str(self._folder), "free_bytes": space.free, "reserve_bytes": space.reserve}
        logger.log(level, message, extra=details)
