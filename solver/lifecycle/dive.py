"""From soft choices to one strategy each: the largest sections decide first, and prices steer the rest."""

from dataclasses import replace

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.market import Demand
from solver.lifecycle.pool import Options, least
from solver.watch import Watch

# A stage leaves at least this many times its largest section's size undecided, to make up for its errors.
_CUSHION = 60
_LEAST_LEFT, _MOST_LEFT = 0.12, 0.55
_LAST_SECTIONS = 40
_STEPS_PER_STAGE, _TOLERANCE = 3, 0.01  # Later stages make up for what is left
_MOST_SWAPS = 30
_MOST_CANDIDATES = 600


def dive(demand: Demand, negligible: float, rng: np.random.Generator, watch: Watch) -> Ints:
    """The strategy of each section in the market. The room may be overspent a little."""
    ceiling = np.minimum(demand.market.highest, demand.prices + 2 * demand.price_level)
    decided = []
    while True:
        watch.check()
        market, options = demand.market, demand.market.options
        cut = len(options) if _fine_grained(demand, negligible) else _stage_end(options)
        stage, rest = options.only(slice(cut)), options.only(slice(cut, None))
        shares = demand.shares[:cut]
        expected = stage.total_usage(shares)
        remainder = replace(market, options=rest, room=market.room - expected, highest=ceiling)
        left = Demand(
            remainder, demand.prices, 0.0, demand.reduced[cut:], demand.shares[cut:], demand.usage - expected
        )
        picks = _sample(stage, shares, rng)
        drawn = stage.section_size @ stage.usage[stage.row[picks]]
        error = _swap(stage, demand.reduced[:cut], picks, drawn - expected, left if len(rest) else demand)
        decided.append(stage.strategy[picks])
        if not len(rest):
            return np.concatenate(decided)
        demand = replace(remainder, room=remainder.room - error).clear(
            demand.prices, watch, _STEPS_PER_STAGE, _TOLERANCE
        )


def _fine_grained(demand: Demand, negligible: float) -> bool:
    """Whether even the largest undecided works put too little at stake to go on in stages."""
    options = demand.market.options
    undecided = (demand.shares > 0.02) & (demand.shares < 0.98)
    largest = np.zeros(len(options.usage))
    largest[options.row[undecided][::-1]] = options.size[undecided][::-1]
    lump = (options.usage * largest[:, None]).max(axis=0)[:-1]
    worth = demand.prices[:-1] + 0.1 * demand.price_level * (demand.excess[:-1] > -2 * lump)
    return bool(worth @ lump <= 10 * negligible)


def _stage_end(options: Options) -> int:
    sizes = options.section_size
    if len(sizes) <= _LAST_SECTIONS:
        return len(options)
    running = np.cumsum(sizes)
    left = np.clip(_CUSHION * sizes[0] / running[-1], _LEAST_LEFT, _MOST_LEFT)
    count = np.clip(np.searchsorted(running, (1 - left) * running[-1]), 1, len(sizes) - 1)
    return int(options.starts[count])


def _sample(options: Options, shares: Floats, rng: np.random.Generator) -> Ints:
    draws = np.arange(len(options.starts)) + rng.random(len(options.starts))
    return np.clip(
        np.searchsorted(np.cumsum(shares), draws), options.starts, options.starts + options.counts - 1
    )


def _swap(stage: Options, reduced: Floats, picks: Ints, error: Floats, rest: Demand) -> Floats:
    """Changes picks while that lessens their reduced cost plus what their error will cost the rest."""
    market = rest.market
    priced = (rest.prices > market.lowest) & (rest.prices < market.highest)
    curvature = (rest.curvature + np.diag(0.1 * rest.stiffness))[priced][:, priced]
    penalty = np.zeros(rest.curvature.shape)
    penalty[np.ix_(priced, priced)] = np.linalg.inv(curvature)
    regret = reduced * stage.size
    moves = np.flatnonzero(picks[stage.owner] != np.arange(len(stage)))
    moves = moves[least(regret[moves], _MOST_CANDIDATES)]
    owner, size = stage.owner[moves], stage.size[moves, None]
    change = (stage.usage[stage.row[moves]] - stage.usage[stage.row[picks[owner]]]) * size
    extra = regret[moves] - regret[picks[owner]]
    own_penalty = np.einsum("mr,mr->m", change @ penalty, change) / 2
    # Unpriced years have room to spare, but not without end.
    spare = np.where(priced | (market.highest == 0), np.inf, np.maximum(-rest.excess, 0.0) + rest.usage / 2)
    spare[-1] = np.inf
    watched = np.flatnonzero(np.isfinite(spare) & (error + 3 * change.max(axis=0, initial=0.0) > spare))
    for _ in range(min(_MOST_SWAPS, len(moves))):
        scores = extra + own_penalty + change @ (penalty @ error)
        if len(watched):
            over = (error - spare)[watched]
            scores += rest.price_level * (
                np.maximum(over + change[:, watched], 0).sum(axis=1) - np.maximum(over, 0).sum()
            )
        best = int(scores.argmin())
        if scores[best] >= 0:
            break
        picks[owner[best]] = moves[best]
        error = error + change[best]
        siblings = np.flatnonzero(owner == owner[best])
        change[siblings] -= change[best]
        extra[siblings] -= extra[best]
        own_penalty[siblings] = np.einsum("mr,mr->m", change[siblings] @ penalty, change[siblings]) / 2
    return error
