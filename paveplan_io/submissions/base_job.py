"""A what-if: an earlier job's problem, with a few fields replaced."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from paveplan_io.intake.refusals import InvalidInputError, quoted
from paveplan_io.intake.submission import Submission

Document = dict[str, Any]


def laid_over(problem: Mapping[str, Any], fields: Mapping[str, Any]) -> Document:
    """Each field replaces the problem's own, whole. Null takes one away."""
    merged = {**problem, **fields}
    return {name: value for name, value in merged.items() if value is not None or name not in problem}


def on_base_job(
    submission: Submission, problem_of: Callable[[str], Document | None], within: str | None = None
) -> Submission:
    """Puts the job's problem in place of any `base_job`, in the body or in its field `within`.

    The body need not have passed its schema. `problem_of` gives None for a job that the caller cannot see.
    """
    body = submission.body
    given = body.get(within) if within and isinstance(body, dict) else body
    if not isinstance(given, dict) or "base_job" not in given:
        return submission
    fields, pointer = dict(given), f"/{within}/base_job" if within else "/base_job"
    job_id = fields.pop("base_job")
    if job_id is not None:
        problem = _problem(job_id, problem_of, pointer)
        if submission.inventory is not None:
            del problem["sections"]
        fields = laid_over(problem, fields)
    return replace(submission, body=body | {within: fields} if within else fields)


def _problem(job_id: Any, problem_of: Callable[[str], Document | None], pointer: str) -> Document:
    if not isinstance(job_id, str):
        raise InvalidInputError.at(pointer, f"Expected a job's id, as text, but found {quoted(job_id)}.")
    if (problem := problem_of(job_id)) is None:
        raise InvalidInputError.at(
            pointer,
            f"There is no job {quoted(job_id)}. It may have expired, been deleted, or been submitted with "
            "another key. Give the id of one of your jobs, or send the whole problem.",
        )
    return problem
