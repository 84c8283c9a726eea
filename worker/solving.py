"""From a stored document to what is stored of its result."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from paveplan_io.records import Highlights, PlanFigures, ProgrammeFigures
from paveplan_io.views.overview import today
from solver.appraisal import Appraisal, YearSummary
from solver.document import problem_from_document
from solver.errors import Notice
from solver.policy import as_solved, recommended_index
from solver.problem import Problem
from solver.result import Progress, Result
from solver.settings import SolverSettings
from solver.solve import solve
from worker import encoding
from worker.connection import WRITE_BYTES, bundles
from worker.leases import Completion

_CHUNK_BYTES = WRITE_BYTES


def solve_document(
    document: Mapping[str, Any],
    max_run_seconds: float,
    cancelled: Callable[[], bool],
    on_progress: Callable[[Progress], None],
    on_early_progress: Callable[[float], None] = lambda _: None,
) -> tuple[Problem, Result]:
    problem, settings = problem_from_document(document), SolverSettings(**document["solver"])
    capped = settings.time_limit_seconds is None or settings.time_limit_seconds > max_run_seconds
    if capped:
        settings = replace(settings, time_limit_seconds=max_run_seconds)
    result = solve(problem, settings, cancelled, on_progress, on_early_progress)
    if capped and result.metrics.stop_reason == "time_limit":
        detail = (
            f"The run was stopped at the service's limit of {max_run_seconds:g} seconds "
            "(PAVEPLAN_MAX_RUN_SECONDS). These are the best plans found by then."
        )
        result = replace(result, warnings=(*result.warnings, Notice("run-time-limit", detail)))
    return problem, result


def plan_chunks(result: Result) -> Iterator[dict[str, bytes]]:
    plans = encoding.named_plans(result).items()
    return bundles(((name, encoding.encode_works(works())) for name, works in plans), _CHUNK_BYTES)


def completion(problem: Problem, result: Result) -> Completion:
    funded = as_solved(problem, result)
    recommended = recommended_index(problem, len(result.plans), result.compromise_index)

    @cache
    def years_of(index: int) -> tuple[YearSummary, ...]:
        return Appraisal(funded, result.plans[index].works()).years

    def figures(index: int) -> PlanFigures:
        plan = result.plans[index]
        return PlanFigures(index, plan.cost, plan.residual_pci, plan.average_pci, years_of(index)[-1].backlog)

    highlights = Highlights(
        compromise=figures(result.compromise_index),
        best_condition=figures(len(result.plans) - 1),
        recommended=figures(recommended),
        budget_needed=result.metrics.budget_needed,
        programme=_programme(problem, years_of(recommended)[: problem.programme_years]),
    )
    summary = encoding.encode_summary(replace(result, recommended_index=recommended))
    return Completion(summary, highlights, result.warnings, result.metrics.dropped_plans)


def _programme(problem: Problem, years: tuple[YearSummary, ...]) -> ProgrammeFigures:
    return ProgrammeFigures(
        last_year=years[-1].year,
        spend=sum(year.spend for year in years),
        pci_today=today(problem).average_pci_by_area,
        pci_at_end=years[-1].average_pci_by_area,
    )
