"""Several scenarios in one call."""

from flask import Response, request

from api.intake.batch import accept_batch
from api.routes.blueprint import Blueprint
from api.routes.description import (
    IDEMPOTENCY_KEY,
    LOCATION,
    OF_BODIES,
    RETRY_AFTER,
    content,
    json_body,
    operation,
    path_parameter,
)
from api.schemas import examples
from api.schemas.jobs import BatchSchema
from api.schemas.problem import BatchRequestSchema
from api.views.jobs import batch_view
from api.web.access import owner
from api.web.bodies import json_submission
from api.web.idempotency import idempotency_of
from api.web.request_log import note_ids
from api.web.responses import polled_response
from api.web.services import services
from worker.records import FINAL_STATUSES, Batch, NewJob

blueprint = Blueprint("Batches", __name__, url_prefix="/v1/batches", description="Compare scenarios.")


@blueprint.route("", methods=["POST"])
@operation(
    "submitBatch",
    {202: content("Every problem is stored as a job.", BatchSchema, LOCATION | RETRY_AFTER)},
    (*OF_BODIES, 429),
    parameters=[IDEMPOTENCY_KEY],
    requestBody=json_body(BatchRequestSchema, examples.BATCH),
)
def submit() -> Response:
    """Submit a batch

    All of its problems are accepted, or none.
    """
    store, submission = services().store, json_submission()
    idempotency = idempotency_of(submission)
    batch = store.earlier_batch(owner(), idempotency) if idempotency else None
    if batch is None:
        accepted = accept_batch(submission.body, services().limits)
        batch = store.create_batch(
            owner(), [NewJob(one.document, one.warnings) for one in accepted], idempotency
        )
        services().dispatcher.publish(len(batch.jobs))
    return _answer(batch, 202)


@blueprint.route("/<id>", parameters=[path_parameter("id", "The batch's `id`.")])
@operation("getBatch", {200: content("The batch.", BatchSchema, RETRY_AFTER)}, (404,))
def status(id: str) -> Response:
    """Get a batch's status

    Compares the members' compromise and best-condition plans as they finish.
    """
    return _answer(services().store.get_batch(owner(), id))


def _answer(batch: Batch, status: int = 200) -> Response:
    note_ids(batch_id=batch.id)
    view = batch_view(batch, request.script_root)
    return polled_response(view, finished=batch.status in FINAL_STATUSES, status=status)
