"""Finds the prices at which the sections, choosing softly from their pool, just use up the room."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.pool import Options, run_starts
from solver.watch import Watch

_MOST_STEPS = 40
_TOLERANCE = 1e-3  # Of the mean yearly usage
_MOST_IN_CURVATURE = 2400
_SURE = 1e-4


@dataclass(frozen=True, eq=False)
class Market:
    """The dual of choosing one option per section within the room, smoothed by a softmax."""

    options: Options
    room: Floats  # (resources,)
    lowest: Floats  # (resources,) prices
    highest: Floats
    temperature: float  # Per unit of size

    def clear(self, prices: Floats, watch: Watch, most_steps: int = _MOST_STEPS) -> "Demand":
        """Newton's method within the price limits, damped as by Levenberg and Marquardt."""
        demand = self.demand(np.clip(prices, self.lowest, self.highest))
        if not len(self.options):  # Nothing answers to price, so only the limits stop it
            return self.demand(np.where(demand.excess > 0, self.highest, demand.prices))
        damping = 0.3
        for _ in range(most_steps):
            watch.check()
            stuck = ((demand.prices <= self.lowest) & (demand.excess <= 0)) | (
                (demand.prices >= self.highest) & (demand.excess >= 0)
            )
            scale = np.full(len(stuck), demand.usage[:-1].mean())
            scale[-1] = demand.usage[-1]
            if (stuck | (np.abs(demand.excess) <= _TOLERANCE * scale)).all():
                break
            step = self._step(demand, ~stuck, damping)
            trial = self.demand(np.clip(demand.prices + step, self.lowest, self.highest))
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

    def _step(self, demand: "Demand", free: Flags, damping: float) -> Floats:
        curvature = demand.curvature + np.diag(damping * demand.stiffness)
        step = np.zeros(len(free))
        while free.any():
            step[:] = 0.0
            step[free] = np.linalg.solve(curvature[free][:, free], demand.excess[free])
            outward = ((demand.prices <= self.lowest) & (step < 0)) | (
                (demand.prices >= self.highest) & (step > 0)
            )
            if not outward.any():
                break
            free = free & ~outward
        return step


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
        usage = self.market.options.usage
        return float(
            self.prices[:-1].mean()
            + self.prices[-1]
            + self.market.temperature / (usage.max(initial=0.0) or 1.0)
        )

    @cached_property
    def stiffness(self) -> Floats:
        """(resources,): the curvature if usage answered to price in proportion."""
        flow = (
            np.abs(self.excess[:-1])[self.market.highest[:-1] > 0].sum() / len(self.usage)
            + self.usage[:-1].mean()
        )
        flow = np.append(np.full(len(self.usage) - 1, flow), self.usage[-1] + abs(self.excess[-1]))
        floor = 1e-12 * (self.curvature.diagonal() + flow.max() / self.price_level) + 1e-200
        return np.asarray(flow / self.price_level + floor)

    @cached_property
    def curvature(self) -> Floats:
        """(resources, resources): how fast usage falls as prices rise. Only undecided sections add to it."""
        options = self.market.options
        undecided = np.flatnonzero((self.shares > _SURE) & (self.shares < 1 - _SURE))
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
