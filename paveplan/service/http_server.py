"""The API under gunicorn, on a socket that is already listening. `serve` runs this module as a child."""

import gc
import os
import random
import resource
import sys
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from api.admission.foreman import Foreman
from api.admission.handover import Handover
from api.app import create_app
from api.settings import ApiSettings
from paveplan.service.gunicorn_worker import ApiWorker
from worker.logs import configure_logging

_CALL_TAKERS = 2  # Processes, besides the foreman
# For each process. A thread is made only when needed, and most just wait for a slow caller:
# `api.admission.gate` limits how many do any work.
_THREADS, _CONNECTIONS = 1024, 2048
_OPEN_FILES = 8192  # A connection may also hold two temporary files and a line to the foreman


class _RootLogger(Logger):  # type: ignore[misc]
    """Sends gunicorn's own lines through the JSON handler."""

    def setup(self, _config: Any) -> None:
        self.error_log.propagate = True

    def exception(self, message: str, *arguments: Any, **options: Any) -> None:
        if isinstance(sys.exception(), BlockingIOError):
            self.info("Dropped a connection that fell silent")
        else:
            super().exception(message, *arguments, **options)


def _choose_core(server: Any, process: Any) -> None:
    """At random, so that several APIs on one machine spread out."""
    allowed = os.sched_getaffinity(0)
    free = allowed - {other.core for other in server.WORKERS.values()}
    process.core = random.choice(sorted(free or allowed))


def _keep_to_core(_server: Any, process: Any) -> None:
    """Only one thread runs at a time anyway, and passing the GIL between cores slows every poll."""
    if process.core is not None:
        os.sched_setaffinity(0, {process.core})


def _allow_open_files() -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < _OPEN_FILES:
        most = _OPEN_FILES if hard == resource.RLIM_INFINITY else min(hard, _OPEN_FILES)
        resource.setrlimit(resource.RLIMIT_NOFILE, (most, hard))


class _Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, settings: ApiSettings, descriptor: int) -> None:
        self._settings, self._descriptor, handover = settings, descriptor, Handover()
        # Built before the fork, so that a killed process is replaced at once.
        self._app = create_app(settings, handover=handover)
        self._foreman = Foreman(self._app, handover, settings.request_memory_bytes)
        super().__init__()

    def load_config(self) -> None:
        options = {
            "bind": f"fd://{self._descriptor}",
            # Threads, so that polls do not wait behind an upload or a slow Redis.
            "worker_class": ApiWorker,
            "workers": _CALL_TAKERS + 1,
            "threads": _THREADS,
            "worker_connections": _CONNECTIONS,
            "keepalive": self._settings.keep_alive_seconds,
            "timeout": 120,
            "graceful_timeout": 5,
            "logger_class": _RootLogger,
            "control_socket_disable": True,
            "pre_fork": self._assign,
            "post_fork": _keep_to_core,
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        return self._app

    def _assign(self, server: Any, process: ApiWorker) -> None:
        process.silence_seconds, process.core = self._settings.silence_seconds, None
        # On a reload, gunicorn starts the new processes before it ends the old, so only the newest count.
        newest = sorted(server.WORKERS.values(), key=lambda other: other.age)[-_CALL_TAKERS:]
        if len(newest) == _CALL_TAKERS and not any(other.foreman for other in newest):
            process.foreman = self._foreman
        elif hasattr(os, "sched_setaffinity"):
            _choose_core(server, process)


def run_api(descriptor: int) -> None:
    configure_logging()
    _allow_open_files()
    server = _Server(ApiSettings.from_environment(), descriptor)
    gc.freeze()  # The collector would make each forked process copy all that was imported
    server.run()


if __name__ == "__main__":
    run_api(int(sys.argv[1]))
