"""The least budget on which some plan keeps every rule."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.errors import BudgetNeeded
from solver.lifecycle import integer
from solver.lifecycle.building import build_network
from solver.lifecycle.cheapest import cheapest_budgets_aside
from solver.lifecycle.funding.first_plan import SEED, first_plan
from solver.lifecycle.funding.relaxed_budget import RelaxedBudget, relaxed_budget, without_giants
from solver.lifecycle.listing import every_option, is_small
from solver.lifecycle.local.search import Goal, LocalSearch
from solver.lifecycle.network import Network
from solver.lifecycle.rounding import drawn_plan
from solver.problem import Problem
from solver.shortage import least_amount, tidy_amount
from solver.watch import StoppedError, Watch

_STEPS = 600
_CHEAP_STEPS_BELOW = 300  # Sections; a smaller network gets more steps, up to this many times as many:
_MOST_EXTRA_STEPS = 3
_STEPS_PER_TRY = 25
_PATIENCE = 120  # Steps with no better plan; the leading descent gets twice as many
_FIRST_MARGIN = (0.003, 0.02)  # Over the relaxed budget
_MARGIN_PER_LUMPINESS = 5.0
_MARGIN_GROWTH = 2.0  # After each try that finds no plan
_FRESH_START = (
    2.0  # A later descent starts this many times as far from the relaxed budget as the best plan is
)
_CONDITION_PER_MARGIN = 1.5  # All of the network's loss of condition weighs as much as this many margins
_LEAST_PRICE = 1e-3  # Of the highest: no year's money is quite free
_STRIDE = 0.2  # Each plan sets the next goal this share of the way to the lower bound
_CLOSE_ENOUGH = 6e-4  # Above the lower bound, where the search stops
_EXACT_ENOUGH = 1e-3  # And where HiGHS does
_THRIFT = 0.3  # As in Goal
_BOUND_SHARE, _SEARCH_SHARE = 0.15, 0.35  # Of the run's progress


@dataclass(frozen=True, eq=False)
class LeastBudget:
    needed: BudgetNeeded
    works: Works  # A plan that keeps every rule on that amount
    prices: Floats  # (rows,): a row with a price is one that sets the amount


def find_least_budget(problem: Problem, watch: Watch) -> LeastBudget:
    """Whatever budget the problem has is set aside. Raises NoPlanError if no budget was found to do."""
    problem = replace(problem, budget=None, least_budget=True)
    network = build_network(problem, watch)
    search = None if network is None else _Search(network)
    if search is not None:
        try:
            search.run()
        except StoppedError:
            if search.best is None:
                raise
    if search is not None and search.best is not None:
        works, bound, prices = search.best, search.lower_bound, search.prices
    else:  # Perhaps the rules can only just be kept; then any plan that does so is an answer
        network, cheapest = first_plan(replace(problem, least_budget=False), watch)
        works, prices = network.works(cheapest.plan.values)(), cheapest.prices
        bound = 0.0 if search is None or search.lower_bound == np.inf else search.lower_bound
    amount = least_amount(problem, problem.yearly_spend(works))
    return LeastBudget(BudgetNeeded(tidy_amount(amount), min(bound, amount)), works, prices)


class _Search:
    def __init__(self, network: Network) -> None:
        self._network, self._problem, self._watch = network, network.problem, network.watch
        self._rng = np.random.default_rng(SEED)
        self.best: Works | None = None
        self._amount = np.inf
        self.lower_bound = least_amount(self._problem, network.committed_spend)
        self.prices: Floats = np.zeros(len(network.rows))

    def run(self) -> None:
        network = self._network
        start = cheapest_budgets_aside(network).plan
        self._offer(network, start.values)
        if self._is_close:
            return
        left = network.left(start)[~network.rows.of_money]
        unmet = float(np.maximum(-left, 0.0).max(initial=0.0)) / self._problem.years
        self._watch.advance(_BOUND_SHARE / 3)
        relaxed = relaxed_budget(network, least_amount(self._problem, start.spend) + unmet)
        self.prices, self.lower_bound = relaxed.fractional.prices, max(self.lower_bound, relaxed.lower_bound)
        if relaxed.amount == np.inf:
            return
        self._watch.advance(_BOUND_SHARE * 2 / 3)
        options = every_option(network) if is_small(network) else None
        narrowed = relaxed if options is not None else without_giants(relaxed)
        self.lower_bound = max(self.lower_bound, narrowed.lower_bound)
        steps = int(_STEPS * np.clip(_CHEAP_STEPS_BELOW / len(network.size), 1, _MOST_EXTRA_STEPS))
        self._descend(narrowed, steps if options is None else _STEPS // 4)
        if options is not None and not self._is_close:
            known = None if self.best is None else network.values_of(self.best)
            answer = integer.least_budget(network, options, self.prices, known, self._amount, _EXACT_ENOUGH)
            self.lower_bound = max(self.lower_bound, answer.bound)
            if answer.values is not None:
                self._offer(network, answer.values)
        elif self.best is None and narrowed.network is not network:
            self._descend(relaxed, _STEPS)

    @property
    def _is_close(self) -> bool:
        return self._amount <= self.lower_bound * (1 + _CLOSE_ENOUGH)

    def _offer(self, network: Network, values: Ints) -> None:
        plan = network.plan(values)
        amount = least_amount(self._problem, plan.spend)
        if amount < self._amount and (network.left(plan)[~network.rows.of_money] >= 0).all():
            self.best, self._amount = network.works(values)(), amount

    def _descend(self, relaxed: RelaxedBudget, steps: int) -> None:
        """Where a descent sticks is much a matter of luck, so it starts afresh while steps are left."""
        network = relaxed.network
        margin = float(np.clip(_MARGIN_PER_LUMPINESS * network.lumpiness, *_FIRST_MARGIN))
        floor = max(relaxed.amount, self.lower_bound)
        # Of two plans on much the same budget, the one with the better roads is preferred.
        idle = self._problem.idle_objectives[1]
        if idle and floor:
            relaxed = relaxed_budget(network, floor, relaxed, idle / (_CONDITION_PER_MARGIN * margin * floor))
        done = 0
        while done < steps and not self._is_close:
            if self.best is not None:
                margin = min(margin, _FRESH_START * (self._amount / floor - 1))
            for taken in self._one_descent(relaxed, floor, margin, steps - done):
                done += taken
                self._watch.advance(_BOUND_SHARE + (_SEARCH_SHARE - _BOUND_SHARE) * done / steps)
                if self.best is not None and self._watch.is_stopping():
                    return

    def _one_descent(self, relaxed: RelaxedBudget, floor: float, margin: float, steps: int) -> Iterator[int]:
        """Searches on a budget that rises until there is a valid plan, and then falls. Yields its steps."""
        network, fractional = relaxed.network, relaxed.fractional
        funding = network.rows.funding[network.rows.limits]
        prices = fractional.prices + _LEAST_PRICE * (network.rows.funding > 0) * (
            fractional.prices.max() or 1.0
        )
        goal = Goal(prices, network.room + funding * floor * (1 + margin), thrift=_THRIFT)
        search = LocalSearch(
            network, drawn_plan(network, fractional, self._rng), fractional.options.keys, goal, self._rng
        )
        amount, give_up_at = np.inf, _PATIENCE if self.best is not None else steps
        while search.steps < min(steps, give_up_at) and not self._is_close:
            for values in search.plans(_STEPS_PER_TRY):
                self._offer(network, values)
                amount = least_amount(self._problem, network.plan(values).spend)
                give_up_at = search.steps + _PATIENCE * (2 if amount <= self._amount else 1)
                stride = max(_STRIDE * (amount - floor), _CLOSE_ENOUGH * amount / 4)
                goal.room = network.room + funding * (amount - stride)
            if amount == np.inf:
                margin *= _MARGIN_GROWTH
                goal.room = network.room + funding * floor * (1 + margin)
            yield _STEPS_PER_TRY
