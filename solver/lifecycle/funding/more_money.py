"""Advice for a problem whose rules can be kept, but not on its budget."""

from dataclasses import replace

from solver.arrays import Flags, Floats
from solver.errors import NoPlanError, UnmetRule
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
    assert problem.budget is not None
    enough = _topped_up(problem, watch, shortage)
    if enough is None:
        enough = problem.budget + top_ups(problem, problem.yearly_spend(least.works))
    below_bound = (problem.budget < least.needed.lower_bound * problem.budget_shape).all()
    proven = shortage.error_type == "infeasible" or bool(below_bound)
    rules = (*own_needs(problem, enough > problem.budget), *_rules_in_the_way(problem, watch, least))
    return short_of_money(problem, enough, proven=proven, needed=least.needed, rules=rules)


def _topped_up(problem: Problem, watch: Watch, shortage: NoPlanError) -> Floats | None:
    """Yearly budgets, raised where they are short, on which a plan was found. It follows its own advice."""
    assert problem.budget is not None
    budget = problem.budget.copy()
    for margin in _MARGINS:
        for short in shortage.short_years:
            year = short.year - problem.start_year
            enough = (short.budget + short.short_by) * (1 + margin)
            budget[year] = problem.budget[year] + rounded_up(enough - problem.budget[year])
        try:
            first_plan(replace(problem, budget=budget.copy()), watch, quick=True)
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
