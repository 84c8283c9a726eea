import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from paveplan_io.records import NewJob
from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.settings import SolverSettings
from solver.solve import solve
from tests.support.caller import endless_problem, quick_problem
from tests.support.village import TARGETS, village
from tests.support.waiting import wait_until
from worker import solving
from worker.errors import JobNotFoundError
from worker.runner import JobRunner
from worker.store import JobStore


@pytest.fixture
def in_background():
    """Runs the next job in a thread, which is told to stop when the test ends."""
    over = threading.Event()
    with ThreadPoolExecutor() as pool:
        yield lambda settings: pool.submit(JobRunner(settings, over.is_set).run_next)
        over.set()


@pytest.fixture
def gate(monkeypatch):
    """Holds the solver, which makes no call back meanwhile, from `reached` until `opened`."""
    reached, opened = threading.Event(), threading.Event()

    def held_solve(*arguments):
        reached.set()
        assert opened.wait(60)
        return solve(*arguments)

    monkeypatch.setattr(solving, "solve", held_solve)
    yield reached, opened
    opened.set()


@pytest.mark.parametrize("chunk_bytes", [1, 1 << 20])
def test_the_stored_result_is_the_solvers(store, run_next, monkeypatch, chunk_bytes):
    monkeypatch.setattr(solving, "_CHUNK_BYTES", chunk_bytes)
    document = quick_problem()
    problem = problem_from_document(document)
    expected = solve(problem, SolverSettings(**document["solver"]))
    job = store.create("ann", NewJob(document))

    run_next()

    job, stored = store.get("ann", job.id), store.result(job)
    assert (job.status, job.progress, job.attempts, stored.final) == ("succeeded", 1, 1, True)
    assert replace(stored.result.metrics, seconds=0) == replace(expected.metrics, seconds=0)
    for ours, theirs in zip(stored.result.plans, expected.plans, strict=True):
        assert replace(ours, works=None) == replace(theirs, works=None)
        np.testing.assert_array_equal(ours.works(), theirs.works(), strict=True)
    for name, works in expected.baselines.items():
        np.testing.assert_array_equal(stored.result.baselines[name](), works())
    best = min(expected.plans, key=lambda plan: plan.residual_pci)
    assert job.highlights.best_condition.backlog == Appraisal(problem, best.works()).years[-1].backlog
    assert job.highlights.compromise.cost == expected.plans[expected.compromise_index].cost


def test_status_and_one_plan_are_read_without_the_rest(store, run_next, redis_server):
    job = store.create("ann", NewJob(quick_problem()))
    run_next()
    plans = store.result(job).result.plans
    first = plans[0].works()
    redis_server.client.hdel(f"paveplan:job:{job.id}:plans", *range(1, len(plans)))
    redis_server.client.delete(f"paveplan:job:{job.id}:problem", f"paveplan:job:{job.id}:summary")

    assert store.get("ann", job.id).highlights
    np.testing.assert_array_equal(plans[0].works(), first)
    with pytest.raises(JobNotFoundError):
        plans[1].works()


def test_a_running_job_shows_its_best_so_far_and_keeps_it_when_cancelled(store, job_settings, in_background):
    job = store.create("ann", NewJob(endless_problem()))
    attempt = in_background(job_settings)

    so_far = wait_until(lambda: store.result(job))
    assert (so_far.final, so_far.result.metrics.stop_reason) == (False, None)
    assert 0 < store.get("ann", job.id).progress < 1
    store.cancel("ann", job.id)
    attempt.result(60)

    kept = store.result(job)
    assert store.get("ann", job.id).status == kept.result.metrics.stop_reason == "cancelled"
    assert kept.final
    assert kept.result.plans[-1].works().shape == (5, 10)


def test_deleting_a_running_job_stops_it(store, job_settings, in_background, redis_server):
    job = store.create("ann", NewJob(endless_problem()))
    attempt = in_background(job_settings)
    wait_until(lambda: store.get("ann", job.id).progress)

    store.delete("ann", job.id)
    attempt.result(60)

    assert redis_server.job_keys() == set()


def test_the_run_time_limit_keeps_the_best_plans_and_says_so(store, job_settings):
    job = store.create("ann", NewJob(endless_problem()))

    JobRunner(replace(job_settings, max_run_seconds=0.3), lambda: False).run_next()

    job = store.get("ann", job.id)
    assert (job.status, store.result(job).result.metrics.stop_reason) == ("succeeded", "time_limit")
    assert "0.3 seconds (PAVEPLAN_MAX_RUN_SECONDS)" in job.warnings[-1].detail


def test_an_infeasible_problem_fails_with_the_years_that_are_short(store, run_next):
    committed = [{"section": "1", "year": 2, "treatment": "overlay-6in"}]
    job = store.create("ann", NewJob(quick_problem() | {"annual_budget": 1, "committed": committed}))

    run_next()

    error = store.get("ann", job.id).error
    assert (error.type, [short.year for short in error.short_years]) == ("infeasible", [2])


def test_progress_moves_while_the_least_budget_is_sought(store, run_next, monkeypatch):
    job = store.create("ann", NewJob(village(annual_budget="least", targets=TARGETS)))
    seen_without_plans = []

    def watched_solve(problem, settings, cancelled, on_progress, on_early_progress):
        def report(fraction):
            on_early_progress(fraction)
            if fraction and not seen_without_plans:
                wait_until(lambda: store.get("ann", job.id).progress, "progress", timeout=10)
                seen_without_plans.append(store.result(job) is None)

        return solve(problem, settings, cancelled, on_progress, report)

    monkeypatch.setattr(solving, "solve", watched_solve)
    run_next()

    assert (store.get("ann", job.id).status, seen_without_plans) == ("succeeded", [True])


def test_a_bug_fails_the_job_and_its_text_goes_only_to_the_log(store, run_next, monkeypatch, caplog):
    def broken(*_):
        raise RuntimeError("private detail")

    monkeypatch.setattr(solving, "solve", broken)
    job = store.create("ann", NewJob(quick_problem()))

    run_next()

    error = store.get("ann", job.id).error
    assert error.type == "internal-error"
    assert "private detail" not in error.detail
    assert "private detail" in caplog.text


def test_the_lease_is_renewed_while_the_solver_is_silent(
    store, job_settings, in_background, gate, redis_server
):
    reached, opened = gate
    job = store.create("ann", NewJob(quick_problem()))
    attempt = in_background(job_settings)
    assert reached.wait(60)
    lease_end = redis_server.client.zscore("paveplan:status:running", job.id)

    wait_until(lambda: redis_server.client.zscore("paveplan:status:running", job.id) > lease_end)

    opened.set()
    attempt.result(60)
    assert store.get("ann", job.id).status == "succeeded"


def test_a_result_outlasts_an_outage_at_the_moment_of_writing(
    own_redis, job_settings, in_background, gate, caplog
):
    reached, opened = gate
    settings = replace(job_settings, redis_url=own_redis.url)
    store = JobStore(settings)
    job = store.create("ann", NewJob(quick_problem()))
    attempt = in_background(settings)
    assert reached.wait(60)

    own_redis.kill()
    opened.set()
    wait_until(lambda: "Waiting for Redis" in caplog.text)
    own_redis.start()
    attempt.result(60)

    job = store.get("ann", job.id)
    assert (job.status, job.attempts, job.has_plans) == ("succeeded", 1, True)
