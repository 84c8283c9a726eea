"""Figures for monitoring. Redis keeps them, so every API process gives the same answer."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate

from paveplan_io.records import FINAL_STATUSES, STATUSES, Status
from worker.connection import Connection

BUCKET_SECONDS = (0.1, 0.5, 1, 5, 15, 60, 300, 900, 3600, math.inf)  # As in lua/prelude.lua


@dataclass(frozen=True)
class Histogram:
    buckets: tuple[tuple[float, int], ...]  # Upper bound in seconds, and the cumulative count
    sum_seconds: float


@dataclass(frozen=True)
class Figures:
    jobs: Mapping[Status, int]  # Held now; the queue's depth is jobs["queued"]
    oldest_wait_seconds: float
    live_workers: int  # Solver processes
    submitted_total: int
    finished_total: Mapping[Status, int]
    lost_attempts_total: int  # Leases that ran out
    wait: Histogram  # From submission to the start of each attempt
    run: Histogram  # Of the attempt that finished the job
    dropped_plans_total: int = 0  # By the exit check


def durability_risks(redis: Connection) -> list[str]:
    """From INFO, because hosted servers often forbid CONFIG."""
    server, risks = redis.command("INFO"), []
    if not server.get("aof_enabled"):
        risks.append("Redis will lose jobs if it is killed. Set `appendonly yes` and `appendfsync always`.")
    if server.get("maxmemory_policy", "noeviction").startswith("allkeys"):
        risks.append("Redis will drop jobs when it is full. Set `maxmemory-policy noeviction`.")
    return risks


def read_figures(redis: Connection) -> Figures:
    counts, oldest_wait, live_workers, flat_totals = redis.script("figures", *STATUSES)
    totals = {
        name.decode(): float(value) for name, value in zip(flat_totals[::2], flat_totals[1::2], strict=True)
    }

    def total(name: str) -> int:
        return int(totals.get(name, 0))

    def histogram(name: str) -> Histogram:
        cumulative = accumulate(total(f"{name}:{bound}") for bound in BUCKET_SECONDS)
        return Histogram(tuple(zip(BUCKET_SECONDS, cumulative, strict=True)), totals.get(f"{name}:sum", 0.0))

    return Figures(
        jobs=dict(zip(STATUSES, counts, strict=True)),
        oldest_wait_seconds=oldest_wait / 1000,
        live_workers=live_workers,
        submitted_total=total("submitted"),
        finished_total={status: total(status) for status in FINAL_STATUSES},
        lost_attempts_total=total("lost_attempts"),
        wait=histogram("wait"),
        run=histogram("run"),
        dropped_plans_total=total("dropped_plans"),
    )
