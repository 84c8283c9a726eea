from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

from tests.support.caller import Caller, endless_problem, quick_problem, slow_problem
from tests.support.service import running_service
from tests.support.waiting import wait_until


@pytest.fixture(scope="module")
def battered(tmp_path_factory):
    """One service takes every fault in turn, and none of its Python processes is ever restarted."""
    with running_service(tmp_path_factory.mktemp("battered")) as service:
        yield service


@contextmanager
def down(redis):
    redis.kill()
    yield
    redis.start()


@contextmanager
def frozen(redis):
    redis.freeze()
    yield
    redis.thaw()


@contextmanager
def out_of_memory(redis):
    redis.client.config_set("maxmemory", 1)
    yield
    redis.client.config_set("maxmemory", 0)


@pytest.mark.parametrize("fault", [down, frozen, out_of_memory])
def test_a_submission_gets_503_leaves_nothing_and_works_again_afterwards(battered, fault):
    caller = Caller(battered.url)
    caller.wait_for(caller.submit(quick_problem()), "succeeded")
    keys = battered.redis.job_keys()

    with fault(battered.redis):
        response = caller.request("POST", "/v1/jobs", json=quick_problem(), headers={"Idempotency-Key": "k"})
        assert caller.request("GET", "/healthz").ok
        assert caller.request("GET", "/readyz").status_code == 503

    assert response.status_code == 503
    assert int(response.headers["Retry-After"]) > 0
    assert response.elapsed.total_seconds() < 5
    job_id = caller.submit(quick_problem())
    caller.wait_for(job_id, "succeeded")
    assert all(job_id in key for key in battered.redis.job_keys() - keys)


@pytest.mark.slow
def test_more_callers_than_the_api_has_threads_do_not_queue_behind_a_frozen_redis(battered):
    callers = 200

    with frozen(battered.redis), ThreadPoolExecutor(callers) as pool:
        responses = list(pool.map(lambda _: Caller(battered.url).request("GET", "/v1/jobs"), range(callers)))

    assert {response.status_code for response in responses} == {503}
    assert max(response.elapsed.total_seconds() for response in responses) < 5


def test_jobs_in_every_state_survive_the_killing_of_redis(battered, undisturbed):
    caller = Caller(battered.url)
    finished = caller.submit(quick_problem())
    outcome = caller.outcome(finished)
    running, queued = caller.submit(slow_problem()), caller.submit(quick_problem())
    caller.wait_for(running, "running")

    battered.redis.kill()
    battered.redis.start()

    assert caller.outcome(running) == undisturbed
    assert caller.job(running)["attempts"] == 1
    assert caller.outcome(queued) == caller.outcome(finished) == outcome


def test_the_probe_agrees_with_submissions_as_redis_fills_and_results_stay_readable(battered):
    caller, client = Caller(battered.url), battered.redis.client
    finished = caller.submit(quick_problem())
    outcome = caller.outcome(finished)
    client.config_set("maxmemory", client.info("memory")["used_memory"] + (3 << 20))
    try:
        while caller.request("GET", "/readyz").ok:
            client.rpush("ballast", b"x" * 100_000)
        client.rpush("ballast", b"x" * 200_000)  # Past what connections take and give back meanwhile

        for method, path in (("GET", "/readyz"), ("POST", "/v1/jobs")):
            refusal = caller.request(method, path, json=quick_problem())
            assert (refusal.status_code, "out of memory" in refusal.json()["detail"]) == (503, True)
        assert caller.outcome(finished) == outcome
        assert caller.request("PUT", f"/v1/jobs/{finished}/pin").ok

        client.delete("ballast")
        wait_until(lambda: caller.request("GET", "/readyz").ok, "room again")
        assert caller.outcome(caller.submit(quick_problem())) == outcome
    finally:
        client.config_set("maxmemory", 0)


def test_accepted_jobs_finish_and_can_be_deleted_while_redis_is_full(battered):
    caller = Caller(battered.url)
    running, queued = caller.submit(endless_problem()), caller.submit(quick_problem())
    caller.wait_for(running, "running")

    with out_of_memory(battered.redis):
        caller.cancel(running)
        caller.wait_for(running, "cancelled")
        assert caller.outcome(queued)
        assert caller.request("DELETE", f"/v1/jobs/{running}").status_code == 204


@pytest.mark.slow
def test_accepted_jobs_finish_while_redis_is_full_though_workers_stop_and_are_killed(start_service):
    service = start_service(PAVEPLAN_LEASE_SECONDS=2)
    caller, worker = Caller(service.url), service.workers[0]
    running, queued = caller.submit(endless_problem()), caller.submit(quick_problem())
    caller.wait_for(running, "running")

    with out_of_memory(service.redis):
        assert worker.stop() == 0
        service.redis.client.delete("paveplan:messages")
        worker.start()
        caller.wait_for(running, "running")
        worker.kill()
        worker.start()
        wait_until(lambda: caller.job(running)["attempts"] == 2, "the job to start again")
        caller.cancel(running)

        assert caller.outcome(queued)
        assert caller.request("POST", "/v1/jobs", json=quick_problem()).status_code == 503


def test_a_job_whose_message_is_lost_still_runs(battered):
    caller = Caller(battered.url)
    running, queued = caller.submit(endless_problem()), caller.submit(quick_problem())
    caller.wait_for(running, "running")

    wait_until(lambda: battered.redis.client.delete("paveplan:messages"), "a message to lose")
    caller.cancel(running)

    caller.wait_for(queued, "succeeded")
