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
from api.routes.lookup import find_job
from api.web.access import owner
from api.web.bodies import problem_submission
from api.web.idempotency import idempotency_of
from api.web.request_log import note_ids
from api.web.responses import empty_response, json_response, polled_response
from api.web.services import services
from paveplan_io.intake.problem import accept_problem
from paveplan_io.records import Job, NewJob
from paveplan_io.schemas.jobs import JobPageSchema, JobQuerySchema, JobSchema
from paveplan_io.schemas.problem import ProblemSchema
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

    Validates the problem in full, and queues it.
    """
    store, submission = services().store, problem_submission()
    idempotency = idempotency_of(submission)
    job = store.earlier_job(owner(), idempotency) if idempotency else None
    if job is None:
        accepted = accept_problem(submission, services().limits)
        job = store.create(owner(), NewJob(accepted.document, accepted.warnings), idempotency)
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
    cursor = int(query["cursor"]) if query["cursor"].strip() else None
    page = services().store.list_jobs(owner(), query.get("status"), query["limit"], cursor)
    next_cursor = None if page.next_cursor is None else str(page.next_cursor)
    return json_response(
        {"jobs": [job_view(job, request.script_root) for job in page.jobs], "next_cursor": next_cursor}
    )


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


def _answer(job: Job, status: int = 200) -> Response:
    return polled_response(job_view(job, request.script_root), finished=job.finished, status=status)
