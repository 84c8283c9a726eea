"""The earlier job that a body names as its `base_job`."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from flask import g

from api.web.access import owner
from api.web.services import services
from paveplan_io.intake.refusals import InvalidInputError
from paveplan_io.intake.submission import Submission
from paveplan_io.records import Job
from paveplan_io.submissions import on_base_job
from worker.errors import JobNotFoundError

_NAMING = re.compile(rb'"base_job":"([0-9a-f]{32})"')
_ESCAPE = re.compile(rb"\\u00([3-7][0-9a-fA-F])")  # Of a letter, a digit or an underscore
_PADDING = b" \t\r\n\0"  # JSON's spaces, and the zeros of UTF-16 and UTF-32
_LONGEST_NAMING = 256
_MOST_NAMED = 128  # A label or a tag may also be called base_job


def with_base_job(
    submission: Submission, within: str | None = None
) -> tuple[Submission, Mapping[str, Any] | None]:
    """The whole submission, and the mapping by which its sections were read, if they came from a file."""
    store = services().store
    bases: list[Job] = []

    def problem_of(job_id: str) -> dict[str, Any] | None:
        with suppress(JobNotFoundError):
            bases.append(store.get(owner(), job_id))
            problem = store.problem(bases[0])
            g.body_bytes += bases[0].problem_bytes or 0  # For the guard on the store's disk
            return problem
        return None

    whole = on_base_job(submission, problem_of, within)
    given = submission.body.get(within) if within and isinstance(submission.body, dict) else submission.body
    if not isinstance(given, dict):
        return whole, None
    if submission.inventory is not None:
        return whole, given.get("inventory") or {}
    return whole, bases[0].mapping if bases and "sections" not in given else None


def base_jobs_in(pieces: Iterable[bytes]) -> Iterator[Job]:
    """The caller's jobs that a body may be naming, found without parsing it, so that it can be weighed."""
    ids: set[bytes] = set()
    overlap = b""
    for piece in pieces:
        text = overlap + piece.translate(None, _PADDING)
        ids.update(_NAMING.findall(_ESCAPE.sub(lambda code: bytes.fromhex(code[1].decode()), text)))
        overlap = text[-_LONGEST_NAMING:]
        if len(ids) > _MOST_NAMED:
            raise InvalidInputError.at("", 'This names many jobs as "base_job". Name one.')
    for job_id in ids:
        with suppress(JobNotFoundError):  # The route refuses it in its own words
            yield services().store.get(owner(), job_id.decode())
