"""The least budget on which some plan keeps every rule, and the most of the previous works that one keeps."""

from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Flags, Works
from solver.errors import BudgetNeeded
from solver.problem import Problem
from solver.projects.efforts import BOUND_ALONE, LEAST_AMOUNT
from solver.projects.first_plan import SEED, planner_for
from solver.projects.goal import Goal
from solver.projects.planner import Planner
from solver.projects.pursuit import Pursuit
from solver.projects.relaxation import Guess
from solver.projects.roads import LIMITS, Found, build_roads
from solver.shortage import least_amount, tidy_amount
from solver.watch import StoppedError, Watch

_PRIORITY = 30.0  # An amount outweighs this many times the condition that it would buy
_MOST_FOR_CONDITION, _LEAST_LEAN = 0.005, 0.02  # The share of an amount that may go on leaning to condition
_PRICES_LEFT = 0.1  # About the share of its prices that remains once the amount is settled
_PRICED = 1e-3  # Of the highest price
_HEADROOM, _NEAR_THE_BOUND = 1.003, 1.008  # A budget rises by the first, but not past the second × its bound
_MOST_NARROWINGS = 3
_JUST_UNDER = 0.999
_ROUNDING = 1e-10


@dataclass(frozen=True, eq=False)
class LeastBudget:
    problem: Problem  # On that budget
    needed: BudgetNeeded
    works: Works  # A plan that keeps every rule on it
    setting: Flags  # (limits,): the rows that set the amount
    planner: Planner | None  # If it suits the search on that budget
    guess: Guess | None


def least_budget(problem: Problem, watch: Watch, known: Works | None = None) -> LeastBudget | None:
    """For a problem that asks for it. None if no plan was found on any budget."""
    planner = planner_for(problem, watch)
    roads, start = planner.roads, planner.idle
    pursuit, guess = _least_budget(planner, start if known is None else roads.found(roads.plan_of(known)))
    if pursuit.best is None:
        return None
    works, bound = roads.works(pursuit.best.plan)(), pursuit.bound / _worth(planner)
    setting = (
        start.sums[LIMITS] > roads.room if guess is None else guess.prices > _PRICED * guess.prices.max()
    )
    amount, narrowed = _amount(problem, works), False
    # A mix may spread one work over several years' budgets, and no plan can. So try without such works.
    for _ in range(_MOST_NARROWINGS):
        cap = _JUST_UNDER * amount
        if bound * _NEAR_THE_BOUND >= amount or watch.is_stopping() or _largest_work(planner, pursuit) <= cap:
            break
        try:
            narrow, narrowed = build_roads(problem, watch, cap), True
            if narrow is None:
                bound = cap
                break
            planner = Planner(narrow, np.random.default_rng(SEED))
            pursuit, _ = _least_budget(planner, planner.idle)
        except StoppedError:
            break
        bound = max(bound, min(cap, pursuit.bound / _worth(planner)))
        if pursuit.best is None or _amount(problem, found := narrow.works(pursuit.best.plan)()) >= amount:
            break
        works, amount = found, _amount(problem, found)
    bound = float(np.clip(bound, 0.0, amount))
    # On the best amount that a search can find, it finds no other plan. A little more gives the front room.
    if not pursuit.settled and pursuit.relaxation is not None:
        amount = max(amount, min(amount * _HEADROOM, bound * _NEAR_THE_BOUND))
    needed = BudgetNeeded(tidy_amount(amount), bound)
    reused = (None, None) if narrowed else (planner, guess)
    return LeastBudget(problem.funded(needed.amount), needed, works, setting, *reused)


def most_kept(planner: Planner, known: Works) -> tuple[Works, Guess | None]:
    """A plan with as much of the `keep_share` as the other rules allow. `known` keeps those rules."""
    roads = planner.roads
    funding = np.append(np.zeros(len(roads.room) - 1), 1 / (_PRIORITY * planner.worth_of_money))
    pursuit, guess = _least(planner, Goal(roads.room, funding=funding), roads.found(roads.plan_of(known)))
    works = known if pursuit.best is None else roads.works(pursuit.best.plan)()
    return works, guess


def share_kept(problem: Problem, works: Works) -> float:
    """The `keep_share`, or less if this plan keeps less."""
    kept = problem.kept_share(works) or 0.0
    return problem.keep_share if kept >= problem.keep_share - _ROUNDING else kept


def _amount(problem: Problem, works: Works) -> float:
    return least_amount(problem, problem.yearly_spend(works))


def _worth(planner: Planner) -> float:
    """Of a unit of the first year's budget, in `residual_pci`."""
    return _PRIORITY * planner.worth_of_money * float(planner.roads.problem.budget_shape.sum())


def _least_budget(planner: Planner, known: Found) -> tuple[Pursuit, Guess | None]:
    roads = planner.roads
    return _least(planner, Goal(roads.room, funding=roads.funding / _worth(planner)), known)


def _largest_work(planner: Planner, pursuit: Pursuit) -> float:
    """The budget that the largest chosen work in the search's plans would need by itself, set-up aside."""
    if pursuit.relaxation is None or pursuit.best is None:
        return 0.0
    roads, problem = planner.roads, planner.roads.problem
    funds = np.cumsum(problem.budget_shape) if problem.carry_over else problem.budget_shape
    size, schedules = problem.paid_area[roads.order, None], roads.strategies.schedules
    plans = (pursuit.best.plan, *pursuit.relaxation.master.plans[:2])
    prices = (problem.unit_costs[schedules[roads.strategies.schedule[plan]]] * size for plan in plans)
    return max(float((price * problem.inflation / funds).max()) for price in prices)


def _least(planner: Planner, leaning: Goal, known: Found) -> tuple[Pursuit, Guess | None]:
    """A search that leans to good roads finds the plans, and one for the amount alone has the bound."""
    alone = Pursuit(replace(leaning, condition=0.0))
    search, watch = Pursuit(leaning, alone.offer), planner.roads.watch
    search.offer(known)
    try:
        if (alone.best and not leaning.amount(alone.best.sums)) or planner.settle_if_tiny(alone):
            return alone, None
        watch.advance(0.05)
        first = planner.relax(search, LEAST_AMOUNT)
        if first.bound == np.inf:
            return alone, None
        watch.advance(0.15)
        second = planner.relax(alone, BOUND_ALONE, first.guess())
        amount, least = (leaning.amount(one.master.mixed) for one in (first, second))
        if amount - least > _MOST_FOR_CONDITION * amount:  # The lean costs too much
            condition = max(_MOST_FOR_CONDITION * amount / (amount - least), _LEAST_LEAN)
            search = Pursuit(replace(leaning, condition=condition), alone.offer, search.best)
            planner.relax(search, BOUND_ALONE, second.guess())
        watch.advance(0.2)
        planner.round(search, replace(LEAST_AMOUNT, work=LEAST_AMOUNT.work + planner.roads.effort / 3))
        planner.close_the_gap(alone, LEAST_AMOUNT)
        watch.advance(0.35)
    except StoppedError:
        if alone.best is None:
            raise
    guess = search.guess()
    return alone, guess and replace(guess, prices=guess.prices * _PRICES_LEFT)
