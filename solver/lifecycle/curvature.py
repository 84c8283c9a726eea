"""How much the sections' use of the rows would vary, if each chose at random by its shares."""

from itertools import pairwise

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
    if not options.rows.has_rules:  # The rows are then no more than the readings
        usage, starts = options.adds(undecided), run_starts(options.section[undecided])
        weighted = usage * mass[:, None]
        sums = np.add.reduceat(weighted, starts)
        return np.asarray(weighted.T @ usage - (sums / np.add.reduceat(mass, starts)[:, None]).T @ sums)
    # Within a scope the rows are a linear map of the readings, which are often far fewer.
    scope = options.usage.scope.take(options.row.take(undecided))
    order = np.argsort(scope, kind="stable")
    undecided, mass, scope = undecided[order], mass[order], scope[order]
    deviations, scale = _deviations(options, undecided, mass)
    for first, last in pairwise([*run_starts(scope).tolist(), len(scope)]):
        rows, factors = options.rows.of_scope(int(scope[first]))
        wanted, own = (free | priced)[rows], deviations[first:last]
        if len(free) > _FEW_ROWS:
            rows, factors = rows[wanted], factors[:, wanted]
        factors = factors * scale[:, None]
        covariance[np.ix_(rows, rows)] += factors.T @ (own.T @ own) @ factors
    return covariance


def _deviations(options: Options, places: Ints, mass: Floats) -> tuple[Floats, Floats]:
    """Each option's readings less its section's mean, times the root of its mass; and each column's unit.

    Single precision is enough for a step of Newton's method, and twice as fast.
    """
    readings, scale = options.usage.rough_readings
    starts, rows = run_starts(options.section.take(places)), options.rows
    owner = np.repeat(np.arange(len(starts)), np.diff(starts, append=len(places)))
    share = (mass / np.add.reduceat(mass, starts).take(owner)).astype(np.float32)
    deviations = readings.take(options.row.take(places), axis=0)
    deviations -= np.add.reduceat(deviations * share[:, None], starts).take(owner, axis=0)
    roots = np.sqrt(mass)[:, None]
    if options.weights is not None:
        roots = roots * options.weights.take(places, axis=0)
    most = roots.max(axis=0) + 1e-100
    roots = (roots / most).astype(np.float32)
    if options.weights is None:
        deviations *= roots
        return deviations, scale * most
    by_gauge, weight = deviations.reshape(len(places), -1, rows.years), rows.weighed_by.argmax(axis=1)
    by_gauge *= roots[:, weight[:: rows.years], None]
    return deviations, scale * most[weight]


def _sampling_chances(options: Options, undecided: Ints, shares: Floats, most: int) -> Floats:
    """Samples whole sections at even steps, favouring those torn over dear work; 0 for those left out."""
    owner = options.owner[undecided]
    doubt = np.sqrt(np.abs(shares * (1 - shares)) * options.size[undecided]) * options.cost[undecided]
    weight = np.bincount(owner, doubt + 1e-6 * doubt.max() + 1e-200)
    chance = np.minimum(weight * (most / weight.take(owner).sum()), 1.0)
    chosen = np.diff(np.floor(np.cumsum(chance) + 0.5), prepend=0.0) > 0
    return np.asarray((chance * chosen).take(owner))
