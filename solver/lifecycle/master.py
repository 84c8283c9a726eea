"""Column generation: solve the restricted master on the pool, price again, and add what that finds."""

from dataclasses import replace

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.aggregation import Aggregation
from solver.lifecycle.aim import Aim, FractionalPlan
from solver.lifecycle.dual import MOST_STEPS, SmoothedDual
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, keys_of, least, merged
from solver.lifecycle.trust import TrustRegion
from solver.result import Bound

__all__ = ["Aim", "FractionalPlan", "Master"]

# Smoothing is the softmax's temperature as a share of the stake. More converges sooner; less is more exact.
_MOST_SMOOTHING, _MOST_SMOOTHING_UNDER_RULES = 0.03, 0.4
_FINAL_SMOOTHING = (5e-4, 4e-3)
_SMOOTHING_PER_LUMPINESS = 0.7
_FASTEST_SHARPENING = 6.0  # In one round
_SMOOTHING_PER_IMPROVEMENT = 1.5  # Sharpening further than pricing has settled only makes the prices jump
_SETTLED = 1 / 8  # The improvement, as a share of the final smoothing, at which pricing stops
_MOST_ROUNDS = 60
_STEPS_PER_ROUND = 6  # Of Newton's method. Exact prices are wasted on a pool that is about to change
_TOLERANCE, _TOLERANCE_UNDER_RULES = 4e-3, 1e-3  # Rounding makes up for the rest, where only budgets bind
_ROUGHLY = 0.05  # A dual that is further than this from converging is not sharpened
_SETBACK = 3.0  # Times the smoothing: a bound that falls by less is only blurred by it

_KEPT_WITHIN = 9.0  # Temperatures of reduced cost; a wider pool needs fewer rounds but slows each
_SPARE_OPTIONS = 3000


