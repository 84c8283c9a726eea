"""The front of fractional plans: first its two ends, then always the middle of the longest segment."""

from collections.abc import Iterator

import numpy as np

from solver.arrays import Floats, Ints
from solver.guided.plans import Plan
from solver.lifecycle.cheapest import Cheapest
from solver.lifecycle.master import Aim, FractionalPlan, Master
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, keys_of, merged
from solver.lifecycle.vertex import Segment, Vertex
from solver.lifecycle.warm_start import WARM_SMOOTHING, WarmStart
from solver.pareto import arc_lengths
from solver.proof import concave_hull
from solver.result import Bound

_LEEWAY = 0.25  # Of the step between vertices
_WEIGHT_MARGIN = 0.1  # The neighbours' weights are a little off, by their smoothing
# The further the neighbours' prices lie apart, the more smoothing the dual starts with.
_SMOOTHING_PER_BEND, _SMOOTHING_PER_BEND_UNDER_RULES = 0.05, 0.3
_MOST_BEND = 0.25  # Of the stake; the first segments have more, and need no more smoothing for it
_PINNED = (1.5e-3, 0.25)  # No pricing below a sag of this share of the stake, or of the final smoothing
_NEARLY_PINNED = 0.03  # Below this sag, one pass at the neighbours' mean prices finds nearly all there is
_TIGHT = 2e-4  # Of the stake: a bound this near to a vertex is as good as more rounds would make it
_SPARE = 0.04  # Of the vertices: these go where the front turns too sharply for even steps to follow it
# A vertex takes time as the square of its priced targets and quotas, so beyond this many it gets fewer.
_FEW_PRICED_RULES = 24
_FEWEST_VERTICES = 8
_KEPT_WITHIN = 6.0  # Temperatures of reduced cost
_LEAST_STAKE = 1e-9  # Of what free money would gain


