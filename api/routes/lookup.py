"""Finds the caller's job and its result, or says why there is none."""

from api.web.access import owner
from api.web.errors import NoResultError
from api.web.request_log import note_ids
from api.web.services import services
from solver.result import Result
from worker.records import Job, StoredResult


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


def _no_result(job: Job) -> NoResultError:
    if not job.finished:
        return NoResultError(
            f"The job is {job.status}, so that is not there yet. Ask again.", still_to_come=True
        )
    if job.error is not None:
        return NoResultError(f"The job failed, so it has no result. {job.error.detail}")
    return NoResultError("The job was cancelled before it had a plan. Submit its problem again.")
