"""Each transfer here takes the link longer than the store's timeout of 3 s."""

import random
import zlib
from concurrent.futures import ThreadPoolExecutor

import orjson
import pytest
import requests

from paveplan_io.records import NewJob
from tests.support.caller import Caller
from tests.support.service import Service
from tests.support.slow_link import slow_link
from tests.support.village import village
from tests.support.waiting import wait_until
from worker.errors import StoreUnavailableError
from worker.leases import Leases
from worker.settings import JobSettings
from worker.store import JobStore

pytestmark = pytest.mark.slow

RATE = 500_000
SIZE = 4 * RATE  # Once compressed


@pytest.fixture(scope="module")
def mapped_village():
    chance, problem = random.Random(0), village()
    for section in problem["sections"]:
        points = [[chance.uniform(-90, 90), chance.uniform(-90, 90)] for _ in range(20_000)]
        section["geometry"] = {"type": "LineString", "coordinates": points}
    assert SIZE < len(zlib.compress(orjson.dumps(problem), 1)) < 1.1 * SIZE
    return problem


@pytest.fixture
def link(redis_server):
    with slow_link(redis_server.url, RATE) as link:
        yield link


@pytest.fixture
def distant_service(link, redis_server, tmp_path):
    service = Service(tmp_path, redis_server, PAVEPLAN_REDIS_URL=link.url)
    try:
        service.api.start()
        service.wait_until_ready()
        yield service
    finally:
        service.kill()


def submit_batch(service, base, members):
    problems = [{"annual_budget": 90_000 + number} for number in range(members)]
    return Caller(service.url).request("POST", "/v1/batches", json={"base": base, "problems": problems})


def assert_no_job_and_only_an_upload_that_expires(store, redis_server):
    (upload,) = redis_server.job_keys()
    assert 0 < redis_server.client.ttl(upload) <= 60
    assert store.figures().submitted_total == 0


def test_a_broken_link_stores_no_job_and_the_same_batch_then_crosses_it_once(
    link, store, redis_server, mapped_village
):
    distant = JobStore(JobSettings(link.url))
    jobs = [NewJob({"name": f"Scenario {number}"} | mapped_village) for number in range(10)]
    link.breaks_at = RATE

    with pytest.raises(StoreUnavailableError):
        distant.create_batch("ann", jobs)
    assert_no_job_and_only_an_upload_that_expires(store, redis_server)

    link.breaks_at = link.carried + 1.2 * SIZE
    batch = distant.create_batch("ann", jobs)
    assert [store.problem(job) for job in batch.jobs] == [job.document for job in jobs]


def test_a_large_batch_is_stored_solved_and_read_back(distant_service, mapped_village):
    caller = Caller(distant_service.url)

    response = submit_batch(distant_service, mapped_village, members=20)

    assert (response.status_code, len(response.json()["jobs"])) == (202, 20)
    first, *_, last = (job["id"] for job in response.json()["jobs"])
    sections = caller.get(f"/v1/jobs/{last}/problem")["sections"]
    assert [one["geometry"] for one in sections] == [one["geometry"] for one in mapped_village["sections"]]
    distant_service.add_worker()
    assert caller.wait_for(first, "succeeded")["attempts"] == 1


def test_an_api_killed_in_mid_upload_stores_no_job(distant_service, mapped_village, store, redis_server):
    with ThreadPoolExecutor() as pool:
        call = pool.submit(submit_batch, distant_service, mapped_village, members=2)
        wait_until(redis_server.job_keys, "the upload to begin")
        distant_service.api.kill()

    assert isinstance(call.exception(), requests.ConnectionError)
    assert_no_job_and_only_an_upload_that_expires(store, redis_server)


def test_a_value_that_is_not_in_pieces_crosses_in_both_directions(link, store, redis_server):
    """A large plan is one, and so is a problem in format 1."""
    job, leases = store.create("ann", NewJob({})), Leases(JobSettings(link.url))
    claim, noise = leases.claim("token"), random.Random(0).randbytes(SIZE)
    redis_server.client.hset(f"paveplan:job:{job.id}", "format", 1)
    redis_server.client.set(
        f"paveplan:job:{job.id}:problem", zlib.compress(orjson.dumps({"name": noise.hex()}))
    )

    assert leases.add_plans(claim, {"0": noise})
    assert leases.problem(claim) == {"name": noise.hex()}
