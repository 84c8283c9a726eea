"""The least budget on which some plan keeps every rule."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Floats, Works
from solver.errors import BudgetNeeded
from solver.lifecycle import integer
from solver.lifecycle.building import build_network
from solver.lifecycle.cheapest import cheapest_budgets_aside
from solver.lifecycle.funding.descent import CLOSE_ENOUGH, FundedPlan, descend
from solver.lifecycle.funding.first_plan import SEED, first_plan
from solver.lifecycle.funding.relaxed_budget import RelaxedBudget, relaxed_budget, without_giants
from solver.lifecycle.listing import every_option, is_small
from solver.lifecycle.network import Network
from solver.lifecycle.warm_start import WarmStart
from solver.problem import Problem
from solver.shortage import least_amount, tidy_amount
from solver.watch import StoppedError, Watch

# Effort is counted in pools of local search.
_POOLS = 14
_CHEAP_STEPS_BELOW = 300  # Sections; a smaller network gets more effort, up to this many times as much:
_MOST_EXTRA_EFFORT = 3
_PATIENCE = 3  # With no better plan; the leading descent gets twice as many
_FIRST_MARGIN = (0.002, 0.02)  # Over the relaxed budget. Between these, it is the network's lumpiness
_CONDITION_PER_MARGIN = 7.0  # All of the network's loss of condition weighs as much as this many margins
_EXACT_ENOUGH = 1e-3  # Above the lower bound, where HiGHS stops
_BOUND_SHARE, _SEARCH_SHARE = 0.15, 0.35  # Of the run's progress


@dataclass(frozen=True, eq=False)
class LeastBudget:
    needed: BudgetNeeded
    works: Works  # A plan that keeps every rule on that amount
    prices: Floats  # (rows,): a row with a price is one that sets the amount
    plans: tuple[FundedPlan, ...] = ()  # On the way there, each with better roads than the next
    warm: WarmStart | None = None  # From the fractional plan that was rounded
    relaxed_amount: float = 0.0  # That plan's budget
    margin: float = 0.0  # The share by which a real plan's budget is likely to pass a fractional one's


def find_least_budget(problem: Problem, watch: Watch, *, quiet: bool = False) -> LeastBudget:
    """Whatever budget the problem has is set aside. Raises NoPlanError if no budget was found to do.

    A `quiet` search reports no progress, since the run already has plans to show.
    """
    problem = replace(problem, budget=None, least_budget=True)
    network = build_network(problem, watch)
    search = None if network is None else _Search(network, (lambda _: None) if quiet else watch.advance)
    if search is not None:
        try:
            search.run()
        except StoppedError:
            if not search.plans:
                raise
        if search.plans:
            return search.result()
    # Perhaps the rules can only just be kept; then any plan that does so is an answer.
    network, cheapest = first_plan(replace(problem, least_budget=False), watch)
    works = network.works(cheapest.plan.values)()
    bound = 0.0 if search is None or search.lower_bound == np.inf else search.lower_bound
    return LeastBudget(_needed(problem, works, bound), works, cheapest.prices)


def _needed(problem: Problem, works: Works, bound: float) -> BudgetNeeded:
    amount = least_amount(problem, problem.yearly_spend(works))
    return BudgetNeeded(tidy_amount(amount), min(bound, amount))


class _Search:
    def __init__(self, network: Network, advance: Callable[[float], None]) -> None:
        self._advance = advance
        self._network, self._problem, self._watch = network, network.problem, network.watch
        self._rng = np.random.default_rng(SEED)
        self._margin = float(np.clip(network.lumpiness, *_FIRST_MARGIN))
        self._prices: Floats = np.zeros(len(network.rows))
        self._rounded: RelaxedBudget | None = None
        self.plans: list[FundedPlan] = []
        self.lower_bound = least_amount(self._problem, network.committed_spend)

    def result(self) -> LeastBudget:
        works, rounded = self.plans[-1].works, self._rounded
        least = LeastBudget(
            _needed(self._problem, works, self.lower_bound), works, self._prices, (*self.plans,)
        )
        if rounded is None or not rounded.amount:
            return least
        margin = max(
            self._amount / rounded.amount - 1, min(self._margin, self._network.lumpiness) / 2, CLOSE_ENOUGH
        )
        warm = WarmStart.of(rounded.network, rounded.fractional)
        return replace(least, warm=warm, relaxed_amount=rounded.amount, margin=margin)

    def run(self) -> None:
        network = self._network
        start = cheapest_budgets_aside(network).plan
        self._offer(FundedPlan.of(network, start.values))
        if self._is_close:
            return
        left = network.left(start)[~network.rows.of_money]
        unmet = float(np.maximum(-left, 0.0).max(initial=0.0)) / self._problem.years
        self._advance(_BOUND_SHARE / 3)
        relaxed = relaxed_budget(network, least_amount(self._problem, start.spend) + unmet)
        self._prices, self.lower_bound = relaxed.fractional.prices, max(self.lower_bound, relaxed.lower_bound)
        if relaxed.amount == np.inf:
            return
        self._advance(_BOUND_SHARE * 2 / 3)
        options = every_option(network) if is_small(network) else None
        narrowed = without_giants(relaxed)
        self.lower_bound = max(self.lower_bound, narrowed.lower_bound)
        pools = int(_POOLS * np.clip(_CHEAP_STEPS_BELOW / len(network.size), 1, _MOST_EXTRA_EFFORT))
        self._descend(narrowed, pools if options is None else _POOLS // 2)
        if options is not None and not self._is_close:
            known = network.values_of(self.plans[-1].works) if self.plans else None
            answer = integer.least_budget(network, options, self._prices, known, self._amount, _EXACT_ENOUGH)
            self.lower_bound = max(self.lower_bound, answer.bound)
            if answer.values is not None:
                self._offer(FundedPlan.of(network, answer.values))
        elif self._amount > narrowed.most_amount or not self.plans:
            self._descend(relaxed, 2 * _POOLS)

    @property
    def _amount(self) -> float:
        return self.plans[-1].amount if self.plans else np.inf

    @property
    def _is_close(self) -> bool:
        return self._amount <= self.lower_bound * (1 + CLOSE_ENOUGH)

    def _offer(self, plan: FundedPlan | None) -> None:
        if plan is not None and plan.amount < self._amount:
            self.plans = [*(dearer for dearer in self.plans if dearer.residual < plan.residual), plan]

    def _descend(self, relaxed: RelaxedBudget, pools: int) -> None:
        """Where a descent sticks is much a matter of luck, so it starts afresh while effort is left."""
        floor = max(relaxed.amount, self.lower_bound)
        # Of two plans on much the same budget, the one with the better roads is preferred.
        if (idle := self._problem.idle_objectives[1]) and floor:
            worth = idle / (_CONDITION_PER_MARGIN * self._margin * floor)
            relaxed = relaxed_budget(relaxed.network, floor, relaxed, worth)
        self._rounded = relaxed = replace(relaxed, amount=max(relaxed.amount, floor))
        done = 0
        while done < pools and not self._is_close:
            give_up_at = done + 2 * _PATIENCE if self.plans and done else pools
            margin = min(self._amount / floor - 1, 1.0) if done and self.plans and floor else self._margin
            for plans in descend(relaxed, margin, self._rng):
                done += 1
                for plan in plans:
                    self._offer(plan)
                    give_up_at = done + _PATIENCE * (2 if plan.amount <= self._amount else 1)
                self._advance(_BOUND_SHARE + (_SEARCH_SHARE - _BOUND_SHARE) * done / pools)
                if self.plans and self._watch.is_stopping():
                    return
                if done >= min(pools, give_up_at) or self._is_close:
                    break
