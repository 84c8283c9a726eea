"""Lagrange multipliers on shared set-ups, which set a corridor's sections apart and so give a true bound.

A section pays a set-up c for a work x unless the section before it has that work, y. So it pays
c·x·(1 − y), which is never less than φ·c·(x − y) for any share φ from 0 to 1. Each work may thus be charged
its own φ·c, and credited with the next section's.
"""

from collections.abc import Callable

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.strategies import compacted
from solver.projects.pool import Pool
from solver.projects.roads import Roads
from solver.projects.tariff import Tariff

_STEPS = 30
_MOST_SMOOTHING = 0.05  # Of a typical set-up's price
_STEP = 0.5  # Of the smoothing
_MOMENTUM = 0.92
_NO_SHARE = 30.0  # The greatest exponent; greater ones give numbers that are slow to compute with
_LONGEST_STRETCH = 24  # Sections that follow one leader
_DRAW = 0.3  # The share of a set-up that a section is paid to do as its leader does


def even_shares(roads: Roads) -> Floats:
    """(sections + 1, cells): φ. A corridor's first section pays in full, whatever its own says."""
    return np.full((roads.count + 1, roads.cells), 0.5, dtype=np.float32)


def charges(
    roads: Roads, tariff: Tariff, shares: Floats, sections: Ints, cells: Ints | None = None
) -> Floats:
    """What each work is charged for set-ups, in the shapes of Tariff."""
    own, following = tariff.setup(sections, cells), tariff.setup(sections + 1, cells)
    follows, leads = roads.follows.take(sections), roads.follows.take(sections + 1)
    if cells is None:
        paid = np.where(follows[:, None], shares.take(sections, axis=0), 1)
        credited = shares.take(sections + 1, axis=0) * leads[:, None]
    else:
        paid, credited = np.where(follows, shares[sections, cells], 1), shares[sections + 1, cells] * leads
    # A set-up with a negative price is taken as paid, which is the least that it can come to.
    return np.asarray(np.minimum(own, own * paid) - np.maximum(following, 0.0) * credited)


def balance(pool: Pool, tariff: Tariff, shares: Floats, smoothing: float) -> None:
    """Moves the shares until neighbours, choosing by softmax from the pool, agree on their works.

    This is Nesterov's method on the smoothed dual.
    """
    roads = pool.roads
    follows, leads = roads.follows[pool.slot_section], roads.follows[pool.slot_section + 1]
    # A link is a section and a cell in which it or the one before has a slot. The first stands for none.
    keys = np.concatenate([[0], (pool.slots + 1) * follows, (pool.slots + roads.cells + 1) * leads])
    links, place = compacted(keys, shares.size + 1)
    links, (inward, outward) = np.maximum(links - 1, 0), np.split(place[1:], 2)
    most = np.maximum(tariff.setup(*np.divmod(links, roads.cells)), 0.0)
    most[0] = 0.0
    if not most.any():
        return
    smoothing = min(smoothing, _MOST_SMOOTHING * most.mean())
    setups, most = pool.setups(tariff), most / smoothing
    fixed = (
        pool.values(tariff) + pool.by_option(np.where(follows, np.minimum(setups, 0.0), setups))
    ) / smoothing
    ahead = now = shares.take(links) * most
    for _ in range(_STEPS):
        roads.watch.check()
        values = fixed + pool.by_option(ahead.take(inward) - ahead.take(outward))
        regret = values - np.minimum.reduceat(values, pool.starts).take(pool.section)
        chances = np.exp(-np.minimum(regret, _NO_SHARE))
        chances /= np.bincount(pool.section, chances).take(pool.section)
        working = pool.by_slot(chances)
        slope = np.bincount(inward, working, len(links)) - np.bincount(outward, working, len(links))
        before, now = now, (ahead + _STEP * slope).clip(0.0, most)
        ahead = now + _MOMENTUM * (now - before)
    priced = most > 0
    shares.reshape(-1)[links[priced]] = now[priced] / most[priced]
    roads.effort += _STEPS * (60 + len(pool.work_slot) / 100 + len(pool) / 40 + len(links) / 60)


def following_leaders(
    roads: Roads, tariff: Tariff, plan: Ints, rng: np.random.Generator
) -> Callable[[Ints], Floats]:
    """Charges for set-ups that draw the sections of a stretch to the work that one of them has in a plan.

    Priced alone, neighbours would seldom find strategies that have work in common.
    """
    sections = np.arange(roads.count)
    first = np.maximum.accumulate(np.where(roads.follows[:-1], 0, sections))
    last = np.minimum.accumulate(np.where(roads.follows[1:], roads.count, sections)[::-1])[::-1]
    width = round(2 * (np.clip((last - first).max() + 1, 2, _LONGEST_STRETCH) / 2) ** rng.random())
    shift, place = rng.integers(width, size=2)
    leader = ((sections + shift) // width * width - shift + place).clip(first, last)
    leader = np.where(leader == sections, (leader + rng.choice((-1, 1))).clip(first, last), leader)
    wanted = roads.works_of(leader, plan[leader]) * (first != last)[:, None]

    def setups(own: Ints) -> Floats:
        prices, cells = tariff.setup(own), wanted[own] + np.arange(roads.problem.years) * roads.codes
        np.put_along_axis(prices, cells, -_DRAW * np.take_along_axis(prices, cells, axis=1), axis=1)
        return prices

    return setups
