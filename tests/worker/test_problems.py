import random
from dataclasses import replace

import orjson
import pytest

from paveplan_io.records import NewJob
from tests.support.waiting import wait_until
from worker import submitting
from worker.connection import Connection
from worker.errors import QueueFullError, StoreUnavailableError
from worker.store import JobStore


def bulky(seed=0, sections=1000):
    """A document of a kilobyte a section, which compresses by only half."""
    chance = random.Random(seed)
    return {"years": 3, "sections": [{"id": chance.randbytes(500).hex()} for _ in range(sections)]}


def stored_bytes(client, batch):
    return sum(
        client.hstrlen(key, name) for key in client.keys(f"*{batch.id}:*") for name in client.hkeys(key)
    )


@pytest.fixture
def before_create(monkeypatch):
    """Runs an action between an upload and the script that would make jobs of it."""
    script = Connection.script

    def arrange(action):
        def interrupted(connection, name, *arguments):
            if name == "create":
                action()
            return script(connection, name, *arguments)

        monkeypatch.setattr(Connection, "script", interrupted)

    return arrange


@pytest.mark.parametrize(
    "document",
    [{}, bulky() | {"tail_years": 2}, {"a": "路" * 400_000, "b": "路" * 400_000}, {"a": "x" * 3_000_000}],
    ids=["empty", "large", "cut inside characters", "one piece repeated"],
)
def test_a_problem_comes_back_byte_for_byte_and_leaves_nothing(store, redis_server, document):
    job = store.create("ann", NewJob(document))

    assert store.problem_json(job) == orjson.dumps(document)
    assert job.problem_bytes == len(orjson.dumps(document))
    assert job.section_years == (5000 if "sections" in document else 0)
    store.delete("ann", job.id)
    assert redis_server.job_keys() == set()


def test_what_members_share_is_stored_once_and_goes_with_the_last_to_use_it(store, redis_server):
    alone = stored_bytes(redis_server.client, store.create_batch("ann", [NewJob(bulky())]))
    documents = [{"name": "x" * number} | bulky() for number in range(5)] + [bulky(seed=1)]

    batch = store.create_batch("ann", [NewJob(document) for document in documents])

    assert stored_bytes(redis_server.client, batch) == pytest.approx(2 * alone, rel=0.01)
    for job, document in zip(batch.jobs[:5], documents, strict=False):
        assert store.problem(job) == document
        store.delete("ann", job.id)
    assert stored_bytes(redis_server.client, batch) == pytest.approx(alone, rel=0.01)
    assert store.problem(batch.jobs[5]) == documents[5]


def test_an_upload_that_is_refused_at_the_end_leaves_nothing(job_settings, redis_server):
    with pytest.raises(QueueFullError):
        JobStore(replace(job_settings, max_queued_jobs=1)).create_batch("ann", [NewJob(bulky())] * 2)

    assert redis_server.job_keys() == set()


def test_an_upload_that_fills_redis_leaves_nothing(own_redis, job_settings):
    store = JobStore(replace(job_settings, redis_url=own_redis.url))
    own_redis.client.config_set("maxmemory", own_redis.client.info("memory")["used_memory"] + (2 << 20))

    with pytest.raises(StoreUnavailableError, match="out of memory"):
        store.create("ann", NewJob(bulky(sections=8000)))

    assert own_redis.client.info("commandstats")["cmdstat_pexpire"]["calls"] > 0
    assert own_redis.job_keys() == set()


def test_an_upload_that_stalls_expires_and_makes_no_job(store, redis_server, monkeypatch, before_create):
    monkeypatch.setattr(submitting, "_UPLOAD_MILLISECONDS", 50)
    before_create(lambda: wait_until(lambda: not redis_server.job_keys(), "the upload to expire"))

    with pytest.raises(StoreUnavailableError, match="stalled"):
        store.create("ann", NewJob(bulky()))

    assert redis_server.job_keys() == set()


def test_a_stored_problem_outlives_its_uploads_expiry_even_when_redis_replays_it(
    own_redis, job_settings, monkeypatch, before_create
):
    monkeypatch.setattr(submitting, "_UPLOAD_MILLISECONDS", 1000)
    store, client, expiries = JobStore(replace(job_settings, redis_url=own_redis.url)), own_redis.client, []
    before_create(lambda: expiries.extend(map(client.expiretime, own_redis.job_keys())))
    job = store.create("ann", NewJob(bulky()))

    wait_until(lambda: client.time()[0] > expiries[0], "the time when it would have expired")
    own_redis.kill()
    own_redis.start()

    assert JobStore(replace(job_settings, redis_url=own_redis.url)).problem(job) == bulky()
