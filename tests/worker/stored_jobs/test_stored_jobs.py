import json

import pytest

from tests.worker.stored_jobs.record import FOLDER, OWNER, RETRY, describe, load
from worker.encoding import FORMAT_VERSION
from worker.records import STATUSES


@pytest.fixture(params=range(1, FORMAT_VERSION + 1))
def recorded(request, redis_server):
    recording = json.loads((FOLDER / f"format-{request.param}.json").read_bytes())
    load(redis_server.client, recording["keys"])
    return recording


def as_known_then(now, then):
    """Leaves out the fields that later releases have added."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {name: as_known_then(now[name], value) for name, value in then.items()}
    if isinstance(now, list) and isinstance(then, list):
        return [as_known_then(*pair) for pair in zip(now, then, strict=True)]
    return now


def test_jobs_of_every_format_read_as_they_did(recorded, store):
    jobs = store.list_jobs(OWNER).jobs

    assert {job.status for job in jobs} == set(STATUSES)
    assert as_known_then([describe(store, job) for job in jobs], recorded["jobs"]) == recorded["jobs"]
    assert store.earlier_job(OWNER, RETRY) == jobs[-1]
    assert store.get_batch(OWNER, recorded["batch"]).jobs == jobs[-2::-1]


@pytest.mark.usefixtures("recorded")
def test_their_unfinished_jobs_run_and_all_can_be_deleted(
    store, leases, run_next, expire_leases, redis_server
):
    expire_leases()
    leases.reap()
    run_next()
    run_next()

    assert len(store.list_jobs(OWNER, "succeeded").jobs) == 3
    for job in store.list_jobs(OWNER).jobs:
        store.delete(OWNER, job.id)
    assert redis_server.job_keys() == set()
