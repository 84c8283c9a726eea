"""A measure's heading, under the parameters that it was released with."""

from solver.policy import wording
from solver.problem import Problem


def measure_label(problem: Problem, measure: str) -> str:
    return wording.measure_label(problem, measure)
