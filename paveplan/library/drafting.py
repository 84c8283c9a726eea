"""From an agency's own files to the parts of a problem, in this process."""

from typing import Any

from paveplan.library.errors import InvalidProblem
from paveplan.library.inputs import ProblemSource, TableSource
from paveplan.library.intake import as_answer, as_invalid_problem, inventory_file, submission_of
from paveplan.library.result import with_questions_logged
from paveplan_io.drafts import curve_fit_view, draft_problem
from paveplan_io.limits import Limits
from paveplan_io.schemas.curve_fits import CurveFitQuerySchema


def draft(table: "TableSource | None" = None, /, **fields: Any) -> dict[str, Any]:
    """Drafts a `problem` from a path or a (Geo)DataFrame, with `questions` for what that cannot tell.

    `fields` are fields of the problem to keep, such as `annual_budget`. The field `inventory` is the
    mapping, in which most questions are answered. If no table comes first, `inventory` is the table.
    """
    table = fields.pop("inventory", None) if table is None else table
    limits = Limits.from_environment()
    with as_invalid_problem():
        given = submission_of(fields, None, limits).body
        drafted = draft_problem(inventory_file(table, limits), given, limits)
    return with_questions_logged(as_answer(drafted))


def fit(
    history: TableSource, problem: "ProblemSource | None" = None, noise: float | None = None
) -> dict[str, Any]:
    """Fits curves to a table of past surveys. The answer's `deterioration` goes into a problem as it is.

    Of `problem`, only the mapping is read. `noise` is the largest rise in PCI that is no repair.
    """
    if noise is not None and CurveFitQuerySchema().validate({"noise": noise}):
        detail = f"noise is {noise!r}. Give a number from 0 to 100, or leave it out."
        raise InvalidProblem([{"pointer": "", "parameter": "noise", "detail": detail}])
    limits = Limits.from_environment()
    with as_invalid_problem():
        given = submission_of(problem or {}, None, limits).body
        return as_answer(curve_fit_view(inventory_file(history, limits), given, limits, noise))
