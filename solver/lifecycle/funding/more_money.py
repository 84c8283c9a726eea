"""Advice for a problem whose rules can be kept, but not on its budget."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from solver.arrays import Flags, Floats, Works
from solver.errors import BudgetNeeded, NoPlanError, UnmetRule
from solver.lifecycle.building import whole_network
from solver.lifecycle.cheapest import cheapest_budgets_aside
from solver.lifecycle.funding.first_plan import first_plan
from solver.lifecycle.funding.least import LeastBudget
from solver.lifecycle.funding.naming import unmet_rules
from solver.lifecycle.relaxation import relax
from solver.problem import Problem
from solver.shortage import own_needs, rounded_up, short_of_money, top_ups
from solver.watch import Watch

# Each year that is short gets this share more than the nearest plan asks, until a search finds a plan.
_MARGINS = (0.0, 0.002, 0.006, 0.02, 0.06, 0.2)
_PRICED = 1e-4  # Of the highest price


def more_money_needed(
    problem: Problem, watch: Watch, shortage: NoPlanError, least: LeastBudget
) -> NoPlanError:
    attempt = partial(first_plan, watch=watch, quick=True)
    rules = _rules_in_the_way(problem, watch, least)
    return top_up_advice(problem, shortage, least.needed, least.works, attempt, rules)


def top_up_advice(
    problem: Problem,
    shortage: NoPlanError,
    needed: BudgetNeeded,
    works: Works,
    attempt: Callable[[Problem], object],
    rules: tuple[UnmetRule, ...],
) -> NoPlanError:
    """`works` keeps every rule on the budget `needed`. `attempt` raises NoPlanError if it finds no plan."""
    assert problem.budget is not None
    enough = _topped_up(problem, shortage, attempt)
    if enough is None:
        enough = problem.budget + top_ups(problem, problem.yearly_spend(works))
    below_bound = (problem.budget < needed.lower_bound * problem.budget_shape).all()
    proven = shortage.error_type == "infeasible" or bool(below_bound)
    rules = (*own_needs(problem, enough > problem.budget), *rules)
    return short_of_money(problem, enough, proven=proven, needed=needed, rules=rules)


def _topped_up(
    problem: Problem, shortage: NoPlanError, attempt: Callable[[Problem], object]
) -> Floats | None:
    """Yearly budgets, raised where they are short, on which a plan was found. It follows its own advice."""
    assert problem.budget is not None
    budget = problem.budget.copy()
    for margin in _MARGINS:
        for short in shortage.short_years:
            year = short.year - problem.start_year
            enough = (short.budget + short.short_by) * (1 + margin)
            budget[year] = problem.budget[year] + rounded_up(enough - problem.budget[year])
        try:
            attempt(replace(problem, budget=budget.copy()))
        except NoPlanError as error:
            shortage = error
        else:
            return budget
    return None


def _rules_in_the_way(problem: Problem, watch: Watch, least: LeastBudget) -> tuple[UnmetRule, ...]:
    """Those that the nearest fractional plan on this budget breaks, or else that set the least budget."""
    if not problem.requirements:
        return ()
    network = whole_network(problem, watch)
    rows = network.rows
    broken: Flags = relax(network, cheapest_budgets_aside(network).plan, firm=rows.of_money).shortfall > 0
    if not (broken & ~rows.of_money).any():
        broken = (least.prices > _PRICED * least.prices.max())[rows.limits]
    return unmet_rules(
        problem, [row for row, is_broken in zip(rows.named, broken, strict=False) if is_broken]
    )
