import json
import os
import signal
import socket
import subprocess
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Self

import psutil

from tests.support.waiting import Value, wait_until

PAVEPLAN = (sys.executable, "-m", "paveplan")


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def clean_environment(**settings: object) -> dict[str, str]:
    """This process's environment, with only the given PAVEPLAN_* settings."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("PAVEPLAN_")}
    return inherited | {name: str(value) for name, value in settings.items()}


def alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def send(processes: Iterable[psutil.Process], number: int) -> None:
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.send_signal(number)


class Process:
    """A command and its descendants. It can be started again after it has ended."""

    def __init__(
        self,
        command: Sequence[str],
        log: Path,
        environment: Mapping[str, str] | None = None,
        folder: Path | None = None,
    ) -> None:
        self.command, self.log, self.environment, self.folder = command, log, environment, folder
        self.popen: subprocess.Popen[bytes]
        self._started = False

    def start(self) -> Self:
        with self.log.open("ab") as output:
            self._log_start = output.tell()
            self.popen = subprocess.Popen(
                self.command,
                env=self.environment,
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )
        self._started = True
        return self

    @property
    def running(self) -> bool:
        return self._started and self.popen.poll() is None

    def family(self) -> list[psutil.Process]:
        """The process, then its descendants."""
        with suppress(psutil.NoSuchProcess):
            if self.running:
                leader = psutil.Process(self.popen.pid)
                return [leader, *leader.children(recursive=True)]
        return []

    def freeze(self) -> None:
        send(self.family(), signal.SIGSTOP)

    def thaw(self) -> None:
        send(self.family(), signal.SIGCONT)

    def kill(self) -> None:
        """`kill -9` of the whole family. They are frozen first, so that none sees another go."""
        self.freeze()
        family = self.family()
        send(family, signal.SIGKILL)
        wait_until(lambda: not self.running and not any(map(alive, family)), "killed processes to go")

    def stop(self, number: int = signal.SIGTERM) -> int:
        """Signals the first process alone, and returns its exit code."""
        self.popen.send_signal(number)
        return self.popen.wait(timeout=60)

    def output(self) -> str:
        """All that it has written since it was last started."""
        return self.log.read_bytes()[self._log_start :].decode(errors="replace")

    def events(self, message: str, **fields: object) -> list[dict[str, Any]]:
        """Its JSON log lines that have this message and these fields."""
        lines = self.output().splitlines()
        entries = (json.loads(line) for line in lines if line.startswith("{") and line.endswith("}"))
        return [entry for entry in entries if (fields | {"message": message}).items() <= entry.items()]

    def wait_for(self, condition: Callable[[], Value | None], what: str) -> Value:
        """As `wait_until`, but fails at once, with the log, if the process exits."""

        def check() -> Value | None:
            assert self.running, f"{self.command} exited while waiting for {what}:\n{self.output()}"
            return condition()

        return wait_until(check, what)
