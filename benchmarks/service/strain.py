"""Probes, polls and the API's memory, while other callers ask a great deal of it."""

import gzip
import json
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import psutil

from api.settings import ApiSettings
from benchmarks.service.measures import JSON, Figure, large_network, own_service, repeated
from tests.support.caller import Caller, quick_problem
from tests.support.service import Service
from tests.support.uploads import answer_on, begin_upload

_LARGE_BODY_BYTES = 59_000_000
_SILENT_UPLOADS = 80
_PROBE_PAUSE_SECONDS, _MEMORY_PAUSE_SECONDS = 0.05, 0.1


@dataclass
class _Watch:
    waits: list[float] = field(default_factory=list)
    memory: list[int] = field(default_factory=list)


def heavy() -> Iterator[Figure]:
    _, network = large_network()
    large = repeated(network, 25)
    # Names bring the body to its size within the limit on sections.
    spare = (_LARGE_BODY_BYTES - len(json.dumps(large))) // len(large["sections"])
    large["sections"] = [section | {"name": "x" * max(1, spare - 12)} for section in large["sections"]]
    body = json.dumps(large).encode()
    packed, gzipped = gzip.compress(body, 1), JSON | {"Content-Encoding": "gzip"}
    with own_service() as (service, caller):
        job = caller.wait_for(caller.submit(network), "succeeded", timeout=600)["links"]["self"]
        validate = partial(until_answered, service, "POST", "/v1/validations")
        parts = ("report", "baselines?include=sections", "compromise?format=xlsx")
        loads = {
            f"four validations of {len(body) / 1e6:.0f} MB, two of them gzipped": 2
            * [partial(validate, data=body, headers=JSON), partial(validate, data=packed, headers=gzipped)],
            "24 downloads of a large job's reports, baselines and workbooks": 8
            * [partial(until_answered, service, "GET", f"{job}/{part}") for part in parts],
        }
        for label, calls in loads.items():
            yield from _under_load(service, job, label, calls)


def silence() -> Iterator[Figure]:
    with own_service() as (service, caller), ExitStack() as stack:
        job = caller.wait_for(caller.submit(quick_problem()), "succeeded")["links"]["self"]
        started = time.perf_counter()
        uploads = [stack.enter_context(begin_upload(service.url, 1000)) for _ in range(_SILENT_UPLOADS)]
        with _watching(service, job) as watch:
            statuses = {answer_on(upload)[0] for upload in uploads}
            dropped_after = time.perf_counter() - started
            time.sleep(3)  # While their connections are closed
    if statuses != {408}:
        raise RuntimeError(f"Silent uploads were answered with {statuses}.")
    label = f"{_SILENT_UPLOADS} silent uploads"
    yield Figure(f"Slowest probe or poll during {label}", max(watch.waits), "s", under=1)
    yield Figure(f"Until {label} are all dropped", dropped_after, "s", under=ApiSettings.silence_seconds + 2)


def _under_load(
    service: Service, job: str, label: str, calls: Sequence[Callable[[], None]]
) -> Iterator[Figure]:
    idle = api_memory(service)
    with _watching(service, job) as watch, ThreadPoolExecutor(len(calls)) as pool:
        for call in [pool.submit(call) for call in calls]:
            call.result()
    yield Figure(f"Slowest probe or poll during {label}", max(watch.waits), "s", under=1)
    added, budget = (max(watch.memory) - idle) / 1e6, round(ApiSettings.request_memory_bytes / 1e6)
    yield Figure("Most memory that those requests add to the API", added, "MB", under=budget)


def until_answered(service: Service, method: str, path: str, **options: Any) -> None:
    while (answer := Caller(service.url).request(method, path, **options)).status_code == 503:
        time.sleep(int(answer.headers["Retry-After"]))
    answer.raise_for_status()


def api_memory(service: Service) -> int:
    """Pages that forked processes share are counted once, where the system can tell."""
    total = 0
    for process in service.api.family():
        with suppress(psutil.NoSuchProcess):
            figures = process.memory_full_info()
            total += getattr(figures, "pss", figures.uss)
    return total


@contextmanager
def _watching(service: Service, job: str) -> Iterator[_Watch]:
    watch, done, caller = _Watch(), threading.Event(), Caller(service.url)

    def probe() -> None:
        while not done.wait(_PROBE_PAUSE_SECONDS):
            for path in ("/healthz", "/readyz", job):
                started = time.perf_counter()
                caller.get(path)
                watch.waits.append(time.perf_counter() - started)

    def weigh() -> None:
        while not done.wait(_MEMORY_PAUSE_SECONDS):
            watch.memory.append(api_memory(service))

    with ThreadPoolExecutor() as pool:
        watchers = [pool.submit(probe), pool.submit(weigh)]
        try:
            yield watch
        finally:
            done.set()
        for watcher in watchers:
            watcher.result()
