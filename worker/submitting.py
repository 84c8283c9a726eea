"""Stores a job or a batch, all or none, however large it is and however often it is asked for."""

import hashlib
import uuid
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from typing import Any

from paveplan_io.records import Idempotency, NewJob
from worker import encoding
from worker.connection import OUT_OF_MEMORY, PREFIX, WRITE_BYTES, Connection, bundles, in_turn
from worker.errors import IdempotencyConflictError, QueueFullError, StoreUnavailableError
from worker.logs import context_value
from worker.problems import Layout, cut
from worker.settings import JobSettings

_MILLISECONDS_A_DAY = 86_400_000
_UPLOAD_MILLISECONDS = 60_000  # How long Redis keeps an upload that has gone silent
_SPARE_BYTES = 2 * WRITE_BYTES  # Redis counts a write against its limit while it is still arriving


@dataclass(frozen=True)
class NewBatch:
    id: str = ""  # None of these is set for a single job
    name: str | None = None
    preset: str | None = None


class Submitter:
    """Its replies are records as the scripts give them, for `encoding` to decode."""

    def __init__(self, redis: Connection, settings: JobSettings) -> None:
        self._redis, self._settings = redis, settings

    def earlier(self, owner: str, idempotency: Idempotency | None, kind: str) -> Any:
        reply = self._redis.script("replay", digest(owner), *_request_digests(owner, idempotency, kind))
        return reply and _unless_conflict(reply)

    def require_room(self) -> None:
        """The readiness probe asks this too, so that it and a submission get the same answer."""
        if not self._redis.script("room", _SPARE_BYTES):
            raise StoreUnavailableError(OUT_OF_MEMORY)

    def submit(
        self, owner: str, jobs: Sequence[NewJob], idempotency: Idempotency | None, batch: NewBatch
    ) -> Any:
        kind, limit = "batch" if batch.id else "job", self._settings.max_queued_jobs
        # Asking first answers a retry even when Redis is full. It also finds out a frozen Redis
        # before the job is sent, which would store it on waking, after the caller was told 503.
        if earlier := self.earlier(owner, idempotency, kind):
            return earlier
        self.require_room()
        ids, problems = [uuid.uuid4().hex for _ in jobs], cut(job.document for job in jobs)
        pieces_key = f"{PREFIX}{kind}:{batch.id or ids[0]}:pieces"  # As in lua/prelude.lua
        *ahead, last = bundles(problems.pieces.items())
        try:
            for bundle in ahead:
                self._redis.script("upload", pieces_key, _UPLOAD_MILLISECONDS, *in_turn(bundle))
            reply = self._redis.script(
                "create",
                encoding.FORMAT_VERSION,
                digest(owner),
                round(self._settings.retention_days * _MILLISECONDS_A_DAY),
                limit,
                *_request_digests(owner, idempotency, kind),
                context_value("request_id") or "",
                batch.id,
                encoding.to_json(batch.name),
                encoding.to_json(batch.preset),
                pieces_key,
                sum(map(len, ahead)),
                len(jobs),
                *chain.from_iterable(map(_job_arguments, ids, jobs, problems.layouts)),
                *in_turn(last),
            )
        finally:
            if ahead:
                with suppress(StoreUnavailableError):  # It expires instead
                    self._redis.script("discard_upload", pieces_key)
        if reply[0] == b"full":
            raise QueueFullError(limit, queued=reply[1], asked=len(jobs))
        if reply[0] == b"upload lost":
            raise StoreUnavailableError("The upload to the job store stalled. Nothing was stored; try again.")
        return _unless_conflict(reply)


def digest(*texts: str) -> str:
    """Keeps callers' text out of Redis keys."""
    parts = b"".join(hashlib.sha256(text.encode(errors="surrogatepass")).digest() for text in texts)
    return hashlib.sha256(parts).hexdigest()[:32]


def _job_arguments(job_id: str, job: NewJob, layout: Layout) -> tuple[str | bytes | int, ...]:
    document = job.document
    name, warnings = encoding.to_json(document.get("name")), encoding.to_json(list(job.warnings))
    years = int(document.get("years", 0) + document.get("tail_years", 0))
    sizes = layout.json_bytes, len(document.get("sections", ())) * years
    return job_id, name, warnings, layout.names, *sizes, encoding.encode_about(job)


def _request_digests(owner: str, idempotency: Idempotency | None, kind: str) -> tuple[str, str]:
    if idempotency is None:
        return "", ""
    return digest(owner, idempotency.key), digest(kind, idempotency.fingerprint)


def _unless_conflict(reply: Any) -> Any:
    if reply[0] == b"conflict":
        raise IdempotencyConflictError(
            "This Idempotency-Key was first used with a different request. Send a new key with a new request."
        )
    return reply[1]
