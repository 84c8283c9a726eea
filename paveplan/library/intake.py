"""The API's own intake, in this process."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

import orjson

from paveplan.library.errors import InvalidProblem
from paveplan.library.inputs import ProblemSource, TableSource, json_bytes, table_file
from paveplan.library.terminal import printable
from paveplan_io.intake.problem import AcceptedProblem, accept_problem
from paveplan_io.intake.refusals import InvalidInputError, UnreadableError
from paveplan_io.intake.submission import InventoryFile, Submission, read_submission
from paveplan_io.limits import Limits
from paveplan_io.submissions import on_base_job
from paveplan_io.views.encoding import as_json


class Accepted(NamedTuple):
    job: AcceptedProblem
    mapping: Mapping[str, Any] | None  # How its inventory was read, for next year's survey


def accept(problem: ProblemSource, inventory: "TableSource | None" = None) -> Accepted:
    limits = Limits.from_environment()
    with as_invalid_problem():
        submission = here_alone(submission_of(problem, inventory, limits))
        accepted = accept_problem(submission, limits)
    return Accepted(accepted, None if inventory is None else submission.body.get("inventory") or {})


def here_alone(submission: Submission, within: str | None = None) -> Submission:
    """Refuses a `base_job`, in the body or in its field `within`, since only a service holds jobs."""

    def refuse(_job_id: str) -> None:
        raise InvalidInputError.at(
            f"/{within}/base_job" if within else "/base_job",
            "Only a service holds jobs. Send this to the one that has the job, or give the whole problem.",
        )

    return on_base_job(submission, refuse, within)


def submission_of(problem: ProblemSource, inventory: "TableSource | None", limits: Limits) -> Submission:
    if isinstance(problem, str | os.PathLike):
        content = read_file(Path(problem), limits)
    else:
        content = json_bytes(problem)
    table = None if inventory is None else inventory_file(inventory, limits)
    return read_submission(content, limits, inventory=table)


def inventory_file(table: TableSource, limits: Limits) -> InventoryFile:
    if isinstance(table, str | os.PathLike):
        return InventoryFile(read_file(Path(table), limits), Path(table).name)
    return InventoryFile(*table_file(table))


def read_file(file: Path, limits: Limits) -> bytes:
    if file.stat().st_size > limits.unpacked_bytes:
        detail = printable(f"{file} has more bytes than {limits.stated('unpacked_bytes')}.")
        raise InvalidProblem([{"pointer": "", "detail": detail}])
    return file.read_bytes()


@contextmanager
def as_invalid_problem() -> Iterator[None]:
    try:
        yield
    except InvalidInputError as refusal:
        raise InvalidProblem([asdict(fault) for fault in refusal.faults], refusal.count) from None
    except UnreadableError as refusal:
        raise InvalidProblem([{"pointer": "", "detail": str(refusal)}]) from None


def as_answer(view: Any) -> dict[str, Any]:
    """Plain dicts and lists, exactly as the API's JSON reads."""
    answer: dict[str, Any] = orjson.loads(as_json(view))
    return answer
