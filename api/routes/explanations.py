"""Why this street, and why not?"""

from typing import Any

from flask import Response

from api.routes.blueprint import Blueprint
from api.routes.description import JOB_ID, PLAN_INDEX, content, operation
from api.routes.lookup import check_index, find_job, solved
from api.web.errors import ParameterError
from api.web.responses import json_response
from paveplan_io.schemas.explanations import ExplanationQuerySchema, ExplanationSchema
from paveplan_io.views.explanations import explanation_view, unknown_section
from solver.appraisal import Appraisal

blueprint = Blueprint(
    "Reasons", __name__, url_prefix="/v1/jobs", description="Why a section has its work, or has none."
)


@blueprint.route("/<id>/plans/<int:index>/explanation", parameters=[JOB_ID, PLAN_INDEX])
@operation("getExplanation", {200: content("The section's years.", ExplanationSchema)}, (404, 409, 422))
@blueprint.arguments(ExplanationQuerySchema, location="query")
def explanation(query: dict[str, Any], id: str, index: int) -> Response:
    """Explain a section

    Each year of the section in this plan, with the reason why it has its work or has none.
    """
    _, problem, result = solved(find_job(id))
    plan, section = result.plans[check_index(result, index)], query["section"]
    if section not in problem.sections.ids:
        raise ParameterError({"section": unknown_section(problem.sections, section)})
    return json_response(
        explanation_view(Appraisal(problem, plan.works()), problem.sections.ids.index(section))
    )
