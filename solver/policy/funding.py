"""The budget that a result was planned on, and the plan to spend it on."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from solver.problem import Problem
    from solver.result import Result


def as_solved(problem: Problem, result: Result) -> Problem:
    """The problem with the budget that was found for "least", and the share that could be kept."""
    if (kept := result.metrics.keep_share) is not None and kept != problem.keep_share:
        problem = replace(problem, keep_share=kept)
    needed = result.metrics.budget_needed
    return problem.funded(needed.amount) if problem.least_budget and needed is not None else problem


def recommended_index(problem: Problem, plan_count: int, compromise_index: int) -> int:
    """The best condition that a budget buys; with no budget, the cheapest way to meet the targets, if any."""
    if problem.budget is not None or problem.least_budget:
        return plan_count - 1
    return 0 if problem.targets else compromise_index
