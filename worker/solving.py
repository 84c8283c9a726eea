"""From a stored document to what is stored of its result."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.errors import Notice
from solver.problem import Problem
from solver.result import Progress, Result
from solver.settings import SolverSettings
from solver.solve import solve
from worker import encoding
from worker.leases import Completion
from worker.records import Highlights, PlanFigures

_CHUNK_BYTES = 4 << 20  # Small enough that storing a large archive never holds Redis for long


def solve_document(
    document: Mapping[str, Any],
    max_run_seconds: float,
    cancelled: Callable[[], bool],
    on_progress: Callable[[Progress], None],
) -> tuple[Problem, Result]:
    problem, settings = problem_from_document(document), SolverSettings(**document["solver"])
    capped = settings.time_limit_seconds is None or settings.time_limit_seconds > max_run_seconds
    if capped:
        settings = replace(settings, time_limit_seconds=max_run_seconds)
    result = solve(problem, settings, cancelled, on_progress)
    if capped and result.metrics.stop_reason == "time_limit":
        detail = (
            f"The run was stopped at the service's limit of {max_run_seconds:g} seconds "
            "(PAVEPLAN_MAX_RUN_SECONDS). These are the best plans found by then."
        )
        result = replace(result, warnings=(*result.warnings, Notice("run-time-limit", detail)))
    return problem, result


def plan_chunks(result: Result) -> Iterator[dict[str, bytes]]:
    chunk: dict[str, bytes] = {}
    size = 0
    for name, works in encoding.named_plans(result).items():
        if size > _CHUNK_BYTES:
            yield chunk
            chunk, size = {}, 0
        chunk[name] = encoding.encode_works(works())
        size += len(chunk[name])
    yield chunk


def completion(problem: Problem, result: Result) -> Completion:
    def figures(index: int) -> PlanFigures:
        plan = result.plans[index]
        backlog = Appraisal(problem, plan.works()).years[-1].backlog
        return PlanFigures(index, plan.cost, plan.residual_pci, plan.average_pci, backlog)

    highlights = Highlights(figures(result.compromise_index), best_condition=figures(len(result.plans) - 1))
    return Completion(encoding.encode_summary(result), highlights, result.warnings)
