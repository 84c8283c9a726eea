"""The earlier job that a body names as its `base_job`."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import Any

from flask import g

from api.web.access import owner
from api.web.services import services
from paveplan_io.intake.refusals import InvalidInputError
from paveplan_io.intake.submission import Submission
from paveplan_io.records import Job, NewJob
from paveplan_io.submissions import on_base_job
from solver.errors import Notice
from worker.errors import JobNotFoundError

_NAMING = re.compile(rb'"base_job":"([0-9a-f]{32})"')
_ESCAPE = re.compile(rb"\\u00([3-7][0-9a-fA-F])")  # Of a letter, a digit or an underscore
_PADDING = b" \t\r\n\0"  # JSON's spaces, and the zeros of UTF-16 and UTF-32
_INHERITED = "This field is the base job's, so send your own to replace it."
_LONGEST_NAMING = 256
_MOST_NAMED = 128  # A label or a tag may also be called base_job


@dataclass(frozen=True)
class Provenance:
    """Where a problem's parts came from. A what-if that keeps its base's sections keeps their history."""

    mapping: Mapping[str, Any] | None = None
    warnings: tuple[Notice, ...] = ()  # The base's. A file that is read now gives its own
    inherited: tuple[str, ...] = ()  # Pointers to the fields that the caller did not send

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """A fault in a field that the caller never sent says where the field came from."""
        try:
            yield
        except InvalidInputError as error:
            within = tuple(f"{pointer}/" for pointer in self.inherited)
            faults = [
                replace(fault, detail=f"{fault.detail} {_INHERITED}")
                if f"{fault.pointer}/".startswith(within)
                else fault
                for fault in error.faults
            ]
            raise InvalidInputError(faults, error.count) from None

    def given_to(self, job: NewJob) -> NewJob:
        return replace(job, mapping=self.mapping, warnings=(*self.warnings, *job.warnings))


def with_base_job(submission: Submission, within: str | None = None) -> tuple[Submission, Provenance]:
    store = services().store
    bases: list[Job] = []

    def problem_of(job_id: str) -> dict[str, Any] | None:
        with suppress(JobNotFoundError):
            bases.append(store.get(owner(), job_id))
            g.body_bytes += bases[0].problem_bytes or 0  # For the guard on the store's disk
            return store.problem(bases[0])
        return None

    whole = on_base_job(submission, problem_of, within)
    given, full = (
        each.body.get(within) if within and isinstance(each.body, dict) else each.body
        for each in (submission, whole)
    )
    if not isinstance(given, dict):
        return whole, Provenance()
    inherited = tuple(
        f"/{within}/{name}" if within else f"/{name}" for name in full or () if name not in given
    )
    if submission.inventory is not None:
        return whole, Provenance(given.get("inventory") or {}, inherited=inherited)
    if not bases or "sections" in given:
        return whole, Provenance(inherited=inherited)
    of_file = tuple(warning for warning in bases[0].warnings if warning.code.startswith("inventory-"))
    return whole, Provenance(bases[0].mapping, of_file, inherited)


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
