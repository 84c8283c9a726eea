"""The job store as callers see it. Any method may raise StoreUnavailableError.

An `owner` is any text that stands for one caller; only its digest is stored. A method that takes a
Job trusts that `get` has already checked the owner.
"""

import re
import uuid
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import orjson

from paveplan_io.records import (
    Batch,
    BatchPage,
    Idempotency,
    Job,
    JobFilter,
    JobPage,
    NewJob,
    Status,
    StoredResult,
)
from solver.arrays import Works
from worker import encoding
from worker.connection import PREFIX, Connection
from worker.errors import JobNotFoundError, PinLimitError
from worker.listing import batch_page, job_page
from worker.monitoring import Figures, read_figures
from worker.problems import read_problem_json
from worker.recommendations import Recommendations
from worker.settings import JobSettings
from worker.submitting import NewBatch, Submitter, digest

_ID = re.compile("[0-9a-f]{32}")
_ALL = JobFilter()


class JobStore:
    def __init__(self, settings: JobSettings) -> None:
        self._redis = Connection(settings.redis_url)
        self._most_pinned = settings.max_pinned_jobs
        self._submitter, self._recommendations = (
            Submitter(self._redis, settings),
            Recommendations(self._redis),
        )

    def create(self, owner: str, job: NewJob, idempotency: Idempotency | None = None) -> Job:
        """Stores a queued job, or returns the one that the same request made earlier."""
        return encoding.decode_job(self._submitter.submit(owner, [job], idempotency, NewBatch()))

    def create_batch(
        self,
        owner: str,
        jobs: Sequence[NewJob],
        idempotency: Idempotency | None = None,
        name: str | None = None,
        preset: str | None = None,
    ) -> Batch:
        """Stores all the jobs or none. A large field that several documents have in common is stored once."""
        if not jobs:
            raise ValueError("A batch needs at least one job.")
        batch = NewBatch(uuid.uuid4().hex, name, preset)
        return self._batch(self._submitter.submit(owner, jobs, idempotency, batch))

    def earlier_job(self, owner: str, idempotency: Idempotency) -> Job | None:
        """The job that this request has already made, so that a retry need not be validated again."""
        reply = self._submitter.earlier(owner, idempotency, "job")
        return None if reply is None else encoding.decode_job(reply)

    def earlier_batch(self, owner: str, idempotency: Idempotency) -> Batch | None:
        reply = self._submitter.earlier(owner, idempotency, "batch")
        return None if reply is None else self._batch(reply)

    def get(self, owner: str, job_id: str) -> Job:
        return encoding.decode_job(self._on_owned("get", owner, job_id))

    def get_batch(self, owner: str, batch_id: str) -> Batch:
        return self._batch(self._on_owned("get_batch", owner, batch_id, kind="batch"))

    def list_jobs(
        self,
        owner: str,
        status: Status | None = None,
        limit: int = 50,
        cursor: int | None = None,
        only: JobFilter = _ALL,
    ) -> JobPage:
        """Newest first."""
        return job_page(self._redis, digest(owner), status, limit, cursor, only)

    def list_batches(
        self,
        owner: str,
        status: Status | None = None,
        limit: int = 50,
        cursor: int | None = None,
        only: JobFilter = _ALL,
    ) -> BatchPage:
        """Newest first. It reads no problem, so members in format 1 lack `highlights.recommended`.

        A batch has no labels and no pin, so `only` is asked for its name and times alone.
        """
        return batch_page(self._redis, digest(owner), status, limit, cursor, only)

    def pin(self, owner: str, job_id: str, plan: int | None = None) -> Job:
        """Keeps the job until it is unpinned or deleted."""
        reply = self._on_owned("pin", owner, job_id, "" if plan is None else plan, self._most_pinned)
        if not reply:
            raise PinLimitError(self._most_pinned)
        return encoding.decode_job(reply)

    def unpin(self, owner: str, job_id: str) -> Job:
        """A finished job's retention starts again, so that a slip loses nothing."""
        return encoding.decode_job(self._on_owned("unpin", owner, job_id))

    def cancel(self, owner: str, job_id: str) -> Job:
        """Takes effect at once if queued, when the worker has stopped if running, and never if finished."""
        return encoding.decode_job(self._on_owned("cancel", owner, job_id))

    def cancel_batch(self, owner: str, batch_id: str) -> Batch:
        """Cancels every member in one step, so that none starts in another's place."""
        return self._batch(self._on_owned("cancel_batch", owner, batch_id, kind="batch"))

    def delete(self, owner: str, job_id: str) -> None:
        self._on_owned("delete", owner, job_id)

    def delete_batch(self, owner: str, batch_id: str) -> None:
        self._on_owned("delete_batch", owner, batch_id, kind="batch")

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
        result = encoding.decode_summary(summary, partial(self._works, job.id))
        return StoredResult(self._recommendations.in_result(job.id, result), bool(final))

    def require_room_for_work(self) -> None:
        """Raises StoreUnavailableError if no job would be accepted now."""
        self._submitter.require_room()

    def figures(self) -> Figures:
        return read_figures(self._redis)

    def _works(self, job_id: str, name: str) -> Works:
        stored = self._redis.command("HGET", f"{PREFIX}job:{job_id}:plans", name)
        if stored is None:
            raise JobNotFoundError.of("job", job_id)
        return encoding.decode_works(stored)

    def _on_owned(self, script: str, owner: str, record_id: str, *more: str | int, kind: str = "job") -> Any:
        reply = (
            self._redis.script(script, digest(owner), record_id, *more) if _ID.fullmatch(record_id) else None
        )
        if reply is None:
            raise JobNotFoundError.of(kind, record_id)
        return reply

    def _batch(self, reply: Any) -> Batch:
        batch = encoding.decode_batch(reply)
        return replace(batch, jobs=tuple(map(self._recommendations.in_highlights, batch.jobs)))
