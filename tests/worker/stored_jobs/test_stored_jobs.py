import json
import zlib

import pytest
import redis

from paveplan_io.records import STATUSES, JobFilter, NewJob
from tests.support.village import WITH_COMMITMENT, village
from tests.worker.stored_jobs.record import FOLDER, OWNER, RETRY, as_known_then, describe, load
from worker.encoding import FORMAT_VERSION


def only_in_format(version):
    return pytest.mark.parametrize("recorded", [version], indirect=True)


@pytest.fixture(params=range(1, FORMAT_VERSION + 1))
def recorded(request, redis_server):
    recording = json.loads((FOLDER / f"format-{request.param}.json").read_bytes())
    load(redis_server.client, recording["keys"])
    return recording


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


def test_their_batches_can_be_listed_cancelled_and_deleted(recorded, store):
    (batch,) = store.list_batches(OWNER).batches

    assert batch == store.get_batch(OWNER, recorded["batch"])
    assert [job.cancel_requested for job in store.cancel_batch(OWNER, batch.id).jobs] == [False, *[True] * 3]
    store.delete_batch(OWNER, batch.id)
    assert store.list_jobs(OWNER).jobs == (store.earlier_job(OWNER, RETRY),)


@pytest.mark.usefixtures("recorded")
def test_their_waiting_jobs_take_turns_with_new_ones(store, leases):
    (waiting,) = store.list_jobs(OWNER, "queued").jobs
    own, other = store.create(OWNER, NewJob({})), store.create("bob", NewJob({}))

    *first_turns, last = (leases.claim(token).job_id for token in "abc")

    assert (set(first_turns), last) == ({waiting.id, other.id}, own.id)


@only_in_format(1)
@pytest.mark.usefixtures("recorded")
def test_a_hold_may_cover_committed_work_in_format_1(store, leases, redis_server):
    (job,), document = store.list_jobs(OWNER, "queued").jobs, village(**WITH_COMMITMENT)
    assert "hold_before_commitments" not in store.problem(job)  # The regression model has no holds

    redis_server.client.set(f"paveplan:job:{job.id}:problem", zlib.compress(json.dumps(document).encode()))

    as_read = document | {"hold_before_commitments": False}
    assert store.problem(job) == leases.problem(leases.claim("new token")) == as_read


@only_in_format(1)
@pytest.mark.parametrize("budget", [None, 1e9])
def test_the_recommended_plan_is_worked_out_for_format_1(recorded, store, redis_server, budget):
    job, client = store.earlier_job(OWNER, RETRY), redis_server.client
    document = store.problem(job) | {"annual_budget": budget}
    client.set(f"paveplan:job:{job.id}:problem", zlib.compress(json.dumps(document).encode()))
    client.hset(f"paveplan:batch:{recorded['batch']}", "jobs", job.id)
    expected = job.highlights.best_condition if budget else job.highlights.compromise

    assert job.highlights.compromise != job.highlights.best_condition
    assert store.result(job).result.recommended_index == expected.index
    assert store.get_batch(OWNER, recorded["batch"]).jobs[0].highlights.recommended == expected


@only_in_format(2)
def test_format_2_holds_what_targets_and_quotas_add(recorded, store):
    least, batch = store.earlier_job(OWNER, RETRY), store.get_batch(OWNER, recorded["batch"])
    result, error = store.result(least).result, batch.jobs[0].error

    assert (batch.name, batch.preset) == ("Funding", "funding")
    assert result.recommended_index == least.highlights.recommended.index == len(result.plans) - 1
    assert result.metrics.budget_needed == least.highlights.budget_needed
    assert 0 < least.highlights.budget_needed.lower_bound <= least.highlights.budget_needed.amount
    assert 1 < error.budget_needed.lower_bound <= error.budget_needed.amount
    assert {(rule.id, type(rule.years)) for rule in error.rules} == {("hold", tuple)}


@only_in_format(3)
@pytest.mark.usefixtures("recorded")
def test_format_3_holds_labels_pins_and_what_keeping_adds(store):
    (job,) = store.list_jobs(OWNER, only=JobFilter(labels=["ward:3"], pinned=True)).jobs
    metrics = store.result(job).result.metrics

    assert (job.pinned_plan, job.expires_at, job.mapping) == (0, None, {"length_unit": "m"})
    assert (job.outline.annual_budget, job.highlights.programme.last_year) == ("least", 2)
    assert (metrics.version, metrics.dropped_plans, metrics.keep_share) == ("1.1.0", 0, 0.9)
    assert metrics.keeping_cost >= 0


@pytest.mark.usefixtures("recorded")
def test_jobs_of_every_format_can_be_pinned(store, redis_server):
    job = store.list_jobs(OWNER, "succeeded").jobs[-1]
    stored_format = redis_server.client.hget(f"paveplan:job:{job.id}", "format")

    assert store.pin(OWNER, job.id).expires_at is None
    assert store.list_jobs(OWNER, only=JobFilter(labels=["ward:9"])).jobs == ()
    assert store.unpin(OWNER, job.id).expires_at > job.finished_at
    assert redis_server.client.hget(f"paveplan:job:{job.id}", "format") == stored_format


@only_in_format(2)
def test_a_result_for_an_older_job_has_only_metrics_that_its_api_knows(
    recorded, store, run_next, redis_server
):
    def metric_names(job):
        stored = redis.Redis.from_url(redis_server.url).get(f"paveplan:job:{job.id}:summary")
        return set(json.loads(zlib.decompress(stored))["metrics"])

    (waiting,) = store.list_jobs(OWNER, "queued").jobs
    run_next()

    assert metric_names(waiting) == metric_names(store.earlier_job(OWNER, RETRY))
    assert store.result(waiting).result.metrics.version
