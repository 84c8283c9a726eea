"""One job at a time, over HTTP: send it, follow it, fetch its results."""

import time
import uuid
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from paveplan.library import outputs
from paveplan.library.connection import RefusedError, ServiceClient, json_of
from paveplan.library.inputs import File
from paveplan.library.terminal import printable, progress_bars

Answer = Mapping[str, Any]

# What tells Paveplan's answer from that of some other server at a wrong address.
_EXPECTED = {
    "/v1/jobs": ("id", "status", "warnings"),
    "/v1/validations": ("inventory", "summary"),
    "/v1/batches": ("id", "preset", "jobs"),
}
_FINAL_STATUSES = ("succeeded", "failed", "cancelled")
_FIRST_POLL_SECONDS, _SLOWEST_POLL_SECONDS = 0.05, 1.0


def job_path(job: Answer) -> str:
    return f"/v1/jobs/{job['id']}"


def post(
    client: ServiceClient, path: str, document: bytes, inventory: File | None, part: str = "problem"
) -> Answer:
    """The bytes go as they are: the service is the one judge of them. A retry never makes a second job."""
    headers, expected = {"Idempotency-Key": uuid.uuid4().hex}, _EXPECTED[path]
    if inventory is None:
        headers["Content-Type"] = "application/json"
        return json_of(client.post(path, headers, data=document), *expected)
    parts = {part: (f"{part}.json", document, "application/json"), "inventory": file_part(inventory)}
    return json_of(client.post(path, headers, files=parts), *expected)


def file_part(file: File) -> tuple[str, bytes]:
    return printable(file.name or "table"), file.content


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


def downloads(client: ServiceClient, job: Answer, plans: Sequence[int]) -> Iterator[tuple[str, bytes]]:
    path = job_path(job)
    yield outputs.PROBLEM, client.get(f"{path}/problem").content
    try:
        handouts = outputs.routes_of_handouts(fetch(client, job, "archive").get("recommended_index", 0))
    except RefusedError as error:
        if error.status != 409:  # A job that failed has no results
            raise
    else:
        for name, route in (outputs.RESULTS | handouts | outputs.routes_of_plans(plans)).items():
            try:
                yield name, client.get(f"{path}/{route}").content
            except RefusedError as error:
                # Only some jobs have geometry, and an older service has no handouts.
                if error.status != (422 if name.endswith(".geojson") else 404 if name in handouts else None):
                    raise
    yield outputs.JOB, client.get(path).content
