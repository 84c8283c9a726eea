"""Several scenarios in one call."""

from typing import Any

from flask import Response, request

from api.routes.blueprint import Blueprint
from api.routes.comparisons import stored_comparison
from api.routes.description import (
    IDEMPOTENCY_KEY,
    LOCATION,
    OF_BODIES,
    RETRY_AFTER,
    content,
    document,
    operation,
    path_parameter,
)
from api.routes.listing import page_asked_for, page_response
from api.web.access import owner
from api.web.base_jobs import with_base_job
from api.web.bodies import batch_submission
from api.web.errors import NoResultError
from api.web.idempotency import idempotency_of
from api.web.request_log import note_ids
from api.web.responses import empty_response, json_response, polled_response
from api.web.services import services
from paveplan_io.records import FINAL_STATUSES, Batch
from paveplan_io.scenarios.batch import accept_members
from paveplan_io.scenarios.comparison import Comparison
from paveplan_io.scenarios.page import content_security_policy, render_comparison
from paveplan_io.scenarios.summary import summary_view
from paveplan_io.schemas import examples
from paveplan_io.schemas.batches import BatchRequestSchema, BatchUploadSchema, PresetRequestSchema
from paveplan_io.schemas.jobs import BatchPageSchema, BatchQuerySchema, BatchSchema
from paveplan_io.schemas.scenarios import BatchReportQuerySchema, BatchSummarySchema
from paveplan_io.views.jobs import batch_view

blueprint = Blueprint("Batches", __name__, url_prefix="/v1/batches", description="Compare scenarios.")

_BATCH_ID = path_parameter("id", "The batch's `id`.")
_BODY = {
    "required": True,
    "description": "Your own `problems` or a `preset`, as JSON or in a form with an inventory file.",
    "content": {
        "application/json": {
            "schema": {"oneOf": [BatchRequestSchema, PresetRequestSchema]},
            "example": examples.BATCH,
        },
        "multipart/form-data": {
            "schema": BatchUploadSchema,
            "encoding": {"batch": {"contentType": "application/json"}},
        },
    },
}


@blueprint.route("", methods=["POST"])
@operation(
    "submitBatch",
    {202: content("Every problem is stored as a job.", BatchSchema, LOCATION | RETRY_AFTER)},
    (*OF_BODIES, 429),
    parameters=[IDEMPOTENCY_KEY],
    requestBody=_BODY,
)
def submit() -> Response:
    """Submit a batch

    All of its problems are accepted, or none. With `"preset": "funding"` in place of `problems`, the service
    makes the usual funding scenarios from `base`.
    """
    store, submission = services().store, batch_submission()
    idempotency = idempotency_of(submission)
    batch = store.earlier_batch(owner(), idempotency) if idempotency else None
    if batch is None:
        whole, provenance = with_base_job(submission, within="base")
        with provenance.blamed():
            accepted = accept_members(whole, services().limits)
        members = list(map(provenance.given_to, accepted.members))
        batch = store.create_batch(owner(), members, idempotency, accepted.name, accepted.preset)
        services().dispatcher.publish(len(batch.jobs))
    return _answer(batch, 202)


@blueprint.route("")
@operation("listBatches", {200: content("A page of batches.", BatchPageSchema)}, (422,))
@blueprint.arguments(BatchQuerySchema, location="query")
def list_batches(query: dict[str, Any]) -> Response:
    """List your batches

    Newest first. A key sees only its own.
    """
    page = services().store.list_batches(owner(), *page_asked_for(query))
    batches = [batch_view(batch, request.script_root) for batch in page.batches]
    return page_response({"batches": batches}, page.next_cursor, BatchQuerySchema)


@blueprint.route("/<id>", parameters=[_BATCH_ID])
@operation("getBatch", {200: content("The batch.", BatchSchema, RETRY_AFTER)}, (404,))
def status(id: str) -> Response:
    """Get a batch's status

    Compares the members' recommended, compromise and best-condition plans as they finish.
    """
    return _answer(services().store.get_batch(owner(), id))


@blueprint.route("/<id>", methods=["DELETE"], parameters=[_BATCH_ID])
@operation("deleteBatch", {204: {"description": "It is gone."}}, (404,))
def delete(id: str) -> Response:
    """Delete a batch

    Stops its jobs, and removes their problems and results.
    """
    services().store.delete_batch(owner(), id)
    note_ids(batch_id=id)
    return empty_response()


@blueprint.route("/<id>/cancel", methods=["POST"], parameters=[_BATCH_ID])
@operation(
    "cancelBatch",
    {
        200: content("Every member is cancelled, or had already finished.", BatchSchema),
        202: content("Its workers are stopping. Poll the batch.", BatchSchema, LOCATION | RETRY_AFTER),
    },
    (404,),
)
def cancel(id: str) -> Response:
    """Cancel a batch

    Running members keep their best plans so far. Finished members are left as they are.
    """
    batch = services().store.cancel_batch(owner(), id)
    return _answer(batch, 200 if batch.status in FINAL_STATUSES else 202)


@blueprint.route("/<id>/report", parameters=[_BATCH_ID])
@operation("getBatchReport", {200: document("The report.", "text/html")}, (404, 409, 422))
@blueprint.arguments(BatchReportQuerySchema, location="query")
def report(query: dict[str, Any], id: str) -> Response:
    """Get a batch's report

    One self-contained HTML page that compares the members with each other and with doing nothing. It is there
    once every member has finished, even if some have failed.
    """
    page = render_comparison(_comparison(id), in_folders=query["links"] == "folders")
    return Response(
        page, headers={"Content-Security-Policy": content_security_policy()}, mimetype="text/html"
    )


@blueprint.route("/<id>/summary", parameters=[_BATCH_ID])
@operation("getBatchSummary", {200: content("The figures.", BatchSummarySchema)}, (404, 409))
def summary(id: str) -> Response:
    """Get the figures of a batch's report

    Each member's budget, spending and condition by year, beside doing nothing.
    """
    return json_response(summary_view(_comparison(id)))


def _comparison(batch_id: str) -> Comparison:
    batch = services().store.get_batch(owner(), batch_id)
    note_ids(batch_id=batch.id)
    if batch.status not in FINAL_STATUSES:
        detail = f"The batch is {batch.status}, so that is not there yet. Ask again."
        raise NoResultError(detail, still_to_come=True)
    return stored_comparison(services().store, batch)


def _answer(batch: Batch, status: int = 200) -> Response:
    note_ids(batch_id=batch.id)
    view = batch_view(batch, request.script_root)
    return polled_response(view, finished=batch.status in FINAL_STATUSES, status=status)
