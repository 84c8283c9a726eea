"""From an agency's files to the parts of a problem."""

from typing import Any

from flask import Response
from marshmallow import Schema, validate

from api.routes.blueprint import Blueprint
from api.routes.description import OF_BODIES, Part, content, operation
from api.web.bodies import inventory_submission
from api.web.responses import json_response
from api.web.services import services
from paveplan_io.drafts import curve_fit_view, draft_problem
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.schemas.curve_fits import CurveFitQuerySchema, CurveFitSchema, HistoryUploadSchema
from paveplan_io.schemas.drafts import DraftSchema, DraftUploadSchema
from paveplan_io.schemas.fields import text

blueprint = Blueprint("Drafts", __name__, description="Get from your own files to a problem.")


class _DraftQuery(Schema):
    include = text("Adds the `sections` as they were read.", validate=validate.OneOf(["sections"]))


def _form(schema: type[Schema]) -> Part:
    form = {"schema": schema, "encoding": {"problem": {"contentType": "application/json"}}}
    return {"required": True, "content": {"multipart/form-data": form}}


@blueprint.route("/v1/drafts", methods=["POST"])
@operation(
    "draftProblem",
    {200: content("The draft, with any questions.", DraftSchema)},
    OF_BODIES,
    requestBody=_form(DraftUploadSchema),
)
@blueprint.arguments(_DraftQuery, location="query")
def draft(query: dict[str, Any]) -> Response:
    """Draft a problem from an inventory

    Suggests a mapping, adds placeholder curves and treatments, and asks what the file cannot tell.
    Nothing is stored.
    """
    return json_response(
        draft_problem(*_file_and_problem(), services().limits, include_sections="include" in query)
    )


@blueprint.route("/v1/curve-fits", methods=["POST"])
@operation(
    "fitCurves",
    {200: content("The curves, and their back-test.", CurveFitSchema)},
    OF_BODIES,
    requestBody=_form(HistoryUploadSchema),
)
@blueprint.arguments(CurveFitQuerySchema, location="query")
def fit(query: dict[str, Any]) -> Response:
    """Fit curves to past surveys

    Needs no ages and no record of repairs. A history with too little to fit is refused. Nothing is stored.
    """
    return json_response(curve_fit_view(*_file_and_problem(), services().limits, query.get("noise")))


def _file_and_problem() -> tuple[InventoryFile, Any]:
    submission = inventory_submission()
    assert submission.inventory is not None
    return submission.inventory, submission.body
