import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import suppress

import psutil

from tests.support.waiting import wait_until

PAVEPLAN = (sys.executable, "-m", "paveplan")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def clean_environment(**settings):
    """This process's environment, with only the given PAVEPLAN_* settings."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("PAVEPLAN_")}
    return inherited | {name: str(value) for name, value in settings.items()}


def alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def send(processes, number):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.send_signal(number)


class Process:
    """A command and its descendants. It can be started again after it has ended."""

    def __init__(self, command, log, environment=None, folder=None):
        self.command, self.log, self.environment, self.folder = command, log, environment, folder
        self.popen = None

    def start(self):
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
        return self

    @property
    def running(self):
        return self.popen is not None and self.popen.poll() is None

    def family(self):
        """The process, then its descendants."""
        with suppress(psutil.NoSuchProcess):
            if self.running:
                leader = psutil.Process(self.popen.pid)
                return [leader, *leader.children(recursive=True)]
        return []

    def freeze(self):
        send(self.family(), signal.SIGSTOP)

    def thaw(self):
        send(self.family(), signal.SIGCONT)

    def kill(self):
        """`kill -9` of the whole family. They are frozen first, so that none sees another go."""
        self.freeze()
        family = self.family()
        send(family, signal.SIGKILL)
        wait_until(lambda: not self.running and not any(map(alive, family)), "killed processes to go")

    def stop(self, number=signal.SIGTERM):
        """Signals the first process alone, and returns its exit code."""
        self.popen.send_signal(number)
        return self.popen.wait(timeout=60)

    def output(self):
        """All that it has written since it was last started."""
        return self.log.read_bytes()[self._log_start :].decode(errors="replace")

    def events(self, message, **fields):
        """Its JSON log lines that have this message and these fields."""
        lines = self.output().splitlines()
        entries = (json.loads(line) for line in lines if line.startswith("{") and line.endswith("}"))
        return [entry for entry in entries if (fields | {"message": message}).items() <= entry.items()]

    def wait_for(self, condition, what):
        """As `wait_until`, but fails at once, with the log, if the process exits."""

        def check():
            assert self.running, f"{self.command} exited while waiting for {what}:\n{self.output()}"
            return condition()

        return wait_until(check, what)
