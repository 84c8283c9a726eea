"""Traces the front: first its two ends, then always the middle of the longest stretch."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Floats, Ints
from solver.guided.plans import Plan
from solver.lifecycle.cheapest import Cheapest
from solver.lifecycle.master import Aim, Balance, Master
from solver.lifecycle.network import Network
from solver.lifecycle.pool import keys_of, merged
from solver.lifecycle.rounding import round_to_plan, within_budgets
from solver.pareto import arc_lengths
from solver.proof import Proof
from solver.result import Bound


@dataclass(frozen=True, eq=False)
class _Station:
    """A point of the front that soft plans reach, with what its neighbours need for a warm start."""

    point: tuple[float, float]
    prices: Floats
    pool: Ints


class Sweep:
    def __init__(self, network: Network, cheapest: Cheapest, rng: np.random.Generator) -> None:
        self._network, self._cheapest, self._rng = network, cheapest.plan, rng
        self._master = Master(network, dearest_money=cheapest.prices[-1])
        cost, residual = cheapest.plan.objectives.tolist()
        self._stations = [_Station((cost, residual), cheapest.prices, keys_of(cheapest.plan.values))]
        self._stake = 0.0

    def proof(self) -> Proof | None:
        if len(self._stations) < 2:
            return None
        return Proof.from_bounds(self._master.bounds, self._cheapest.objectives, self._stations[-1].point[0])

    def trace(self, count: int, *, rounding: bool) -> Iterator[Plan | None]:
        """Yields at each of about `count` points: its plan, or None without rounding."""
        yield self._cheapest
        yield from self._best_condition(rounding)
        while (
            len(self._stations) < count
            and self._stake
            and self._stations[-1].point[0] > self._stations[0].point[0]
        ):
            lengths = np.diff(arc_lengths(np.array([station.point for station in self._stations])))
            longest = int(lengths.argmax())
            steps = max(2, round(lengths[longest] / lengths.sum() * (count - 1)))
            cheaper, dearer = self._stations[longest : longest + 2]
            balance = self._between(cheaper, dearer, steps // 2 / steps)
            leeway = abs(dearer.point[0] - cheaper.point[0]) / steps / 4
            self._stations.insert(longest + 1, self._station(balance))
            yield self._round(balance, leeway) if rounding else None

    def _best_condition(self, rounding: bool) -> Iterator[Plan | None]:
        network, master, cheapest = self._network, self._master, self._cheapest
        prices = np.zeros(network.problem.years + 1)
        bound, found = network.price(prices)
        master.bounds.append(Bound(0.0, bound))
        # With money free, the ratio changes nothing, except that a ratio of 0 gains from no work.
        lavish = network.plan(found[1])
        self._stake = max(0.0, cheapest.objectives[1] - lavish.objectives[1])
        if network.fits(lavish) or not self._stake:
            best = lavish if self._stake else cheapest
            self._stations.append(
                _Station((best.objectives[0], best.objectives[1]), prices, keys_of(best.values))
            )
            yield best
            return
        keep = keys_of(cheapest.values)
        pool = merged(keep, keys_of(found))
        for heat in (1.0, 0.0):  # The budgets may leave far less at stake than free money does
            balance = master.settle(pool, prices, Aim(0.0, 0.0), self._stake, heat=heat, keep=keep)
            pool, prices = balance.options.keys, balance.prices
            attainable = cheapest.objectives[1] - max(bound.bound for bound in master.bounds)
            self._stake = max(attainable, 1e-9 * self._stake)
        self._stations.append(self._station(balance))
        yield self._round(balance, np.inf) if rounding else None

    def _between(self, cheaper: _Station, dearer: _Station, share: float) -> Balance:
        cost_step, residual_step = np.subtract(dearer.point, cheaper.point)
        least, most = sorted((dearer.prices[-1], cheaper.prices[-1]))
        weight = np.clip(-residual_step / cost_step, least, most) if cost_step > 0 else least
        towards_cheaper = (weight - least) / (most - least) if most > least else 1 - share
        prices = dearer.prices + towards_cheaper * (cheaper.prices - dearer.prices)
        aim = Aim(0.9 * least, 1.1 * most, cheaper.point[0] + share * cost_step)
        pool = merged(cheaper.pool, dearer.pool)
        heat = 0.01 * (residual_step / self._stake) ** 2
        return self._master.settle(
            pool, prices, aim, self._stake, heat=heat, keep=pool[:0] if heat < 1e-4 else pool
        )

    def _station(self, balance: Balance) -> _Station:
        options = balance.options
        pool = options.keys[options.nearest_to_best(balance.prices, self._master.spare_options)]
        return _Station((balance.cost, balance.residual), balance.prices, pool)

    def _round(self, balance: Balance, leeway: float) -> Plan:
        network = self._network
        plan = round_to_plan(network, balance, self._cheapest.values, leeway, self._rng)
        if not network.fits(plan):
            plan = within_budgets(network, plan, self._cheapest, balance.prices)
        return plan if network.fits(plan) else self._cheapest
