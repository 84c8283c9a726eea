"""Wires up a Celery worker and runs it until it is told to stop."""

import ctypes
import gc
import logging
import multiprocessing
import os
import socket
import warnings
from contextlib import suppress
from typing import Any

import billiard.util
from celery import signals
from celery.exceptions import SecurityWarning
from celery.worker.consumer import Consumer
from celery.worker.state import maybe_shutdown

from worker.broker import TASK_NAME, create_celery
from worker.connection import Connection
from worker.errors import StoreUnavailableError
from worker.logs import configure_logging
from worker.monitoring import durability_risks
from worker.priority import give_way
from worker.reaper import Reaper
from worker.runner import JobRunner
from worker.settings import JobSettings

logger = logging.getLogger(__name__)


class PromptConsumer(Consumer):  # type: ignore[misc]
    """Celery's own backs off to 30 s between tries, and would idle that long after Redis is back."""

    def ensure_connected(self, connection: Any) -> Any:
        def report(error: Exception, _interval: float) -> None:
            logger.warning("Cannot reach Redis; trying again", extra={"cause": str(error)})

        return connection.ensure_connection(
            report, interval_start=0.25, interval_step=0.25, interval_max=2, callback=maybe_shutdown
        )


def run_worker(settings: JobSettings, processes: int) -> int:
    """Runs up to `processes` jobs at once, and returns an exit code."""
    configure_logging()
    give_way()
    for library in ("celery", "multiprocessing"):
        logging.getLogger(library).setLevel(max(logging.WARNING, logging.getLogger().level))
    warnings.simplefilter("ignore", SecurityWarning)  # About pickle under root, and pickle is refused

    # Shared with the solver processes. It has no lock, so a killed process cannot leave one held.
    stopping = multiprocessing.RawValue(ctypes.c_bool, False)
    runner, reaper = JobRunner(settings, lambda: stopping.value), Reaper(settings)

    def stop(**_: object) -> None:
        stopping.value = True

    app = create_celery(settings, consumer=True)

    def run_next_job() -> None:
        runner.run_next()

    app.task(name=TASK_NAME, shared=False)(run_next_job)
    signals.setup_logging.connect(_keep_our_logging)
    signals.worker_process_init.connect(lambda **_: reaper.start(), weak=False)
    signals.worker_process_shutdown.connect(lambda **_: reaper.stop(), weak=False)
    signals.worker_ready.connect(lambda **_: _report_ready(settings, processes), weak=False)
    signals.worker_shutting_down.connect(stop, weak=False)

    worker = app.Worker(
        hostname=f"paveplan-{os.getpid()}@{socket.gethostname()}",
        concurrency=processes,
        consumer_cls=PromptConsumer,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    gc.freeze()  # The collector would make each forked process copy all that was imported
    worker.start()
    return int(worker.exitcode or 0)


def _report_ready(settings: JobSettings, processes: int) -> None:
    with suppress(StoreUnavailableError):
        for risk in durability_risks(Connection(settings.redis_url)):
            logger.warning(risk)
    logger.info("Worker ready", extra={"processes": processes})


def _keep_our_logging(**_: object) -> None:
    """Celery leaves logging alone if this signal has a listener, but has just cut off the pool's logger."""
    billiard.util.get_logger().propagate = True
