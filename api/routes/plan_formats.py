"""A result, in the format that was asked for."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from flask import Response
from marshmallow import Schema
from werkzeug.exceptions import NotFound

from api.routes.lookup import check_index, final_result, result_so_far, solved
from api.web.errors import ParameterError
from api.web.responses import json_response
from api.web.services import services
from paveplan_io import exports
from paveplan_io.intake.refusals import quoted
from paveplan_io.records import Job
from paveplan_io.report import with_cross_streets
from paveplan_io.schemas.plans import PlanSchema
from paveplan_io.views.labels import plan_label
from paveplan_io.views.results import archive_view, baselines_view, geometries_of, plan_view
from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.errors import Notice
from solver.policy import as_solved
from solver.result import Result

_MEDIA_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "geojson": "application/geo+json",
}
_BYTES = {"schema": {"type": "string", "format": "binary"}}
_TABLES = {_MEDIA_TYPES["csv"]: {"schema": {"type": "string"}}, _MEDIA_TYPES["xlsx"]: _BYTES}
_MAP = {_MEDIA_TYPES["geojson"]: {"schema": {"type": "object"}}}

FILE_NAMES = (
    r"^((recommended|compromise|plan-[0-9]{1,9})(\.xlsx|(-projects)?\.(csv|geojson))"
    r"|(archive|baselines)\.(csv|xlsx))$"
)
FILE_CHOICES = (
    "Ask for recommended, compromise or plan-INDEX with .csv, .xlsx, .geojson, -projects.csv or "
    "-projects.geojson, or for archive or baselines with .csv or .xlsx."
)


def table_answer(description: str, schema: type[Schema], more: Mapping[str, Any] = {}) -> dict[str, Any]:
    return {
        "description": description,
        "content": {"application/json": {"schema": schema}, **_TABLES, **more},
    }


PLAN_ANSWER = table_answer(
    "The plan: whole as JSON or XLSX, its works as CSV, its sections as GeoJSON, or its projects as either.",
    PlanSchema,
    _MAP,
)
# Generated clients read only the first media type that they know, and give bytes only for this one.
FILE_ANSWER = {"description": "The file.", "content": {"application/octet-stream": _BYTES, **_TABLES, **_MAP}}


def plan_response(
    document: Mapping[str, Any],
    result: Result,
    index: int,
    query: Mapping[str, str],
    warnings: Sequence[Notice] = (),
) -> Response:
    problem, kind = as_solved(problem_from_document(document), result), query["format"]
    if kind == "json":
        return json_response(plan_view(problem, result, index, with_sections="include" in query))
    if kind == "xlsx":
        problem = with_cross_streets(problem, geometries_of(document))
    appraisal = Appraisal(problem, result.plans[index].works())
    of_projects = query.get("rows") == "projects" and kind != "xlsx"
    if kind == "csv":
        file = (exports.projects_csv if of_projects else exports.plan_csv)(appraisal)
    elif kind == "xlsx":
        label, notices = plan_label(problem, result, index), [*warnings, *result.warnings]
        file = exports.plan_xlsx(appraisal, label, index, warnings=notices, metrics=result.metrics)
    elif geometries := geometries_of(document):
        file = (exports.projects_geojson if of_projects else exports.plan_geojson)(appraisal, geometries)
    else:
        detail = (
            "No section of this job has a geometry. Use csv or xlsx, or submit an inventory that has one."
        )
        raise ParameterError({"format": detail})
    return _attachment(file, f"plan-{index}" + "-projects" * of_projects, kind)


def named_plan_response(job: Job, name: str, query: Mapping[str, str]) -> Response:
    """`name` is "recommended", "compromise" or such as "plan-12"."""
    result = final_result(job)
    index = {"recommended": result.recommended_index, "compromise": result.compromise_index}.get(name)
    if index is None:
        index = check_index(result, int(name.removeprefix("plan-")))
    return plan_response(services().store.problem(job), result, index, query, job.warnings)


def file_response(job: Job, name: str) -> Response:
    if not re.fullmatch(FILE_NAMES, name):
        raise NotFound(f"There is no file {quoted(name)}. {FILE_CHOICES}")
    stem, kind = name.split(".")
    if table := {"archive": archive_response, "baselines": baselines_response}.get(stem):
        return table(job, {"format": kind})
    rows = "projects" if stem.endswith("-projects") else "works"
    return named_plan_response(job, stem.removesuffix("-projects"), {"format": kind, "rows": rows})


def archive_response(job: Job, query: Mapping[str, str]) -> Response:
    stored, kind = result_so_far(job), query["format"]
    if kind == "json":
        return json_response(archive_view(stored.result, final=stored.final))
    if kind == "csv":
        return _attachment(exports.archive_csv(stored.result), "archive", kind)
    return _attachment(exports.archive_xlsx(stored.result, job.name, job.warnings), "archive", kind)


def baselines_response(job: Job, query: Mapping[str, str]) -> Response:
    (_, problem, result), kind = solved(job), query["format"]
    if kind == "json":
        return json_response(baselines_view(problem, result, with_sections="include" in query))
    if kind == "csv":
        return _attachment(exports.baselines_csv(problem, result), "baselines", kind)
    return _attachment(exports.baselines_xlsx(problem, result, job.warnings), "baselines", kind)


def _attachment(file: bytes, name: str, kind: str) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}.{kind}"'}
    return Response(file, headers=headers, mimetype=_MEDIA_TYPES[kind])
