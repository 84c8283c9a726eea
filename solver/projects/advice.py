"""Advice for a problem that has no plan. As in the life-cycle search, it is tried before it is given."""

from dataclasses import replace
from functools import partial
from itertools import compress

import numpy as np

from solver.errors import NoPlanError
from solver.lifecycle.cheapest import shortage_of
from solver.lifecycle.funding.more_money import top_up_advice
from solver.lifecycle.funding.naming import unmet_rules
from solver.lifecycle.funding.out_of_reach import eased_to, easing_advice
from solver.problem import Problem
from solver.projects.amounts import LeastBudget
from solver.projects.first_plan import first_plan, nearest, planner_for
from solver.projects.roads import LIMITS
from solver.watch import Watch

_FIRM = 30.0  # How much dearer it is to break a row that is firm
_MOST_EASINGS = 6
_PRICED = 0.05  # Of the least price of a broken row: a row with more pulls against those


def more_money_needed(problem: Problem, watch: Watch, proven: bool, least: LeastBudget) -> NoPlanError:
    planner, years = planner_for(problem, watch, whole=True), slice(problem.years)
    rows = planner.roads.rows
    near = nearest(planner, np.append(np.where(rows.of_money, 1.0, _FIRM), 1.0))
    left = planner.roads.room - near.found.sums[LIMITS]
    shortage = shortage_of(problem, left[years], near.prices[years] > 0, proven=proven)
    rules = unmet_rules(problem, compress(rows.named, least.setting))
    return top_up_advice(
        problem, shortage, least.needed, least.works, partial(first_plan, watch=watch), rules
    )


def out_of_reach(problem: Problem, watch: Watch, proven: bool) -> NoPlanError:
    """Eases the limits to what the nearest plan reaches, targets before quotas, until a plan keeps them."""
    eased = problem = replace(problem, budget=None, least_budget=False)
    pulling: set[int] = set()
    for _ in range(_MOST_EASINGS):
        planner = planner_for(eased, watch, whole=True)
        # The cost's row, which is last, stands in for that of the previous works.
        asked = [row.requirement for row in planner.roads.rows.named]
        near = nearest(planner, np.array([_FIRM if one and one.kind == "quota" else 1.0 for one in asked]))
        broken = near.found.sums[LIMITS] > planner.roads.room
        priced = near.prices > _PRICED * near.prices[broken].min(initial=np.inf)
        places = {one: place for place, one in enumerate(eased.requirements)}
        pulling = pulling or {places[one] for one in compress(asked, priced) if one}
        eased = eased_to(eased, near.works)
        try:
            first_plan(eased, watch)
        except NoPlanError:
            continue
        break
    return easing_advice(problem, eased, pulling, proven=proven)
