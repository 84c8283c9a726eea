"""Where a run starts from: a budget, and a plan that keeps every rule on it."""

from dataclasses import dataclass

from solver.arrays import Works
from solver.errors import BudgetNeeded, NoPlanError
from solver.lifecycle.cheapest import Cheapest
from solver.lifecycle.funding.first_plan import first_plan
from solver.lifecycle.funding.least import LeastBudget, find_least_budget
from solver.lifecycle.funding.more_money import more_money_needed
from solver.lifecycle.funding.out_of_reach import out_of_reach
from solver.lifecycle.network import Network
from solver.problem import Problem
from solver.watch import StoppedError, Watch


@dataclass(frozen=True, eq=False)
class Start:
    problem: Problem  # With the budget that was found, if it was "least"
    works: Works
    budget_needed: BudgetNeeded | None = None
    cheapest: tuple[Network, Cheapest] | None = None  # If finding the plan took that much
    least: LeastBudget | None = None  # Or that much


def find_start(problem: Problem, watch: Watch) -> Start:
    """Raises NoPlanError, with advice that has been tried."""
    if problem.least_budget:
        least = _least(problem, watch)
        return Start(problem.funded(least.needed.amount), least.works, least.needed, least=least)
    committed = problem.committed_works()
    fits = not problem.overspent(problem.yearly_spend(committed)).any()
    if fits and problem.min_pci is None and not problem.requirements:
        return Start(problem, committed)  # There is a valid plan before any graph is built
    try:
        network, cheapest = first_plan(problem, watch)
    except NoPlanError as error:
        shortage = error
    else:
        return Start(problem, network.works(cheapest.plan.values)(), None, (network, cheapest))
    try:
        if problem.budget is None:
            raise out_of_reach(problem, watch, shortage)
        # A plan that is valid on the least budget is valid on any larger one.
        least = _least(problem, watch)
        if not problem.overspent(problem.yearly_spend(least.works)).any():
            return Start(problem, least.works, least=least)
        raise more_money_needed(problem, watch, shortage, least)
    except StoppedError:
        if shortage.error_type != "infeasible":
            raise
        detail = (
            "No plan keeps every rule. The run was stopped before it found what would do. Give it more time."
        )
        raise NoPlanError("infeasible", detail) from None


def _least(problem: Problem, watch: Watch) -> LeastBudget:
    try:
        return find_least_budget(problem, watch)
    except NoPlanError as error:
        raise out_of_reach(problem, watch, error) from None
