"""Takes in a plan that the user made."""

from typing import Any

from api.intake.refusals import faults_as_refusal
from api.intake.structure import check_structure
from api.schemas.problem import EvaluationRequestSchema
from solver.evaluation import Evaluation, evaluate
from solver.problem import Problem


def accept_own_plan(body: Any, problem: Problem) -> Evaluation:
    check_structure(body, EvaluationRequestSchema)
    with faults_as_refusal():
        return evaluate(problem, body["works"])
