"""What plans are called, in the report and in the workbooks alike."""

from solver.policy import recommended_index
from solver.problem import Problem
from solver.result import Result

BASELINE_LABELS = {
    "worst_first": "Worst first",
    "benefit_cost": "Benefit-cost",
    "do_nothing": "Do nothing",
}


def recommended_of(problem: Problem, result: Result) -> int:
    if result.recommended_index is not None:
        return result.recommended_index
    return recommended_index(problem, len(result.plans), result.compromise_index)


def plan_names(problem: Problem, result: Result, index: int) -> list[str]:
    """One plan may be several things at once. The name to call it by comes first."""
    if len(result.plans) == 1:
        return ["The only plan"]
    indices = {
        "Recommended plan": recommended_of(problem, result),
        "Compromise plan": result.compromise_index,
        "Best-condition plan": len(result.plans) - 1,
        "Cheapest plan": 0,
    }
    return [name for name, each in indices.items() if each == index] or [f"Plan {index}"]


def plan_label(problem: Problem, result: Result, index: int) -> str:
    return plan_names(problem, result, index)[0]
