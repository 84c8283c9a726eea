"""Rounds a fractional plan to a valid one on a larger budget, and then lowers that budget."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.arrays import Ints, Works
from solver.lifecycle.funding.relaxed_budget import RelaxedBudget
from solver.lifecycle.local.search import STEPS_PER_POOL, Goal, LocalSearch
from solver.lifecycle.network import Network
from solver.lifecycle.rounding import drawn_plan
from solver.shortage import least_amount

CLOSE_ENOUGH = 6e-4  # Above the lower bound, where a search stops
_MARGIN_GROWTH = 2.0  # After each try that finds no plan
_LEAST_PRICE = 1e-3  # Of the highest: no year's money is quite free
_STRIDE = 0.3  # Each plan sets the next goal this share of the way to the fractional plan's budget
_GRACE = 0.8  # Of that stride: a plan that misses the goal by no more is still progress
_FIRST_GRACE = 3.0  # Margins
_THRIFT = 0.3  # As in Goal


@dataclass(frozen=True, eq=False)
class FundedPlan:
    """A plan that keeps every rule on a first-year budget of `amount`."""

    amount: float
    residual: float
    works: Works

    @classmethod
    def of(cls, network: Network, values: Ints) -> "FundedPlan | None":
        """None if it breaks a rule that no budget would mend."""
        plan, rows = network.plan(values), network.rows
        if (network.left(plan)[rows.funding[rows.limits] == 0] < 0).any():
            return None
        amount = least_amount(network.problem, plan.spend)
        return cls(amount, float(plan.objectives[1]), network.works(values)())


def descend(relaxed: RelaxedBudget, margin: float, rng: np.random.Generator) -> Iterator[list[FundedPlan]]:
    """Without end: the plans of each further STEPS_PER_POOL steps of local search, by falling amount.

    The first budget is `margin` above the fractional plan's, and rises until there is a valid plan.
    """
    network, fractional, floor = relaxed.network, relaxed.fractional, relaxed.amount
    funding = network.rows.funding[network.rows.limits]
    prices = fractional.prices + _LEAST_PRICE * (network.rows.funding > 0) * (fractional.prices.max() or 1.0)
    goal = Goal(prices, network.room, thrift=_THRIFT)
    search = LocalSearch(network, drawn_plan(network, fractional, rng), fractional.options.keys, goal, rng)
    has_plan = False
    while True:
        if not has_plan:
            goal.room = network.room + funding * floor * (1 + margin)
            goal.grace, margin = funding * floor * margin * _FIRST_GRACE, margin * _MARGIN_GROWTH
        plans = []
        for values in search.plans(STEPS_PER_POOL):
            if plan := FundedPlan.of(network, values):
                plans.append(plan)
                stride = max(_STRIDE * (plan.amount - floor), CLOSE_ENOUGH * plan.amount / 4)
                goal.room, has_plan = network.room + funding * (plan.amount - stride), True
                goal.grace = funding * stride * _GRACE
        yield plans
