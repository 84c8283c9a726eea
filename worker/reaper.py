"""Housekeeping, done by a thread in every solver process, so that it needs no process of its own."""

import logging
import os
import threading
import uuid
from contextlib import suppress

from worker.dispatch import Dispatcher
from worker.errors import StoreUnavailableError
from worker.leases import Leases
from worker.settings import JobSettings

logger = logging.getLogger(__name__)


class Reaper:
    """Shows that this process lives, recovers lost jobs and messages, and removes expired jobs."""

    def __init__(self, settings: JobSettings) -> None:
        self._leases, self._dispatcher = Leases(settings), Dispatcher(settings)
        self._interval = min(1.0, settings.lease_seconds / 10)
        self._stopped = threading.Event()
        self._name = ""

    def start(self) -> None:
        self._name = uuid.uuid4().hex  # Drawn here, after the fork
        threading.Thread(target=self._watch, args=(os.getppid(),), name="reaper", daemon=True).start()

    def stop(self) -> None:
        self._stopped.set()
        with suppress(StoreUnavailableError):
            self._leases.sign_off(self._name)

    def _watch(self, parent: int) -> None:
        while not self._stopped.is_set():
            if os.getppid() != parent:
                os._exit(1)  # The worker was killed. Celery sees to this itself only on Linux.
            try:
                self._make_round()
            except StoreUnavailableError:
                pass  # The consumer logs the outage
            except Exception:
                logger.exception("The reaper failed, and will try again")
            self._stopped.wait(self._interval)

    def _make_round(self) -> None:
        self._leases.sign_on(self._name)
        reaping = self._leases.reap()
        for job_id, status in reaping.statuses.items():
            logger.warning("Lease ran out", extra={"job_id": job_id, "status": status})
        if reaping.missing_messages:
            self._dispatcher.publish(reaping.missing_messages)
