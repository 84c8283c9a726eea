"""A child of `serve`, with all the processes that it starts.

Each child leads a process group and inherits a lock on a file that names the group. While the lock
is held, some member lives. That is how a new `serve` finds what a killed one left behind, with no
risk of signalling a stranger that has since been given the same process id.
"""

import fcntl
import os
import signal
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from celery.platforms import set_pdeathsig

from paveplan.service import StartError

_KILL_SECONDS = 10.0


def try_lock(file: IO[str]) -> bool:
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def record_holder(file: IO[str], pid: int) -> None:
    """Writes over the last holder's id, which needs no space on a disk that has filled since."""
    flags = fcntl.fcntl(file, fcntl.F_GETFL)
    fcntl.fcntl(file, fcntl.F_SETFL, flags & ~os.O_APPEND)
    os.ftruncate(file.fileno(), os.pwrite(file.fileno(), str(pid).encode(), 0))


def end_group(lock_path: Path, grace_seconds: float) -> None:
    """Returns once no process holds the lock: they get SIGKILL if SIGTERM to their leader is not enough."""
    with lock_path.open("a+") as lock:
        if try_lock(lock):
            return
        holder = lock_path.read_text()
        if holder.isdecimal():
            with suppress(ProcessLookupError, PermissionError):
                os.kill(int(holder), signal.SIGTERM)
                os.killpg(int(holder), signal.SIGCONT)
            if _released(lock, grace_seconds):
                return
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(int(holder), signal.SIGKILL)
        if not _released(lock, _KILL_SECONDS):
            raise StartError(
                f"Process group {holder} of an earlier run still holds {lock_path}. End it first."
            )


def _released(lock: IO[str], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not try_lock(lock):
        if time.monotonic() >= deadline:
            return False
        time.sleep(0.02)
    return True


def _tie_to_parent(lock: IO[str]) -> None:
    """Runs in the child, so that the lock never lacks its holder's id, whenever `serve` may be killed."""
    record_holder(lock, os.getpid())
    set_pdeathsig("SIGTERM")  # Linux only


@dataclass
class Child:
    name: str
    command: Sequence[str]
    lock_path: Path
    environment: Mapping[str, str]
    folder: Path | None = None
    descriptors: Sequence[int] = ()
    mend: Callable[[], bool] = lambda: False  # Called when it has failed. True if the cause is now gone
    paused: bool = field(default=False, init=False)
    _process: subprocess.Popen[bytes] | None = field(default=None, init=False)

    def start(self) -> None:
        end_group(self.lock_path, grace_seconds=0)
        with self.lock_path.open("a+") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self._process = subprocess.Popen(
                self.command,
                cwd=self.folder,
                env=self.environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                pass_fds=(lock.fileno(), *self.descriptors),
                start_new_session=True,
                preexec_fn=lambda: _tie_to_parent(lock),
            )

    def exit_code(self) -> int | None:
        return self._process.poll() if self._process else None

    def is_due(self) -> bool:
        """Whether it should be running, and is not."""
        return (self._process is None or self.exit_code() is not None) and not self.paused

    def pause(self) -> None:
        """Asks it to end. It is not started again while `paused` is true."""
        self.paused = True
        if self._process:
            self._process.terminate()

    def stop(self, grace_seconds: float) -> None:
        if self._process:
            end_group(self.lock_path, grace_seconds)
            self._process.wait()
