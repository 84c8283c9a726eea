"""The API under gunicorn, on a socket that is already listening. `serve` runs this module as a child."""

import gc
import os
import random
import sys
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from api.app import create_app
from worker.logs import configure_logging


class _RootLogger(Logger):  # type: ignore[misc]
    """Sends gunicorn's own lines through the JSON handler."""

    def setup(self, _config: Any) -> None:
        self.error_log.propagate = True


def _choose_core(server: Any, process: Any) -> None:
    """At random, so that several APIs on one machine spread out."""
    allowed = os.sched_getaffinity(0)
    free = allowed - {other.core for other in server.WORKERS.values()}
    process.core = random.choice(sorted(free or allowed))


def _keep_to_core(_server: Any, process: Any) -> None:
    """Only one thread runs at a time anyway, and passing the GIL between cores slows every poll."""
    os.sched_setaffinity(0, {process.core})


class _Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, app: Flask, descriptor: int) -> None:
        self._app, self._descriptor = app, descriptor
        super().__init__()

    def load_config(self) -> None:
        options = {
            "bind": f"fd://{self._descriptor}",
            # Threads, so that polls do not wait behind an upload or a slow Redis.
            "worker_class": "gthread",
            "workers": 2,
            "threads": 32,
            "timeout": 120,
            "graceful_timeout": 5,
            "logger_class": _RootLogger,
            "control_socket_disable": True,
        }
        if hasattr(os, "sched_setaffinity"):
            options |= {"pre_fork": _choose_core, "post_fork": _keep_to_core}
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        return self._app


def run_api(descriptor: int) -> None:
    configure_logging()
    # Built before the fork, so that a killed process is replaced at once.
    app = create_app()
    gc.freeze()  # The collector would make each forked process copy all that was imported
    _Server(app, descriptor).run()


if __name__ == "__main__":
    run_api(int(sys.argv[1]))
