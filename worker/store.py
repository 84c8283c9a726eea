"""The job store as callers see it. Any method may raise StoreUnavailableError.

An `owner` is any text that stands for one caller; only its digest is stored. A method that takes a
Job trusts that `get` has already checked the owner.
"""

import hashlib
import re
import uuid
import zlib
from collections.abc import Sequence
from functools import partial
from typing import Any

import orjson

from solver.arrays import Works
from worker import encoding
from worker.connection import PREFIX, Connection
from worker.errors import IdempotencyConflictError, JobNotFoundError, QueueFullError
from worker.logs import context_value
from worker.monitoring import Figures, read_figures
from worker.records import Batch, Idempotency, Job, JobPage, NewJob, Status, StoredResult
from worker.settings import JobSettings

_ID = re.compile("[0-9a-f]{32}")
_MILLISECONDS_A_DAY = 86_400_000


class JobStore:
    def __init__(self, settings: JobSettings) -> None:
        self._settings = settings
        self._redis = Connection(settings.redis_url)

    def create(self, owner: str, job: NewJob, idempotency: Idempotency | None = None) -> Job:
        """Stores a queued job, or returns the one that the same request made earlier."""
        return encoding.decode_job(self._create(owner, [job], idempotency, batch_id=""))

    def create_batch(
        self, owner: str, jobs: Sequence[NewJob], idempotency: Idempotency | None = None
    ) -> Batch:
        """Stores all the jobs or none."""
        if not jobs:
            raise ValueError("A batch needs at least one job.")
        return _batch(self._create(owner, jobs, idempotency, batch_id=uuid.uuid4().hex))

    def earlier_job(self, owner: str, idempotency: Idempotency) -> Job | None:
        """The job that this request has already made, so that a retry need not be validated again."""
        reply = self._replay(owner, idempotency, "job")
        return None if reply is None else encoding.decode_job(reply)

    def earlier_batch(self, owner: str, idempotency: Idempotency) -> Batch | None:
        reply = self._replay(owner, idempotency, "batch")
        return None if reply is None else _batch(reply)

    def get(self, owner: str, job_id: str) -> Job:
        return encoding.decode_job(self._on_owned("get", owner, job_id))

    def get_batch(self, owner: str, batch_id: str) -> Batch:
        return _batch(self._on_owned("get_batch", owner, batch_id, kind="batch"))

    def list_jobs(
        self, owner: str, status: Status | None = None, limit: int = 50, cursor: int | None = None
    ) -> JobPage:
        """Newest first."""
        start = "+inf" if cursor is None else cursor
        records, next_cursor = self._redis.script("list", _digest(owner), status or "all", start, limit)
        return JobPage(tuple(map(encoding.decode_job, records)), next_cursor and int(next_cursor))

    def cancel(self, owner: str, job_id: str) -> Job:
        """Takes effect at once if queued, when the worker has stopped if running, and never if finished."""
        return encoding.decode_job(self._on_owned("cancel", owner, job_id))

    def delete(self, owner: str, job_id: str) -> None:
        self._on_owned("delete", owner, job_id)

    def problem_json(self, job: Job) -> bytes:
        return read_problem_json(self._redis, job.id)

    def problem(self, job: Job) -> dict[str, Any]:
        document: dict[str, Any] = orjson.loads(self.problem_json(job))
        return document

    def result(self, job: Job) -> StoredResult | None:
        """The final result, or the best so far. Each plan's `works` fetches that plan alone."""
        summary, final = self._redis.script("get_summary", job.id)
        if summary is None:
            return None
        return StoredResult(encoding.decode_summary(summary, partial(self._works, job.id)), bool(final))

    def figures(self) -> Figures:
        return read_figures(self._redis)

    def _works(self, job_id: str, name: str) -> Works:
        stored = self._redis.command("HGET", f"{PREFIX}job:{job_id}:plans", name)
        if stored is None:
            raise _not_found("job", job_id)
        return encoding.decode_works(stored)

    def _on_owned(self, script: str, owner: str, record_id: str, kind: str = "job") -> Any:
        reply = self._redis.script(script, _digest(owner), record_id) if _ID.fullmatch(record_id) else None
        if reply is None:
            raise _not_found(kind, record_id)
        return reply

    def _replay(self, owner: str, idempotency: Idempotency | None, kind: str) -> Any:
        reply = self._redis.script("replay", _digest(owner), *_request_digests(owner, idempotency, kind))
        return reply and _unless_conflict(reply)

    def _create(
        self, owner: str, jobs: Sequence[NewJob], idempotency: Idempotency | None, batch_id: str
    ) -> Any:
        kind, limit = "batch" if batch_id else "job", self._settings.max_queued_jobs
        # Asking first answers a retry even when Redis is full. It also finds out a frozen Redis
        # before the job is sent, which would store it on waking, after the caller was told 503.
        if earlier := self._replay(owner, idempotency, kind):
            return earlier
        reply = self._redis.script(
            "create",
            encoding.FORMAT_VERSION,
            _digest(owner),
            round(self._settings.retention_days * _MILLISECONDS_A_DAY),
            limit,
            *_request_digests(owner, idempotency, kind),
            batch_id,
            context_value("request_id") or "",
            *(argument for job in jobs for argument in _job_arguments(job)),
        )
        if reply[0] == b"full":
            raise QueueFullError(limit, queued=reply[1], asked=len(jobs))
        return _unless_conflict(reply)


def read_problem_json(redis: Connection, job_id: str) -> bytes:
    stored = redis.command("GET", f"{PREFIX}job:{job_id}:problem")
    if stored is None:
        raise _not_found("job", job_id)
    return zlib.decompress(stored)


def _job_arguments(job: NewJob) -> tuple[str, bytes, bytes, bytes]:
    name, warnings = encoding.to_json(job.document.get("name")), encoding.to_json(list(job.warnings))
    return uuid.uuid4().hex, name, warnings, encoding.compress(encoding.to_json(job.document))


def _request_digests(owner: str, idempotency: Idempotency | None, kind: str) -> tuple[str, str]:
    if idempotency is None:
        return "", ""
    return _digest(owner, idempotency.key), _digest(kind, idempotency.fingerprint)


def _unless_conflict(reply: Any) -> Any:
    if reply[0] == b"conflict":
        raise IdempotencyConflictError(
            "This Idempotency-Key was first used with a different request. Send a new key with a new request."
        )
    return reply[1]


def _batch(reply: Any) -> Batch:
    batch_id, created_at, members = reply
    return Batch(batch_id.decode(), encoding.to_time(created_at), tuple(map(encoding.decode_job, members)))


def _digest(*texts: str) -> str:
    """Keeps callers' text out of Redis keys."""
    parts = b"".join(hashlib.sha256(text.encode(errors="surrogatepass")).digest() for text in texts)
    return hashlib.sha256(parts).hexdigest()[:32]


def _not_found(kind: str, record_id: str) -> JobNotFoundError:
    return JobNotFoundError(f"There is no {kind} {record_id[:64]!r}. It may have expired or been deleted.")
