"""Checking a problem without running it."""

from flask import Response

from api.routes.blueprint import Blueprint
from api.routes.description import OF_BODIES, PROBLEM_BODY, content, operation
from api.web.base_jobs import with_base_job
from api.web.bodies import problem_submission
from api.web.responses import json_response
from api.web.services import services
from paveplan_io.intake.problem import accept_problem
from paveplan_io.schemas.validations import ValidationSchema
from paveplan_io.views.validation import validation_view

blueprint = Blueprint("Validations", __name__, description="Check a problem before a run.")


@blueprint.route("/v1/validations", methods=["POST"])
@operation(
    "validateProblem",
    {200: content("The problem is valid.", ValidationSchema)},
    OF_BODIES,
    requestBody=PROBLEM_BODY,
)
def validate() -> Response:
    """Validate a problem

    Makes the same checks as submitting a job, says what was understood, and runs nothing.
    """
    submission, provenance = with_base_job(problem_submission())
    with provenance.blamed():
        accepted = accept_problem(submission, services().limits)
    return json_response(validation_view(accepted) | {"warnings": (*provenance.warnings, *accepted.warnings)})
