"""Column generation: clear the market on the pool, price again, and add what that finds."""

from dataclasses import replace

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.aim import Aim, Balance
from solver.lifecycle.crowds import Crowds
from solver.lifecycle.market import MOST_STEPS, Market
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, keys_of, least, merged
from solver.lifecycle.trust import TrustRegion
from solver.result import Bound

__all__ = ["Aim", "Balance", "Master"]

# Heat is the softmax's temperature as a share of the stake. Hot markets clear quickly; cold ones are exact.
_HOTTEST = {False: 0.03, True: 0.4}  # By whether there are targets or quotas
_FINAL_HEAT = (5e-4, 4e-3)
_HEAT_PER_LUMPINESS = 0.7
_FASTEST_COOLING = 6.0  # In one round
_HEAT_PER_IMPROVEMENT = 1.5  # Cooling further than pricing has settled only makes the prices jump
_SETTLED = 1 / 8  # The improvement, as a share of the final heat, at which pricing stops
_MOST_ROUNDS = 60
_STEPS_PER_ROUND = 15  # Of Newton's method. Exact prices are wasted on a pool that is about to change
_CLEARED = {False: 4e-3, True: 1e-3}  # Rounding makes up for the rest, where only budgets bind
_ROUGHLY = 0.05  # A market that is further than this from clearing is not cooled
_SETBACK = 3.0  # In heats: a bound that falls by less is only blurred by the heat

_KEPT_WITHIN = 9.0  # Temperatures of reduced cost; a wider pool needs fewer rounds but slows each
_SPARE_OPTIONS = 3000


class Master:
    def __init__(self, network: Network) -> None:
        self._network = network
        self.landmarks: Floats = np.empty(0)  # Weights whose bounds are listed, even if others imply them
        self._hottest = _HOTTEST[network.rows.has_rules]
        self._crowds = Crowds.of(network)
        self.bounds: list[Bound] = []
        # Where a few sections weigh much, rounding loses more than heat does, and gains from the wider
        # choice.
        self.final_heat = float(np.clip(_HEAT_PER_LUMPINESS * network.lumpiness, *_FINAL_HEAT))

    def balance(
        self, options: Options, prices: Floats, aim: Aim, heat: float, most_steps: int = MOST_STEPS
    ) -> Balance:
        network, rows = self._network, self._network.rows
        network.watch.check()
        alone = (options.counts == 1)[options.owner]
        settled = options.total_usage(alone)
        lowest = rows.vector(0.0, aim.least_weight)
        highest = rows.vector(network.limited * np.minimum(aim.dearest_money, aim.ceilings), aim.most_weight)
        market = Market(
            options.only(~alone),
            room=aim.rooms(network) - settled,
            lowest=np.clip(aim.box[0], lowest, highest),
            highest=np.clip(aim.box[1], lowest, highest),
            temperature=heat * aim.stake / network.size.sum(),
            stretch=aim.stretch,
        )
        demand = market.clear(prices, network.watch, most_steps, _CLEARED[rows.has_rules])
        contested = (demand.shares * market.options.size) @ market.options.loss
        residual = float((options.size * alone) @ options.loss + contested)
        return Balance(
            options, demand, network.committed_cost + (settled + demand.usage)[rows.cost], residual
        )

    def price(self, prices: Floats) -> Ints:
        """The keys of the best strategies at these prices. The bound that they prove is noted."""
        bound, found = self._network.price(prices)
        self.bounds.append(Bound(float(prices[self._network.rows.cost]), bound))
        return keys_of(found)

    def settle(self, pool: Ints, prices: Floats, aim: Aim, heat: float, keep: Ints | None = None) -> Balance:
        """Cools from `heat` as pricing finds less and less. Options in `keep` are never pruned."""
        network, crowds = self._network, self._crowds
        heat = float(np.clip(heat, self.final_heat, self._hottest))
        if crowds is not None and (crowds.exact or heat == self._hottest):
            kept = None if keep is None else crowds.spoken(keep)
            balance, limited = self._generate(crowds.spoken(pool), prices, aim, heat, kept, crowds)
            options, prices = balance.options, balance.prices
            near = options.values(prices)[1] <= _KEPT_WITHIN * balance.demand.market.temperature
            pool = merged(crowds.shared_out(options.only(near)), *(() if keep is None else (keep,)))
            if crowds.exact:
                shared = self.balance(Options.of(network, pool), prices, limited, self.final_heat, 0)
                return replace(shared, reserve=options.keys)
            heat = min(self._hottest, self.final_heat * _FASTEST_COOLING)
        return self._generate(pool, prices, aim, heat, keep, None)[0]

    def _generate(
        self, pool: Ints, prices: Floats, aim: Aim, heat: float, keep: Ints | None, crowds: Crowds | None
    ) -> tuple[Balance, Aim]:
        network = self._network
        options_of = Options.of if crowds is None else crowds.options
        options = options_of(network, pool)
        trust = TrustRegion(network.rows)
        for _ in range(_MOST_ROUNDS):
            limited = replace(aim.near(prices), box=trust.box)
            balance = self.balance(options, prices, limited, heat, _STEPS_PER_ROUND)
            prices = balance.prices
            held_down = aim.dearest_money > limited.dearest_money <= prices[network.rows.limits].max()
            before, found = options.values(prices)[0], self.price(prices)
            options = options_of(
                network, merged(options.keys, found if crowds is None else crowds.own(found))
            )
            after, reduced = options.values(prices)
            improvement = float(options.section_size @ (before - after)) / aim.stake
            unsettled = held_down or trust.binds(prices) or not balance.demand.is_cleared(_ROUGHLY)
            bound = float(options.section_size @ after) - aim.worth_of_room(network, prices)
            prices = trust.judge(prices, bound, _SETBACK * heat * aim.stake)
            if unsettled or prices is not balance.prices:
                continue
            if heat == self.final_heat and improvement < heat * _SETTLED:
                break
            cooler = max(self.final_heat, _HEAT_PER_IMPROVEMENT * improvement, heat / _FASTEST_COOLING)
            if cooler < heat:  # Pruning at other times could go round in circles
                kept = self.worth_keeping(
                    reduced, _KEPT_WITHIN * heat * aim.stake / network.size.sum(), len(after)
                )
                for keys in (balance.in_use,) if keep is None else (balance.in_use, keep):
                    kept[np.searchsorted(options.keys, keys)] = True
                options, heat = options.only(kept), cooler
        limited = replace(limited, box=aim.box)
        return self.balance(options, prices, limited, self.final_heat), limited

    def worth_keeping(self, reduced: Floats, reach: float, sections: int | None = None) -> Flags:
        """The options whose reduced cost is within `reach`. A small network can afford to keep more."""
        kept = reduced <= reach
        wanted = (sections or len(self._network.size)) + _SPARE_OPTIONS - np.count_nonzero(kept)
        if wanted > 0:
            others = np.flatnonzero(~kept)
            kept[others[least(reduced[others], int(wanted))]] = True
        return kept
