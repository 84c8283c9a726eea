"""Takes in a plan that the user made."""

from typing import Any

from api.intake.refusals import InvalidInputError
from api.intake.structure import check_structure
from api.schemas.problem import EvaluationRequestSchema
from solver.errors import InvalidProblemError
from solver.evaluation import Evaluation, evaluate
from solver.problem import Problem


def accept_own_plan(body: Any, problem: Problem) -> Evaluation:
    check_structure(body, EvaluationRequestSchema)
    try:
        return evaluate(problem, body["works"])
    except InvalidProblemError as error:
        raise InvalidInputError.of(error) from None
