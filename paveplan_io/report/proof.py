"""What is proven, in words. Every figure is rounded outwards, so that it stays true."""

import math

from paveplan_io.report.comparison import breach_sentence
from paveplan_io.report.plans import ShownPlan
from paveplan_io.views.wording import Units, rounded_up, year_name
from solver.errors import BudgetNeeded
from solver.problem import Problem
from solver.result import Metrics


def nearness(problem: Problem, metrics: Metrics, plan: ShownPlan) -> str:
    if plan.is_baseline:
        return f"This is a rule of thumb, shown for comparison, and is not optimised.{breach_sentence(plan)}"
    gap, bounds = metrics.optimality_gap, metrics.bounds
    if gap is None or not bounds:
        return "Not proven: this run gave no measure of how much better a plan could be."
    # Any plan has residual_pci ≥ bound − weight × cost, and a cheaper plan's limit is only tighter.
    least_residual = max(bound.bound - bound.weight * plan.cost for bound in bounds)
    ceiling = min(100.0, max(plan.average_pci, problem.average_pci(least_residual)))
    margin = rounded_up(ceiling - plan.average_pci, 2)
    own = f"can be more than {margin} PCI points better" if float(margin) else "does better"
    return f"It is proven that no allowed plan of the same present value or less {own} in the long run."


def budget_needed(problem: Problem, needed: BudgetNeeded) -> tuple[str, str]:
    """The finding, and its proof."""
    before, after = Units(problem.currency).around_money
    amount, least = math.ceil(needed.amount), math.floor(needed.lower_bound)
    shape, span = problem.budget_shape, "a year"
    if shape[-1] != 1:
        span = f"in {year_name(problem.start_year)}, changing by {(shape[1] - 1) * 100:+.3g}% a year"
    aim = "meet the targets" if problem.targets else "keep the rules"
    finding = f"The budget needed to {aim} is {before}{amount:,}{after} {span}."
    if needed.lower_bound >= needed.amount:
        return finding, "It is proven that no smaller budget would do."
    room = rounded_up(100 * (1 - needed.lower_bound / needed.amount), 1)
    return finding, (
        "That is the least budget for which a plan was found. It is proven that no plan can do it on less "
        f"than {before}{least:,}{after}, so at most {room}% could be saved."
    )
