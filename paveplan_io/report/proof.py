"""What is proven, in words. Every figure is rounded outwards, so that it stays true."""

from paveplan_io.report.comparison import breach_sentence
from paveplan_io.report.plans import ShownPlan
from paveplan_io.views.headline import units_of
from paveplan_io.views.wording import rounded_up
from solver.problem import Problem
from solver.result import Metrics


def nearness(problem: Problem, metrics: Metrics, plan: ShownPlan) -> str:
    if plan.is_baseline:
        return f"This is a rule of thumb, shown for comparison, and is not optimised.{breach_sentence(plan)}"
    if units_of(problem).illustrative:
        return (
            "No figure is quoted while prices are placeholders, because it would hold only for those prices."
        )
    gap, bounds = metrics.optimality_gap, metrics.bounds
    if gap is None or not bounds:
        return "Not proven: this run gave no measure of how much better a plan could be."
    # Any plan has residual_pci ≥ bound − weight × cost, and a cheaper plan's limit is only tighter.
    least_residual = max(bound.bound - bound.weight * plan.cost for bound in bounds)
    ceiling = min(100.0, max(plan.average_pci, problem.average_pci(least_residual)))
    margin = rounded_up(ceiling - plan.average_pci, 2)
    own = f"can be more than {margin} PCI points better" if float(margin) else "does better"
    return f"It is proven that no allowed plan of the same present value or less {own} in the long run."