class RelaxedFront:
    def __init__(self, network: Network, cheapest: Cheapest, warm: WarmStart | None = None) -> None:
        self._warm = warm
        self._network, self.cheapest = network, cheapest.plan
        self.master = Master(network)
        self._dearest_money = float(cheapest.prices.max())
        plan, relaxed, prices = cheapest.plan, cheapest.relaxed, cheapest.prices
        first = Vertex(plan.objectives, prices, prices[network.rows.cost], keys_of(plan.values))
        self.vertices = [first if relaxed is None else self._vertex(relaxed, np.inf)]
        self.vertices[0].plan, self.vertices[0].pool = plan, merged(self.vertices[0].pool, first.pool)
        self.stake = 0.0  # The most that a plan could gain over doing nothing

    def trace(self, count: int) -> Iterator[tuple[Vertex, FractionalPlan | Plan]]:
        """Adds vertices until there are `count`."""
        yield self._best_condition()
        vertices = self.vertices
        priced = max(
            int(np.count_nonzero(vertex.prices[self._network.rows.limits] * ~self._network.rows.of_money))
            for vertex in vertices
        )
        count = min(count, max(_FEWEST_VERTICES, int(count * (_FEW_PRICED_RULES / max(priced, 1)) ** 2)))
        spare = int(_SPARE * count)
        while len(vertices) < count and self.stake and vertices[-1].point[0] > vertices[0].point[0]:
            lengths = np.diff(arc_lengths(np.array([vertex.point for vertex in vertices])))
            weight = self._most_distant() if len(vertices) >= count - spare else None
            steeper = None if weight is None else sum(vertex.weight > weight for vertex in vertices[1:-1])
            longest = int(lengths.argmax()) if steeper is None else steeper
            steps = max(2, round(lengths[longest] / lengths.sum() * (count - spare - 1)))
            segment = Segment(*vertices[longest : longest + 2])
            fractional = (
                self._between(segment, steps // 2 / steps) if weight is None else self._at(segment, weight)
            )
            leeway = abs(segment.step[0]) / steps * _LEEWAY
            vertices.insert(longest + 1, self._vertex(fractional, leeway))
            yield vertices[longest + 1], fractional

    def _best_condition(self) -> tuple[Vertex, FractionalPlan | Plan]:
        network, master, cheapest = self._network, self.master, self.cheapest
        prices: Floats = np.zeros(len(network.rows))
        bound, found = network.price(prices)
        # With money free, the ratio changes nothing, except that a ratio of 0 gains from no work.
        lavish = network.plan(found[1])
        gains = lavish.objectives[1] < cheapest.objectives[1]
        idle = max(cheapest.objectives[1], network.problem.idle_objectives[1])
        self.stake = float(idle - lavish.objectives[1]) if gains else 0.0
        best = lavish if gains else cheapest
        self.vertices.append(Vertex(best.objectives, prices, 0.0, keys_of(best.values)))
        master.bounds.append(Bound(0.0, bound))
        if network.fits(best):
            return self.vertices[-1], best
        keep = keys_of(cheapest.values)
        pool = merged(self.vertices[0].pool, keys_of(found))
        first = 1.0
        if self._warm is not None:
            pool, prices, first = (
                merged(pool, self._warm.pool(network)),
                self._warm.low_prices,
                WARM_SMOOTHING,
            )
        for smoothing in (first, 0.0):  # The limits may leave far less at stake than free money does
            fractional = master.generate_columns(pool, prices, self._aim(0.0, 0.0), smoothing, keep)
            pool, prices = fractional.pool, fractional.prices
            self.stake = max(idle - max(bound.bound for bound in master.bounds), _LEAST_STAKE * self.stake)
        self.vertices[-1] = self._vertex(fractional, np.inf)
        return self.vertices[-1], fractional

    def _between(self, segment: Segment, share: float) -> FractionalPlan:
        cheaper, dearer, master = segment.cheaper, segment.dearer, self.master
        towards_cheaper = 1 - share if segment.towards_cheaper is None else segment.towards_cheaper
        prices = dearer.prices + towards_cheaper * (cheaper.prices - dearer.prices)
        least, most = sorted((dearer.weight, cheaper.weight))
        cost = cheaper.point[0] + share * (dearer.point[0] - cheaper.point[0])
        aim = self._aim((1 - _WEIGHT_MARGIN) * least, (1 + _WEIGHT_MARGIN) * most, cost)
        pool, sag = merged(cheaper.pool, dearer.pool), segment.sag / self.stake
        if sag < max(_PINNED[0], master.final_smoothing * _PINNED[1]):
            options = self._nearest_options(pool, prices, (cheaper.plan, dearer.plan))
            return master.solve_restricted(options, prices, aim.near(prices), master.final_smoothing)
        known, settling = len(master.bounds), sag >= _NEARLY_PINNED
        if settling:
            per_bend = (
                _SMOOTHING_PER_BEND_UNDER_RULES if self._network.rows.has_rules else _SMOOTHING_PER_BEND
            )
            smoothing = per_bend * min(segment.bend / self.stake, _MOST_BEND)
            fractional = master.generate_columns(pool, prices, aim, smoothing)
        else:
            options = Options.of(self._network, merged(pool, master.price(prices)))
            fractional = master.solve_restricted(options, prices, aim.near(prices), master.final_smoothing)
        if fractional.prices[self._network.rows.limits].any():  # Prices on their way to these proved little
            early = slice(known, len(master.bounds) - settling)
            master.bounds[early] = [
                bound
                for bound in master.bounds[early]
                if fractional.residual + bound.weight * fractional.cost - bound.bound <= _TIGHT * self.stake
            ]
        return fractional

    def _most_distant(self) -> float | None:
        """The weight of the bound furthest from the vertices, if it is far and has no vertex."""
        weights, bounds = concave_hull(self.master.bounds).T
        points = np.array([vertex.point for vertex in self.vertices])
        distance = (points[:, 1] + np.outer(weights, points[:, 0])).min(axis=1) - bounds
        distance /= self.stake + weights * (points[0, 0] - self._network.committed_cost)
        distance[np.isin(weights, [vertex.weight for vertex in self.vertices])] = 0.0
        return (
            float(weights[distance.argmax()])
            if distance.max() > _TIGHT + self.master.final_smoothing / 4
            else None
        )

    def again(self, vertex: Vertex) -> FractionalPlan:
        """The vertex's fractional plan, from the pool that it kept."""
        aim = self._aim(vertex.weight, vertex.weight).near(vertex.prices)
        return self.master.solve_restricted(
            Options.of(self._network, vertex.pool), vertex.prices, aim, self.master.final_smoothing
        )

    def _at(self, segment: Segment, weight: float) -> FractionalPlan:
        nearer = min(segment.cheaper, segment.dearer, key=lambda vertex: abs(vertex.weight - weight))
        pool = merged(segment.cheaper.pool, segment.dearer.pool)
        return self.master.generate_columns(pool, nearer.prices, self._aim(weight, weight), 0.0)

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

    def _vertex(self, fractional: FractionalPlan, leeway: float) -> Vertex:
        reduced = fractional.options.values(fractional.prices)[1]
        kept = self.master.worth_keeping(reduced, _KEPT_WITHIN * fractional.iterate.dual.temperature)
        point = np.array([fractional.cost, fractional.residual])
        pool = fractional.options.keys[kept] if fractional.reserve is None else fractional.pool
        return Vertex(point, fractional.prices, fractional.weight, pool, leeway)
