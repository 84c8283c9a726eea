import sys

import pytest
import requests

from tests.support.caller import Caller, quick_problem
from tests.support.processes import Process, free_port

DOOMED_API = """
import os, signal
from paveplan.cli import main
from worker.dispatch import Dispatcher

Dispatcher.publish = lambda *_: os.killpg(0, signal.SIGKILL)
main()
"""


def test_a_job_runs_though_the_api_dies_between_storing_and_publishing(service, tmp_path):
    port = free_port()
    command = [sys.executable, "-c", DOOMED_API, "api", "--port", str(port)]
    doomed = Process(command, tmp_path / "api.log", service.environment).start()
    request = {"json": quick_problem() | {"name": "Orphan"}, "headers": {"Idempotency-Key": "orphan"}}
    try:
        doomed.wait_for(lambda: "Booting worker" in doomed.output(), "the API to listen")
        with pytest.raises(requests.ConnectionError):
            Caller(f"http://127.0.0.1:{port}").request("POST", "/v1/jobs", **request)
    finally:
        doomed.kill()

    caller = Caller(service.url)
    (orphan,) = [job for job in caller.get("/v1/jobs")["jobs"] if job["name"] == "Orphan"]
    caller.wait_for(orphan["id"], "succeeded")
    assert caller.request("POST", "/v1/jobs", **request).json()["id"] == orphan["id"]
