"""Warns that a budget is so near the least that a little more would buy much."""

import math

from solver.errors import Notice
from solver.problem import Problem
from solver.shortage.amounts import figure


def knife_edge_warning(problem: Problem, times: float, residual: float, better_residual: float) -> Notice:
    """A plan with `better_residual` was found on so many `times` the problem's budget."""
    assert problem.budget is not None
    first, share = float(problem.budget[0]), math.ceil((times - 1) * 1000) / 1000
    when = "a year" if (problem.budget == first).all() else "in the first year"
    now, then = problem.average_pci(residual), problem.average_pci(better_residual)
    detail = (
        f"A little more money buys much better roads. On {figure(first)} {when}, nearly all of it goes on "
        f"keeping the rules, and the best plan's PCI by {problem.weighted_by or 'area'} averages {now:.1f} "
        f"over the years. With {share:.1%} more each year, or {figure(math.ceil(first * times - 1e-6))} "
        f"{when}, it averages about {then:.1f}. Try that budget before you settle on this one."
    )
    return Notice("budget-knife-edge", detail, "/annual_budget")
