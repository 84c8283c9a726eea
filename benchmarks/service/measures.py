"""Each measure starts a service of its own on loopback, with default settings."""

import json
import os
import signal
import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from benchmarks.service.load import response_times
from benchmarks.synthetic import network
from tests.support.caller import Caller, endless_problem, paper, quick_problem
from tests.support.service import Service, running_service
from tests.support.waiting import wait_until

_MINNESOTA = Path(__file__).parents[3] / "shared" / "cases" / "minnesota.json"
_MINNESOTA_SECTIONS = 15_848
JSON = {"Content-Type": "application/json"}


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    under: float | None = None
    at_least: float | None = None


@contextmanager
def own_service(workers: int = 1) -> Iterator[tuple[Service, Caller]]:
    with tempfile.TemporaryDirectory() as folder, running_service(Path(folder), workers) as service:
        yield service, Caller(service.url)


def overhead() -> Iterator[Figure]:
    """From sending the paper's case to holding its compromise plan, less the solver's own time."""
    added = []
    with own_service() as (_, caller):
        for seed in range(20):
            problem, started = paper(seed=seed), time.perf_counter()
            job_id = caller.submit(problem)
            caller.wait_for(job_id, "succeeded")
            caller.get(f"/v1/jobs/{job_id}/compromise")
            elapsed = time.perf_counter() - started
            added.append(elapsed - caller.get(f"/v1/jobs/{job_id}/metrics")["seconds"])
    yield Figure("Added from submit to result, median of 20", statistics.median(added), "s", under=0.3)
    yield Figure("Added from submit to result, worst of 20", max(added), "s")


def polls() -> Iterator[Figure]:
    with own_service() as (service, caller):
        job_id = caller.submit(endless_problem())
        caller.wait_for(job_id, "running")
        started = time.perf_counter()
        times = response_times(f"{service.url}/v1/jobs/{job_id}", clients=16, requests_each=500)
        rate = len(times) / (time.perf_counter() - started)
        caller.wait_for(job_id, "running")
    percentiles = statistics.quantiles(times, n=100)
    yield Figure("Poll from 16 clients while a worker solves, median", percentiles[49] * 1000, "ms")
    yield Figure("Poll from 16 clients while a worker solves, p99", percentiles[98] * 1000, "ms", under=50)
    yield Figure("Polls answered", rate, "a second")


def large_network() -> tuple[str, dict[str, Any]]:
    if _MINNESOTA.exists():
        return "Minnesota", json.loads(_MINNESOTA.read_bytes())
    return "a synthetic network (Minnesota's data is absent)", network(_MINNESOTA_SECTIONS)


def repeated(problem: dict[str, Any], times: int) -> dict[str, Any]:
    copies = ((copy, section) for copy in range(times) for section in problem["sections"])
    return problem | {"sections": [section | {"id": f"{section['id']}-{copy}"} for copy, section in copies]}


def acceptance() -> Iterator[Figure]:
    """From the first byte sent to the 202."""
    name, problem = large_network()
    cases = ((name, problem, 0.5), ("ten times that", repeated(problem, 10), 5.0))
    with own_service(workers=0) as (_, caller):
        for label, document, target in cases:
            body, times = json.dumps(document).encode(), []
            for _ in range(5):
                started = time.perf_counter()
                caller.request("POST", "/v1/jobs", data=body, headers=JSON).raise_for_status()
                times.append(time.perf_counter() - started)
            yield Figure(f"Accepting {label}, median of 5", statistics.median(times), "s", under=target)


def throughput() -> Iterator[Figure]:
    """In turns, so that a slow spell of the machine does not fall on one side."""
    rounds = [(_jobs_a_second(workers=1), _jobs_a_second(workers=2)) for _ in range(5)]
    one, two = (statistics.median(rates) for rates in zip(*rounds, strict=True))
    yield Figure("Jobs of the paper's case, one worker", one, "a second")
    yield Figure("Jobs of the paper's case, two workers", two, "a second")
    yield Figure("Two workers against one, medians of 5", two / one, "times", at_least=1.7)


def _jobs_a_second(workers: int) -> float:
    problems = [paper(seed=seed, iterations=200) for seed in range(60)]
    with own_service(workers) as (_, caller):
        path = caller.request("POST", "/v1/batches", json={"base": {}, "problems": problems}).headers[
            "Location"
        ]
        wait_until(lambda: caller.get(path)["status"] == "succeeded", "the batch", timeout=600, interval=1)
        jobs = caller.get(f"/v1/jobs?limit={len(problems)}")["jobs"]
    first = min(datetime.fromisoformat(job["created_at"]) for job in jobs)
    last = max(datetime.fromisoformat(job["finished_at"]) for job in jobs)
    return len(jobs) / (last - first).total_seconds()


def recovery() -> Iterator[Figure]:
    with own_service() as (service, caller):
        job_id, worker = caller.submit(endless_problem()), service.workers[0]
        solver = wait_until(lambda: worker.events("Job started", job_id=job_id))[0]["pid"]
        os.kill(solver, signal.SIGKILL)
        started = time.perf_counter()
        wait_until(lambda: worker.events("Job started", job_id=job_id, attempt=2))
        yield Figure(
            "From kill -9 of a solver to the next attempt", time.perf_counter() - started, "s", under=30
        )


def footprint() -> Iterator[Figure]:
    """Memory, for sizing a deployment."""
    name, large = large_network()
    with own_service() as (service, caller):
        caller.wait_for(caller.submit(quick_problem()), "succeeded")
        for role, process in (("API", service.api), ("worker", service.workers[0])):
            resident = sum(member.memory_info().rss for member in process.family())
            yield Figure(f"An idle {role}, summed resident memory", resident / 1e6, "MB")
        for label, problem in (("the paper's case", paper()), (name, large)):
            job_id = caller.submit(problem)
            caller.wait_for(job_id, "succeeded", timeout=600)
            keys = (key for key in service.redis.job_keys() if job_id in key)
            stored = sum(service.redis.client.memory_usage(key, samples=0) or 0 for key in keys)
            yield Figure(f"Redis memory for a finished job of {label}", stored / 1e6, "MB")
