"""From shares to one strategy each: the largest sections decide first, and prices steer the rest."""

from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.dual import DualIterate
from solver.lifecycle.pool import Options, least
from solver.watch import Watch

# A stage leaves at least this many times its largest section's size undecided, to make up for its errors.
_CUSHION = 60
_MOST_LEFT = 0.55
_MOST_STEERED = 100  # Priced rows. The last sections cannot make up for errors in more
_LAST_SECTIONS = 40
_MOST_PRICE_RISE = 2.0  # In price levels. What the last few sections ask says little about a row's worth

_TORN = 0.02  # An option is undecided if its share is further than this from 0 and 1
_LUMPS_LOOKED_AT = 200
_FINE_GRAIN = 10  # Lumps worth up to this many negligible amounts need no further stage
_WORTH_OF_A_FULL_ROW = 0.1  # In price levels, for a row with no price that one more lump would fill

_GOLDEN = (5**0.5 - 1) / 2
_MOST_SWAPS = 30
_MOST_CANDIDATES = 450
_GIVE = 0.1  # Of the stiffness: what the rest can make up for, beyond what its curvature shows
_SWAPS_IN_REACH = 3  # A row is watched if this many swaps could fill it


@dataclass(frozen=True)
class Pace:
    least_left: float  # The share of the undecided size that a stage leaves, at least
    steps: int  # Of Newton's method after each stage
    tolerance: float
    waste: float  # The worth of room, in negligible amounts, that is not worth a search to use


BRISK = Pace(0.12, 3, 0.01, 8.0)  # Later stages make up for what is left
CAREFUL = Pace(0.4, 12, 1e-4, 0.0)  # For when there is next to no room for error


def dive(
    iterate: DualIterate, negligible: float, rng: np.random.Generator, watch: Watch, pace: Pace = BRISK
) -> Ints:
    """The strategy of each section in the dual. The room may be overspent a little."""
    ceiling = np.minimum(iterate.dual.highest, iterate.prices + _MOST_PRICE_RISE * iterate.price_level)
    decided = []
    while True:
        watch.check()
        dual, options = iterate.dual, iterate.dual.options
        at_once = np.count_nonzero(iterate.prices) > _MOST_STEERED or _fine_grained(iterate, negligible)
        cut = len(options) if at_once else _stage_end(options, pace)
        strategies, rest, room = _decide(iterate, cut, rng)
        decided.append(strategies)
        if not len(rest):
            return np.concatenate(decided)
        remainder = replace(dual, options=rest, room=room, highest=ceiling)
        iterate = remainder.maximise(iterate.prices, watch, pace.steps, pace.tolerance)


def _decide(iterate: DualIterate, cut: int, rng: np.random.Generator) -> tuple[Ints, Options, Floats]:
    """The strategies of the first `cut` options' sections; the other options; and the room for those."""
    dual, options = iterate.dual, iterate.dual.options
    stage, rest = options.only(slice(cut)), options.only(slice(cut, None))
    shares = iterate.shares[:cut]
    expected = stage.total_usage(shares)
    remainder = replace(dual, options=rest, room=dual.room - expected)
    left = DualIterate(
        remainder, iterate.prices, 0.0, iterate.reduced[cut:], iterate.shares[cut:], iterate.usage - expected
    )
    picks = _sample(stage, shares, rng)
    drawn = stage.total_usage(np.bincount(picks, minlength=cut) > 0)
    error = _swap(stage, iterate.reduced[:cut], picks, drawn - expected, left if len(rest) else iterate)
    return stage.strategy[picks], rest, remainder.room - error


def _fine_grained(iterate: DualIterate, negligible: float) -> bool:
    """Whether even the largest undecided works put too little at stake to go on in stages."""
    options, limits = iterate.dual.options, iterate.dual.rows.limits
    undecided = np.flatnonzero((iterate.shares > _TORN) & (iterate.shares < 1 - _TORN))
    undecided = undecided[least(-options.cost[undecided] * options.size[undecided], _LUMPS_LOOKED_AT)]
    lump = (np.abs(options.adds(undecided, limits)) * options.size[undecided, None]).max(axis=0, initial=0.0)
    nearly_full = iterate.excess[limits] > -2 * lump
    worth = iterate.prices[limits] + _WORTH_OF_A_FULL_ROW * iterate.price_level * nearly_full
    return bool(worth @ lump <= _FINE_GRAIN * negligible)


def _stage_end(options: Options, pace: Pace) -> int:
    sizes = options.section_size
    if len(sizes) <= _LAST_SECTIONS:
        return len(options)
    running = np.cumsum(sizes)
    left = np.clip(_CUSHION * sizes[0] / running[-1], pace.least_left, _MOST_LEFT)
    count = np.clip(np.searchsorted(running, (1 - left) * running[-1]), 1, len(sizes) - 1)
    return int(options.starts[count])


def _sample(options: Options, shares: Floats, rng: np.random.Generator) -> Ints:
    """Sections with like choices draw evenly spread lots, so that their errors cancel out."""
    alike = np.argsort(np.add.reduceat(shares * options.row, options.starts), kind="stable")
    draws = np.arange(len(alike), dtype=float)
    draws[alike] += (rng.random() + draws * _GOLDEN) % 1.0
    return np.clip(
        np.searchsorted(np.cumsum(shares), draws), options.starts, options.starts + options.counts - 1
    )


def _swap(stage: Options, reduced: Floats, picks: Ints, error: Floats, rest: DualIterate) -> Floats:
    """Changes picks while that lessens their reduced cost plus what their error will cost the rest."""
    dual = rest.dual
    priced = (rest.prices > dual.lowest) & (rest.prices < dual.highest)
    penalty = np.linalg.inv(
        rest.curvature[priced][:, priced]
        + np.diag((_GIVE * rest.stiffness + 1e-6 * rest.curvature.diagonal())[priced])
    )
    regret = reduced * stage.size
    moves = np.flatnonzero(picks[stage.owner] != np.arange(len(stage)))
    moves = np.sort(moves[least(regret[moves], _MOST_CANDIDATES)])
    owner = stage.owner[moves]
    change = (stage.adds(moves) - stage.adds(picks[owner])) * stage.size[moves, None]
    extra = regret[moves] - regret[picks[owner]]
    # Unpriced rows have room to spare, but not without end.
    spare = np.where(priced | (dual.highest == 0), np.inf, np.maximum(-rest.excess, 0.0) + rest.typical / 2)
    spare[dual.rows.cost] = np.inf
    watched = np.flatnonzero(error + _SWAPS_IN_REACH * change.max(axis=0, initial=0.0) > spare)
    pull = change[:, priced] @ penalty
    own_penalty = np.einsum("mr,mr->m", pull, change[:, priced]) / 2
    for _ in range(min(_MOST_SWAPS, len(moves))):
        scores = extra + own_penalty + pull @ error[priced]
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
        siblings = slice(*np.searchsorted(owner, (owner[best], owner[best] + 1)))
        for table in (change, pull, extra):
            table[siblings] -= table[best].copy()
        own_penalty[siblings] = (pull[siblings] * change[siblings, priced]).sum(axis=1) / 2
    return error
