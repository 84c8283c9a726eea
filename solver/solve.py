"""The solver's one entry point."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec

import numpy as np

from solver.decomposition import Decomposition
from solver.errors import NoPlanError
from solver.guided.search import guided_search
from solver.lifecycle.decomposition import LifecycleDecomposition
from solver.models.curves import CurvesModel
from solver.problem import Problem
from solver.projects.decomposition import ProjectDecomposition, must_keep, project_search
from solver.result import Progress, Result, StopReason
from solver.run import Method, Run
from solver.settings import ALGORITHMS, SolverSettings
from solver.unguided import unguided_search
from solver.watch import StoppedError, Watch, never
from solver.yearly.decomposition import YearlyDecomposition

_LARGE_BLOCK = 30 << 20


def missing_extra(algorithm: str) -> str | None:
    if algorithm in ("ga", "nsga2") and find_spec("pymoo") is None:
        return (
            f"'{algorithm}' needs pymoo, which is not installed. Run `pip install '.[rivals]'` in "
            f"Paveplan's folder, or use '{ALGORITHMS[0]}'."
        )
    return None


def solve(
    problem: Problem,
    settings: SolverSettings,
    cancelled: Callable[[], bool] = never,
    on_progress: Callable[[Progress], None] = lambda _: None,
    on_early_progress: Callable[[float], None] = lambda _: None,
) -> Result:
    """A cancel or the time limit gives the valid plans found so far. Raises NoPlanError if there are none.

    `on_early_progress` hears of the search for a budget and a first plan, when there is no result to show.
    """
    _keep_freed_memory()
    watch = Watch(cancelled, settings.time_limit_seconds, on_advance=on_early_progress)
    decomposition_rng, search_rng = np.random.default_rng(settings.seed).spawn(2)

    def finish(method: Method, search: Callable[[Run[Method], np.random.Generator], StopReason]) -> Result:
        run = Run(method.problem, settings, method, watch, on_progress, budget_needed=method.budget_needed)
        try:
            run.make_baselines()
            return run.result(search(run, search_rng))
        except StoppedError as stop:
            return run.result(stop.reason)

    if problem.has_setups or must_keep(problem):
        with _finding_a_first_plan(watch):
            projects = ProjectDecomposition(problem, watch)
        return finish(projects, project_search)
    search = guided_search if settings.algorithm == ALGORITHMS[0] else unguided_search
    return finish(decompose(problem, watch, decomposition_rng), search)


def _keep_freed_memory() -> None:
    """Once it has freed one block this large, glibc stops handing smaller ones back to the system.

    The solver makes and drops many arrays of a megabyte or so, and would otherwise spend up to a fifth of its
    time on getting the same pages again.
    """
    np.empty(_LARGE_BLOCK, dtype=np.uint8)


def decompose(problem: Problem, watch: Watch, rng: np.random.Generator) -> Decomposition:
    """For a problem whose sections only the rows tie together."""
    if problem.has_setups or must_keep(problem):
        raise ValueError("A problem with a 'setup_cost' or a 'keep_share' cannot be decomposed. Use solve().")
    with _finding_a_first_plan(watch):
        if isinstance(problem.model, CurvesModel):
            return LifecycleDecomposition(problem, problem.model, watch, rng)
        return YearlyDecomposition(problem, problem.model, watch)


@contextmanager
def _finding_a_first_plan(watch: Watch) -> Iterator[None]:
    try:
        with watch.grace():
            yield
    except StoppedError as stop:
        cause = "was cancelled" if stop.reason == "cancelled" else "reached its time limit"
        detail = f"The run {cause} before it found a plan that keeps every rule. Give it more time."
        raise NoPlanError("no-feasible-plan-found", detail) from None
