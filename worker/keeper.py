"""The thread that holds an attempt's lease, whether or not the solver ever calls back."""

import logging
import os
import threading
import time
from collections.abc import Callable
from contextvars import copy_context
from typing import Self

from paveplan_io.records import JobError
from solver.result import Progress
from worker import encoding
from worker.errors import StoreUnavailableError
from worker.leases import Claim, Leases
from worker.settings import JobSettings

logger = logging.getLogger(__name__)

_SNAPSHOT_SECONDS = 0.5
_SNAPSHOT_SHARE = 0.02  # The most of a run's time that goes on working out the best so far


class LeaseKeeper:
    """Reports progress, and sets `halt` on a cancel, a lost lease or the worker's shutdown."""

    def __init__(
        self, claim: Claim, leases: Leases, settings: JobSettings, stopping: Callable[[], bool]
    ) -> None:
        self.halt = threading.Event()
        self.lost = False
        self.solving = True
        self._claim, self._leases, self._settings, self._stopping = claim, leases, settings, stopping
        self._progress, self._summary = 0.0, b""
        self._next_snapshot = time.monotonic() + _SNAPSHOT_SECONDS
        self._done = threading.Event()
        # A solver still running this long after it should have stopped is taken to be stuck.
        self._grace = 4 * settings.lease_seconds
        self._deadline = time.monotonic() + settings.max_run_seconds + self._grace

    def __enter__(self) -> Self:
        threading.Thread(target=copy_context().run, args=(self._keep,), name="lease", daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()

    def advance(self, fraction: float) -> None:
        """Progress with no plans to show yet."""
        self._progress = min(max(float(fraction), self._progress), 1.0)

    def on_progress(self, progress: Progress) -> None:
        """Runs in the solver's thread, so it never waits for Redis."""
        self.advance(progress.fraction)
        started = time.monotonic()
        if started < self._next_snapshot:
            return
        self._summary = encoding.encode_summary(progress.best_so_far())
        self._next_snapshot = started + max(_SNAPSHOT_SECONDS, (time.monotonic() - started) / _SNAPSHOT_SHARE)

    def _keep(self) -> None:
        sent = b""
        while not self._done.wait(min(0.25, self._settings.lease_seconds / 10)):
            summary = self._summary
            try:
                if not self.lost:
                    self._renew(b"" if summary is sent else summary)
                    sent = summary
                if self.solving and time.monotonic() > self._deadline:
                    self._end_stuck_solver()
            except StoreUnavailableError:
                # The job cannot be handed back, so it is left to its lease.
                if self._stopping():
                    self.lost = True
                    self.halt.set()

    def _renew(self, summary: bytes) -> None:
        standing = self._leases.renew(self._claim, self._progress, summary)
        # A job that is being cancelled or stored is nearly done, so it is seen through.
        if standing == "held" and self.solving and self._stopping():
            self._leases.hand_back(self._claim)
            logger.info("Job handed back")
            standing = "lost"
        if standing != "held":
            self.lost = standing == "lost"
            self._deadline = min(self._deadline, time.monotonic() + self._grace)
            self.halt.set()

    def _end_stuck_solver(self) -> None:
        detail = (
            f"The solver did not stop at the limit of {self._settings.max_run_seconds:g} seconds "
            "(PAVEPLAN_MAX_RUN_SECONDS). Raise the limit, or submit a smaller problem."
        )
        self._leases.finish(self._claim, JobError("run-time-limit", detail))
        logger.error("The solver would not stop; ending its process")
        os._exit(1)  # A thread cannot be stopped. Celery starts a new process.
