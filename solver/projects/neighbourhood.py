"""The moves from a plan that are worth trying."""

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.pool import run_starts
from solver.projects.moves import Runs
from solver.projects.pool import Pool
from solver.projects.ragged import spread
from solver.projects.roads import LIMITS
from solver.projects.tariff import Tariff
from solver.projects.viterbi import Viterbi

_MOST_MOVES = 1600
_MOST_CUTS, _CUTS_PER_RUN = 400, 8
_SHAKES = 4
_SHAKE = 0.15  # The typical share by which a shaken price differs
_RESERVED = 0.25  # The share of the moves that is kept for every size alike


def promising_moves(
    viterbi: Viterbi, plan: Ints, others: Ints, tariff: Tariff, units: Floats, rng: np.random.Generator
) -> tuple[Runs, Floats]:
    """The runs, best first, and what they add.

    They come from the other plans, from the best plans at shaken prices, from parts of those runs, and from
    changes of one section.
    """
    roads, shaken = viterbi.pool.roads, []
    for _ in range(_SHAKES):
        prices = tariff.prices.copy()
        prices[LIMITS] += units * _SHAKE * rng.exponential() * rng.standard_normal(len(units))
        shaken.append(viterbi.best(Tariff(roads, prices.clip(0.0))))
    every = np.vstack([others, *shaken])
    whole = Runs.between(roads, plan, every, every != plan)
    adds = whole.adds(roads, plan)
    best = _best(adds @ tariff.prices, np.abs(adds[:, LIMITS]) @ units)
    smaller = Runs.joined(_parts(whole, best, rng), _singles(viterbi.pool, plan, tariff))
    runs, adds = Runs.joined(whole, smaller), np.vstack([adds, smaller.adds(roads, plan)])
    kept = _best(adds @ tariff.prices, np.abs(adds[:, LIMITS]) @ units)
    return runs.only(kept), adds[kept]


def _parts(runs: Runs, best: Ints, rng: np.random.Generator) -> Runs:
    """At given prices a project is worth doing whole or not at all, but only a part of it may fit."""
    cuts = np.minimum(runs.length[best] - 1, _CUTS_PER_RUN)
    owner, place = (column[:_MOST_CUTS] for column in spread(np.zeros(len(best), dtype=int), cuts))
    share = (place + rng.random(len(place))) / cuts[owner]
    return runs.cut(best[owner], 1 + (share * (runs.length[best[owner]] - 1)).astype(int))


def _singles(pool: Pool, plan: Ints, tariff: Tariff) -> Runs:
    roads, section = pool.roads, pool.slot_section
    works, (year, code) = roads.works_of(np.arange(roads.count), plan), np.divmod(pool.slot_cell, roads.codes)
    joins = roads.follows[section] & (works[section - 1, year] == code)
    leads = roads.follows[section + 1] & (works[(section + 1) % roads.count, year] == code)
    setups = pool.setups(tariff) * ~joins - tariff.setup(section + 1, pool.slot_cell) * leads
    values, size = pool.values(tariff) + pool.by_option(setups), pool.money
    own = pool.places(plan).clip(0, len(pool) - 1).take(pool.section)
    others = np.flatnonzero(pool.strategy != plan[pool.section])
    others = others[_best((values - values[own])[others], (size + size[own])[others])]
    return Runs(pool.section[others], np.ones(len(others), dtype=int), pool.strategy[others])


def _best(regret: Floats, size: Floats) -> Ints:
    """The moves that lose least for their size. Small ones are needed to fill the last of the room."""
    size = size + (1e-9 * size.max(initial=0.0) or 1.0)
    order = np.argsort(regret / np.sqrt(size), kind="stable")
    band = np.log(size.take(order)).astype(np.int16)
    by_band = np.argsort(band, kind="stable")
    firsts = run_starts(band[by_band])
    within = spread(np.zeros(len(firsts), dtype=int), np.diff(firsts, append=len(band)))[1]
    place = np.arange(len(order), dtype=float)
    place[by_band] = np.minimum(by_band, within * len(firsts) / _RESERVED)
    return np.asarray(order[np.argsort(place, kind="stable")[:_MOST_MOVES]])
