import random
import uuid

import pytest

from paveplan_io.records import NewJob
from tests.support.caller import Caller, quick_problem


def queue(store, names):
    """The job "a1" belongs to the owner "a"."""
    return [store.create(name[0], NewJob({"name": name})) for name in names.split()]


def served(leases, count):
    return " ".join(leases.problem(leases.claim(uuid.uuid4().hex))["name"] for _ in range(count))


def test_owners_take_turns_in_the_order_they_came_and_each_keeps_its_own_order(store, leases):
    queue(store, "b1 b2 b3 b4 a1 c1 a2")
    assert served(leases, 7) == "b1 a1 c1 b2 a2 b3 b4"


def test_a_newcomer_goes_before_the_owner_served_last_and_behind_the_others(store, leases):
    queue(store, "a1 a2 a3 b1 b2 b3")
    assert served(leases, 2) == "a1 b1"

    queue(store, "c1")

    assert served(leases, 3) == "a2 c1 b2"


def test_an_owner_whose_job_needs_a_later_release_holds_up_no_other(store, leases, redis_server):
    newer, *_ = queue(store, "a1 a2 b1")
    redis_server.client.hset(f"paveplan:job:{newer.id}", "format", 99)

    assert served(leases, 1) == "b1"
    assert leases.claim("token") is None


def test_whatever_happens_no_owner_is_served_twice_while_another_waits(store, leases):
    chance = random.Random(0)
    waiting = {owner: [] for owner in "abcd"}
    passed_by = {owner: set() for owner in waiting}
    claims = 0

    for step in range(1000):
        owner, action = chance.choice("aaabcd"), chance.choice(["submit", "claim"] * 4 + ["cancel"])
        if action == "submit":
            if not waiting[owner]:
                passed_by[owner].clear()
            waiting[owner] += [job.id for job in queue(store, owner)]
        elif action == "cancel" and waiting[owner]:
            store.cancel(owner, waiting[owner].pop(chance.randrange(len(waiting[owner]))))
        elif action == "claim" and any(waiting.values()):
            claim = leases.claim(str(step))
            owner = leases.problem(claim)["name"]
            assert claim.job_id == waiting[owner][0]
            passed_by[owner].clear()
            for other in waiting.keys() - {owner}:
                assert not (waiting[other] and owner in passed_by[other])
                passed_by[other].add(owner)
            if chance.random() < 0.1:
                leases.hand_back(claim)
            else:
                store.delete(owner, waiting[owner].pop(0))
            claims += 1

    assert claims > 300


@pytest.mark.slow
def test_one_keys_flood_delays_another_keys_job_by_one_job(start_service):
    service = start_service(workers=0, PAVEPLAN_API_KEYS="flooding-key,patient-key")
    flooding, patient = Caller(service.url), Caller(service.url)
    flooding.session.headers["Authorization"] = "Bearer flooding-key"
    patient.session.headers["Authorization"] = "Bearer patient-key"
    flood = [flooding.submit(quick_problem()) for _ in range(10)]
    late = patient.submit(quick_problem())

    worker = service.add_worker()
    flooding.wait_for(flood[-1], "succeeded")

    assert [event["job_id"] for event in worker.events("Job started")] == [flood[0], late, *flood[1:]]
