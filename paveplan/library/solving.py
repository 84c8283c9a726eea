"""The service's own solver and answers, in this process."""

import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from threadpoolctl import threadpool_limits

import solver.result
import solver.solve
from paveplan.library.errors import NoPlan
from paveplan.library.inputs import ProblemSource, TableSource
from paveplan.library.intake import accept, as_answer, as_invalid_problem, submission_of
from paveplan.library.result import Result, log_warnings
from paveplan.library.result_files import job_files
from paveplan.library.terminal import printable, progress_bars
from paveplan_io.intake.own_plan import accept_own_plan
from paveplan_io.intake.problem import AcceptedProblem
from paveplan_io.limits import Limits
from paveplan_io.records import JobError, Status
from paveplan_io.submissions import laid_over, new_job
from paveplan_io.views.labels import recommended_of
from paveplan_io.views.results import archive_view, baselines_view, checked_plan_view, plan_view
from solver.appraisal import Appraisal
from solver.errors import NoPlanError

if TYPE_CHECKING:
    from pandas import DataFrame


def solve(problem: ProblemSource, inventory: "TableSource | None" = None) -> Result:
    """Plans in this process. `problem` is a dict or a path, and `inventory` a path or a (Geo)DataFrame.

    Raises InvalidProblem for what the API would refuse, and NoPlan if no plan keeps the rules.
    """
    return _solved(*accept(problem, inventory)).read_from(problem, inventory)


def evaluate(
    problem: ProblemSource,
    works: "Sequence[Mapping[str, Any]] | DataFrame",
    inventory: "TableSource | None" = None,
) -> dict[str, Any]:
    """Scores a plan of your own, and lists in `violations` every rule that it breaks.

    Each of `works` has a `section`, a `year` and a `treatment`.
    """
    accepted, _ = accept(problem, inventory)
    with as_invalid_problem():
        body = submission_of({"works": works}, None, Limits.from_environment()).body
        evaluation = accept_own_plan(body, accepted.problem)
    appraisal = Appraisal(accepted.problem, evaluation.works)
    return as_answer(checked_plan_view(appraisal, evaluation.violations, with_sections=False))


def run_until(
    stop: threading.Event, accepted: AcceptedProblem, label: str
) -> tuple[Status, solver.result.Result | JobError | None]:
    # With one thread, as in a worker, sums are taken in one order, so a seed gives the same plans.
    with progress_bars() as bars, threadpool_limits(1):
        bar = bars.add_task(printable(label), total=1.0)
        try:
            result = solver.solve.solve(
                accepted.problem,
                accepted.settings,
                stop.is_set,
                lambda progress: bars.update(bar, completed=progress.fraction),
                lambda fraction: bars.update(bar, completed=fraction),
            )
        except NoPlanError as error:
            return ("cancelled", None) if stop.is_set() else ("failed", JobError.from_no_plan(error))
        result = replace(result, recommended_index=recommended_of(accepted.problem, result))
        return "cancelled" if stop.is_set() else "succeeded", result


class LocalResult(Result):
    def __init__(
        self,
        accepted: AcceptedProblem,
        status: Status,
        found: solver.result.Result,
        mapping: Mapping[str, Any] | None,
    ) -> None:
        self._accepted, self._status, self._found, self.mapping = accepted, status, found, mapping
        self.warnings = [as_answer(each) for each in dict.fromkeys(accepted.warnings + found.warnings)]

    def __getstate__(self) -> dict[str, Any]:
        """Plans are built on demand by the solver's closures, which cannot go to another process."""
        found = self._found
        plans = tuple(replace(plan, works=plan.works().copy) for plan in found.plans)
        baselines = {name: works().copy for name, works in found.baselines.items()}
        return vars(self) | {"_found": replace(found, plans=plans, baselines=baselines)}

    def _changed(self, fields: Mapping[str, Any]) -> Result:
        accepted, _ = accept(laid_over(new_job(self._accepted).document, fields))
        return _solved(accepted, None if "sections" in fields else self.mapping)

    def _answer(self, route: str) -> dict[str, Any]:
        views: dict[str, Callable[[], Any]] = {
            "problem": lambda: new_job(self._accepted).document,
            "archive": lambda: archive_view(self._found, final=True),
            "metrics": lambda: self._found.metrics,
            "baselines": lambda: baselines_view(self._accepted.problem, self._found),
        }
        return as_answer(views[route]())

    def _plan(self, index: int) -> dict[str, Any]:
        return as_answer(plan_view(self._accepted.problem, self._found, index))

    def _files(self, plans: Sequence[int]) -> Iterable[tuple[str, bytes]]:
        return job_files(self._accepted, self._status, self._found, plans, self.mapping)


def _solved(accepted: AcceptedProblem, mapping: Mapping[str, Any] | None) -> Result:
    log_warnings(map(as_answer, accepted.warnings))
    status, outcome = run_until(threading.Event(), accepted, accepted.problem.name or "Planning")
    if not isinstance(outcome, solver.result.Result):
        raise NoPlan(as_answer(outcome))
    log_warnings(as_answer(each) for each in outcome.warnings if each not in accepted.warnings)
    return LocalResult(accepted, status, outcome, mapping)
