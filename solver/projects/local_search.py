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
_AIM = 0.7  # The amount to aim for, as a share of the way from the mix's to the best plan's
_FIRST_MARGIN = 0.03  # The length of that way while there is no plan, as a share of the mix's amount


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
        roads, started = self._roads, self._roads.effort
        here = roads.found(plans[0])
        best = self._offer(here)
        for epoch in range(epochs * patience):
            valid, used = self._goal.allows(best.sums), max(epoch / epochs, (roads.effort - started) / work)
            if used >= (1 if valid else patience) or (valid and self._goal.value(best.sums) <= enough):
                return
            widening = epoch % _CYCLE == 1
            if refining or epoch % _CYCLE:
                best, here = self._epoch(best, best, plans, self._rng.uniform(*_SMALLER), widening)
            else:
                best, here = self._epoch(here, best, plans, 1.0, widening)

    def _offer(self, found: Found) -> Found:
        if self._goal.allows(found.sums):
            self._keep(found)
        self.nearest = min(self.nearest or found, found, key=lambda one: self._rank(one.sums))
        return self.nearest

    def _rank(self, sums: Floats) -> tuple[float, float]:
        goal = self._goal
        return float(goal.excess(sums) @ (self._units * goal.firmness)), goal.value(sums)

    def _room(self, best: Found) -> Floats:
        goal = self._goal
        if goal.funding is None:
            return goal.room
        least = goal.amount(self._master.mixed)
        way = max(goal.amount(best.sums) - least, 0.0) if goal.allows(best.sums) else _FIRST_MARGIN * least
        return goal.room + goal.funding * (least + _AIM * way)

    def _epoch(
        self, here: Found, best: Found, plans: Ints, share: float, widening: bool
    ) -> tuple[Found, Found]:
        """Gives the best plan so far, and that at which the epoch ended."""
        roads, goal, master, relaxation = self._roads, self._goal, self._master, self._relaxation
        room, prices = self._room(best), master.prices.copy()
        prices[LIMITS] += (
            (here.sums[LIMITS] > room) * self._units * np.minimum(_PRESSURE * self._penalties, 1)
        )
        tariff = Tariff(roads, prices)
        if widening:
            relaxation.widen(tariff, here.plan, relaxation.reply(tariff, here.plan))
        runs, adds = promising_moves(relaxation.viterbi, here.plan, plans, tariff, self._units, self._rng)
        if not len(runs):
            return best, here
        search, give = TabuSearch(roads, here, runs, adds), _GIVE * master.typical / self._units
        core = Core(roads, runs, adds)
        for move in core.rounded(goal, here.sums, master.prices, self._units, give, master.stake, share):
            search.switch(move)
        seen = [
            (self._rank(search.sums), search.state(), search.sums.copy())
            for _ in search.steps(master.prices, self._units, self._penalties, room, _STEPS, self._rng)
        ]
        valid = [(state, sums) for (excess, _), state, sums in seen if not excess and goal.funding is None]
        for place in nondominated(np.array([sums[COST:] for _, sums in valid]).reshape(-1, 2)).tolist():
            self._keep(Found(search.plan(valid[place][0]), valid[place][1]))
        best = self._offer(roads.found(search.plan(min(seen, key=lambda step: step[0])[1])))
        return best, Found(search.plan(search.state()), search.sums)
