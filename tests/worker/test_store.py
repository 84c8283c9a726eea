from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from paveplan_io.records import Idempotency, JobError, NewJob
from solver.errors import Notice
from tests.support.caller import quick_problem
from worker.errors import IdempotencyConflictError, JobNotFoundError, NewerFormatError, QueueFullError
from worker.store import JobStore

JOB = NewJob({"name": "Main Street"})
RETRY = Idempotency("nightly", "the request")


def test_a_job_comes_back_as_it_was_given(store):
    document = {"name": 'Rue "{x}" \x00\n路', "years": 3}
    warning = Notice("odd", "Look at this.", "/years")

    job = store.get("ann", store.create("ann", NewJob(document, [warning])).id)

    assert (job.name, job.status, job.attempts, job.warnings) == (document["name"], "queued", 0, (warning,))
    assert store.problem(job) == document
    assert store.result(job) is None


@pytest.mark.parametrize("action", ["get", "cancel", "delete"])
def test_another_owners_job_is_not_found(store, action):
    job = store.create("ann", JOB)

    with pytest.raises(JobNotFoundError):
        getattr(store, action)("bob", job.id)

    assert store.get("ann", job.id) == job
    assert store.list_jobs("bob").jobs == ()


@pytest.mark.parametrize("form", ["{}:problem", "{}\n", "", "*", "\ud800"])
def test_an_id_cannot_reach_another_key(store, form):
    job = store.create("ann", JOB)
    with pytest.raises(JobNotFoundError):
        store.get("ann", form.format(job.id))


def test_neither_owner_nor_idempotency_key_is_stored_as_text(store, redis_server):
    job = store.create("secret-key", JOB, RETRY)
    stored = str([redis_server.job_keys(), redis_server.client.hgetall(f"paveplan:job:{job.id}")])
    assert "secret-key" not in stored
    assert "nightly" not in stored


def test_pages_run_newest_first_and_survive_deletes(store):
    ids = [store.create("ann", JOB).id for _ in range(4)][::-1]

    first = store.list_jobs("ann", limit=2)
    store.delete("ann", ids[1])
    second = store.list_jobs("ann", limit=2, cursor=first.next_cursor)

    assert [job.id for job in first.jobs + second.jobs] == ids
    assert second.next_cursor is None


def test_listing_by_status(store):
    kept, cancelled = store.create("ann", JOB), store.create("ann", JOB)
    store.cancel("ann", cancelled.id)

    assert [job.id for job in store.list_jobs("ann", "queued").jobs] == [kept.id]
    assert [job.id for job in store.list_jobs("ann", "cancelled").jobs] == [cancelled.id]


def test_racing_retries_make_one_job(store):
    with ThreadPoolExecutor(16) as pool:
        ids = set(pool.map(lambda _: store.create("ann", JOB, RETRY).id, range(64)))

    assert ids == {job.id for job in store.list_jobs("ann").jobs} == {store.earlier_job("ann", RETRY).id}


def test_racing_retries_make_one_batch(store):
    with ThreadPoolExecutor(16) as pool:
        ids = set(pool.map(lambda _: store.create_batch("ann", [JOB] * 3, RETRY).id, range(32)))

    assert ids == {store.earlier_batch("ann", RETRY).id}
    assert len(store.list_jobs("ann").jobs) == 3


def test_an_idempotency_key_is_tied_to_its_request_and_its_owner(store):
    job = store.create("ann", JOB, RETRY)

    with pytest.raises(IdempotencyConflictError):
        store.create("ann", JOB, replace(RETRY, fingerprint="another"))
    with pytest.raises(IdempotencyConflictError):
        store.create_batch("ann", [JOB], RETRY)
    assert store.create("bob", JOB, RETRY).id != job.id


def test_the_queue_limit_holds_under_races_and_is_per_owner(job_settings):
    store = JobStore(replace(job_settings, max_queued_jobs=5))

    with ThreadPoolExecutor(16) as pool:
        errors = [call.exception() for call in [pool.submit(store.create, "ann", JOB) for _ in range(20)]]

    assert errors.count(None) == 5
    assert all("limit of 5 (PAVEPLAN_MAX_QUEUED_JOBS)" in str(error) for error in errors if error)
    assert store.create("bob", JOB).status == "queued"


def test_a_retry_is_answered_even_when_the_queue_is_full(job_settings):
    store = JobStore(replace(job_settings, max_queued_jobs=1))
    assert store.create("ann", JOB, RETRY) == store.create("ann", JOB, RETRY)


def test_a_batch_that_would_pass_the_limit_stores_nothing(job_settings, redis_server):
    with pytest.raises(QueueFullError):
        JobStore(replace(job_settings, max_queued_jobs=2)).create_batch("ann", [JOB] * 3, RETRY)
    assert redis_server.job_keys() == set()


def test_a_batch_is_unfinished_until_its_last_member_is_and_then_reports_the_worst(store, leases, run_next):
    batch = store.create_batch("ann", [NewJob(quick_problem()), JOB, JOB])
    statuses = [batch.status]

    run_next()
    statuses.append(store.get_batch("ann", batch.id).status)
    leases.finish(leases.claim("token"), JobError("infeasible", "No."))
    store.cancel("ann", batch.jobs[2].id)
    statuses.append(store.get_batch("ann", batch.id).status)
    for member in batch.jobs[1:]:
        store.delete("ann", member.id)
        statuses.append(store.get_batch("ann", batch.id).status)

    assert statuses == ["queued", "running", "failed", "cancelled", "succeeded"]
    with pytest.raises(JobNotFoundError):
        store.get_batch("bob", batch.id)


def test_a_job_from_a_later_release_is_neither_misread_nor_run(store, leases, redis_server):
    job = store.create("ann", JOB)
    redis_server.client.hset(f"paveplan:job:{job.id}", "format", 99)

    with pytest.raises(NewerFormatError):
        store.get("ann", job.id)
    assert leases.claim("token") is None
