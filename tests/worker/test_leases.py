from concurrent.futures import ThreadPoolExecutor

import pytest

from paveplan_io.records import JobError, NewJob
from worker.dispatch import Dispatcher

JOB = NewJob({})
FAILURE = JobError("infeasible", "No.")


def test_racing_workers_each_claim_a_different_job(store, leases):
    ids = [store.create("ann", JOB).id for _ in range(5)]

    with ThreadPoolExecutor(16) as pool:
        claims = list(pool.map(leases.claim, map(str, range(32))))

    assert sorted(claim.job_id for claim in claims if claim) == sorted(ids)


def test_calls_whose_replies_were_lost_can_be_repeated(store, leases):
    store.create_batch("ann", [JOB, JOB])

    claim = leases.claim("token")

    assert leases.claim("token") == claim
    assert leases.finish(claim, FAILURE) == leases.finish(claim, FAILURE) == "failed"
    assert store.figures().finished_total["failed"] == 1


def test_a_recovered_job_goes_before_those_that_came_after_it(store, leases, expire_leases):
    first, _ = store.create_batch("ann", [JOB, JOB]).jobs
    leases.claim("one")
    expire_leases()

    assert leases.reap().statuses == {first.id: "queued"}
    claim = leases.claim("two")
    assert (claim.job_id, claim.attempt) == (first.id, 2)


@pytest.mark.parametrize("meanwhile", ["requeued", "claimed", "finished", "deleted"])
def test_a_stale_attempt_changes_nothing(store, leases, expire_leases, redis_server, meanwhile):
    job = store.create("ann", JOB)
    stale = leases.claim("stale")
    expire_leases()
    leases.reap()
    fresh = leases.claim("fresh") if meanwhile != "requeued" else None
    if meanwhile == "finished":
        leases.finish(fresh, FAILURE)
    if meanwhile == "deleted":
        store.delete("ann", job.id)
    before = redis_server.job_keys(), store.list_jobs("ann")

    assert leases.renew(stale, 0.9, b"summary") == "lost"
    assert not leases.add_plans(stale, {"0": b"plan"})
    assert not leases.hand_back(stale)
    assert leases.finish(stale, JobError("internal-error", "Stale.")) is None
    assert (redis_server.job_keys(), store.list_jobs("ann")) == before


def test_the_third_lost_attempt_fails_the_job_and_handing_back_is_not_one(store, leases, expire_leases):
    job = store.create("ann", JOB)
    statuses = []
    for attempt in range(3):
        leases.hand_back(leases.claim(f"polite-{attempt}"))
        leases.claim(f"doomed-{attempt}")
        expire_leases()
        statuses.append(leases.reap().statuses[job.id])

    job = store.get("ann", job.id)
    assert statuses == ["queued", "queued", "failed"]
    assert (job.attempts, job.error.type) == (3, "worker-lost")


def test_leases_that_ran_out_while_redis_was_away_get_another_term(
    store, leases, expire_leases, redis_server
):
    store.create("ann", JOB)
    claim = leases.claim("token")
    expire_leases()
    redis_server.client.set("paveplan:last-watch", 0)

    assert leases.reap().statuses == leases.reap().statuses == {}
    assert leases.renew(claim, 0.5) == "held"


def test_a_cancelled_job_whose_worker_died_is_not_run_again(store, leases, expire_leases):
    job = store.create("ann", JOB)
    leases.renew(leases.claim("token"), 0.5, b"summary")
    assert store.cancel("ann", job.id).cancel_requested
    expire_leases()

    assert leases.reap().statuses == {job.id: "cancelled"}
    assert store.result(job) is None
    assert leases.claim("next") is None


def test_cancelling_a_finished_job_changes_nothing(store, leases):
    job = store.create("ann", JOB)
    leases.finish(leases.claim("token"), FAILURE)
    failed = store.get("ann", job.id)

    assert store.cancel("ann", job.id) == failed


def test_the_reaper_counts_the_messages_that_are_missing(store, leases, job_settings):
    store.create_batch("ann", [JOB] * 3)
    Dispatcher(job_settings).publish(1)
    assert leases.reap().missing_messages == 2

    Dispatcher(job_settings).publish(5)
    assert leases.reap().missing_messages == 0


def test_monitoring_figures_follow_the_jobs(store, leases, expire_leases):
    store.create_batch("ann", [JOB] * 4)
    leases.finish(leases.claim("fails"), FAILURE)
    leases.claim("dies")
    expire_leases()
    leases.reap()
    leases.claim("runs")
    for worker in ("one", "two"):
        leases.sign_on(worker)
    leases.sign_off("two")

    figures = store.figures()

    assert figures.jobs == {"queued": 2, "running": 1, "succeeded": 0, "failed": 1, "cancelled": 0}
    assert (figures.submitted_total, figures.lost_attempts_total, figures.live_workers) == (4, 1, 1)
    assert (figures.wait.buckets[-1][1], figures.run.buckets[-1][1]) == (3, 1)


@pytest.mark.parametrize(("seconds", "bucket"), [(2, 5), (100, 300), (1000, 3600), (5000, float("inf"))])
def test_a_wait_is_measured_and_falls_in_its_bucket(store, leases, redis_server, seconds, bucket):
    job = store.create("ann", JOB)
    redis_server.client.hincrby(f"paveplan:job:{job.id}", "created_at", -seconds * 1000)
    oldest = store.figures().oldest_wait_seconds

    leases.claim("token")

    wait = store.figures().wait
    assert seconds <= oldest <= wait.sum_seconds <= bucket
    assert wait.buckets == tuple((bound, int(bound >= bucket)) for bound, _ in wait.buckets)
