"""Lets every phase of a run notice a cancel or the time limit."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from solver.result import StopReason

_GRACE_SECONDS = 1.5


class StoppedError(Exception):
    def __init__(self, reason: StopReason) -> None:
        super().__init__(reason)
        self.reason: StopReason = reason


def never() -> bool:
    return False


class Watch:
    def __init__(
        self,
        cancelled: Callable[[], bool] = never,
        time_limit: float | None = None,
        clock: Callable[[], float] = time.monotonic,
        on_advance: Callable[[float], None] = lambda _: None,
    ) -> None:
        self._cancelled, self._clock, self._on_advance = cancelled, clock, on_advance
        self.head_start = 0.0  # The share of the run that went on finding a budget and a first plan
        self._started = clock()
        self._time_limit = math.inf if time_limit is None else time_limit
        self._grace = 0.0
        self._stop: tuple[StopReason, float] | None = None

    @property
    def seconds(self) -> float:
        return self._clock() - self._started

    @property
    def share_of_time_used(self) -> float:
        return self.seconds / self._time_limit if self._time_limit else math.inf

    def advance(self, fraction: float) -> None:
        """Reports progress while there is no plan to show."""
        self.head_start = max(self.head_start, fraction)
        self._on_advance(min(0.99, max(self.head_start, self.share_of_time_used)))

    def is_stopping(self) -> bool:
        """Whether a stop has come, grace aside."""
        if self._stop is None:
            if self._cancelled():
                self._stop = "cancelled", self.seconds
            elif self.seconds >= self._time_limit:
                self._stop = "time_limit", self._time_limit
        return self._stop is not None

    def must_end(self) -> bool:
        return self.is_stopping() and self._stop is not None and self.seconds >= self._stop[1] + self._grace

    def check(self) -> None:
        """Raises StoppedError when the run must end."""
        if self.must_end() and self._stop is not None:
            raise StoppedError(self._stop[0])

    @contextmanager
    def grace(self) -> Iterator[None]:
        """Runs on for a little after a stop, for the first valid plan and the baselines."""
        self._grace = _GRACE_SECONDS
        try:
            yield
        finally:
            self._grace = 0.0
