"""One job at a time, over HTTP: send it, follow it, fetch its results."""

import time
import uuid
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from paveplan.client import outputs
from paveplan.client.connection import RefusedError, ServiceClient, json_of
from paveplan.client.summaries import Answer, note_inventory
from paveplan.client.terminal import printable, progress_bars

_FINAL_STATUSES = ("succeeded", "failed", "cancelled")
_FIRST_POLL_SECONDS, _SLOWEST_POLL_SECONDS = 0.05, 1.0


def job_path(job: Answer) -> str:
    return f"/v1/jobs/{job['id']}"


def send_problem(client: ServiceClient, file: Path, inventory: Path | None = None) -> Answer:
    """The files go as they are: the service is the one judge of them."""
    headers = {"Idempotency-Key": uuid.uuid4().hex}
    body: dict[str, Any]
    if inventory is None:
        headers["Content-Type"], body = "application/json", {"data": file.read_bytes()}
    else:
        parts = {
            "problem": ("problem.json", file.read_bytes(), "application/json"),
            "inventory": (printable(inventory.name), inventory.read_bytes()),
        }
        body = {"files": parts}
        validation = json_of(client.post("/v1/validations", {}, **body), "inventory", "summary")
        note_inventory(inventory.name, validation["inventory"], validation["summary"]["average_pci"])
    return json_of(client.post("/v1/jobs", headers, **body), "id", "status", "warnings")


def wait_for(client: ServiceClient, job: Answer, label: str, path: str | None = None) -> Answer:
    """`path` is where to poll, if that is not a job's address: a batch has a status and progress too."""
    pause = _FIRST_POLL_SECONDS
    with progress_bars() as bars:
        bar = bars.add_task("", total=1.0)
        while job["status"] not in _FINAL_STATUSES:
            bars.update(bar, completed=job["progress"], description=printable(f"{job['status']}: {label}"))
            time.sleep(pause)
            pause = min(1.3 * pause, _SLOWEST_POLL_SECONDS)
            job = json_of(client.get(path or job_path(job)))
    return job


def fetch(client: ServiceClient, job: Answer, part: str) -> Answer:
    return json_of(client.get(f"{job_path(job)}/{part}"))


def download(client: ServiceClient, job: Answer, folder: Path, plans: Sequence[int] = ()) -> None:
    """`plans` are the indices of further plans to write."""
    outputs.write_outputs(folder, _files(client, job_path(job), plans))


def _files(client: ServiceClient, path: str, plans: Sequence[int]) -> Iterator[tuple[str, bytes]]:
    yield outputs.PROBLEM, client.get(f"{path}/problem").content
    for name, route in (outputs.RESULTS | outputs.routes_of_plans(plans)).items():
        try:
            yield name, client.get(f"{path}/{route}").content
        except RefusedError as error:
            # A job that failed has no results, and only some have geometry.
            if error.status != 409 and not (error.status == 422 and name.endswith(".geojson")):
                raise
    yield outputs.JOB, client.get(path).content
