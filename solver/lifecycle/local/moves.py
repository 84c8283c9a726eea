"""The options that the local search may move sections to. Pricing keeps them fresh."""

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.fixing import FixedYears
from solver.lifecycle.local.penalties import PenaltyWeights
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, keys_of, least, merged

_MOVES = 1200  # In play at once. More find better chains, and slow each step in proportion
_RELIEVING_MOVES = 250
_REGRET_FLOOR = 0.02  # Of the mean: differences in regret below this are left to chance
_MOVE_NOISE = 0.7  # As a logarithm
_SOUNDINGS = 3  # Random directions along which a move's extent is measured
_OCTAVES = 9  # Moves smaller than the largest by more halvings than this count as one extent
_MOST_PRESSURE = 5.0  # The most that pricing adds to a broken row's price, as a multiple of it
_PRICE_NOISE = 0.15  # As a logarithm; more finds stranger strategies, and worse ones
_SECTIONS_TAILORED = 32


class Moves:
    """`values` is the plan where the search stands, and `excess` how far that passes each limit."""

    def __init__(
        self,
        network: Network,
        pool: Ints,
        prices: Floats,
        penalties: PenaltyWeights,
        rng: np.random.Generator,
    ) -> None:
        self._network, self._prices, self._penalties, self._rng = network, prices, penalties, rng
        self.pool = pool

    def in_play(self, values: Ints, excess: Floats, *, fine: bool = True) -> tuple[Options, Ints]:
        """The moves that give up least, or do so for the most relief; and what their sections hold."""
        network, rng, prices = self._network, self._rng, self._prices
        keys = merged(self.pool, self._neighbours(values)) if fine else self.pool
        if isinstance(network.cells, FixedYears):
            years, fixed = slice(network.cells.years), network.schedules_of(values[keys >> 32])
            keys = keys[(network.schedules_of(keys & 0xFFFFFFFF)[:, years] == fixed[:, years]).all(axis=1)]
        options = Options.of(network, keys)
        held = np.searchsorted(options.keys, keys_of(values))
        reduced = options.values(prices)[1]
        regret = np.maximum(reduced - reduced[held][options.section], 0.0) + _REGRET_FLOOR * reduced.mean()
        regret[held] = np.inf
        moves = [self._of_every_extent(options, held, regret * rng.lognormal(0, _MOVE_NOISE, len(options)))]
        broken = excess > 0
        if broken.any():
            pressure = options.priced(network.rows.vector(self._penalties.now * broken, 0.0))
            relief = np.minimum(
                pressure[held][options.section] - pressure,
                (self._penalties.now * broken) @ excess / options.size,
            )
            relieving = np.flatnonzero(relief > 0)
            merit = regret[relieving] / relief[relieving] * rng.lognormal(0, _MOVE_NOISE, len(relieving))
            moves.append(relieving[least(merit, _RELIEVING_MOVES)])
        chosen = np.concatenate(moves)
        held = held[np.unique(options.section[chosen])]
        kept = np.unique(np.append(chosen, held))
        self.pool = merged(self.pool, options.keys[kept])
        return options.only(kept), np.searchsorted(kept, held)

    def _neighbours(self, values: Ints) -> Ints:
        """Strategies that drop one work, or move it by a year, alone or with all that follows it.

        They change few rows, so they can trim a plan more finely than those that pricing finds.
        """
        held = self._network.schedules_of(values)
        works = np.argwhere(held)
        sections, year = works[self._rng.permutation(len(works))[:_MOVES]].T
        own, after = held[sections], np.arange(held.shape[1]) - year[:, None]
        padded = np.pad(own, ((0, 0), (1, 1)))
        without, sooner, later = own * (after != 0), padded[:, 2:], padded[:, :-2]
        edits = (
            without,
            np.where(after == -1, sooner, without),
            np.where(after == 1, later, without),
            np.where(after >= -1, sooner, own),
            np.where(after >= 1, later, without),
        )
        return self._network.keys_near(np.tile(sections, len(edits)), np.concatenate(edits))

    def _of_every_extent(self, options: Options, held: Ints, regret: Floats) -> Ints:
        """Large moves shift the plan and small ones trim it, so each extent gets its share of the places."""
        rows, extent = self._network.rows, np.zeros(len(options))
        for _ in range(_SOUNDINGS):
            sounded = options.priced(
                rows.vector(self._penalties.worth * self._rng.normal(size=len(self._penalties.worth)), 0.0)
            )
            extent += np.abs(sounded - sounded[held][options.section]) * options.size
        moves = np.flatnonzero(np.isfinite(regret) & (extent > 0))
        octave = np.minimum(np.log2(extent.max(initial=0.0) / extent[moves]), _OCTAVES).astype(int)
        order = np.lexsort(((regret * options.size)[moves], octave))
        rank = np.arange(len(moves)) - np.searchsorted(octave[order], octave[order])
        return moves[order[least(rank, _MOVES)]]

    def refresh(self, values: Ints, excess: Floats, thrift: float) -> None:
        """Adds the best strategies at nearby prices, and a few sections' best answers to the rest."""
        network, rng, rows = self._network, self._rng, self._network.rows
        prices = self._prices.copy()
        level = rows.price_level(prices)
        pressed = np.minimum(
            self._penalties.now, (self._penalties.worth + level) * _MOST_PRESSURE ** rng.random()
        ) * (excess > 0)
        prices[rows.limits] = (prices[rows.limits] + pressed) * rng.lognormal(0.0, _PRICE_NOISE, len(excess))
        found = [keys_of(network.price(prices)[1])]

        count = min(_SECTIONS_TAILORED, len(values))
        sections = rng.choice(len(values), count, replace=False, p=network.size / network.size.sum())
        full = np.flatnonzero(rows.of_work_alone[rows.limits] & network.limited)
        without = (excess - network.needs(sections, values[sections]))[:, full]
        price = self._prices[full]
        added = network.work_adds(sections, full)
        over = np.maximum(without + added, 0.0) - np.maximum(without, 0.0)
        prices = self._prices.copy()
        prices[full] *= max(thrift, rng.random())
        surcharge = over @ (price - prices[full] + self._penalties.now[full])
        found.append(network.tailored(sections, prices, surcharge))
        self.pool = merged(self.pool, *found)
