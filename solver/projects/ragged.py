"""Lists of unequal lengths, held end to end in one array."""

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.pool import run_starts


def starts_of(lengths: Ints) -> Ints:
    return np.asarray(np.cumsum(lengths) - lengths)


def spread(firsts: Ints, lengths: Ints) -> tuple[Ints, Ints]:
    """The ranges of those lengths from those numbers on, end to end: each member's range, and the member."""
    owner = np.repeat(np.arange(len(lengths)), lengths)
    return owner, np.arange(len(owner)) + (firsts - starts_of(lengths)).take(owner)


def least_of(values: Floats, starts: Ints, owner: Ints) -> tuple[Floats, Ints]:
    """Each list's least value, and the first place that has it."""
    least = np.minimum.reduceat(values, starts)
    return least, places_of(least, values, owner)


def places_of(least: Floats, values: Floats, owner: Ints) -> Ints:
    places = np.flatnonzero(values == least.take(owner))
    return places[run_starts(owner[places])]


def ranks_within(values: Floats, starts: Ints, owner: Ints) -> Ints:
    """Each value's place in its own list, if that were sorted."""
    order = np.argsort(values, kind="stable")
    order = order[np.argsort(owner[order], kind="stable")]
    ranks = np.empty(len(values), dtype=int)
    ranks[order] = np.arange(len(values)) - starts.take(owner)
    return ranks
