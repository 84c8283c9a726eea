"""Searches near a mix of plans for plans that keep every limit."""

from collections.abc import Callable

import numpy as np

from solver.arrays import Floats, Ints
from solver.pareto import nondominated
from solver.projects.core import Core
from solver.projects.neighbourhood import promising_moves
from solver.projects.relaxation import Relaxation
from solver.projects.roads import COST, LIMITS, Found
from solver.projects.tabu import TabuSearch
from solver.projects.tariff import Tariff

_CYCLE = 3  # Epochs: one rounds afresh, and the others refine the best plan with its smaller moves
_SMALLER = (0.3, 0.9)  # The share of the moves that those may use
_GIVE = 0.3  # Of a row's typical sum, for a doubled price
_LEAST_UNIT = 0.3  # Of the worth of money
_STEPS = 100  # Of tabu search, in an epoch
_FIRST_PENALTY = 0.3
_PRESSURE = 0.3  # The share of a broken limit's penalty that is added to its price, in the choice of moves
_STUCK, _MOST_PRESSURE = 100.0, (1.0, 50.0)  # Past that penalty, new strategies are sought under this much
_LEAST_STALL, _OPTIONS_PER_EPOCH = 3, 25  # Epochs with no better plan; a small pool is soon searched through
_AIM = 0.7  # The amount to aim for, as a share of the way from the mix's to the best plan's
_MARGIN = 0.01  # While there is no plan, that way grows by this share of the stake in each epoch
_ROUNDING_SHARE = (0.25, 0.7)  # Of the effort, without and with a valid plan


class LocalSearch:
    """`keep` hears of each valid plan that is worth a look."""

    def __init__(
        self, relaxation: Relaxation, rng: np.random.Generator, keep: Callable[[Found], None]
    ) -> None:
        self._relaxation, self._rng, self._keep = relaxation, rng, keep
        self._roads, self._goal, self._master = relaxation.roads, relaxation.goal, relaxation.master
        self._units = np.maximum(self._master.prices[LIMITS], _LEAST_UNIT * self._master.level)
        self._penalties = np.full(len(self._units), _FIRST_PENALTY)
        self.nearest: Found | None = None  # The best valid plan, or else that which is nearest to the limits

    def run(
        self,
        plans: Ints,
        epochs: int,
        work: float,
        enough: float,
        patience: int = 1,
        *,
        refining: bool = False,
    ) -> None:
        """From the first of the plans, until some valid plan's value is `enough`.

        While it has no valid plan, it takes up to `patience` times the epochs and the work.
        """
        roads, started, spent_rounding, roundings = self._roads, self._roads.effort, 0.0, 0
        here = roads.found(plans[0])
        best, improved = self._offer(here), 0
        stall = max(_LEAST_STALL, len(self._relaxation.viterbi.pool) / _OPTIONS_PER_EPOCH)
        for epoch in range(epochs * patience):
            valid, spent = self._goal.allows(best.sums), roads.effort - started
            used = max(epoch / epochs, spent / work, (epoch - improved) / stall)
            if used >= (1 if valid else patience) or (valid and self._goal.value(best.sums) <= enough):
                return
            share = None
            if spent_rounding <= _ROUNDING_SHARE[valid] * spent:
                afresh = not (refining or roundings % _CYCLE)
                here, share = (here, 1.0) if afresh else (best, self._rng.uniform(*_SMALLER))
                roundings += 1
            room = self._room(best, epoch)
            search, effort = self._search_from(here, plans, room, share, widening=epoch % _CYCLE == 1)
            spent_rounding += effort
            found, here = self._walk(search, room)
            best, improved = found, improved if found is best else epoch

    def _offer(self, found: Found) -> Found:
        if self._goal.allows(found.sums):
            self._keep(found)
        self.nearest = min(self.nearest or found, found, key=lambda one: self._rank(one.sums))
        return self.nearest

    def _rank(self, sums: Floats) -> tuple[float, float]:
        goal = self._goal
        return float(goal.excess(sums) @ (self._units * goal.firmness)), goal.value(sums)

    def _room(self, best: Found, epoch: int) -> Floats:
        goal = self._goal
        if goal.funding is None:
            return goal.room
        least, margin = goal.amount(self._master.mixed), _MARGIN * (1 + epoch)
        way = (
            max(goal.amount(best.sums) - least, 0.0)
            if goal.allows(best.sums)
            else margin * self._master.stake
        )
        return goal.room + goal.funding * (least + _AIM * way)

    def _search_from(
        self, here: Found, plans: Ints, room: Floats, share: float | None, *, widening: bool
    ) -> tuple[TabuSearch, float]:
        """With a `share`, the smallest moves are rounded first. Gives the effort of that too."""
        roads, master, relaxation = self._roads, self._master, self._relaxation
        prices, most = master.prices.copy(), np.exp(self._rng.uniform(*np.log(_MOST_PRESSURE)))
        pressure = np.where(self._penalties > _STUCK, most, np.minimum(_PRESSURE * self._penalties, 1.0))
        prices[LIMITS] += (here.sums[LIMITS] > room) * self._units * pressure
        # Room that is left unused is worth less than its price, so moves that take it should come up.
        unused = master.prices[LIMITS] * np.maximum(room - here.sums[LIMITS], 0.0)
        prices[LIMITS] *= 1 - self._rng.random() * unused / (unused.sum() or 1.0)
        tariff = Tariff(roads, prices)
        if widening or (self._penalties > _STUCK).any():
            relaxation.widen(Tariff(roads, master.prices), here.plan, relaxation.reply(tariff, here.plan))
        runs, adds = promising_moves(relaxation.viterbi, here.plan, plans, tariff, self._units, self._rng)
        search, before = TabuSearch(roads, here, runs, adds), roads.effort
        if share is not None and len(runs):
            core, give = Core(roads, runs, adds), _GIVE * master.typical / self._units
            for move in core.rounded(
                self._goal, here.sums, master.prices, self._units, give, master.stake, share
            ):
                search.switch(move)
        return search, roads.effort - before

    def _walk(self, search: TabuSearch, room: Floats) -> tuple[Found, Found]:
        """Gives the best plan so far, and that at which the walk ended."""
        seen = [
            (self._rank(search.sums), search.state(), search.sums.copy())
            for _ in search.steps(self._master.prices, self._units, self._penalties, room, _STEPS, self._rng)
        ]
        valid = [
            (state, sums) for (excess, _), state, sums in seen if not excess and self._goal.funding is None
        ]
        for place in nondominated(np.array([sums[COST:] for _, sums in valid]).reshape(-1, 2)).tolist():
            self._keep(Found(search.plan(valid[place][0]), valid[place][1]))
        best = self._offer(self._roads.found(search.plan(min(seen, key=lambda step: step[0])[1])))
        return best, Found(search.plan(search.state()), search.sums)
