"""`serve` on a small disk of its own: a tmpfs that only a private mount namespace can see."""

import shutil
import subprocess
from pathlib import Path

import pytest

from paveplan_io.limits import MEBIBYTE
from tests.support.caller import Caller, quick_problem, slow_problem
from tests.support.processes import PAVEPLAN, Process
from tests.support.service import Serve
from tests.support.waiting import wait_until

pytestmark = pytest.mark.slow

DISK_MEBIBYTES = 16  # A quarter of it is the reserve
PRIVATE = ("unshare", "--map-root-user", "--mount")


class SmallDisk:
    def __init__(self, holder, folder):
        self.folder = folder
        self.entry = (
            "nsenter",
            f"--target={holder.popen.pid}",
            "--user",
            "--mount",
            "--preserve-credentials",
        )
        self._inside = Path(f"/proc/{holder.popen.pid}/root", *folder.parts[1:])

    def leave_free(self, mebibytes):
        usage = shutil.disk_usage(self._inside)
        assert usage.total == DISK_MEBIBYTES * MEBIBYTE  # Never any other disk
        with (self._inside / "filler").open("ab", buffering=0) as filler:
            excess = usage.free - int(mebibytes * MEBIBYTE)
            if excess < 0:
                filler.truncate(filler.tell() + excess)
            else:
                filler.write(bytes(excess))


@pytest.fixture
def disk(tmp_path):
    folder = tmp_path / "disk"
    folder.mkdir()
    mount = f'mount -t tmpfs -o size={DISK_MEBIBYTES}m tmpfs "$0"'
    trial = [*PRIVATE, "sh", "-c", mount, folder]
    if not shutil.which("unshare") or subprocess.run(trial, capture_output=True).returncode:
        pytest.skip("needs unshare, and leave to mount a tmpfs in a namespace of its own")
    command = [*PRIVATE, "sh", "-c", f"{mount} && echo mounted && sleep 600", str(folder)]
    holder = Process(command, tmp_path / "mount.log").start()
    holder.wait_for(lambda: "mounted" in holder.output(), "the disk")
    yield SmallDisk(holder, folder)
    holder.kill()


@pytest.fixture
def serve(disk, tmp_path):
    serve = Serve(
        disk.folder / "data", tmp_path / "serve.log", "--workers", "1", program=(*disk.entry, *PAVEPLAN)
    )
    yield serve.start()
    serve.kill()


def wait_for_worker_to_stop(serve):
    serve.wait_for(
        lambda: serve.events("The disk has almost no space, so accepted jobs must wait"), "a pause"
    )
    serve.wait_for(lambda: len(serve.family()[0].children()) == 2, "only Redis and the API to be left")


def test_it_refuses_new_work_keeps_answering_and_loses_nothing(disk, serve):
    caller, retry = Caller(serve.url), {"json": quick_problem(), "headers": {"Idempotency-Key": "1"}}
    finished = caller.request("POST", "/v1/jobs", **retry).json()["id"]
    outcome = caller.outcome(finished)
    running, queued = caller.submit(slow_problem()), caller.submit(quick_problem())

    disk.leave_free(0.8)
    refusals = [
        caller.request("POST", "/v1/jobs", json=quick_problem()),
        caller.request("POST", "/v1/batches", json={"problems": [quick_problem()]}),
        caller.request("GET", "/readyz"),
    ]
    assert all(answer.status_code == 503 and "short of space" in answer.text for answer in refusals)
    assert caller.request("POST", "/v1/jobs", **retry).json()["id"] == finished
    wait_for_worker_to_stop(serve)
    assert serve.events("The disk is short of space, so new jobs are refused")

    disk.leave_free(0)
    assert caller.request("DELETE", f"/v1/jobs/{finished}").status_code == 503
    assert caller.outcome(finished) == outcome
    assert not serve.events("Restarting a child that exited", child="redis")
    assert serve.stop() == 0
    serve.start()
    assert caller.outcome(finished) == outcome

    disk.leave_free(3)  # Enough for what was accepted, and too little for more
    assert caller.wait_for(running, "succeeded")["attempts"] == 1
    assert caller.outcome(queued) == outcome
    assert caller.request("POST", "/v1/jobs", json=quick_problem()).status_code == 503

    disk.leave_free(10)
    assert caller.outcome(caller.submit(quick_problem())) == outcome


def test_it_recovers_when_something_else_fills_the_disk_at_a_stroke(disk, serve):
    caller = Caller(serve.url)
    finished = caller.submit(quick_problem())
    outcome = caller.outcome(finished)
    running = caller.submit(slow_problem())

    disk.leave_free(0)
    wait_for_worker_to_stop(serve)
    wait_until(lambda: caller.request("GET", "/v1/jobs").ok, "reads to be answered")
    assert caller.outcome(finished) == outcome

    disk.leave_free(10)
    caller.wait_for(running, "succeeded")
