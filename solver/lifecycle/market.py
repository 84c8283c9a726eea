"""Finds the prices at which the sections, choosing softly from their pool, just use up the room."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.pool import Options, run_starts
from solver.watch import Watch

_MOST_IN_CURVATURE = 2400
_SURE = 1e-3


@dataclass(frozen=True, eq=False)
class Market:
    """The dual of choosing one option per section within the room, smoothed by a softmax."""

    options: Options
    room: Floats  # (resources,)
    lowest: Floats  # (resources,) prices
    highest: Floats
    temperature: float  # Per unit of size

    def clear(self, prices: Floats, watch: Watch, most_steps: int = 40, tolerance: float = 1e-3) -> "Demand":
        """Newton's method within the price limits, damped as by Levenberg and Marquardt.

        It stops when every resource is within `tolerance` of its typical usage, or held by a price limit.
        """
        demand = self.demand(prices.clip(self.lowest, self.highest))
        if not len(self.options):  # Nothing answers to price, so only the limits stop it
            return self.demand(np.where(demand.excess > 0, self.highest, demand.prices))
        damping = 0.3
        for _ in range(most_steps):
            watch.check()
            free = self.may_move(demand.prices, demand.excess)
            if not (free & (np.abs(demand.excess) > tolerance * _by_kind(demand.usage))).any():
                break
            trial = self.demand(
                (demand.prices + self._step(demand, free, damping)).clip(self.lowest, self.highest)
            )
            step = trial.prices - demand.prices
            expected = step @ demand.excess - step @ demand.curvature @ step / 2
            gained = trial.value - demand.value
            damping *= 0.2 if gained > 0.6 * expected > 0 else 1.0 if gained > 0.1 * expected > 0 else 8.0
            if gained > 0:
                demand = trial
        return demand

    def demand(self, prices: Floats) -> "Demand":
        options = self.options
        least, reduced = options.values(prices)
        shares = np.exp(np.maximum(reduced * (-1 / self.temperature), -50.0))
        totals = np.add.reduceat(shares, options.starts)
        shares /= totals.take(options.owner)
        value = options.section_size @ (least - self.temperature * np.log(totals)) - prices @ self.room
        return Demand(self, prices, float(value), reduced, shares, options.total_usage(shares))

    def may_move(self, prices: Floats, direction: Floats) -> Flags:
        return ((prices > self.lowest) | (direction > 0)) & ((prices < self.highest) | (direction < 0))

    def _step(self, demand: "Demand", free: Flags, damping: float) -> Floats:
        curvature = demand.curvature + np.diag(damping * demand.stiffness)
        while True:
            step = np.zeros(len(free))
            step[free] = np.linalg.solve(curvature[free][:, free], demand.excess[free])
            blocked = free & ~self.may_move(demand.prices, step)
            if not blocked.any():
                return step
            free = free & ~blocked


def _by_kind(amounts: Floats) -> Floats:
    """Each year's amount replaced by the mean of the years; the cost's stays."""
    typical = amounts.copy()
    typical[:-1] = amounts[:-1].sum() / (len(amounts) - 1)
    return typical


@dataclass(frozen=True, eq=False)
class Demand:
    market: Market
    prices: Floats
    value: float
    reduced: Floats  # (options,)
    shares: Floats  # (options,), summing to 1 in each section
    usage: Floats  # (resources,)

    @cached_property
    def excess(self) -> Floats:
        return self.usage - self.market.room

    @cached_property
    def price_level(self) -> float:
        """What a unit of a year's money is worth, roughly; never 0."""
        least = self.market.temperature / (self.market.options.dearest or 1.0)
        return float(self.prices[:-1].sum() / (len(self.prices) - 1) + self.prices[-1] + least)

    @cached_property
    def stiffness(self) -> Floats:
        """(resources,): the curvature if usage answered to price in proportion. Never 0."""
        flow = _by_kind(self.usage + np.abs(self.excess) * self.market.may_move(self.prices, self.excess))
        return np.asarray(
            (flow + 1e-9 * flow.max()) / self.price_level + 1e-9 * self.curvature.diagonal() + 1e-200
        )

    @cached_property
    def curvature(self) -> Floats:
        """(resources, resources): how fast usage falls as prices rise. Only undecided sections add to it."""
        options = self.market.options
        undecided = ((self.shares > _SURE) & (self.shares < 1 - _SURE)).nonzero()[0]
        if not len(undecided):
            return np.zeros((len(self.usage), len(self.usage)))
        mass = self.shares[undecided] * options.size[undecided]
        if len(undecided) > _MOST_IN_CURVATURE:
            chance = self._sampling_chances(undecided)
            undecided, mass = undecided[chance > 0], mass[chance > 0] / chance[chance > 0]
        starts = run_starts(options.section[undecided])
        usage = options.usage.take(options.row[undecided], axis=0)
        weighted = usage * mass[:, None]
        sums = np.add.reduceat(weighted, starts)
        spread = weighted.T @ usage - (sums / np.add.reduceat(mass, starts)[:, None]).T @ sums
        return np.asarray(spread / self.market.temperature)

    def _sampling_chances(self, undecided: Ints) -> Floats:
        """Samples whole sections at even steps, favouring those torn over dear work; 0 for those left out."""
        options = self.market.options
        owner, shares = options.owner[undecided], self.shares[undecided]
        doubt = (
            np.sqrt(shares * (1 - shares) * options.size[undecided])
            * options.usage[:, -1][options.row[undecided]]
        )
        weight = np.bincount(owner, doubt + 1e-6 * doubt.max() + 1e-200)
        chance = np.minimum(weight / weight.sum() * _MOST_IN_CURVATURE / 3, 1.0)
        chosen = np.diff(np.floor(np.cumsum(chance) + 0.5), prepend=0.0) > 0
        return np.asarray((chance * chosen)[owner])