class Master:
    def __init__(self, network: Network) -> None:
        self._network = network
        self.landmarks: Floats = np.empty(0)  # Weights whose bounds are listed, even if others imply them
        ruled = network.rows.has_rules
        self._most_smoothing = _MOST_SMOOTHING_UNDER_RULES if ruled else _MOST_SMOOTHING
        self._tolerance = _TOLERANCE_UNDER_RULES if ruled else _TOLERANCE
        self._aggregation = Aggregation.of(network)
        self.bounds: list[Bound] = []
        # Where a few sections weigh much, rounding loses more than smoothing does, and gains from choice.
        self.final_smoothing = float(np.clip(_SMOOTHING_PER_LUMPINESS * network.lumpiness, *_FINAL_SMOOTHING))

    def solve_restricted(
        self, options: Options, prices: Floats, aim: Aim, smoothing: float, most_steps: int = MOST_STEPS
    ) -> FractionalPlan:
        network, rows = self._network, self._network.rows
        network.watch.check()
        alone = (options.counts == 1)[options.owner]
        settled = options.total_usage(alone)
        lowest = rows.vector(0.0, aim.least_weight)
        highest = rows.vector(network.limited * np.minimum(aim.dearest_money, aim.ceilings), aim.most_weight)
        dual = SmoothedDual(
            options.only(~alone),
            room=aim.rooms(network) - settled,
            lowest=np.clip(aim.box[0], lowest, highest),
            highest=np.clip(aim.box[1], lowest, highest),
            temperature=smoothing * aim.stake / network.size.sum(),
            stretch=aim.stretch,
        )
        iterate = dual.maximise(prices, network.watch, most_steps, self._tolerance)
        contested = (iterate.shares * dual.options.size) @ dual.options.loss
        residual = float((options.size * alone) @ options.loss + contested)
        return FractionalPlan(
            options, iterate, network.committed_cost + (settled + iterate.usage)[rows.cost], residual
        )

    def price(self, prices: Floats) -> Ints:
        """The keys of the best strategies at these prices. The bound that they prove is noted."""
        bound, found = self._network.price(prices)
        self.bounds.append(Bound(float(prices[self._network.rows.cost]), bound))
        return keys_of(found)

    def generate_columns(
        self, pool: Ints, prices: Floats, aim: Aim, smoothing: float, keep: Ints | None = None
    ) -> FractionalPlan:
        """Lowers `smoothing` as pricing finds less and less. Options in `keep` are never pruned."""
        network, aggregation = self._network, self._aggregation
        smoothing = float(np.clip(smoothing, self.final_smoothing, self._most_smoothing))
        if aggregation is not None and (aggregation.exact or smoothing == self._most_smoothing):
            kept = None if keep is None else aggregation.aggregated(keep)
            fractional, limited = self._generate(
                aggregation.aggregated(pool), prices, aim, smoothing, kept, aggregation
            )
            options, prices = fractional.options, fractional.prices
            near = options.values(prices)[1] <= _KEPT_WITHIN * fractional.iterate.dual.temperature
            pool = merged(aggregation.disaggregated(options.only(near)), *(() if keep is None else (keep,)))
            if aggregation.exact:
                shared = self.solve_restricted(
                    Options.of(network, pool), prices, limited, self.final_smoothing, 0
                )
                return replace(shared, reserve=options.keys)
            smoothing = min(self._most_smoothing, self.final_smoothing * _FASTEST_SHARPENING)
        return self._generate(pool, prices, aim, smoothing, keep, None)[0]

    def _generate(
        self,
        pool: Ints,
        prices: Floats,
        aim: Aim,
        smoothing: float,
        keep: Ints | None,
        aggregation: Aggregation | None,
    ) -> tuple[FractionalPlan, Aim]:
        network = self._network
        options_of = Options.of if aggregation is None else aggregation.options
        options = options_of(network, pool)
        trust = TrustRegion(network.rows)
        for _ in range(_MOST_ROUNDS):
            limited = replace(aim.near(prices), box=trust.box)
            fractional = self.solve_restricted(options, prices, limited, smoothing, _STEPS_PER_ROUND)
            prices = fractional.prices
            held_down = aim.dearest_money > limited.dearest_money <= prices[network.rows.limits].max()
            before, found = options.values(prices)[0], self.price(prices)
            options = options_of(
                network, merged(options.keys, found if aggregation is None else aggregation.own(found))
            )
            after, reduced = options.values(prices)
            improvement = float(options.section_size @ (before - after)) / aim.stake
            unsettled = held_down or trust.binds(prices) or not fractional.iterate.has_converged(_ROUGHLY)
            bound = float(options.section_size @ after) - aim.worth_of_room(network, prices)
            prices = trust.judge(prices, bound, _SETBACK * smoothing * aim.stake)
            if unsettled or prices is not fractional.prices:
                continue
            if smoothing == self.final_smoothing and improvement < smoothing * _SETTLED:
                break
            sharper = max(
                self.final_smoothing,
                _SMOOTHING_PER_IMPROVEMENT * improvement,
                smoothing / _FASTEST_SHARPENING,
            )
            if sharper < smoothing:  # Pruning at other times could go round in circles
                kept = self.worth_keeping(
                    reduced, _KEPT_WITHIN * smoothing * aim.stake / network.size.sum(), len(after)
                )
                for keys in (fractional.in_use,) if keep is None else (fractional.in_use, keep):
                    kept[np.searchsorted(options.keys, keys)] = True
                options, smoothing = options.only(kept), sharper
        limited = replace(limited, box=aim.box)
        return self.solve_restricted(options, prices, limited, self.final_smoothing), limited

    def worth_keeping(self, reduced: Floats, reach: float, sections: int | None = None) -> Flags:
        """The options whose reduced cost is within `reach`. A small network can afford to keep more."""
        kept = reduced <= reach
        wanted = (sections or len(self._network.size)) + _SPARE_OPTIONS - np.count_nonzero(kept)
        if wanted > 0:
            others = np.flatnonzero(~kept)
            kept[others[least(reduced[others], int(wanted))]] = True
        return kept
