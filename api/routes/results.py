"""What a job found."""

from typing import Any

from flask import Response
from werkzeug.exceptions import NotFound

from api.intake.own_plan import accept_own_plan
from api.report import content_security_policy, render_report
from api.routes.blueprint import Blueprint
from api.routes.description import JOB_ID, OF_BODIES, content, document, json_body, operation, path_parameter
from api.routes.lookup import final_result, find_job, result_so_far
from api.routes.plan_formats import PLAN_ANSWER, plan_response
from api.schemas import examples
from api.schemas.plans import BaselinesSchema, CheckedPlanSchema, PlanContentQuerySchema, PlanQuerySchema
from api.schemas.problem import EvaluationRequestSchema
from api.schemas.results import ArchiveSchema, MetricsSchema
from api.views.results import archive_view, baselines_view, checked_plan_view
from api.web.bodies import json_submission
from api.web.responses import json_response
from api.web.services import services
from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.problem import Problem
from worker.records import Job

blueprint = Blueprint("Results", __name__, url_prefix="/v1/jobs", description="Plans, and how good they are.")

_INDEX = path_parameter("index", "The plan's `index` in the archive.", type="integer", minimum=0)


@blueprint.route("/<id>/archive", parameters=[JOB_ID])
@operation("getArchive", {200: content("The archive.", ArchiveSchema)}, (404, 409))
def archive(id: str) -> Response:
    """Get the choice of plans

    From the cheapest allowed to the best condition. While the job runs, these are the best so far.
    """
    stored = result_so_far(find_job(id))
    return json_response(archive_view(stored.result, final=stored.final))


@blueprint.route("/<id>/metrics", parameters=[JOB_ID])
@operation("getMetrics", {200: content("The metrics.", MetricsSchema)}, (404, 409))
def metrics(id: str) -> Response:
    """Get the metrics and the proof of quality

    While the job runs, these are the figures so far.
    """
    return json_response(result_so_far(find_job(id)).result.metrics)


@blueprint.route("/<id>/compromise", parameters=[JOB_ID])
@operation("getCompromise", {200: PLAN_ANSWER}, (404, 409, 422))
@blueprint.arguments(PlanQuerySchema, location="query")
def compromise(query: dict[str, Any], id: str) -> Response:
    """Get the compromise plan

    The plan of the archive that best balances cost and condition.
    """
    job = find_job(id)
    result = final_result(job)
    return plan_response(services().store.problem(job), result, result.compromise_index, query)


@blueprint.route("/<id>/plans/<int:index>", parameters=[JOB_ID, _INDEX])
@operation("getPlan", {200: PLAN_ANSWER}, (404, 409, 422))
@blueprint.arguments(PlanQuerySchema, location="query")
def plan(query: dict[str, Any], id: str, index: int) -> Response:
    """Get a plan

    Any plan of the archive. The last is the one with the best condition.
    """
    job = find_job(id)
    result = final_result(job)
    if index >= len(result.plans):
        raise NotFound(f"There is no plan {index}. This job's plans are 0 to {len(result.plans) - 1}.")
    return plan_response(services().store.problem(job), result, index, query)


@blueprint.route("/<id>/baselines", parameters=[JOB_ID])
@operation("getBaselines", {200: content("The three baselines.", BaselinesSchema)}, (404, 409, 422))
@blueprint.arguments(PlanContentQuerySchema, location="query")
def baselines(query: dict[str, Any], id: str) -> Response:
    """Get the baselines

    Doing nothing, worst first and yearly benefit-cost ranking, each with any rules that it breaks.
    """
    job = find_job(id)
    result = final_result(job)
    return json_response(baselines_view(_problem(job), result, with_sections="include" in query))


@blueprint.route("/<id>/report", parameters=[JOB_ID])
@operation("getReport", {200: document("The report.", "text/html")}, (404, 409))
def report(id: str) -> Response:
    """Get the report

    One self-contained HTML page, which works offline and prints.
    """
    job = find_job(id)
    result = final_result(job)
    page = render_report(_problem(job), result, job.warnings)
    return Response(
        page, headers={"Content-Security-Policy": content_security_policy()}, mimetype="text/html"
    )


@blueprint.route("/<id>/evaluations", methods=["POST"], parameters=[JOB_ID])
@operation(
    "evaluatePlan",
    {200: content("Your plan, scored.", CheckedPlanSchema)},
    (*OF_BODIES, 404),
    requestBody=json_body(EvaluationRequestSchema, examples.OWN_PLAN),
)
@blueprint.arguments(PlanContentQuerySchema, location="query")
def evaluate(query: dict[str, Any], id: str) -> Response:
    """Evaluate a plan of your own

    Scores it on the job's problem and names every rule that it breaks. The job need not have finished.
    """
    problem = _problem(find_job(id))
    evaluation = accept_own_plan(json_submission().body, problem)
    appraisal = Appraisal(problem, evaluation.works)
    return json_response(
        checked_plan_view(appraisal, evaluation.violations, with_sections="include" in query)
    )


def _problem(job: Job) -> Problem:
    return problem_from_document(services().store.problem(job))
