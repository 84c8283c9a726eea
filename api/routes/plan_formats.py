"""One plan, in the format that was asked for."""

from collections.abc import Mapping
from typing import Any

from flask import Response

from api.exports import plan_csv, plan_geojson, plan_xlsx
from api.schemas.plans import PlanSchema
from api.views.results import geometries_of, plan_view
from api.web.errors import ParameterError
from api.web.responses import json_response
from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.result import Result

_MEDIA_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "geojson": "application/geo+json",
}

PLAN_ANSWER = {
    "description": "The plan: whole as JSON or XLSX, its works as CSV, or its sections as GeoJSON.",
    "content": {
        "application/json": {"schema": PlanSchema},
        _MEDIA_TYPES["csv"]: {"schema": {"type": "string"}},
        _MEDIA_TYPES["xlsx"]: {"schema": {"type": "string", "format": "binary"}},
        _MEDIA_TYPES["geojson"]: {"schema": {"type": "object"}},
    },
}


def plan_response(
    document: Mapping[str, Any], result: Result, index: int, query: Mapping[str, str]
) -> Response:
    problem, kind = problem_from_document(document), query["format"]
    if kind == "json":
        return json_response(plan_view(problem, result, index, with_sections="include" in query))
    appraisal = Appraisal(problem, result.plans[index].works())
    if kind != "geojson":
        file = plan_csv(appraisal) if kind == "csv" else plan_xlsx(appraisal)
    elif geometries := geometries_of(document):
        file = plan_geojson(appraisal, geometries)
    else:
        detail = "No section of this job has a geometry. Use csv or xlsx, or submit a GeoJSON inventory."
        raise ParameterError({"format": detail})
    headers = {"Content-Disposition": f'attachment; filename="plan-{index}.{kind}"'}
    return Response(file, headers=headers, mimetype=_MEDIA_TYPES[kind])
