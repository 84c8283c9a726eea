"""Runs tiny jobs from several keys while workers, the API and Redis are killed at random, then audits them.

    python -m benchmarks.soak [--jobs 10000] [--clients 32] [--seed 0] [--max-seconds 1800]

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

from paveplan_io.records import FINAL_STATUSES
from tests.support.caller import Caller, paper
from tests.support.processes import Process
from tests.support.service import Service, running_service
from tests.support.village import QUOTAS, TARGETS, village
from worker.settings import JobSettings
from worker.store import JobStore

SEEDS = 40  # How many different problems there are
LEASE_SECONDS = 3
KEYS = ("soak-key-north", "soak-key-south", "soak-key-east")
SECONDS_BETWEEN_KILLS = (2, 8)  # Any less, and the time goes on starting processes


def small_problem(number: int) -> dict[str, Any]:
    """Most take the solver next to no time, as it is the service that is on trial."""
    seed = number % SEEDS
    if seed == 0:
        return village(seed, annual_budget="least", targets=TARGETS)
    if seed == 1:
        return village(seed, targets=TARGETS, quotas=QUOTAS)
    return paper(seed=seed, iterations=1, swarm_size=5)


def caller_with(url: str, key: str) -> Caller:
    caller = Caller(url)
    caller.session.headers["Authorization"] = f"Bearer {key}"
    return caller


def key_for(number: int) -> str:
    return KEYS[number % len(KEYS)]


@dataclass
class Clients:
    url: str
    over: threading.Event

    def see_through(self, number: int) -> Any:
        """Submits a job and follows it as a careful caller would. Returns it as first seen final, if ever."""
        caller, headers = caller_with(self.url, key_for(number)), {"Idempotency-Key": f"soak-{number}"}
        job = self._insist(caller, "POST", "/v1/jobs", json=small_problem(number), headers=headers)
        while job and job["status"] not in FINAL_STATUSES:
            self.over.wait(0.5)
            job = self._insist(caller, "GET", f"/v1/jobs/{job['id']}")
        return job

    def _insist(self, caller: Caller, method: str, path: str, **options: Any) -> Any:
        while not self.over.is_set():
            with suppress(requests.RequestException):
                response = caller.request(method, path, **options)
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


def jobs_of(caller: Caller) -> dict[str, Any]:
    jobs: dict[str, Any] = {}
    cursor = ""
    while cursor is not None:
        page = caller.get(f"/v1/jobs?limit=1000&cursor={cursor}")
        jobs |= {job["id"]: job for job in page["jobs"]}
        cursor = page["next_cursor"]
    return jobs


def outcome(url: str, number: int, job_id: str) -> tuple[Any, Any]:
    caller, path = caller_with(url, key_for(number)), f"/v1/jobs/{job_id}"
    return caller.get(f"{path}/archive")["plans"], caller.get(f"{path}/compromise")["works"]


def audit(service: Service, seen: list[Any], expected: list[Any]) -> dict[str, int]:
    """Counts each kind of broken promise."""
    figures = JobStore(JobSettings(service.redis.url)).figures()
    listed = {key: jobs_of(caller_with(service.url, key)) for key in KEYS}
    found = {number: job and listed[key_for(number)].get(job["id"]) for number, job in enumerate(seen)}
    held = {number: job for number, job in found.items() if job}

    def differs(number: int) -> bool:
        return bool(outcome(service.url, number, held[number]["id"]) != expected[number % SEEDS])

    with ThreadPoolExecutor(4) as pool:
        wrong = sum(
            pool.map(differs, (number for number, job in held.items() if job["status"] == "succeeded"))
        )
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
        "with another result than an undisturbed run": wrong,
    }


def undisturbed_outcomes(service: Service) -> list[Any]:
    caller = caller_with(service.url, KEYS[0])
    outcomes = [caller.outcome(caller.submit(small_problem(seed))) for seed in range(SEEDS)]
    service.redis.client.flushall()
    return outcomes


@click.command(help=__doc__)
@click.option("--jobs", type=click.IntRange(1, 100_000), default=10_000)
@click.option("--clients", type=click.IntRange(1, 64), default=32)
@click.option("--seed", default=0)
@click.option("--max-seconds", type=click.IntRange(1), default=1800)
def main(jobs: int, clients: int, seed: int, max_seconds: int) -> None:
    chance, kills = random.Random(seed), Counter[str]()
    keys = ",".join(KEYS)
    with (
        tempfile.TemporaryDirectory() as folder,
        running_service(
            Path(folder), workers=2, PAVEPLAN_LEASE_SECONDS=LEASE_SECONDS, PAVEPLAN_API_KEYS=keys
        ) as service,
        ThreadPoolExecutor(clients) as pool,
    ):
        expected = undisturbed_outcomes(service)
        callers, started = Clients(service.url, threading.Event()), time.monotonic()
        calls = [pool.submit(callers.see_through, number) for number in range(jobs)]
        try:
            while (
                wait(calls, chance.uniform(*SECONDS_BETWEEN_KILLS)).not_done
                and time.monotonic() - started < max_seconds
            ):
                kills[kill_one(service, chance)] += 1
        finally:
            callers.over.set()
        seen, seconds = [call.result() for call in calls], time.monotonic() - started
        service.wait_until_ready()
        faults = audit(service, seen, expected)

    finished = [job for job in seen if job]
    print(f"{jobs:,} jobs from {clients} clients with {len(KEYS)} keys in {seconds:.0f} s")
    print(f"Jobs with targets: {sum('targets' in small_problem(number) for number in range(jobs)):,}")
    if seconds >= max_seconds:
        print("Time ran out with jobs unfinished. Workers run at low priority, so use an idle machine.")
    print(f"Kills: {dict(sorted(kills.items()))}")
    print(f"Final statuses: {dict(Counter(job['status'] for job in finished))}")
    print(f"Jobs that needed another attempt: {sum(job['attempts'] > 1 for job in finished)}")
    for fault, count in faults.items():
        print(f"Jobs {fault}: {count}")
    sys.exit(any(faults.values()))


if __name__ == "__main__":
    main()
