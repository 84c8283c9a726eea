"""The least budget on which some plan keeps every rule, and the most of the previous works that one keeps."""

from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Flags
from solver.errors import BudgetNeeded
from solver.projects.efforts import BOUND_ALONE, THOROUGH
from solver.projects.goal import Goal
from solver.projects.planner import Planner, Pursuit
from solver.projects.relaxation import Guess
from solver.projects.roads import KEEP, LIMITS
from solver.projects.rounding import Found
from solver.shortage import least_amount, tidy_amount
from solver.watch import StoppedError

# An amount outweighs this many times the condition that it would buy, so condition only breaks near ties.
_PRIORITY = 30.0
_PRICED = 1e-3  # Of the highest price


@dataclass(frozen=True, eq=False)
class LeastBudget:
    needed: BudgetNeeded
    found: Found  # A plan that keeps every rule on that amount
    setting: Flags  # (limits,): the rows that set the amount
    guess: Guess | None


def least_budget(planner: Planner, known: Found) -> LeastBudget | None:
    """For a problem that asks for it. None if no plan was found on any budget."""
    roads, problem, room = planner.roads, planner.roads.problem, planner.roads.room
    worth = _PRIORITY * planner.worth_of_money * problem.budget_shape.sum()
    pursuit, guess = _least(planner, Goal(room, funding=roads.funding / worth), known, bounded=True)
    if pursuit.best is None:
        return None
    amount = least_amount(problem, problem.yearly_spend(roads.works(pursuit.best.plan)()))
    needed = BudgetNeeded(tidy_amount(amount), float(np.clip(pursuit.bound / worth, 0.0, amount)))
    setting = (
        planner.idle.sums[LIMITS] > room if guess is None else guess.prices > _PRICED * guess.prices.max()
    )
    return LeastBudget(needed, pursuit.best, setting, guess)


def most_kept(planner: Planner, known: Found) -> tuple[Found, Guess | None]:
    """A plan that keeps every other rule, as `known` does, and as much as it can of what is asked."""
    room = planner.roads.room
    funding = np.zeros(len(room))
    funding[KEEP - LIMITS.stop] = 1 / (_PRIORITY * planner.worth_of_money)
    pursuit, guess = _least(planner, Goal(room, funding=funding), known, bounded=False)
    return pursuit.best or known, guess


def _least(planner: Planner, leaning: Goal, known: Found, *, bounded: bool) -> tuple[Pursuit, Guess | None]:
    """A search that leans to good roads finds the plans, and one for the amount alone has the bound."""
    alone = Pursuit(replace(leaning, condition=0.0))
    search = Pursuit(leaning, alone.offer)
    search.offer(known)
    try:
        if planner.settle(alone, THOROUGH.nodes) or (alone.best and not leaning.amount(alone.best.sums)):
            return alone, None
        planner.pursue(search, replace(THOROUGH, nodes=0))
        if bounded and search.relaxation is not None and search.bound < np.inf:
            planner.pursue(alone, replace(BOUND_ALONE, nodes=0), search.relaxation.guess())
    except StoppedError:
        if alone.best is None:
            raise
    return alone, search.relaxation and search.relaxation.guess()
