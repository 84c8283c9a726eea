"""Warnings about what is legal, but probably a mistake."""

from solver.advice.budgets import budget_advice
from solver.advice.idle_fields import idle_fields
from solver.advice.network import gentle_curves, sections_without_traffic
from solver.advice.programme import lapsed_works, unshared_setups
from solver.advice.quotas import shares_short_of_the_whole
from solver.advice.scales import other_scale, percentages
from solver.advice.treatments import Uses, idle_treatments, repeatable_treatments
from solver.errors import Notice
from solver.problem import Problem
from solver.starter import starter_notices


def advice(problem: Problem) -> list[Notice]:
    uses = Uses.of(problem)
    return [
        *starter_notices(problem),
        *percentages(problem),
        *other_scale(problem),
        *gentle_curves(problem),
        *sections_without_traffic(problem),
        *idle_treatments(problem, uses),
        *repeatable_treatments(problem, uses),
        *budget_advice(problem, problem.unit_costs[1:][uses.useful]),
        *shares_short_of_the_whole(problem),
        *idle_fields(problem),
        *unshared_setups(problem),
        *lapsed_works(problem),
    ]
