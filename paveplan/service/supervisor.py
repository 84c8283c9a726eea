"""Keeps the children of `serve` running until a signal says stop."""

import logging
import signal
import time
from collections.abc import Callable, Sequence
from typing import Self

from paveplan.service import StartError
from paveplan.service.children import Child

logger = logging.getLogger(__name__)

_POLL_SECONDS = 0.05
_RESTART_SECONDS = 2.0  # Between starts of one child, so that one that cannot run does not spin
_STOP_SECONDS = 10.0


class Supervisor:
    def __init__(self) -> None:
        self.stopping = False
        self._children: list[Child] = []

    def __enter__(self) -> Self:
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # As under nohup
                signal.signal(number, self._note_signal)
        return self

    def __exit__(self, *_: object) -> None:
        """Last started, first stopped: Redis must outlive the workers, which hand their jobs back to it."""
        for child in reversed(self._children):
            child.stop(_STOP_SECONDS)

    def start(self, children: Sequence[Child], ready: Callable[[], bool], advice: str) -> None:
        """Returns when they are ready or a signal comes. An exit this early is fatal unless it is mended."""
        for child in children:
            self._children.append(child)
            if child.is_due():
                child.start()
        pause = _POLL_SECONDS
        while not self.stopping and not ready():
            for child in filter(Child.is_due, children):
                code = child.exit_code()
                if code is not None and not child.mend():
                    raise StartError(f"The {child.name} process exited at start with code {code}. {advice}")
                child.start()
            time.sleep(pause)
            pause = min(pause * 1.1, 1.0)

    def keep_running(self, watch: Callable[[], None] = lambda: None) -> None:
        not_before: dict[str, float] = {}
        while not self.stopping:
            watch()
            for child in filter(Child.is_due, self._children):
                if time.monotonic() >= not_before.get(child.name, 0):
                    not_before[child.name] = time.monotonic() + _RESTART_SECONDS
                    _restart(child)
            time.sleep(_POLL_SECONDS)

    def _note_signal(self, *_: object) -> None:
        self.stopping = True


def _restart(child: Child) -> None:
    if (code := child.exit_code()) is not None:
        logger.warning("Restarting a child that exited", extra={"child": child.name, "code": code})
        if code > 0:  # Not merely killed
            child.mend()
    child.start()
