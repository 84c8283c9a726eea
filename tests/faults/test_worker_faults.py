import os
import signal

import pytest

from tests.support.caller import Caller, endless_problem, quick_problem, slow_problem
from tests.support.processes import alive, send
from tests.support.service import wait_for_worker
from tests.support.waiting import wait_until


def solver_of(worker, job_id, attempt=1):
    """The id of the process that is making this attempt."""
    return wait_until(lambda: worker.events("Job started", job_id=job_id, attempt=attempt))[0]["pid"]


def test_a_job_survives_the_killing_of_its_solver_and_then_of_its_whole_worker(short_leases, undisturbed):
    service, caller = short_leases
    worker = service.workers[0]
    job_id = caller.submit(slow_problem())

    os.kill(solver_of(worker, job_id), signal.SIGKILL)
    solver_of(worker, job_id, attempt=2)
    worker.kill()
    worker.start()

    assert caller.outcome(job_id) == undisturbed
    assert caller.job(job_id)["attempts"] == 3


def test_a_killed_worker_leaves_no_solver_and_stops_counting_as_alive(short_leases):
    service, caller = short_leases
    worker = service.workers[0]
    solver_of(worker, caller.submit(endless_problem()))
    family = worker.family()

    worker.stop(signal.SIGKILL)

    wait_until(lambda: not any(map(alive, family)), "the solver to go")
    wait_until(lambda: caller.request("GET", "/readyz").status_code == 503, "the service to be unready")


@pytest.mark.slow
def test_a_worker_frozen_past_its_lease_neither_overwrites_nor_resurrects(start_service, undisturbed):
    service = start_service(processes=2, PAVEPLAN_LEASE_SECONDS=2)
    caller, sleeper = Caller(service.url), service.workers[0]
    deleted, retried = caller.submit(endless_problem()), caller.submit(slow_problem())
    for job_id in (deleted, retried):
        solver_of(sleeper, job_id)
    sleeper.freeze()
    assert caller.request("DELETE", f"/v1/jobs/{deleted}").status_code == 204
    service.add_worker()
    finished = caller.wait_for(retried, "succeeded")

    sleeper.thaw()
    wait_until(lambda: sleeper.output().count("Attempt dropped") == 2, "the stale attempts to end")

    assert (caller.job(retried), caller.outcome(retried)) == (finished, undisturbed)
    assert caller.request("GET", f"/v1/jobs/{deleted}").status_code == 404
    assert not [key for key in service.redis.job_keys() if deleted in key]


@pytest.mark.slow
def test_a_job_that_kills_its_solver_every_time_fails_and_others_go_on(short_leases):
    service, caller = short_leases
    poison, other = caller.submit(endless_problem()), caller.submit(quick_problem())

    # SIGTERM counts as well, when it is for the solver alone: that is how a memory watchdog begins.
    for attempt, number in enumerate((signal.SIGKILL, signal.SIGTERM, signal.SIGKILL), start=1):
        os.kill(solver_of(service.workers[0], poison, attempt), number)

    job = caller.wait_for(poison, "failed")
    assert (job["attempts"], job["error"]["type"]) == (3, "worker-lost")
    assert "3 attempts" in job["error"]["detail"]
    caller.wait_for(other, "succeeded")
    caller.wait_for(caller.submit(quick_problem()), "succeeded")
    assert all(line.startswith("{") for line in service.workers[0].output().splitlines())


@pytest.mark.slow
def test_sigterm_hands_the_job_back_without_using_an_attempt_and_needs_no_redis_to_stop(start_service):
    service = start_service()
    caller, worker = Caller(service.url), service.workers[0]
    job_id = caller.submit(endless_problem())

    for signalled in (slice(1), slice(None)):  # The first process, as Docker does; then all, as systemd does
        if not worker.running:
            worker.start()
        caller.wait_for_best_so_far(job_id)
        family = worker.family()
        send(family[signalled], signal.SIGTERM)

        assert worker.popen.wait(60) == 0
        assert not any(map(alive, family))
        job = caller.job(job_id)
        assert (job["status"], job["attempts"]) == ("queued", 0)

    worker.start()
    caller.wait_for(job_id, "running")
    service.redis.kill()
    assert worker.stop() == 0


def test_cancels_hold_across_a_worker_restart(short_leases):
    service, caller = short_leases
    worker = service.workers[0]
    running, queued = caller.submit(endless_problem()), caller.submit(endless_problem())
    caller.wait_for(running, "running")
    caller.cancel(queued)
    worker.kill()
    caller.cancel(running)

    wait_for_worker(worker.start())

    assert caller.wait_for(running, "cancelled")["attempts"] == 1
    caller.wait_for(caller.submit(quick_problem()), "succeeded")
    assert caller.wait_for(queued, "cancelled")["attempts"] == 0


def test_short_jobs_pass_a_long_one_which_keeps_its_plans_when_cancelled(service):
    caller = Caller(service.url)
    long_job = caller.submit(endless_problem())

    for job_id in [caller.submit(quick_problem()) for _ in range(8)]:
        caller.wait_for(job_id, "succeeded")

    caller.wait_for_best_so_far(long_job)
    caller.cancel(long_job)
    caller.wait_for(long_job, "cancelled")
    assert caller.get(f"/v1/jobs/{long_job}/archive")["final"]
    assert caller.get(f"/v1/jobs/{long_job}/compromise")["works"]
