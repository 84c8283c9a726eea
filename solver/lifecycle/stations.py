"""Points of the front that soft plans reach: first its two ends, then the middle of the longest stretch."""

from collections.abc import Iterator

import numpy as np

from solver.arrays import Floats, Ints
from solver.guided.plans import Plan
from solver.lifecycle.cheapest import Cheapest
from solver.lifecycle.master import Aim, Balance, Master
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, keys_of, merged
from solver.lifecycle.station import Station, Stretch
from solver.pareto import arc_lengths
from solver.proof import concave_hull
from solver.result import Bound

_LEEWAY = 0.25  # Of the step between stations
_WEIGHT_MARGIN = 0.1  # The neighbours' weights are a little off, by their heat
# The further the neighbours' prices lie apart, the hotter the market starts, and more so under rules.
_HEAT_PER_BEND = {False: 0.05, True: 0.3}
_MOST_BEND = 0.25  # Of the stake; the first stretches have more, and need no more heat for it
_PINNED = (1.5e-3, 0.25)  # Pricing is skipped below a sag of this share of the stake, or of the final heat
_NEARLY_PINNED = 0.03  # Below this sag, one pass at the neighbours' mean prices finds nearly all there is
_TIGHT = 2e-4  # Of the stake: a bound this near to a station is as good as more rounds would make it
_SPARE = 0.04  # Of the stations: these go where the front turns too sharply for even steps to follow it
# A station takes time as the square of its priced targets and quotas, so beyond this many it gets fewer.
_FEW_PRICED_RULES = 24
_FEWEST_STATIONS = 8
_KEPT_WITHIN = 6.0  # Temperatures of reduced cost
_LEAST_STAKE = 1e-9  # Of what free money would gain


