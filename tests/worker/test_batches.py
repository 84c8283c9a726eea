import pytest

from paveplan_io.records import Idempotency, JobError, NewJob
from worker.errors import JobNotFoundError

JOB = NewJob({"name": "Main Street"})
FAILURE = JobError("infeasible", "No.")


def test_a_batch_keeps_its_name_and_preset(store):
    named = store.create_batch("ann", [JOB], name='Rue "{x}" \x00\n路', preset="funding")
    plain = store.create_batch("ann", [JOB])

    assert store.get_batch("ann", named.id) == named
    assert (named.name, named.preset, plain.name, plain.preset) == (
        'Rue "{x}" \x00\n路',
        "funding",
        None,
        None,
    )


def test_pages_of_batches_run_newest_first_past_other_jobs_and_deletes(store):
    batches = []
    for _ in range(4):
        batches.insert(0, store.create_batch("ann", [JOB] * 3))
        store.create("ann", JOB)
        store.create_batch("bob", [JOB])
    store.delete("ann", batches[1].jobs[0].id)

    first = store.list_batches("ann", limit=2)
    store.delete("ann", batches[1].jobs[1].id)
    second = store.list_batches("ann", limit=2, cursor=first.next_cursor)

    assert [batch.id for batch in first.batches + second.batches] == [batch.id for batch in batches]
    assert (second.batches, second.next_cursor) == (tuple(batches[2:]), None)


def test_a_batch_is_found_behind_more_jobs_than_one_script_looks_through(store, leases):
    batch = store.create_batch("ann", [JOB])
    leases.claim("token")
    for _ in range(1000):
        store.create("ann", JOB)

    assert [found.id for found in store.list_batches("ann").batches] == [batch.id]


def test_listing_batches_by_status(store):
    cancelled, kept = store.create_batch("ann", [JOB]), store.create_batch("ann", [JOB])
    store.cancel_batch("ann", cancelled.id)

    for status, batch in (("queued", kept), ("cancelled", cancelled)):
        page = store.list_batches("ann", status, limit=1)
        assert ([found.id for found in page.batches], page.next_cursor) == ([batch.id], None)


def test_cancelling_a_batch_treats_each_member_as_cancelling_it_would(store, leases):
    batch, other = store.create_batch("ann", [JOB] * 3), store.create("ann", JOB)
    leases.finish(leases.claim("first"), FAILURE)
    running = leases.claim("second")

    cancelled = store.cancel_batch("ann", batch.id)

    assert [job.status for job in cancelled.jobs] == ["failed", "running", "cancelled"]
    assert leases.renew(running, 0.5) == "cancelled"
    assert store.get("ann", other.id) == other


def test_deleting_a_batch_leaves_no_key(store, leases, redis_server):
    batch = store.create_batch("ann", [JOB] * 3, Idempotency("nightly", "the request"))
    running = leases.claim("token")

    store.delete_batch("ann", batch.id)

    assert leases.renew(running, 0.5) == "lost"
    assert redis_server.job_keys() == set()
    with pytest.raises(JobNotFoundError, match="no batch"):
        store.delete_batch("ann", batch.id)


@pytest.mark.parametrize("action", ["get_batch", "cancel_batch", "delete_batch"])
def test_another_owners_batch_is_not_found(store, action):
    batch = store.create_batch("ann", [JOB])

    with pytest.raises(JobNotFoundError):
        getattr(store, action)("bob", batch.id)

    assert store.get_batch("ann", batch.id) == batch
    assert store.list_batches("bob").batches == ()
