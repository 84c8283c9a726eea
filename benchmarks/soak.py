"""Runs many small jobs while workers, the API and Redis are killed at random, then audits every one.

    python -m benchmarks.soak [--jobs 1000] [--clients 16] [--seed 0] [--max-seconds 900]

It starts its own service on loopback, and exits with 1 if any job was lost, repeated or wrong.
"""

import json
import random
import sys
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
import requests

from tests.support.caller import Caller, paper
from tests.support.processes import Process
from tests.support.service import Service, running_service
from worker.records import FINAL_STATUSES
from worker.settings import JobSettings
from worker.store import JobStore

SEEDS = 10
LEASE_SECONDS = 3


def small_problem(number: int) -> dict[str, Any]:
    return paper(seed=number % SEEDS, iterations=20, swarm_size=20)


@dataclass
class Clients:
    url: str
    over: threading.Event

    def see_through(self, number: int) -> Any:
        """Submits a job and follows it as a careful caller would. Returns it as first seen final, if ever."""
        headers = {"Idempotency-Key": f"soak-{number}"}
        job = self._insist("POST", "/v1/jobs", json=small_problem(number), headers=headers)
        while job and job["status"] not in FINAL_STATUSES:
            self.over.wait(0.2)
            job = self._insist("GET", f"/v1/jobs/{job['id']}")
        return job

    def _insist(self, method: str, path: str, **options: Any) -> Any:
        while not self.over.is_set():
            with suppress(requests.RequestException):
                response = Caller(self.url).request(method, path, **options)
                if response.status_code != 503:
                    return response.json() if response.ok else None
            self.over.wait(0.2)
        return None


def kill_one(service: Service, chance: random.Random) -> str:
    victims: dict[str, Process] = {"api": service.api, "redis": service.redis}
    kind = chance.choice(["api", "redis", "solver", "worker"])
    victim = victims.get(kind) or chance.choice(service.workers)
    solvers = victim.family()[1:] if kind == "solver" else []
    if solvers:
        chance.choice(solvers).kill()
        return kind
    victim.kill()
    time.sleep(chance.uniform(0, 0.5))
    victim.start()
    return kind if kind in victims else "worker"


def audit(service: Service, seen: list[Any], expected: list[Any]) -> dict[str, int]:
    """Counts each kind of broken promise."""
    caller, figures = Caller(service.url), JobStore(JobSettings(service.redis.url)).figures()
    replies = {
        number: caller.request("GET", f"/v1/jobs/{job['id']}") for number, job in enumerate(seen) if job
    }
    held = {number: reply.json() for number, reply in replies.items() if reply.ok}
    lines = (line for worker in service.workers for line in worker.log.read_text().splitlines())
    finishes = Counter(json.loads(line)["job_id"] for line in lines if '"Job finished"' in line)
    return {
        "lost or unfinished": len(seen) - len(held),
        "stored twice": max(figures.submitted_total - len(seen), 0),
        "finished twice, by the workers' logs": sum(count > 1 for count in finishes.values()),
        "finished twice, by Redis's count": max(sum(figures.finished_total.values()) - len(seen), 0),
        "changed after finishing": sum(job != seen[number] for number, job in held.items()),
        "failed, other than by three kills": sum(
            job["status"] != "succeeded" and (job["error"] or {}).get("type") != "worker-lost"
            for job in held.values()
        ),
        "with another result than an undisturbed run": sum(
            job["status"] == "succeeded" and caller.outcome(job["id"]) != expected[number % SEEDS]
            for number, job in held.items()
        ),
    }


def undisturbed_outcomes(service: Service) -> list[Any]:
    caller = Caller(service.url)
    outcomes = [caller.outcome(caller.submit(small_problem(seed))) for seed in range(SEEDS)]
    service.redis.client.flushall()
    return outcomes


@click.command(help=__doc__)
@click.option("--jobs", type=click.IntRange(1, 100_000), default=1000)
@click.option("--clients", type=click.IntRange(1, 64), default=16)
@click.option("--seed", default=0)
@click.option("--max-seconds", type=click.IntRange(1), default=900)
def main(jobs: int, clients: int, seed: int, max_seconds: int) -> None:
    chance, kills = random.Random(seed), Counter[str]()
    with (
        tempfile.TemporaryDirectory() as folder,
        running_service(Path(folder), workers=2, PAVEPLAN_LEASE_SECONDS=LEASE_SECONDS) as service,
        ThreadPoolExecutor(clients) as pool,
    ):
        expected = undisturbed_outcomes(service)
        callers, started = Clients(service.url, threading.Event()), time.monotonic()
        calls = [pool.submit(callers.see_through, number) for number in range(jobs)]
        try:
            while wait(calls, chance.uniform(1, 4)).not_done and time.monotonic() - started < max_seconds:
                kills[kill_one(service, chance)] += 1
        finally:
            callers.over.set()
        seen, seconds = [call.result() for call in calls], time.monotonic() - started
        service.wait_until_ready()
        faults = audit(service, seen, expected)

    finished = [job for job in seen if job]
    print(f"{jobs:,} jobs from {clients} clients in {seconds:.0f} s")
    print(f"Kills: {dict(sorted(kills.items()))}")
    print(f"Final statuses: {dict(Counter(job['status'] for job in finished))}")
    print(f"Jobs that needed another attempt: {sum(job['attempts'] > 1 for job in finished)}")
    for fault, count in faults.items():
        print(f"Jobs {fault}: {count}")
    sys.exit(any(faults.values()))


if __name__ == "__main__":
    main()
