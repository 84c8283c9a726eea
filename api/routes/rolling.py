"""From an adopted plan to next year's problem."""

from flask import Response

from api.routes.blueprint import Blueprint
from api.routes.description import JOB_ID, OF_BODIES, PLAN_INDEX, content, operation
from api.routes.lookup import check_index, final_result, find_job
from api.web.bodies import roll_submission
from api.web.responses import json_response
from api.web.services import services
from paveplan_io.rolling import roll, works_of
from paveplan_io.schemas.rolling import RolledSchema, RollUploadSchema

blueprint = Blueprint(
    "Rolling", __name__, url_prefix="/v1/jobs", description="Carry a plan into its next year."
)

_FORM = {"schema": RollUploadSchema, "encoding": {"problem": {"contentType": "application/json"}}}


@blueprint.route("/<id>/plans/<int:index>/roll", methods=["POST"], parameters=[JOB_ID, PLAN_INDEX])
@operation(
    "rollPlan",
    {200: content("Next year's problem, or questions about the survey.", RolledSchema)},
    (*OF_BODIES, 404, 409),
    requestBody={"required": False, "content": {"multipart/form-data": _FORM}},
)
def roll_plan(id: str, index: int) -> Response:
    """Roll a plan into next year's problem

    Moves the start on by a year, turns what was built into past work, takes a new survey if there is one,
    and keeps to the plan's next three years. No body is needed, and nothing is stored.
    """
    job = find_job(id)
    result, (submission, built) = final_result(job), roll_submission()
    plan, needed = result.plans[check_index(result, index)], result.metrics.budget_needed
    document = services().store.problem(job)
    rolled = roll(
        document,
        works_of(document, plan.works()),
        services().limits,
        budget_found=needed.amount if needed else None,
        inventory=submission.inventory,
        fields=submission.body,
        built=built,
        mapping=job.mapping,
    )
    return json_response(rolled)
