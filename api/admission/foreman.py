"""Starts a process for each heavy request in its turn.

The foreman has no threads, so it can fork safely. A forked process has the app ready, holds a GIL
of its own, and gives all its memory back when it ends.
"""

import logging
import multiprocessing
import os
import signal
from collections.abc import Callable
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess

from celery.platforms import set_pdeathsig
from flask import Flask

from api.admission.handover import Handover, answer_on
from api.admission.turns import Turns
from paveplan_io.limits import MEBIBYTE

logger = logging.getLogger(__name__)

_PROCESS_BYTES = 24 * MEBIBYTE  # The pages that a forked process comes to copy
_FEWEST_PLACES = 4  # So that, on few cores, a short request need not wait for a long one
_NICENESS = 5  # Behind probes and polls, and ahead of the solvers
_TICK_SECONDS = 0.25


class Foreman:
    def __init__(self, app: Flask, handover: Handover, budget_bytes: int) -> None:
        self._app, self._handover = app, handover
        self._turns: Turns[Connection] = Turns(budget_bytes, max(_FEWEST_PLACES, os.cpu_count() or 1))
        self._waiting: set[Connection] = set()
        self._running: dict[Connection, BaseProcess] = {}

    def run(self, keep_going: Callable[[], bool]) -> None:
        """When told to stop, it turns away those that wait and lets the others finish."""
        while keep_going():
            self._attend()
            while line := self._turns.start_next():
                self._start(line)
        for line in self._waiting:
            line.close()
        for process in self._running.values():
            process.join()

    def _attend(self) -> None:
        inbox, endings = self._handover.inbox, [process.sentinel for process in self._running.values()]
        ready = wait([inbox, *self._waiting, *endings], _TICK_SECONDS)
        for line in self._waiting.intersection(ready):  # Its caller has given up
            self._drop(line)
        for line, process in list(self._running.items()):
            if process.sentinel in ready:
                process.join()
                if process.exitcode:
                    logger.warning("A heavy request's process failed", extra={"code": process.exitcode})
                del self._running[line]
                self._turns.leave(line)
        if inbox in ready and (arrival := self._handover.collect()):
            line, weight = arrival
            self._waiting.add(line)
            self._turns.join(line, _PROCESS_BYTES + weight)

    def _drop(self, line: Connection) -> None:
        self._waiting.remove(line)
        self._turns.leave(line)
        line.close()

    def _start(self, line: Connection) -> None:
        process = multiprocessing.get_context("fork").Process(target=self._answer, args=(line,))
        try:
            process.start()
        except OSError as error:
            logger.warning("No process could be started for a heavy request", extra={"cause": str(error)})
            self._drop(line)
            return
        self._waiting.remove(line)
        self._running[line] = process
        line.close()

    def _answer(self, line: Connection) -> None:
        set_pdeathsig("SIGKILL")  # Linux only. The next foreman would not know of this process's memory
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        os.nice(_NICENESS)
        for other in self._waiting - {line}:
            other.close()
        answer_on(line, self._app)