class Stations:
    def __init__(self, network: Network, cheapest: Cheapest) -> None:
        self._network, self.cheapest = network, cheapest.plan
        self.master = Master(network)
        self._dearest_money = float(cheapest.prices.max())
        plan, soft, prices = cheapest.plan, cheapest.soft, cheapest.prices
        first = Station(plan.objectives, prices, prices[network.rows.cost], keys_of(plan.values))
        self.all = [first if soft is None else self._station(soft, np.inf)]
        self.all[0].plan, self.all[0].pool = plan, merged(self.all[0].pool, first.pool)
        self.stake = 0.0  # The most that a plan could gain over doing nothing

    def trace(self, count: int) -> Iterator[tuple[Station, Balance | Plan]]:
        """Adds stations until there are `count`."""
        yield self._best_condition()
        stations = self.all
        priced = max(
            int(np.count_nonzero(station.prices[self._network.rows.limits] * ~self._network.rows.of_money))
            for station in stations
        )
        count = min(count, max(_FEWEST_STATIONS, int(count * (_FEW_PRICED_RULES / max(priced, 1)) ** 2)))
        spare = int(_SPARE * count)
        while len(stations) < count and self.stake and stations[-1].point[0] > stations[0].point[0]:
            lengths = np.diff(arc_lengths(np.array([station.point for station in stations])))
            weight = self._most_distant() if len(stations) >= count - spare else None
            steeper = None if weight is None else sum(station.weight > weight for station in stations[1:-1])
            longest = int(lengths.argmax()) if steeper is None else steeper
            steps = max(2, round(lengths[longest] / lengths.sum() * (count - spare - 1)))
            stretch = Stretch(*stations[longest : longest + 2])
            balance = (
                self._between(stretch, steps // 2 / steps) if weight is None else self._at(stretch, weight)
            )
            leeway = abs(stretch.step[0]) / steps * _LEEWAY
            stations.insert(longest + 1, self._station(balance, leeway))
            yield stations[longest + 1], balance

    def _best_condition(self) -> tuple[Station, Balance | Plan]:
        network, master, cheapest = self._network, self.master, self.cheapest
        prices: Floats = np.zeros(len(network.rows))
        bound, found = network.price(prices)
        # With money free, the ratio changes nothing, except that a ratio of 0 gains from no work.
        lavish = network.plan(found[1])
        gains = lavish.objectives[1] < cheapest.objectives[1]
        idle = max(cheapest.objectives[1], network.problem.idle_objectives[1])
        self.stake = float(idle - lavish.objectives[1]) if gains else 0.0
        best = lavish if gains else cheapest
        self.all.append(Station(best.objectives, prices, 0.0, keys_of(best.values)))
        master.bounds.append(Bound(0.0, bound))
        if network.fits(best):
            return self.all[-1], best
        keep = keys_of(cheapest.values)
        pool = merged(self.all[0].pool, keys_of(found))
        for heat in (1.0, 0.0):  # The limits may leave far less at stake than free money does
            balance = master.settle(pool, prices, self._aim(0.0, 0.0), heat, keep)
            pool, prices = balance.pool, balance.prices
            self.stake = max(idle - max(bound.bound for bound in master.bounds), _LEAST_STAKE * self.stake)
        self.all[-1] = self._station(balance, np.inf)
        return self.all[-1], balance

    def _between(self, stretch: Stretch, share: float) -> Balance:
        cheaper, dearer, master = stretch.cheaper, stretch.dearer, self.master
        towards_cheaper = 1 - share if stretch.towards_cheaper is None else stretch.towards_cheaper
        prices = dearer.prices + towards_cheaper * (cheaper.prices - dearer.prices)
        least, most = sorted((dearer.weight, cheaper.weight))
        cost = cheaper.point[0] + share * (dearer.point[0] - cheaper.point[0])
        aim = self._aim((1 - _WEIGHT_MARGIN) * least, (1 + _WEIGHT_MARGIN) * most, cost)
        pool, sag = merged(cheaper.pool, dearer.pool), stretch.sag / self.stake
        if sag < max(_PINNED[0], master.final_heat * _PINNED[1]):
            options = self._nearest_options(pool, prices, (cheaper.plan, dearer.plan))
            return master.balance(options, prices, aim.near(prices), master.final_heat)
        known, settling = len(master.bounds), sag >= _NEARLY_PINNED
        if settling:
            heat = _HEAT_PER_BEND[self._network.rows.has_rules] * min(stretch.bend / self.stake, _MOST_BEND)
            balance = master.settle(pool, prices, aim, heat)
        else:
            options = Options.of(self._network, merged(pool, master.price(prices)))
            balance = master.balance(options, prices, aim.near(prices), master.final_heat)
        if balance.prices[self._network.rows.limits].any():  # Prices on their way to these proved little
            early = slice(known, len(master.bounds) - settling)
            master.bounds[early] = [
                bound
                for bound in master.bounds[early]
                if balance.residual + bound.weight * balance.cost - bound.bound <= _TIGHT * self.stake
            ]
        return balance

    def _most_distant(self) -> float | None:
        """The weight of the bound furthest from the stations, if it is far and has no station."""
        weights, bounds = concave_hull(self.master.bounds).T
        points = np.array([station.point for station in self.all])
        distance = (points[:, 1] + np.outer(weights, points[:, 0])).min(axis=1) - bounds
        distance /= self.stake + weights * (points[0, 0] - self._network.committed_cost)
        distance[np.isin(weights, [station.weight for station in self.all])] = 0.0
        return (
            float(weights[distance.argmax()])
            if distance.max() > _TIGHT + self.master.final_heat / 4
            else None
        )

    def again(self, station: Station) -> Balance:
        """The station's soft plan, from the pool that it kept."""
        aim = self._aim(station.weight, station.weight).near(station.prices)
        return self.master.balance(
            Options.of(self._network, station.pool), station.prices, aim, self.master.final_heat
        )

    def _at(self, stretch: Stretch, weight: float) -> Balance:
        nearer = min(stretch.cheaper, stretch.dearer, key=lambda station: abs(station.weight - weight))
        pool = merged(stretch.cheaper.pool, stretch.dearer.pool)
        return self.master.settle(pool, nearer.prices, self._aim(weight, weight), 0.0)

    def _nearest_options(self, pool: Ints, prices: Floats, plans: tuple[Plan | None, ...]) -> Options:
        """Any blend of two valid plans keeps the limits, so few other options are needed."""
        held = [keys_of(plan.values) for plan in plans if plan is not None]
        options = Options.of(self._network, merged(pool, *held))
        if len(held) < len(plans):
            return options
        kept = self.master.worth_keeping(options.values(prices)[1], 0.0)
        kept[np.searchsorted(options.keys, np.concatenate(held))] = True
        return options.only(kept)

    def _aim(self, least_weight: float, most_weight: float, cost: float = 0.0) -> Aim:
        return Aim(least_weight, most_weight, self._dearest_money, self.stake, self._network.room, cost)

    def _station(self, balance: Balance, leeway: float) -> Station:
        reduced = balance.options.values(balance.prices)[1]
        kept = self.master.worth_keeping(reduced, _KEPT_WITHIN * balance.demand.market.temperature)
        point = np.array([balance.cost, balance.residual])
        pool = balance.options.keys[kept] if balance.reserve is None else balance.pool
        return Station(point, balance.prices, balance.weight, pool, leeway)
