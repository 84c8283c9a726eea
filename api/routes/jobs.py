"""Submitting, watching and stopping jobs."""

from typing import Any

from flask import Response, request

from api.routes.blueprint import Blueprint
from api.routes.description import (
    IDEMPOTENCY_KEY,
    JOB_ID,
    LOCATION,
    OF_BODIES,
    PROBLEM_BODY,
    RETRY_AFTER,
    content,
    operation,
)
from api.routes.listing import page_asked_for, page_response
from api.routes.lookup import check_index, final_result, find_job
from api.web.access import owner
from api.web.base_jobs import with_base_job
from api.web.bodies import problem_submission
from api.web.idempotency import idempotency_of
from api.web.request_log import note_ids
from api.web.responses import empty_response, polled_response
from api.web.services import services
from paveplan_io.intake.problem import accept_problem
from paveplan_io.records import Job
from paveplan_io.schemas.jobs import JobPageSchema, JobQuerySchema, JobSchema, PinQuerySchema
from paveplan_io.schemas.problem import ProblemSchema
from paveplan_io.submissions import new_job
from paveplan_io.views.jobs import job_view

blueprint = Blueprint("Jobs", __name__, url_prefix="/v1/jobs", description="Submit a problem, and follow it.")


@blueprint.route("", methods=["POST"])
@operation(
    "submitJob",
    {202: content("The job is stored, and will reach a final status.", JobSchema, LOCATION | RETRY_AFTER)},
    (*OF_BODIES, 429),
    parameters=[IDEMPOTENCY_KEY],
    requestBody=PROBLEM_BODY,
)
def submit() -> Response:
    """Submit a problem

    Validates the problem in full, and queues it. With `base_job`, send only what changes.
    """
    store, submission = services().store, problem_submission()
    idempotency = idempotency_of(submission)
    job = store.earlier_job(owner(), idempotency) if idempotency else None
    if job is None:
        whole, provenance = with_base_job(submission)
        with provenance.blamed():
            accepted = new_job(accept_problem(whole, services().limits))
        del submission, whole  # A large file need not be held while its sections are stored
        job = store.create(owner(), provenance.given_to(accepted), idempotency)
        services().dispatcher.publish()
    note_ids(job_id=job.id)
    return _answer(job, 202)


@blueprint.route("")
@operation("listJobs", {200: content("A page of jobs.", JobPageSchema)}, (422,))
@blueprint.arguments(JobQuerySchema, location="query")
def list_jobs(query: dict[str, Any]) -> Response:
    """List your jobs

    Newest first. A key sees only its own.
    """
    page = services().store.list_jobs(owner(), *page_asked_for(query))
    jobs = [job_view(job, request.script_root) for job in page.jobs]
    return page_response({"jobs": jobs}, page.next_cursor, JobQuerySchema)


@blueprint.route("/<id>", parameters=[JOB_ID])
@operation("getJob", {200: content("The job.", JobSchema, RETRY_AFTER)}, (404,))
def status(id: str) -> Response:
    """Get a job's status

    Cheap enough to poll. `Retry-After` is there until the job has finished.
    """
    return _answer(find_job(id))


@blueprint.route("/<id>", methods=["DELETE"], parameters=[JOB_ID])
@operation("deleteJob", {204: {"description": "It is gone."}}, (404,))
def delete(id: str) -> Response:
    """Delete a job

    Stops it, and removes its problem and results.
    """
    services().store.delete(owner(), id)
    note_ids(job_id=id)
    return empty_response()


@blueprint.route("/<id>/problem", parameters=[JOB_ID])
@operation("getProblem", {200: content("The problem.", ProblemSchema)}, (404,))
def problem(id: str) -> Response:
    """Get the problem as it was solved

    Defaults, the seed and an inventory's sections are filled in. Submitted again, it gives the same result.
    """
    return Response(services().store.problem_json(find_job(id)), mimetype="application/json")


@blueprint.route("/<id>/cancel", methods=["POST"], parameters=[JOB_ID])
@operation(
    "cancelJob",
    {
        200: content("The job is cancelled, or had already finished.", JobSchema),
        202: content("Its worker is stopping. Poll the job.", JobSchema, LOCATION | RETRY_AFTER),
    },
    (404,),
)
def cancel(id: str) -> Response:
    """Cancel a job

    A running job keeps its best plans so far. A finished job is left as it is.
    """
    job = services().store.cancel(owner(), id)
    note_ids(job_id=job.id)
    return _answer(job, 200 if job.finished else 202)


@blueprint.route("/<id>/pin", methods=["PUT"], parameters=[JOB_ID])
@operation("pinJob", {200: content("The job, pinned.", JobSchema, RETRY_AFTER)}, (404, 409, 422))
@blueprint.arguments(PinQuerySchema, location="query")
def pin(query: dict[str, Any], id: str) -> Response:
    """Pin a job

    A pinned job does not expire. Each key may pin `PAVEPLAN_MAX_PINNED_JOBS` jobs, 100 by default.
    """
    job = find_job(id)
    plan = check_index(final_result(job), query["plan"]) if "plan" in query else None
    return _answer(services().store.pin(owner(), job.id, plan))


@blueprint.route("/<id>/pin", methods=["DELETE"], parameters=[JOB_ID])
@operation("unpinJob", {200: content("The job, no longer pinned.", JobSchema, RETRY_AFTER)}, (404,))
def unpin(id: str) -> Response:
    """Unpin a job

    It is then kept for as long as a job that has just finished.
    """
    return _answer(services().store.unpin(owner(), find_job(id).id))


def _answer(job: Job, status: int = 200) -> Response:
    return polled_response(job_view(job, request.script_root), finished=job.finished, status=status)
