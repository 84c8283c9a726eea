"""Finds the caller's job and its result, or says why there is none."""

from typing import Any, NamedTuple

from werkzeug.exceptions import NotFound

from api.web.access import owner
from api.web.errors import NoResultError
from api.web.request_log import note_ids
from api.web.services import services
from paveplan_io.records import Job, StoredResult
from solver.document import problem_from_document
from solver.policy import as_solved
from solver.problem import Problem
from solver.result import Result


class Solved(NamedTuple):
    document: dict[str, Any]
    problem: Problem  # With the budget that was found, if the document asks for the least
    result: Result


def find_job(job_id: str) -> Job:
    job = services().store.get(owner(), job_id)
    note_ids(job_id=job.id)
    return job


def result_so_far(job: Job) -> StoredResult:
    stored = services().store.result(job)
    if stored is None:
        raise _no_result(job)
    return stored


def final_result(job: Job) -> Result:
    stored = result_so_far(job)
    if not stored.final:
        raise _no_result(job)
    return stored.result


def solved(job: Job) -> Solved:
    result = final_result(job)
    document = services().store.problem(job)
    return Solved(document, as_solved(problem_from_document(document), result), result)


def problem_so_far(job: Job) -> Problem:
    """For a job that need not have finished. A least budget binds once the job has found it."""
    problem = problem_from_document(services().store.problem(job))
    stored = services().store.result(job) if problem.least_budget else None
    return problem if stored is None else as_solved(problem, stored.result)


def check_index(result: Result, index: int) -> int:
    if index >= len(result.plans):
        raise NotFound(f"There is no plan {index}. This job's plans are 0 to {len(result.plans) - 1}.")
    return index


def _no_result(job: Job) -> NoResultError:
    if not job.finished:
        return NoResultError(
            f"The job is {job.status}, so that is not there yet. Ask again.", still_to_come=True
        )
    if job.error is not None:
        return NoResultError(f"The job failed, so it has no result. {job.error.detail}")
    return NoResultError("The job was cancelled before it had a plan. Submit its problem again.")
