"""Where a run starts from: a budget, a share of the previous works, and a plan that keeps every rule."""

from dataclasses import dataclass, replace

from solver.arrays import Works
from solver.errors import BudgetNeeded, NoPlanError
from solver.evaluation import violations
from solver.problem import Problem
from solver.projects.advice import more_money_needed, out_of_reach
from solver.projects.amounts import LeastBudget, least_budget, most_kept, share_kept
from solver.projects.first_plan import cheapest, first_plan, planner_for
from solver.projects.planner import Planner
from solver.projects.pursuit import Pursuit
from solver.projects.relaxation import Guess
from solver.watch import StoppedError, Watch


@dataclass(frozen=True, eq=False)
class Start:
    problem: Problem  # With the budget that was found if it was "least", and a `keep_share` that can be kept
    works: Works
    budget_needed: BudgetNeeded | None = None
    # What was made on the way, and serves the rest of the run too:
    planner: Planner | None = None
    cheapest: Pursuit | None = None
    guess: Guess | None = None  # For the best condition


def must_keep(problem: Problem) -> bool:
    return problem.keep_share > 0 and problem.previous is not None and bool(problem.previous.worth.any())


def find_start(problem: Problem, watch: Watch) -> Start:
    """Raises NoPlanError, with advice that has been tried, but never for the previous works' sake."""
    if problem.least_budget:
        return _on_least_budget(problem, watch)
    if not must_keep(problem):
        return _on_its_budget(problem, watch)
    assert problem.previous is not None
    works = problem.committed_works()
    works[problem.previous.section, problem.previous.year] = problem.previous.code
    if violations(problem, works):  # Otherwise the earlier plan stands, should the run be stopped
        works = _on_its_budget(replace(problem, keep_share=0.0), watch).works
    try:
        planner = planner_for(problem, watch)
        known = planner.roads.found(planner.roads.plan_of(works))
        pursuit = cheapest(planner, known)
        if pursuit.best is not None:
            return Start(problem, planner.roads.works(pursuit.best.plan)(), None, planner, pursuit)
        works, guess = most_kept(planner, works)
    except StoppedError:
        return Start(replace(problem, keep_share=share_kept(problem, works)), works)
    return Start(replace(problem, keep_share=share_kept(problem, works)), works, None, planner, guess=guess)


def _on_its_budget(problem: Problem, watch: Watch) -> Start:
    committed = problem.committed_works()
    fits = not problem.overspent(problem.yearly_spend(committed)).any()
    if fits and problem.min_pci is None and not problem.requirements:
        return Start(problem, committed)  # There is a valid plan before any graph is built
    try:
        planner, pursuit = first_plan(problem, watch)
    except NoPlanError as error:
        proven = error.error_type == "infeasible"
    else:
        assert pursuit.best is not None
        return Start(problem, planner.roads.works(pursuit.best.plan)(), None, planner, pursuit)
    try:
        if problem.budget is None:
            raise out_of_reach(problem, watch, proven)
        # A plan that is valid on the least budget is valid on any larger one.
        least = _least(problem, watch)
        if not problem.overspent(problem.yearly_spend(least.works)).any():
            return Start(problem, least.works)
        raise more_money_needed(problem, watch, proven, least)
    except StoppedError:
        if not proven:
            raise
        detail = (
            "No plan keeps every rule. The run was stopped before it found what would do. Give it more time."
        )
        raise NoPlanError("infeasible", detail) from None


def _on_least_budget(problem: Problem, watch: Watch) -> Start:
    least = _least(problem, watch)
    return Start(least.problem, least.works, least.needed, least.planner, guess=least.guess)


def _least(problem: Problem, watch: Watch) -> LeastBudget:
    """Whatever budget the problem has is set aside."""
    least = least_budget(replace(problem, budget=None, least_budget=True), watch)
    if least is None:  # Perhaps the rules can only just be kept, or with less of the previous works
        free = find_start(replace(problem, budget=None, least_budget=False), watch)
        least = least_budget(replace(free.problem, least_budget=True), watch, free.works)
        assert least is not None
    return least
