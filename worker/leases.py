"""The job store as workers see it. Each write names its attempt, so a stale worker changes nothing."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import orjson

from paveplan_io.records import Highlights, JobError
from solver.errors import Notice
from worker import encoding
from worker.connection import MESSAGE_QUEUE, Connection, in_turn
from worker.problems import read_problem_json
from worker.settings import JobSettings

MOST_ATTEMPTS = 3

_WORKER_LOST = JobError(
    "worker-lost",
    f"The worker died on each of {MOST_ATTEMPTS} attempts at this job, most likely for lack of memory. "
    "Give the workers more memory or run fewer on each machine, then submit the job again.",
)

Standing = Literal["held", "cancelled", "lost"]


@dataclass(frozen=True)
class Claim:
    job_id: str
    token: str
    attempt: int
    request_id: str


@dataclass(frozen=True)
class Completion:
    """A result, less its plans, which `Leases.add_plans` must store first."""

    summary: bytes
    highlights: Highlights
    warnings: tuple[Notice, ...]
    dropped_plans: int = 0  # By the exit check


@dataclass(frozen=True)
class Reaping:
    statuses: Mapping[str, str]  # What became of each job whose lease had run out
    missing_messages: int


class Leases:
    """Any method may raise StoreUnavailableError, and is then safe to call again."""

    def __init__(self, settings: JobSettings) -> None:
        self._redis = Connection(settings.redis_url)
        self._lease = round(settings.lease_seconds * 1000)

    def claim(self, token: str) -> Claim | None:
        """Takes the oldest job of the owner whose turn it is. `token` must be new for each attempt."""
        reply = self._redis.script("claim", token, self._lease, encoding.FORMAT_VERSION)
        return None if reply is None else Claim(reply[0].decode(), token, int(reply[1]), reply[2].decode())

    def problem(self, claim: Claim) -> dict[str, Any]:
        document: dict[str, Any] = orjson.loads(read_problem_json(self._redis, claim.job_id))
        return document

    def renew(self, claim: Claim, progress: float, summary: bytes = b"") -> Standing:
        standing: Standing = self._as_holder("renew", claim, self._lease, progress, summary).decode()
        return standing

    def add_plans(self, claim: Claim, plans: Mapping[str, bytes]) -> bool:
        return bool(self._as_holder("add_plans", claim, *in_turn(plans)))

    def finish(self, claim: Claim, outcome: Completion | JobError) -> str | None:
        """Returns the job's final status, or None if the attempt had lost the job."""
        if isinstance(outcome, JobError):
            status = self._as_holder("finish", claim, outcome.dropped_plans, encoding.to_json(outcome))
        else:
            highlights, warnings = (
                encoding.encode_highlights(outcome.highlights),
                encoding.to_json(outcome.warnings),
            )
            status = self._as_holder(
                "finish", claim, outcome.dropped_plans, "", outcome.summary, *highlights, warnings
            )
        return None if status is None else str(status.decode())

    def hand_back(self, claim: Claim) -> bool:
        """Puts the job at the head of its owner's queue without using up an attempt."""
        return bool(self._as_holder("hand_back", claim))

    def reap(self) -> Reaping:
        """Ends attempts whose leases have run out and removes expired jobs. Any number may run at once."""
        failure = encoding.to_json(_WORKER_LOST)
        reaped, missing = self._redis.script("reap", self._lease, MOST_ATTEMPTS, failure, MESSAGE_QUEUE)
        return Reaping({job_id.decode(): status.decode() for job_id, status in reaped}, max(missing, 0))

    def sign_on(self, worker: str) -> None:
        self._redis.script("heartbeat", worker, self._lease)

    def sign_off(self, worker: str) -> None:
        self._redis.script("heartbeat", worker, 0)

    def _as_holder(self, script: str, claim: Claim, *arguments: str | bytes | float) -> Any:
        return self._redis.script(script, claim.job_id, claim.token, *arguments)
