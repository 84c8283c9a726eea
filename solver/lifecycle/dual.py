"""The restricted master's Lagrangian dual: the prices at which the pool's choices just use up the room."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import Flags, Floats
from solver.lifecycle.curvature import spread
from solver.lifecycle.pool import Options
from solver.lifecycle.rows import Rows
from solver.watch import Watch

MOST_STEPS = 40
_MOST_PIVOTS = 30  # Changes of which prices are at their limits, within one step
_STEP_LENGTHS = (1.0, 0.35, 0.1)  # A shorter step is far cheaper to try than a new curvature
_SURE = 1e-3  # An option with a share this near to 0 or 1 does not answer to small changes of price
_NO_SHARE = -50.0  # The least exponent; lower ones give numbers that are slow to compute with
_WARINESS = 3.0  # Under rules: how far the damping also counts the options that a step could wake
_FAINT = 1e-6  # The least such share that is worth counting

# The damping falls after a step that gains what was expected, and rises after a poor one.
_FIRST_DAMPING = 0.3
_GOOD_STEP, _POOR_STEP = 0.6, 0.1
_EASING, _TIGHTENING = 0.2, 4.0


@dataclass(frozen=True, eq=False)
class SmoothedDual:
    """The dual of choosing one option per section within the room, smoothed by a softmax."""

    options: Options
    room: Floats  # (rows,)
    lowest: Floats  # (rows,) prices
    highest: Floats
    temperature: float  # Per unit of size
    # (rows,): a budget that is yet to be found adds stretch × (stretch · prices) of room.
    stretch: Floats | None = None

    @property
    def rows(self) -> Rows:
        return self.options.rows

    def maximise(
        self, prices: Floats, watch: Watch, most_steps: int = MOST_STEPS, tolerance: float = 1e-3
    ) -> "DualIterate":
        """Newton's method within the price limits, damped as by Levenberg and Marquardt.

        It stops when every row is within `tolerance` of its typical usage, or held by a price limit.
        """
        iterate = self.at(prices.clip(self.lowest, self.highest))
        if not len(self.options) and self.stretch is None:  # Only the limits stop a price
            return self.at(np.where(iterate.excess > 0, self.highest, iterate.prices))
        damping = _FIRST_DAMPING
        for _ in range(most_steps):
            watch.check()
            if iterate.has_converged(tolerance):
                break
            curvature = (
                iterate.wary_curvature(damping * _WARINESS) if self.rows.has_rules else iterate.curvature
            )
            aimed = self._stepped(
                iterate, watch, curvature + np.diag(damping * iterate.stiffness + 1e-6 * curvature.diagonal())
            )
            step, fit = aimed - iterate.prices, 0.0
            rise, bend = step @ iterate.excess, step @ curvature @ step / 2
            for length in _STEP_LENGTHS if rise > 0 else ():
                trial = self.at(aimed if length == 1 else iterate.prices + length * step)
                if trial.value - iterate.value > _POOR_STEP * length * (rise - length * bend) > 0:
                    fit = (trial.value - iterate.value) / float(rise - bend) if length == 1 else 0.0
                    iterate = trial
                    break
            damping *= _EASING if fit > _GOOD_STEP else 1.0 if fit else _TIGHTENING
        return iterate

    def at(self, prices: Floats) -> "DualIterate":
        options = self.options
        least, reduced = options.values(prices)
        shares = np.exp(np.maximum(reduced * (-1 / self.temperature), _NO_SHARE))
        totals = np.add.reduceat(shares, options.starts)
        shares /= totals.take(options.owner)
        value = options.section_size @ (least - self.temperature * np.log(totals)) - prices @ self.room
        if self.stretch is not None:
            value -= (self.stretch @ prices) ** 2 / 2
        return DualIterate(self, prices, float(value), reduced, shares, options.total_usage(shares))

    def may_move(self, prices: Floats, direction: Floats) -> Flags:
        return ((prices > self.lowest) | (direction > 0)) & ((prices < self.highest) | (direction < 0))

    def _stepped(self, iterate: "DualIterate", watch: Watch, curvature: Floats) -> Floats:
        """The prices within their limits that the damped quadratic model likes best, by active sets."""
        free = np.flatnonzero(iterate.free)
        curvature = curvature[free][:, free]
        excess, prices = iterate.excess[free], iterate.prices.copy()
        low, high = self.lowest[free] - prices[free], self.highest[free] - prices[free]
        step = np.linalg.solve(curvature, excess)
        at_low = at_high = np.zeros(len(free), dtype=bool)
        for _ in range(_MOST_PIVOTS):
            watch.check()
            pull = excess - curvature @ step
            to_low, to_high = (step < low) | (at_low & (pull < 0)), (step > high) | (at_high & (pull > 0))
            if (to_low == at_low).all() and (to_high == at_high).all():
                break
            at_low, at_high, inner = to_low, to_high, ~(to_low | to_high)
            step = np.where(at_low, low, np.where(at_high, high, 0.0))
            step[inner] = np.linalg.solve(curvature[inner][:, inner], (excess - curvature @ step)[inner])
        prices[free] += step
        prices[free[at_high]] = self.highest[free[at_high]]
        return prices.clip(self.lowest, self.highest)


@dataclass(frozen=True, eq=False)
class DualIterate:
    dual: SmoothedDual
    prices: Floats
    value: float
    reduced: Floats  # (options,)
    shares: Floats  # (options,), summing to 1 in each section
    usage: Floats  # (rows,)

    @cached_property
    def excess(self) -> Floats:
        excess, stretch = self.usage - self.dual.room, self.dual.stretch
        return excess if stretch is None else excess - stretch * (stretch @ self.prices)

    @cached_property
    def free(self) -> Flags:
        """(rows,): those whose price can move the way that their excess asks."""
        return self.dual.may_move(self.prices, self.excess)

    def has_converged(self, tolerance: float) -> bool:
        return not (self.free & (np.abs(self.excess) > tolerance * self.typical)).any()

    @cached_property
    def typical(self) -> Floats:
        return self.dual.rows.typical(self.usage)

    @cached_property
    def price_level(self) -> float:
        """What a unit of a year's money is worth, roughly; never 0."""
        least = self.dual.temperature / (self.dual.options.dearest or 1.0)
        return self.dual.rows.price_level(self.prices) + least

    @cached_property
    def stiffness(self) -> Floats:
        """(rows,): the curvature if usage answered to price in proportion. Never 0."""
        rows, unmet = self.dual.rows, np.abs(self.excess) * self.free
        flow = self.typical + rows.breadth * (unmet.sum() / rows.breadth.sum())
        return np.asarray((flow + 1e-9 * flow.max()) / self.price_level + 1e-200)

    @cached_property
    def curvature(self) -> Floats:
        """(rows, rows): how fast excess falls as prices rise. Rows with room to spare may be left at 0."""
        return self._spread(self.shares, (self.shares > _SURE) & (self.shares < 1 - _SURE))

    def wary_curvature(self, wariness: float) -> Floats:
        """As if each option had some share, the more the nearer it is to being chosen."""
        options = self.dual.options
        shares = self.shares + wariness / (1 + self.reduced / self.dual.temperature) ** 2
        counted = shares > _FAINT
        return self._spread(shares, counted & (np.bincount(options.owner, counted) > 1)[options.owner])

    def _spread(self, shares: Floats, counted: Flags) -> Floats:
        dual = self.dual
        curvature = spread(dual.options, shares, counted, self.free, self.prices > 0) / dual.temperature
        return curvature if dual.stretch is None else np.outer(dual.stretch, dual.stretch) + curvature
