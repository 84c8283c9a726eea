"""The best plan on a budget that is only just above the least.

There a tenth of a percent of the money can be worth a point of PCI, so a search's luck would outweigh a small
rise of the budget. Plans are therefore taken from a fixed grid of budgets, whose searches depend on neither
the problem's own budget nor its seed. A larger budget can afford every plan that a smaller one can.
"""

from collections.abc import Iterator
from contextlib import suppress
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
from solver.problem import Problem
from solver.shortage import knife_edge_warning, tidy_amount
from solver.watch import Watch

_POINTS_PER_MARGIN = 3  # The margin is what a real plan needs beyond a fractional one
_POOLS = 5  # Of local search, at one point of the grid
_MOST_POINTS_TRIED = 8
_A_LITTLE_MORE, _MUCH_BETTER = 0.02, 2.0  # A share of the budget, and points of PCI


@dataclass(frozen=True, eq=False)
class _Scaled(Problem):
    """Its least budget is a multiple of any given list of yearly budgets."""

    shape: Floats = field(kw_only=True)

    @cached_property
    def budget_shape(self) -> Floats:
        return self.shape


class NearLeast:
    def __init__(self, problem: Problem, watch: Watch, least: LeastBudget | None) -> None:
        """`least` is the problem's, if that has been found."""
        assert problem.budget is not None
        self._given, self._watch = problem, watch
        self._amount = float((problem.budget / problem.budget_shape).max())
        self._problem = replace(problem, budget=None, least_budget=True)
        self._is_listed = not np.allclose(problem.budget, self._amount * problem.budget_shape, 1e-12, 0)
        if self._is_listed:
            own = {each.name: getattr(self._problem, each.name) for each in fields(problem)}
            self._problem, least = _Scaled(**own, shape=problem.budget / self._amount), None
        self._least = least
        if least is None:
            with suppress(NoPlanError):
                self._least = find_least_budget(self._problem, watch)

    def plans(self, *, search: bool) -> Iterator[FundedPlan]:
        """Some that the budget pays for. Without `search`, only those that finding the least budget gave."""
        if self._least is None:
            return
        yield from self._best_of(self._least.plans)
        if not search or self._least.warm is None:
            return
        step = self._margin / _POINTS_PER_MARGIN
        highest, fitting = int((self._amount / self._least.relaxed_amount - 1 - self._margin / 2) / step), 0
        for point in range(highest, max(highest - _MOST_POINTS_TRIED, 0), -1):
            relaxed = self._relaxed(self._least.relaxed_amount * (1 + point * step))
            for plan in self._best_of(self._plans_from(relaxed)):
                fitting += 1
                yield plan
            if fitting == 2:  # The lower of two is at times the better
                return

    def knife_edge(self, residual: float) -> tuple[Notice, ...]:
        """A warning, if a plan is found that is much better than that one for a little more money."""
        if self._least is None or self._least.warm is None:
            return ()
        problem, most = self._given, self._amount * (1 + _A_LITTLE_MORE)
        much_better = residual - _MUCH_BETTER * problem.total_exposure
        relaxed = self._relaxed(max(most / (1 + 2 * self._margin), self._least.relaxed_amount))
        if relaxed is None or relaxed.fractional.residual > much_better:
            return ()
        for plan in self._plans_from(relaxed):
            if plan.amount <= most and plan.residual <= much_better:
                more = max(tidy_amount(plan.amount), self._amount) / self._amount
                return (knife_edge_warning(problem, more, residual, plan.residual),)
        return ()

    @property
    def _margin(self) -> float:
        assert self._least is not None
        return self._least.margin

    def _best_of(self, plans: Iterator[FundedPlan] | tuple[FundedPlan, ...]) -> list[FundedPlan]:
        """The best that the budget pays for, if any."""
        return sorted(
            (plan for plan in plans if plan.amount <= self._amount), key=lambda plan: plan.residual
        )[:1]

    def _plans_from(self, relaxed: RelaxedBudget | None) -> Iterator[FundedPlan]:
        if relaxed is not None:
            descent = descend(relaxed, 2 * self._margin, np.random.default_rng(SEED))
            yield from chain.from_iterable(islice(descent, _POOLS))

    def _relaxed(self, amount: float) -> RelaxedBudget | None:
        """The best fractional plan on that budget. Its own network keeps it apart from other searches."""
        assert self._least is not None
        network, warm = (
            build_network(self._problem, self._watch, amount * (1 + self._margin)),
            self._least.warm,
        )
        if network is None or warm is None:
            return None
        rows, least = network.rows, self._least
        stake = max(self._problem.idle_objectives[1] - least.plans[-1].residual, self._problem.total_exposure)
        aim = Aim(0.0, 0.0, np.inf, stake, network.room + rows.funding[rows.limits] * amount)
        pool = merged(warm.pool(network), keys_of(network.price(warm.prices)[1]))
        fractional = Master(network).generate_columns(pool, warm.prices, aim, WARM_SMOOTHING)
        # Rounding is far better if the budget may give way, at the worth that it has here.
        worth = float(rows.funding @ fractional.prices)
        return (
            relaxed_budget(network, amount, RelaxedBudget(network, fractional, amount, 0.0), worth)
            if worth
            else None
        )
