"""Pursues one goal from end to end: a relaxation, and then valid plans."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.pool import keys_of
from solver.projects import integer
from solver.projects.dive import dive
from solver.projects.efforts import Effort
from solver.projects.goal import Goal
from solver.projects.listing import every_option
from solver.projects.local_search import LocalSearch
from solver.projects.master import Scale
from solver.projects.pool import Pool
from solver.projects.pricing import Pricer
from solver.projects.pursuit import Pursuit
from solver.projects.relaxation import Guess, Relaxation
from solver.projects.roads import COST, LIMITS, RESIDUAL, Found, Roads
from solver.projects.sharing import even_shares
from solver.projects.tariff import Tariff

# In strategies of all sections: the most that are listed, and the most that are left to HiGHS alone.
_MOST_LISTED, _TINY = 6000, 160
_TINY_NODES = 400
_MOST_CHOICES = 500  # With more, HiGHS would take long and find little
_SEARCH_SHARE = 0.4  # Of a relaxation's effort, for the local search after it
_EFFORT_PER_COLUMN = 300
_PATIENCE = 4
_LUMPINESS, _LOOSEST = 0.6, 0.003  # The first ÷ sections is a gap that is small beside what rounding loses
_OVERRIDING = 300.0  # Times the usual worth of money: the weight at which condition only breaks ties
_STRIDES = (3.0, 2.0, 1.6, 1.3, 1.15, 1.07)
_BLUR = 0.07
_SHARE_PAID = 0.4  # Of its set-ups, by a section of a first plan


class Planner:
    def __init__(self, roads: Roads, rng: np.random.Generator) -> None:
        self.roads, self.rng, self._pricer = roads, rng, Pricer(roads)
        # The plans of least cost and of best condition, if there were no limits and no set-up were shared.
        self.idle, self._lavish = (
            self.roads.found(self._alone(Goal(roads.room, *aim).prices(0 * roads.room)))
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

    def judge_against(self, best: Found) -> None:
        """Later gaps are shares of this plan's gain at least, as those in the metrics are."""
        self._scale = replace(self._scale, stake=float(self.idle.sums[RESIDUAL] - best.sums[RESIDUAL]))

    @cached_property
    def listed(self) -> Pool | None:
        return every_option(self.roads, _MOST_LISTED)

    def pursue(self, pursuit: Pursuit, effort: Effort, guess: Guess | None = None) -> Pursuit:
        if self.settle_if_tiny(pursuit):
            return pursuit
        before = self.roads.effort
        relaxation = self.relax(pursuit, effort, guess)
        if effort.epochs and relaxation.bound < np.inf:
            self.round(
                pursuit, replace(effort, work=effort.work + _SEARCH_SHARE * (self.roads.effort - before))
            )
            self.close_the_gap(pursuit, effort)
        return pursuit

    def relax(
        self, pursuit: Pursuit, effort: Effort, guess: Guess | None = None, *, to_the_end: bool = False
    ) -> Relaxation:
        guess = guess or self._first_guess(pursuit.goal)
        if pursuit.best is not None:
            guess = replace(guess, plans=np.vstack([guess.plans, pursuit.best.plan]))
        pursuit.relaxation = Relaxation(self.roads, self._pricer, pursuit.goal, self._scale, guess, self.rng)
        tolerance = max(effort.tolerance, min(_LUMPINESS / self.roads.count, _LOOSEST))
        pursuit.relaxation.solve(effort.rounds, tolerance, to_the_end=to_the_end)
        return pursuit.relaxation

    def round(self, pursuit: Pursuit, effort: Effort, patience: int = _PATIENCE) -> None:
        """While no plan at all is known, it tries `patience` times as long."""
        assert pursuit.relaxation is not None
        master, known = pursuit.relaxation.master, pursuit.best
        enough = pursuit.goal.value(master.mixed) + effort.enough * master.stake
        search = LocalSearch(pursuit.relaxation, self.rng, pursuit.offer)
        plans = dive(pursuit.relaxation, effort.levels)
        search.run(plans, effort.epochs, effort.work, enough, patience if known is None else 1)
        if known is not None and pursuit.best is known:  # Then the way from the known plan may be easier
            search.run(np.vstack([known.plan, plans]), effort.epochs, effort.work / 2, enough, refining=True)
        pursuit.nearest = search.nearest

    def settle_if_tiny(self, pursuit: Pursuit) -> bool:
        if self.listed is not None and len(self.listed) <= _TINY:
            self._choose(pursuit, self.listed, _TINY_NODES)
        return pursuit.settled

    def close_the_gap(self, pursuit: Pursuit, effort: Effort) -> None:
        """On a small network, HiGHS chooses among all the strategies that could be in a better plan."""
        pool, relaxation, best, nodes = self.listed, pursuit.relaxation, pursuit.best, effort.nodes
        if pool is None or relaxation is None or pursuit.settled:
            return
        if best is None:
            self._choose(pursuit, pool, max(nodes, _TINY_NODES // 4))
            return
        value = pursuit.goal.value(best.sums)
        if nodes and value - pursuit.bound > effort.wide * relaxation.master.stake:
            bound, regrets = relaxation.regrets(pool, Tariff(self.roads, relaxation.master.prices))
            pool = Pool(self.roads, pool.keys[regrets <= value - bound], keys_of(best.plan))
            if len(pool) - self.roads.count <= _MOST_CHOICES:
                self._choose(pursuit, pool, nodes)

    def _choose(self, pursuit: Pursuit, pool: Pool, nodes: int) -> None:
        answer = integer.best_plan(pool, pursuit.goal, pursuit.best.plan if pursuit.best else None, nodes)
        pursuit.integer_bound, pursuit.settled = max(answer.bound, pursuit.integer_bound), answer.settled
        self.roads.effort += len(pool) * _EFFORT_PER_COLUMN
        if answer.plan is not None:
            pursuit.offer(found := self.roads.found(answer.plan))
            pursuit.settled &= pursuit.goal.allows(found.sums)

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
