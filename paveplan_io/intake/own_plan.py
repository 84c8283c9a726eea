"""Takes in a plan that the user made."""

from typing import Any

from paveplan_io.intake.refusals import faults_as_refusal
from paveplan_io.intake.structure import check_structure
from paveplan_io.schemas.problem import EvaluationRequestSchema
from solver.evaluation import Evaluation, evaluate
from solver.problem import Problem


def accept_own_plan(body: Any, problem: Problem) -> Evaluation:
    check_structure(body, EvaluationRequestSchema)
    with faults_as_refusal():
        return evaluate(problem, body["works"])
