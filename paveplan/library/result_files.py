"""The files of a run on this machine, as the service would give them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from paveplan.library import outputs
from paveplan_io.exports import plan_csv, plan_geojson, plan_xlsx, projects_csv
from paveplan_io.intake.problem import AcceptedProblem
from paveplan_io.records import JobError, Status
from paveplan_io.report import render_report, with_cross_streets
from paveplan_io.residents import render_lookup
from paveplan_io.submissions import new_job
from paveplan_io.views.encoding import as_json
from paveplan_io.views.labels import plan_label, recommended_of
from paveplan_io.views.results import archive_view, baselines_view, geometries_of, plan_view
from solver.appraisal import Appraisal
from solver.policy import as_solved
from solver.result import Result

Files = Iterator[tuple[str, bytes]]


def job_files(
    accepted: AcceptedProblem,
    status: Status,
    outcome: Result | JobError | None,
    plans: Sequence[int] = (),
    mapping: Mapping[str, Any] | None = None,
) -> Files:
    """`plans` are the indices of further plans to write, and `mapping` is how the inventory was read."""
    stored = new_job(accepted)
    yield outputs.PROBLEM, as_json(stored.document)
    job: dict[str, Any] = {
        "name": accepted.problem.name,
        "status": status,
        "warnings": accepted.warnings,
        "error": outcome,
    }
    job |= {"labels": stored.labels, "mapping": mapping}
    if isinstance(outcome, Result):
        yield from _result_files(accepted, outcome, plans)
        job |= {"warnings": tuple(dict.fromkeys(accepted.warnings + outcome.warnings)), "error": None}
    yield outputs.JOB, as_json(job)


def _result_files(accepted: AcceptedProblem, result: Result, plans: Sequence[int]) -> Files:
    problem, geometries = as_solved(accepted.problem, result), geometries_of(accepted.document)
    warnings = tuple(dict.fromkeys(accepted.warnings + result.warnings))
    with_limits = with_cross_streets(problem, geometries)
    asked = {f"plan-{index}": index for index in plans}
    named = {"recommended": recommended_of(problem, result), "compromise": result.compromise_index}
    for stem, index in (named | asked).items():
        appraisal, label = Appraisal(problem, result.plans[index].works()), plan_label(problem, result, index)
        readable = Appraisal(with_limits, appraisal.works)
        yield f"{stem}.json", as_json(plan_view(problem, result, index))
        yield f"{stem}.xlsx", plan_xlsx(readable, label, index, warnings=warnings, metrics=result.metrics)
        if geometries:
            yield f"{stem}.geojson", plan_geojson(appraisal, geometries)
        if stem == "recommended":
            yield outputs.LOOKUP, render_lookup(readable).encode()
            yield outputs.WORKS, plan_csv(appraisal)
            yield outputs.PROJECTS, projects_csv(appraisal)
    yield "archive.json", as_json(archive_view(result, final=True))
    yield "metrics.json", as_json(result.metrics)
    yield "baselines.json", as_json(baselines_view(problem, result))
    reports = {outputs.REPORT: None} | {f"{stem}.html": index for stem, index in asked.items()}
    for name, opening in reports.items():
        yield (
            name,
            render_report(problem, result, accepted.warnings, geometries=geometries, plan=opening).encode(),
        )
