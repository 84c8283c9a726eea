"""Finds mixed-integer rounding cuts: limits that every real year keeps, and that a fractional year breaks.

A year is a knapsack. Each work takes a share of its budget, and a fractional plan may take a work in part.
"""

import numpy as np

from solver.arrays import Flags, Floats

_CUTS_PER_YEAR = 2
_MOST_FLIPS = 4
_LEAST_DEPTH = 0.02
_WHOLE = 1e-6  # A work taken to within this of 0 or 1 is not taken in part
_USABLE_REMAINDER = (0.01, 0.995)  # Outside this, rounding would be numerically unsafe or gain nothing
_ROOM_FOR_ROUNDING = 1e-9
_PLAIN_DIVISORS = (1.0, 1 / 2, 1 / 3, 1 / 4)
_SETTLED_WEIGHT = 0.02  # What a work that is not in doubt counts for in a cut's length

# First guesses at which works to count as done: those taken more than the first figure, and those that are
# taken more than the second and are smaller than the third.
_GUESSES = np.array(
    [(taken, 1.0, 0.0) for taken in (1.0, 0.999, 0.7, 0.5, 0.3)]
    + [(0.999, taken, size) for taken in (0.0, 0.3) for size in (0.05, 0.15, 0.4)]
)


def cuts_for(shares: Floats, taken: Floats) -> list[tuple[Floats, float]]:
    """Each cut's factor for every work, and its limit; from each work's share and how much of it is taken."""
    used = np.flatnonzero(taken > _WHOLE)
    size, part = shares[used], taken[used]
    if not (torn := size[(part < 1 - _WHOLE) & (size > _WHOLE)]).size:
        return []
    divisors = np.unique(np.concatenate([torn, torn / 2, _PLAIN_DIVISORS]))[:, None]

    def depth(done: Flags, divisor: Floats) -> Floats:
        factors, limit = _rounded(size, done, divisor)
        length = np.sqrt(factors**2 @ (part * (1 - part) + _SETTLED_WEIGHT))
        return np.asarray((factors @ part - limit) / (length + _ROOM_FOR_ROUNDING))

    guesses = (part > _GUESSES[:, [0]]) | ((part > _GUESSES[:, [1]]) & (size < _GUESSES[:, [2]]))
    depths = depth(guesses[:, None], divisors)
    cuts: dict[bytes, tuple[Floats, float]] = {}
    for guess in np.argsort(-depths.max(axis=1), kind="stable")[:_CUTS_PER_YEAR]:
        done, divisor, best = guesses[guess], divisors[depths[guess].argmax()], depths[guess].max()
        for _ in range(_MOST_FLIPS):
            flipped = done ^ np.eye(len(used), dtype=bool)
            if (deeper := depth(flipped, divisor)).max() <= best + _ROOM_FOR_ROUNDING:
                break
            done = flipped[deeper.argmax()]
            deeper = depth(done, divisors)
            divisor, best = divisors[deeper.argmax()], deeper.max()
        if best > _LEAST_DEPTH:
            factors, limit = _rounded(shares, np.isin(np.arange(len(shares)), used[done]), divisor)
            scale = np.abs(factors).max()
            cuts[factors.tobytes()] = factors / scale, float(limit / scale + _ROOM_FOR_ROUNDING)
    return list(cuts.values())


def _rounded(size: Floats, done: Flags, divisor: Floats) -> tuple[Floats, Floats]:
    """Counts the `done` works by their absence, divides the knapsack by the divisor, and rounds it down."""
    room = (1 - (done * size).sum(axis=-1, keepdims=True)) / divisor
    usable = (room % 1 > _USABLE_REMAINDER[0]) & (room % 1 < _USABLE_REMAINDER[1])
    remainder = np.where(usable, room % 1, 0.0)
    whole, rest = np.divmod(np.where(done, -size, size) / divisor, 1.0)
    factors = (whole + np.maximum(rest - remainder, 0.0) / (1 - remainder)) * usable
    limit = np.floor(room) * usable - (factors * done).sum(axis=-1, keepdims=True)
    return np.where(done, -factors, factors), limit[..., 0]
