from dataclasses import replace
from datetime import timedelta

import pytest

from paveplan_io.records import Idempotency, NewJob
from tests.support.caller import quick_problem
from tests.support.waiting import wait_until
from worker.errors import JobNotFoundError
from worker.store import JobStore

JOB = NewJob(quick_problem())
RETRY = Idempotency("nightly", "the request")


@pytest.fixture
def forgetful_store(job_settings):
    return JobStore(replace(job_settings, retention_days=1e-6))


def test_a_job_is_kept_for_thirty_days_from_when_it_finishes(store, run_next):
    job = store.create("ann", JOB)
    assert job.expires_at is None

    run_next()

    job = store.get("ann", job.id)
    assert job.expires_at - job.finished_at == timedelta(days=30)


def test_deleting_removes_every_key_whatever_the_status(store, leases, run_next, redis_server):
    finished = store.create("ann", JOB, RETRY)
    running, queued = store.create_batch("ann", [JOB, JOB], Idempotency("batch", "another")).jobs
    run_next()
    claim = leases.claim("token")
    leases.renew(claim, 0.5, b"summary")
    leases.add_plans(claim, {"0": b"plan"})

    for job in (finished, running, queued):
        store.delete("ann", job.id)

    assert redis_server.job_keys() == set()


def test_expiry_hides_a_job_at_once_and_then_removes_every_key(
    forgetful_store, leases, run_next, redis_server
):
    job = forgetful_store.create("ann", JOB, RETRY)
    batch = forgetful_store.create_batch("ann", [JOB, JOB], Idempotency("batch", "another"))
    for _ in range(3):
        run_next()

    wait_until(lambda: not forgetful_store.list_jobs("ann").jobs)
    with pytest.raises(JobNotFoundError):
        forgetful_store.get("ann", job.id)
    with pytest.raises(JobNotFoundError):
        forgetful_store.get_batch("ann", batch.id)
    leases.reap()

    assert redis_server.job_keys() == set()


def test_an_expired_jobs_key_can_be_used_again_and_an_unfinished_job_never_expires(forgetful_store, leases):
    old = forgetful_store.create("ann", JOB, RETRY)
    forgetful_store.cancel("ann", old.id)
    wait_until(lambda: not forgetful_store.list_jobs("ann").jobs)

    new = forgetful_store.create("ann", JOB, RETRY)
    leases.reap()

    assert new.id != old.id
    assert forgetful_store.earlier_job("ann", RETRY) == new
