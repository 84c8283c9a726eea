"""Pursues one goal from end to end: a relaxation, and then valid plans."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from solver.arrays import Floats, Ints
from solver.projects import integer
from solver.projects.efforts import Effort
from solver.projects.goal import Goal
from solver.projects.listing import every_option
from solver.projects.master import Scale
from solver.projects.pool import Pool, keys_of
from solver.projects.pricing import Pricer
from solver.projects.relaxation import Guess, Relaxation
from solver.projects.roads import COST, LIMITS, RESIDUAL, Roads
from solver.projects.rounding import Found, LocalSearch, dive
from solver.projects.sharing import even_shares
from solver.projects.tariff import Tariff

_MOST_LISTED = 1500  # Strategies of all sections, for an integer programme
_OVERRIDING = 300.0  # Times the usual worth of money: the weight at which condition only breaks ties
_STRIDES = (3.0, 2.0, 1.6, 1.3, 1.15, 1.07)
_BLUR = 0.07
_SHARE_PAID = 0.4  # Of its set-ups, by a section of a first plan


@dataclass(eq=False)
class Pursuit:
    """What is known of a goal. It holds at any moment, should the run be stopped."""

    goal: Goal
    keep: Callable[[Found], None] = lambda _: None  # Hears of the valid plans
    best: Found | None = None
    nearest: Found | None = None  # To the limits, while no plan keeps them
    relaxation: Relaxation | None = None
    integer_bound: float = field(default=-np.inf)

    @property
    def bound(self) -> float:
        """On the goal's value. It is infinite if no plan keeps the limits."""
        return max(self.integer_bound, -np.inf if self.relaxation is None else self.relaxation.bound)

    def offer(self, found: Found) -> None:
        if self.goal.allows(found.sums):
            self.keep(found)
            if self.best is None or self.goal.value(found.sums) < self.goal.value(self.best.sums):
                self.best = found


class Planner:
    def __init__(self, roads: Roads, rng: np.random.Generator) -> None:
        self.roads, self.rng, self._pricer = roads, rng, Pricer(roads)
        # The plans of least cost and of best condition, if there were no limits and no set-up were shared.
        self.idle, self._lavish = (
            self.found(self._alone(Goal(roads.room, *aim).prices(0 * roads.room)))
            for aim in ((1.0, 0.0), (0.0, 1.0))
        )
        cost, gain = (self._lavish.sums - self.idle.sums)[COST:] * (1, -1)
        cost = max(cost, 1e-6 * roads.most_spend) or 1.0
        self._scale = Scale(
            self.idle.sums, 0.05 * cost, max(gain, 1e-6 * self.idle.sums[RESIDUAL]) / cost or 1.0
        )
        self.overriding_weight = _OVERRIDING * self._scale.price

    @property
    def worth_of_money(self) -> float:
        """In `residual_pci`, roughly."""
        return self._scale.price

    @cached_property
    def listed(self) -> Pool | None:
        return every_option(self.roads, _MOST_LISTED)

    def found(self, plan: Ints) -> Found:
        return Found(plan, self.roads.sums(plan))

    def pursue(self, pursuit: Pursuit, effort: Effort, guess: Guess | None = None) -> Pursuit:
        """With no epochs, it only works on the bound."""
        if self.settle(pursuit, effort.nodes):
            return pursuit
        relaxation = pursuit.relaxation = self.relaxation(pursuit.goal, guess, pursuit.best)
        relaxation.solve(effort.rounds, effort.tolerance)
        if effort.epochs and relaxation.bound < np.inf:
            self.round(pursuit, effort)
        return pursuit

    def relaxation(self, goal: Goal, guess: Guess | None, known: Found | None = None) -> Relaxation:
        guess = guess or self._first_guess(goal)
        if known is not None:
            guess = guess.with_plan(known.plan)
        return Relaxation(self.roads, self._pricer, goal, self._scale, guess, self.rng)

    def round(self, pursuit: Pursuit, effort: Effort) -> None:
        assert pursuit.relaxation is not None
        master, known = pursuit.relaxation.master, pursuit.best
        enough = pursuit.goal.value(master.mixed) + effort.enough * master.stake
        search = LocalSearch(pursuit.relaxation, self.rng, pursuit.offer)
        plans = dive(pursuit.relaxation, effort.levels)
        search.run(plans, effort.epochs, effort.patience, enough)
        if known is not None and pursuit.best is known:  # Then the way from the known plan may be easier
            search.run(np.vstack([known.plan, plans]), effort.epochs, 0, enough)
        pursuit.nearest = search.nearest

    def settle(self, pursuit: Pursuit, nodes: int) -> bool:
        """Whether HiGHS, choosing among all strategies of a small network, has left nothing to search for."""
        if self.listed is None or not nodes:
            return False
        answer = integer.best_plan(self.listed, pursuit.goal, pursuit.best and pursuit.best.plan, nodes)
        pursuit.integer_bound = answer.bound
        if answer.plan is None:
            return answer.settled
        pursuit.offer(found := self.found(answer.plan))
        return answer.settled and pursuit.goal.allows(found.sums)

    def _alone(self, prices: Floats, share: float = 1.0) -> Ints:
        tariff = Tariff(self.roads, prices)
        return self._pricer.best(tariff, lambda sections: share * tariff.setup(sections))[1]

    def _first_guess(self, goal: Goal) -> Guess:
        """Bisects for one price of money, and one for all the rules that doing nothing breaks.

        Each look blurs the prices, so that the pool starts with work in many years.
        """
        roads, years = self.roads, self.roads.problem.years
        money = np.append(roads.rows.of_money, False)
        rules = ~money & (self.idle.sums[LIMITS] > goal.room)
        money &= goal.room < roads.most_spend
        if roads.problem.carry_over:  # The last year's row has all the spending
            money[: years - 1] = False
        level = max(goal.weight, goal.condition * self._scale.price)
        fixed = np.zeros(len(money))
        if goal.funding is not None:
            fixed = (money | rules) * (goal.funding > 0) * 1.0
            fixed /= fixed @ goal.funding or 1.0
            level = max(level, fixed.max())
        groups = np.array([money, rules]) & (fixed == 0)
        levels, plans = np.full(2, level or self._scale.price), [self.idle.plan, self._lavish.plan]
        for stride in _STRIDES:
            blur = np.exp(_BLUR * self.rng.standard_normal(len(money)))
            plans.append(self._alone(goal.prices((fixed + levels @ groups) * blur), _SHARE_PAID))
            levels *= np.where(groups @ (roads.sums(plans[-1])[LIMITS] - goal.room) > 0, stride, 1 / stride)
        every = np.array(plans[::-1])
        return Guess(fixed + levels @ groups, even_shares(roads), keys_of(every), every[:3])
