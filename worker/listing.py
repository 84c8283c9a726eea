"""Pages of one owner's jobs and batches, newest first. No script looks at more than a thousand jobs."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from paveplan_io.records import Batch, BatchPage, JobFilter, JobPage, Status
from worker import encoding
from worker.connection import Connection


def job_page(
    redis: Connection, owner: str, status: Status | None, limit: int, cursor: int | None, only: JobFilter
) -> JobPage:
    found: list[Any] = []
    start = "+inf" if cursor is None else str(cursor)
    while start and len(found) <= limit:  # One more shows whether there is another page
        most = limit + 1 - len(found)
        more, start = redis.script("list", owner, status or "all", start, most, *_filters(only))
        found += more
    jobs = tuple(encoding.decode_job(record) for _, record in found[:limit])
    return JobPage(jobs, int(found[limit - 1][0]) if len(found) > limit else None)


def batch_page(
    redis: Connection, owner: str, status: Status | None, limit: int, cursor: int | None, only: JobFilter
) -> BatchPage:
    wanted = (found for found in _batches(redis, owner, cursor) if _passes(found[0], status, only))
    page = list(islice(wanted, limit))
    next_cursor = page[-1][1] if next(wanted, None) else None
    return BatchPage(tuple(batch for batch, _ in page), next_cursor)


def _filters(only: JobFilter) -> Iterator[str | bytes | float]:
    """As lua/list.lua takes them."""
    yield "" if only.name is None else encoding.to_json(only.name)
    for time in (only.created_after, only.created_before):
        yield "" if time is None else encoding.to_milliseconds(time)
    yield "" if only.pinned is None else int(only.pinned)
    yield from only.labels


def _passes(batch: Batch, status: Status | None, only: JobFilter) -> bool:
    return (
        status in (None, batch.status)
        and only.name in (None, batch.name)
        and (only.created_after is None or batch.created_at > only.created_after)
        and (only.created_before is None or batch.created_at < only.created_before)
    )


def _batches(redis: Connection, owner: str, cursor: int | None) -> Iterator[tuple[Batch, int]]:
    """Each with the cursor that leads on from it."""
    while reply := redis.script("next_batch", owner, "+inf" if cursor is None else cursor):
        cursor = int(reply[0])
        if reply[1]:
            yield encoding.decode_batch(reply[1]), cursor
