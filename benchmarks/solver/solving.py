"""Solves the problems on standard input, one to a line, and prints the figures of each."""

import json
import sys
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from benchmarks.solver.cases import shared_program
from benchmarks.solver.measure import peak_megabytes, timed
from benchmarks.synthetic import Document
from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.errors import NoPlanError
from solver.evaluation import violations
from solver.policy import as_solved
from solver.settings import SolverSettings


@dataclass(frozen=True)
class Solved:
    seconds: float
    megabytes: int
    plans: int
    gap: float
    best_residual: float
    best_pci: float
    amount: float | None
    lower_bound: float | None
    faulty_plans: int  # Dropped by the final check, or failed by the evaluation or the independent scorer
    sections_in_a_project: float = 1.0  # In the best plan


def solved(document: Document, checked: bool, scored: bool) -> Solved | None:
    problem = problem_from_document(document)
    try:
        seconds, result = timed(problem, SolverSettings(**{"seed": 0} | document.get("solver", {})))
    except NoPlanError:
        return None
    megabytes, needed, problem = peak_megabytes(), result.metrics.budget_needed, as_solved(problem, result)
    funded: dict[str, Any] = document | ({"annual_budget": needed.amount} if needed else {})
    faulty = result.metrics.dropped_plans
    for works in (plan.works() for plan in result.plans if checked):
        listed = map(vars, Appraisal(problem, works).work_list())
        faults = shared_program("check_plan").score(funded, list(listed))["faults"] if scored else []
        faulty += bool(faults or violations(problem, works))
    best, gap = result.plans[-1], result.metrics.optimality_gap
    assert gap is not None
    amount, bound = (needed.amount, needed.lower_bound) if needed else (None, None)
    works = best.works()
    in_a_project = float(np.count_nonzero(works) / max(1, problem.opens(works).sum()))
    return Solved(
        seconds,
        megabytes,
        len(result.plans),
        gap,
        best.residual_pci,
        best.average_pci,
        amount,
        bound,
        faulty,
        in_a_project,
    )


if __name__ == "__main__":
    every = (solved(json.loads(line), "checked" in sys.argv, "scored" in sys.argv) for line in sys.stdin)
    print(json.dumps([figures and asdict(figures) for figures in every]))
