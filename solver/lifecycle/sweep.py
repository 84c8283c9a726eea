"""Traces the front: first its two ends, then always the middle of the longest stretch."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.guided.plans import Plan
from solver.lifecycle.cheapest import Cheapest
from solver.lifecycle.master import Aim, Balance, Master
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, keys_of, merged
from solver.lifecycle.rounding import round_to_plan, within_budgets
from solver.pareto import arc_lengths, nondominated
from solver.proof import Proof
from solver.result import Bound

# Rounding is tried again while it lost more than a share of the gain, up to so many times per point on
# average.
_RETRIES = ((0.002, 0.2), (0.006, 0.8))
_PRICE_NOISE = 0.1


@dataclass(eq=False)
class _Station:
    """A point of the front that soft plans reach, with what is needed to start from it again."""

    point: Floats  # (2,)
    prices: Floats
    pool: Ints
    leeway: float = np.inf  # How far in cost its plan may lie from the point
    rounded: Floats | None = None  # The objectives of its best plan
    tries: int = 0

    def loss(self, objectives: Floats) -> float:
        return float((objectives - self.point) @ (self.prices[-1], 1.0))


class Sweep:
    def __init__(self, network: Network, cheapest: Cheapest, rng: np.random.Generator) -> None:
        self._network, self._cheapest, self._rng = network, cheapest.plan, rng
        self._master = Master(network)
        self._dearest_money = float(cheapest.prices.max())
        self._stations = [_Station(cheapest.plan.objectives, cheapest.prices, keys_of(cheapest.plan.values))]
        self._stake = 0.0

    def proof(self) -> Proof | None:
        if not self._master.bounds:
            return None
        return Proof.from_bounds(self._master.bounds, self._cheapest.objectives, self._stations[-1].point[0])

    def plans(self, count: int) -> Iterator[Plan]:
        yield self._cheapest
        for station, found in self.trace(count):
            yield found if isinstance(found, Plan) else self._round(station, found)
        for tolerated, retries in _RETRIES:
            for _ in range(int(retries * count)):
                worst = self._worst_rounded(tolerated)
                if worst is None:
                    return
                yield self._round(worst, self._shaken(worst))

    def trace(self, count: int) -> Iterator[tuple[_Station, Balance | Plan]]:
        """Adds stations until there are `count`."""
        yield self._best_condition()
        stations = self._stations
        while len(stations) < count and self._stake and stations[-1].point[0] > stations[0].point[0]:
            lengths = np.diff(arc_lengths(np.array([station.point for station in stations])))
            longest = int(lengths.argmax())
            steps = max(2, round(lengths[longest] / lengths.sum() * (count - 1)))
            cheaper, dearer = stations[longest : longest + 2]
            balance = self._between(cheaper, dearer, steps // 2 / steps)
            stations.insert(
                longest + 1, self._station(balance, abs(dearer.point[0] - cheaper.point[0]) / steps / 4)
            )
            yield stations[longest + 1], balance

    def _best_condition(self) -> tuple[_Station, Balance | Plan]:
        network, master, cheapest = self._network, self._master, self._cheapest
        prices: Floats = np.zeros(network.problem.years + 1)
        bound, found = network.price(prices)
        # With money free, the ratio changes nothing, except that a ratio of 0 gains from no work.
        lavish = network.plan(found[1])
        self._stake = max(0.0, cheapest.objectives[1] - lavish.objectives[1])
        best = lavish if self._stake else cheapest
        self._stations.append(_Station(best.objectives, prices, keys_of(best.values)))
        master.bounds.append(Bound(0.0, bound))
        if network.fits(best):
            return self._stations[-1], best
        keep = keys_of(cheapest.values)
        pool = merged(keep, keys_of(found))
        for heat in (1.0, 0.0):  # The budgets may leave far less at stake than free money does
            balance = master.settle(pool, prices, self._aim(0.0, 0.0), heat, keep)
            pool, prices = balance.options.keys, balance.prices
            attainable = cheapest.objectives[1] - max(bound.bound for bound in master.bounds)
            self._stake = max(attainable, 1e-9 * self._stake)
        self._stations[-1] = self._station(balance, np.inf)
        return self._stations[-1], balance

    def _between(self, cheaper: _Station, dearer: _Station, share: float) -> Balance:
        cost_step, residual_step = dearer.point - cheaper.point
        least, most = sorted((dearer.prices[-1], cheaper.prices[-1]))
        weight = np.clip(-residual_step / cost_step, least, most) if cost_step > 0 else least
        towards_cheaper = (weight - least) / (most - least) if most > least else 1 - share
        prices = dearer.prices + towards_cheaper * (cheaper.prices - dearer.prices)
        aim = self._aim(0.9 * least, 1.1 * most, cheaper.point[0] + share * cost_step)
        master, pool = self._master, merged(cheaper.pool, dearer.pool)
        bend = (weight - least) * cost_step / self._stake
        # The front lies between the neighbours' chord and their tangents, so pricing can gain no more than
        # that.
        if bend * (1 - towards_cheaper) < master.final_heat / 4:
            return master.balance(
                Options.of(self._network, pool), prices, aim.near(prices), master.final_heat
            )
        return master.settle(pool, prices, aim, heat=0.05 * bend)

    def _aim(self, least_weight: float, most_weight: float, cost: float = 0.0) -> Aim:
        return Aim(least_weight, most_weight, self._dearest_money, self._stake, self._network.room, cost)

    def _station(self, balance: Balance, leeway: float) -> _Station:
        reduced = balance.options.values(balance.prices)[1]
        pool = balance.options.keys[
            self._master.worth_keeping(reduced, 8 * balance.demand.market.temperature)
        ]
        return _Station(np.array([balance.cost, balance.residual]), balance.prices, pool, leeway)

    def _round(self, station: _Station, balance: Balance) -> Plan:
        network = self._network
        plan = round_to_plan(network, balance, self._cheapest.values, station.leeway, self._rng)
        if not network.fits(plan):
            plan = within_budgets(network, plan, self._cheapest, balance.prices)
        plan = plan if network.fits(plan) else self._cheapest
        station.tries += 1
        if station.rounded is None or station.loss(plan.objectives) < station.loss(station.rounded):
            station.rounded = plan.objectives
        return plan

    def _worst_rounded(self, tolerated: float) -> _Station | None:
        """A dominated plan counts double, as it leaves a hole in the front.

        Each try lowers a station's claim.
        """
        stations = [(station, station.rounded) for station in self._stations if station.rounded is not None]
        if not stations:
            return None
        losses = 2 * np.array([station.loss(rounded) for station, rounded in stations]) / self._stake
        losses[nondominated(np.array([rounded for _, rounded in stations]))] /= 2
        claims = np.where(losses > tolerated, losses, 0.0) / [3 + station.tries for station, _ in stations]
        return stations[claims.argmax()][0] if claims.any() else None

    def _shaken(self, station: _Station) -> Balance:
        """The station's balance again, warmer, and with the strategies of slightly different prices to choose
        from.
        """
        network, rng, prices = self._network, self._rng, station.prices
        nearby = [network.price(prices * rng.lognormal(0.0, _PRICE_NOISE, len(prices)))[1] for _ in range(2)]
        station.pool = merged(station.pool, *map(keys_of, nearby))
        aim = self._aim(prices[-1] / 2, prices[-1] * 2, station.point[0]).near(prices)
        heat = self._master.final_heat * rng.uniform(0.5, 4.0)
        return self._master.balance(Options.of(network, station.pool), prices, aim, heat)
