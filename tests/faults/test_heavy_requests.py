"""A frozen process stands for a long request: it holds its GIL and its memory for as long as a test needs."""

import gzip
import json
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import psutil
import pytest

from paveplan_io.limits import MEBIBYTE
from tests.api.app_caller import form, streets
from tests.support.caller import Caller, quick_problem
from tests.support.processes import alive, send
from tests.support.service import running_service
from tests.support.waiting import wait_until

JSON = {"Content-Type": "application/json"}


def town(count):
    return streets(sections=[{"id": str(n), "area": 900 + n, "pci": 30 + n % 70} for n in range(count)])


LARGE = json.dumps(town(60_000)).encode()


@pytest.fixture(scope="module")
def cramped(tmp_path_factory):
    """Has the memory for one heavy request at a time."""
    settings = {"PAVEPLAN_REQUEST_MEMORY_BYTES": 40 * MEBIBYTE, "PAVEPLAN_REQUEST_WAIT_SECONDS": 2}
    with running_service(tmp_path_factory.mktemp("cramped"), **settings) as service:
        yield service


@pytest.fixture(scope="module")
def large_job(cramped):
    caller = Caller(cramped.url)
    problem = town(3000) | {"years": 10, "annual_budget": None}
    return caller.wait_for(caller.submit(problem), "succeeded", timeout=300)["links"]["self"]


def heavy_processes(service):
    return [child for worker in service.api.family()[0].children() for child in worker.children()]


def validate(service, body=LARGE, **headers):
    return Caller(service.url).request("POST", "/v1/validations", data=body, headers=JSON | headers)


@contextmanager
def frozen_validation(service):
    """Yields its process, and its answer to come."""
    wait_until(lambda: not heavy_processes(service), "earlier requests to end")
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(validate, service)
        (process,) = wait_until(
            lambda: (
                [one for one in heavy_processes(service) if one.io_counters().read_chars > len(LARGE)]
                if psutil.LINUX
                else heavy_processes(service)
            ),
            "its process",
            interval=0.002,
        )
        process.suspend()
        try:
            yield process, answer
        finally:
            send([process], signal.SIGCONT)


def test_while_the_memory_is_taken_light_requests_answer_and_heavy_ones_get_503(cramped, large_job):
    caller, parts = Caller(cramped.url), form()
    heavy = [
        lambda: validate(cramped),
        lambda: validate(cramped, gzip.compress(LARGE), **{"Content-Encoding": "gzip"}),
        lambda: validate(cramped, iter([LARGE[:1000], LARGE[1000:]])),  # Chunked
        lambda: Caller(cramped.url).request("POST", "/v1/jobs", data=LARGE, headers=JSON),
        lambda: Caller(cramped.url).request(
            "POST", "/v1/jobs", files={"problem": parts["problem"], "inventory": parts["inventory"][0]}
        ),
        *(
            lambda part=part: Caller(cramped.url).request("GET", f"{large_job}/{part}")
            for part in ("report", "plans/0", "baselines", "problem")
        ),
    ]
    jobs = caller.get("/v1/jobs")["jobs"]
    with frozen_validation(cramped) as (process, first), ThreadPoolExecutor(len(heavy)) as pool:
        refusals = list(pool.map(lambda call: call(), heavy))
        assert heavy_processes(cramped) == [process]
        for path in ("/healthz", "/readyz", large_job, f"{large_job}/archive", f"{large_job}/metrics"):
            caller.get(path)
        assert caller.get("/v1/jobs")["jobs"] == jobs
        caller.outcome(caller.submit(quick_problem()))

    assert {(answer.status_code, answer.headers.get("Retry-After")) for answer in refusals} == {(503, "5")}
    assert "PAVEPLAN_REQUEST_MEMORY_BYTES" in refusals[0].json()["detail"]
    assert first.result().json()["summary"]["sections"] == 60_000
    assert len(caller.get("/v1/jobs")["jobs"]) == len(jobs) + 1  # Those refused never run


def test_a_heavy_request_is_answered_and_logged_like_any_other(cramped, large_job):
    caller = Caller(cramped.url)
    answer = caller.request("GET", f"{large_job}/baselines?include=sections", headers={"X-Request-ID": "r-1"})
    assert (answer.headers["X-Request-ID"], answer.headers["Content-Encoding"]) == ("r-1", "gzip")
    assert len(answer.json()["do_nothing"]["sections"]) == 3000
    (line,) = cramped.api.events("Request answered", request_id="r-1")
    assert line["job_id"] in large_job
    assert line["pid"] not in [worker.pid for worker in cramped.api.family()[0].children()]

    packed = gzip.compress(LARGE.replace(b'"pci": 99', b'"pci": 101', 1))
    refusal = validate(cramped, iter([packed[:99], packed[99:]]), **{"Content-Encoding": "gzip"})
    assert [error["pointer"] for error in refusal.json()["errors"]] == ["/sections/69/pci"]
    assert refusal.json()["request_id"] == refusal.headers["X-Request-ID"]


@pytest.mark.slow
@pytest.mark.parametrize("victim", ["its process", "the foreman"])
def test_a_killed_request_is_told_so_and_gives_its_memory_back(cramped, large_job, victim):
    with frozen_validation(cramped) as (process, answer):
        (process if victim == "its process" else process.parent()).kill()
        if not psutil.LINUX:
            send([process], signal.SIGKILL)
        wait_until(lambda: not alive(process), "the process to end")
    assert answer.result().status_code == 500
    assert "ended before it answered" in answer.result().json()["detail"]
    wait_until(lambda: Caller(cramped.url).request("GET", f"{large_job}/plans/0").ok, "the next request")
