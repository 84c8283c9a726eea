"""How much the sections' use of the rows would vary, if each chose at random by its shares."""

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.pool import Options, run_starts

_SAMPLE = 900  # Options; more would sharpen Newton's steps less than they slow them
_SAMPLE_PER_ROW = 150  # With targets or quotas, a row may hang on a few sections that a small sample misses
_LARGEST_SAMPLE = 16_000
_FEW_ROWS = 64  # Up to here, it is quicker to keep idle rows in than to pick them out


def spread(options: Options, shares: Floats, counted: Flags, free: Flags, priced: Flags) -> Floats:
    """(rows, rows): the counted options' covariance. Rows neither free nor priced may be left at 0."""
    covariance, undecided = np.zeros((len(free), len(free))), np.flatnonzero(counted)
    if not len(undecided):
        return covariance
    mass = shares[undecided] * options.size[undecided]
    for_rules = options.rows.has_rules * _SAMPLE_PER_ROW * int(np.count_nonzero(free))
    if len(undecided) > (most := min(max(_SAMPLE, for_rules), _LARGEST_SAMPLE)):
        chance = _sampling_chances(options, undecided, shares[undecided], most)
        undecided, mass = undecided[chance > 0], mass[chance > 0] / chance[chance > 0]
    active = slice(None) if len(free) <= _FEW_ROWS else np.flatnonzero(free | priced)
    usage, starts = options.adds(undecided, active), run_starts(options.section[undecided])
    weighted = usage * mass[:, None]
    sums = np.add.reduceat(weighted, starts)
    places = active if isinstance(active, slice) else np.ix_(active, active)
    covariance[places] = weighted.T @ usage - (sums / np.add.reduceat(mass, starts)[:, None]).T @ sums
    return covariance


def _sampling_chances(options: Options, undecided: Ints, shares: Floats, most: int) -> Floats:
    """Samples whole sections at even steps, favouring those torn over dear work; 0 for those left out."""
    owner = options.owner[undecided]
    doubt = np.sqrt(np.abs(shares * (1 - shares)) * options.size[undecided]) * options.cost[undecided]
    weight = np.bincount(owner, doubt + 1e-6 * doubt.max() + 1e-200)
    chance = np.minimum(weight * (most / weight.take(owner).sum()), 1.0)
    chosen = np.diff(np.floor(np.cumsum(chance) + 0.5), prepend=0.0) > 0
    return np.asarray((chance * chosen).take(owner))
