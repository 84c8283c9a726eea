"""What a job found."""

from datetime import date
from typing import Any

from flask import Response

from api.routes.blueprint import Blueprint
from api.routes.description import (
    JOB_ID,
    OF_BODIES,
    PLAN_INDEX,
    content,
    document,
    json_body,
    operation,
    path_parameter,
)
from api.routes.lookup import check_index, find_job, problem_so_far, result_so_far, solved
from api.routes.plan_formats import (
    FILE_ANSWER,
    FILE_CHOICES,
    FILE_NAMES,
    PLAN_ANSWER,
    archive_response,
    baselines_response,
    file_response,
    named_plan_response,
    table_answer,
)
from api.web.bodies import json_submission
from api.web.responses import json_response
from paveplan_io import residents
from paveplan_io.intake.own_plan import accept_own_plan
from paveplan_io.records import Job
from paveplan_io.report import content_security_policy, render_report, with_cross_streets
from paveplan_io.schemas import examples, formats
from paveplan_io.schemas.plans import BaselinesSchema, CheckedPlanSchema
from paveplan_io.schemas.problem import EvaluationRequestSchema
from paveplan_io.schemas.results import ArchiveSchema, MetricsSchema
from paveplan_io.views.results import checked_plan_view, geometries_of
from solver.appraisal import Appraisal

blueprint = Blueprint("Results", __name__, url_prefix="/v1/jobs", description="Plans, and how good they are.")

_FILE_NAME = path_parameter("name", FILE_CHOICES, type="string", pattern=FILE_NAMES)
_ERRORS = (404, 409, 422)


@blueprint.route("/<id>/recommended", parameters=[JOB_ID])
@operation("getRecommended", {200: PLAN_ANSWER}, _ERRORS)
@blueprint.arguments(formats.PlanFormatQuerySchema, location="query")
def recommended(query: dict[str, Any], id: str) -> Response:
    """Get the plan to fund

    With a budget, it is the plan with the best condition. With no budget, it is the cheapest plan that meets
    the targets. With neither, it is the compromise.
    """
    return named_plan_response(find_job(id), "recommended", query)


@blueprint.route("/<id>/archive", parameters=[JOB_ID])
@operation("getArchive", {200: table_answer("The archive.", ArchiveSchema)}, _ERRORS)
@blueprint.arguments(formats.ArchiveQuerySchema, location="query")
def archive(query: dict[str, Any], id: str) -> Response:
    """Get the choice of plans

    From the cheapest allowed to the best condition. While the job runs, these are the best so far.
    """
    return archive_response(find_job(id), query)


@blueprint.route("/<id>/metrics", parameters=[JOB_ID])
@operation("getMetrics", {200: content("The metrics.", MetricsSchema)}, _ERRORS)
@blueprint.arguments(formats.JsonQuerySchema, location="query")
def metrics(_query: dict[str, Any], id: str) -> Response:
    """Get the metrics and the proof of quality

    While the job runs, these are the figures so far.
    """
    return json_response(result_so_far(find_job(id)).result.metrics)


@blueprint.route("/<id>/compromise", parameters=[JOB_ID])
@operation("getCompromise", {200: PLAN_ANSWER}, _ERRORS)
@blueprint.arguments(formats.PlanFormatQuerySchema, location="query")
def compromise(query: dict[str, Any], id: str) -> Response:
    """Get the compromise plan

    The plan of the archive that best balances cost and condition. It need not use the whole budget.
    """
    return named_plan_response(find_job(id), "compromise", query)


@blueprint.route("/<id>/plans/<int:index>", parameters=[JOB_ID, PLAN_INDEX])
@operation("getPlan", {200: PLAN_ANSWER}, _ERRORS)
@blueprint.arguments(formats.PlanFormatQuerySchema, location="query")
def plan(query: dict[str, Any], id: str, index: int) -> Response:
    """Get a plan

    Any plan of the archive. The last is the one with the best condition.
    """
    return named_plan_response(find_job(id), f"plan-{index}", query)


@blueprint.route("/<id>/plans/<int:index>/lookup", parameters=[JOB_ID, PLAN_INDEX])
@operation("getLookup", {200: document("The residents' page.", "text/html")}, _ERRORS)
@blueprint.arguments(formats.PageQuerySchema, location="query")
def lookup(_query: dict[str, Any], id: str, index: int) -> Response:
    """Get the residents' page

    One small HTML file, which works offline. Anyone can look up a street in it, and read what is planned.
    """
    job = find_job(id)
    given, problem, result = solved(job)
    problem = with_cross_streets(problem, geometries_of(given))
    appraisal = Appraisal(problem, result.plans[check_index(result, index)].works())
    return _page(residents.render_lookup(appraisal, _day_of(job)), residents.content_security_policy())


@blueprint.route("/<id>/baselines", parameters=[JOB_ID])
@operation("getBaselines", {200: table_answer("The three baselines.", BaselinesSchema)}, _ERRORS)
@blueprint.arguments(formats.BaselinesQuerySchema, location="query")
def baselines(query: dict[str, Any], id: str) -> Response:
    """Get the baselines

    Doing nothing, worst first and yearly benefit-cost ranking, each with any rules that it breaks.
    """
    return baselines_response(find_job(id), query)


@blueprint.route("/<id>/files/<name>", parameters=[JOB_ID, _FILE_NAME])
@operation("downloadFile", {200: FILE_ANSWER}, _ERRORS)
def download(id: str, name: str) -> Response:
    """Download a result as a file

    These are the files that `format` gives on the other routes. Use this route from a generated client,
    which expects JSON from those.
    """
    return file_response(find_job(id), name)


@blueprint.route("/<id>/report", parameters=[JOB_ID])
@operation("getReport", {200: document("The report.", "text/html")}, _ERRORS)
@blueprint.arguments(formats.ReportQuerySchema, location="query")
def report(query: dict[str, Any], id: str) -> Response:
    """Get the report

    One self-contained HTML page, which works offline and prints.
    """
    job = find_job(id)
    given, problem, result = solved(job)
    page = render_report(
        problem,
        result,
        job.warnings,
        geometries=geometries_of(given),
        plan=check_index(result, query["plan"]) if "plan" in query else None,
        made_on=_day_of(job),
    )
    return _page(page, content_security_policy())


@blueprint.route("/<id>/evaluations", methods=["POST"], parameters=[JOB_ID])
@operation(
    "evaluatePlan",
    {200: content("Your plan, scored.", CheckedPlanSchema)},
    (*OF_BODIES, 404),
    requestBody=json_body(EvaluationRequestSchema, examples.OWN_PLAN),
)
@blueprint.arguments(formats.EvaluationQuerySchema, location="query")
def evaluate(query: dict[str, Any], id: str) -> Response:
    """Evaluate a plan of your own

    Scores it on the job's problem and names every rule that it breaks. The job need not have finished.
    """
    problem = problem_so_far(find_job(id))
    evaluation = accept_own_plan(json_submission().body, problem)
    appraisal = Appraisal(problem, evaluation.works)
    return json_response(
        checked_plan_view(appraisal, evaluation.violations, with_sections="include" in query)
    )


def _day_of(job: Job) -> date:
    return (job.finished_at or job.created_at).date()


def _page(html: str, policy: str) -> Response:
    return Response(html, headers={"Content-Security-Policy": policy}, mimetype="text/html")
