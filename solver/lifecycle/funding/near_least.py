"""The best plan on a budget that is only just above the least.

There a tenth of a percent of the money can be worth a point of PCI, so a search's luck would outweigh a small
rise of the budget. Plans are therefore taken from a fixed grid of budgets, whose searches depend on neither
the problem's own budget nor its seed. A larger budget can afford every plan that a smaller one can.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import chain, islice

import numpy as np

from solver.arrays import Floats
from solver.errors import NoPlanError, Notice
from solver.lifecycle.building import build_network
from solver.lifecycle.funding.descent import FundedPlan, descend
from solver.lifecycle.funding.first_plan import SEED
from solver.lifecycle.funding.least import LeastBudget, find_least_budget
from solver.lifecycle.funding.relaxed_budget import RelaxedBudget, relaxed_budget
from solver.lifecycle.master import Aim, Master
from solver.lifecycle.pool import keys_of, merged
from solver.lifecycle.warm_start import WARM_SMOOTHING
from solver.problem import BUDGET_TOLERANCE, Problem
from solver.shortage import knife_edge_warning, tidy_amount
from solver.watch import Watch

_POINTS_PER_MARGIN = 5  # The margin is what a real plan needs beyond a fractional one
_POOLS = 6  # Of local search, at one point of the grid
_MOST_POINTS_TRIED = 10
A_LITTLE_MORE, MUCH_BETTER = 0.02, 2.0  # A share of the budget, and points of PCI


@dataclass(frozen=True, eq=False)
class _Scaled(Problem):
    """Its least budget is a multiple of any given list of yearly budgets."""

    shape: Floats = field(kw_only=True)

    @cached_property
    def budget_shape(self) -> Floats:
        return self.shape


class NearLeast:
    def __init__(self, given: Problem, sought: Problem, least: LeastBudget, watch: Watch) -> None:
        """`sought` is the problem that was `given`, with its budget yet to be found."""
        self._given, self._sought, self._least, self._watch = given, sought, least, watch
        self._amount = _amount_of(given)

    @classmethod
    def of(cls, problem: Problem, watch: Watch, least: LeastBudget | None) -> "NearLeast | None":
        """`least` is the problem's, if that has been found. None if it took no search, or none found it."""
        assert problem.budget is not None
        sought, amount = replace(problem, budget=None, least_budget=True), _amount_of(problem)
        if not amount:
            return None
        if not np.allclose(problem.budget, amount * problem.budget_shape, rtol=1e-12, atol=0):
            own = {each.name: getattr(sought, each.name) for each in fields(sought)}
            sought, least = _Scaled(**own, shape=problem.budget / amount), None
        try:
            least = least or find_least_budget(sought, watch, quiet=True)
        except NoPlanError:
            return None
        return None if least.warm is None else cls(problem, sought, least, watch)

    def plans(self, *, from_grid: bool) -> Iterator[FundedPlan]:
        """Some that the budget pays for. There are none if it is well above the least and the grid fails."""
        least, fitting = self._least, 0
        if self._amount <= least.needed.amount * (1 + least.margin) ** 3:
            yield from self._best_of(least.plans)
        step = 1 + least.margin / _POINTS_PER_MARGIN
        highest = int(math.log(self._amount / least.relaxed_amount / (1 + least.margin), step))
        for point in range(highest, max(highest - _MOST_POINTS_TRIED, 0), -1) if from_grid else ():
            for plan in self._best_of(self._plans_near(least.relaxed_amount * step**point)):
                fitting += 1
                yield plan
            if fitting == 2:  # The lower of two is at times the better
                return

    def knife_edge(self, residual: float) -> tuple[Notice, ...]:
        """A warning, if a plan is found that is much better than that one for a little more money."""
        least, most = self._least, self._amount * (1 + A_LITTLE_MORE)
        much_better = residual - MUCH_BETTER * self._given.total_exposure
        for plan in self._plans_near(max(most / (1 + 2 * least.margin), least.relaxed_amount), much_better):
            if self._amount < plan.amount <= most and plan.residual <= much_better:
                times = tidy_amount(plan.amount) / self._amount
                return (knife_edge_warning(self._given, times, residual, plan.residual),)
        return ()

    def _best_of(self, plans: Iterable[FundedPlan]) -> list[FundedPlan]:
        """The best that the budget pays for, if any."""
        paid_for = (plan for plan in plans if plan.amount <= self._amount * (1 + BUDGET_TOLERANCE / 2))
        return sorted(paid_for, key=lambda plan: plan.residual)[:1]

    def _plans_near(self, amount: float, worst_residual: float = np.inf) -> Iterator[FundedPlan]:
        """From the best fractional plan on that budget. Its own network keeps other searches out of it."""
        least, problem, warm = self._least, self._sought, self._least.warm
        network = build_network(problem, self._watch, amount * (1 + least.margin))
        if network is None or warm is None:
            return
        stake = max(problem.idle_objectives[1] - least.plans[-1].residual, problem.total_exposure)
        aim = Aim(0.0, 0.0, np.inf, stake, network.room + network.rows.funding[network.rows.limits] * amount)
        pool = merged(warm.pool(network), keys_of(network.price(warm.prices)[1]))
        fractional = Master(network).generate_columns(pool, warm.low_prices, aim, WARM_SMOOTHING)
        worth = float(network.rows.funding @ fractional.prices)
        if worth and fractional.residual <= worst_residual:
            # Rounding does far better if the budget may give way, at the worth that it has here.
            elastic = relaxed_budget(network, amount, RelaxedBudget(network, fractional, amount, 0.0), worth)
            descent = descend(elastic, 2 * least.margin, np.random.default_rng(SEED))
            yield from chain.from_iterable(islice(descent, _POOLS))


def _amount_of(problem: Problem) -> float:
    assert problem.budget is not None
    return float((problem.budget / problem.budget_shape).max())
