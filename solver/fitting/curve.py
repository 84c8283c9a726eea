"""One curve: a smooth, positive yearly loss at each PCI, by which first surveys age into second ones."""

from collections.abc import Callable, Sequence

import numpy as np

from solver.arrays import Floats
from solver.fitting.pairs import Pairs

Points = list[list[float]]  # [age, pci], as in a problem

_PCI = np.linspace(100.0, 0.0, 21)  # The curve's points
_MIDDLES = (_PCI[1:] + _PCI[:-1]) / 2
_KNOTS = 8
_NARROWEST_RANGE = 14.0  # PCI points, so that the knots stay apart
_THIN_END = 0.005  # The share of the surveys at each end that does not count as covered
LEAST_LOSS, _MOST_LOSS = 0.2, 40.0  # PCI points a year
# How far the log of the loss is expected to move from knot to knot, and from that of the whole network.
_KNOT_TO_KNOT = 0.3
_FROM_NETWORK = 0.5
_MOST_STEPS = 40
_NUDGE = 1e-4
_SETTLED = 1e-5


def aged(curve: Sequence[Sequence[float]], pci: Floats, years: Floats) -> Floats:
    ages, pcis = np.asarray(curve).T
    return np.asarray(np.interp(np.interp(pci, pcis[::-1], ages[::-1]) + years, ages, pcis))


def covered_range(pairs: Pairs) -> tuple[float, float]:
    low, high = np.quantile(np.concatenate([pairs.first, pairs.second]), [_THIN_END, 1 - _THIN_END])
    return round(float(low), 1), round(float(high), 1)


def fit_curve(pairs: Pairs, network: Points | None = None) -> Points:
    """Where a family has few pairs, its curve leans on the `network`'s."""
    low, high = covered_range(pairs)
    knots = np.linspace(low, max(high, low + _NARROWEST_RANGE), _KNOTS)
    typical = float(np.clip(pairs.yearly_loss, LEAST_LOSS, _MOST_LOSS))
    first, gap, second, weight = _grouped(pairs, typical)
    leaning = None if network is None else _log_losses(network, knots)

    def points(log_loss: Floats) -> Floats:
        loss = np.exp(np.interp(_MIDDLES, knots, log_loss))
        # The worst roads get repaired, which flattens the low end. That must not be carried on to 0.
        loss = np.where(_PCI[:-1] <= low, np.maximum(loss, typical), loss)
        return np.column_stack([np.concatenate([[0.0], np.cumsum(-np.diff(_PCI) / loss)]), _PCI])

    def misses(log_loss: Floats) -> Floats:
        parts = [
            weight * (aged(points(log_loss).tolist(), first, gap) - second),
            np.diff(log_loss) / _KNOT_TO_KNOT,
        ]
        return np.concatenate(parts if leaning is None else [*parts, (log_loss - leaning) / _FROM_NETWORK])

    best = _least_squares(misses, np.full(_KNOTS, np.log(typical)))
    return [[round(age, 2), round(pci)] for age, pci in points(best).tolist()]


def _log_losses(curve: Points, knots: Floats) -> Floats:
    ages, pcis = np.array(curve).T
    return np.asarray(np.interp(knots, _MIDDLES[::-1], np.log(-np.diff(pcis) / np.diff(ages))[::-1]))


def _grouped(pairs: Pairs, typical_loss: float) -> tuple[Floats, Floats, Floats, Floats]:
    """Pairs with the same whole PCI and quarter-year gap count as one, so a long history is no slower."""
    _, group, counts = np.unique(
        pairs.first.round() + 1000 * (4 * pairs.gap).round(), return_inverse=True, return_counts=True
    )
    first, gap, second = (
        np.bincount(group, each) / counts for each in (pairs.first, pairs.gap, pairs.second)
    )
    scatter = max(1.0, float(np.std(pairs.first - pairs.second - typical_loss * pairs.gap)))
    # A section's pairs share their surveys, so the evidence is counted in sections.
    return first, gap, second, np.sqrt(counts * pairs.sections / len(pairs)) / scatter


def _least_squares(misses: Callable[[Floats], Floats], guess: Floats) -> Floats:
    """Levenberg and Marquardt's method, within the limits on the loss."""
    bounds, damping = np.log([LEAST_LOSS, _MOST_LOSS]), 1.0
    missed, identity = misses(guess), np.eye(len(guess))
    for _ in range(_MOST_STEPS):
        slopes = np.array([(misses(guess + _NUDGE * axis) - missed) / _NUDGE for axis in identity])
        downhill = -slopes @ missed
        slopes[((guess <= bounds[0]) & (downhill < 0)) | ((guess >= bounds[1]) & (downhill > 0))] = 0
        step = np.linalg.solve(slopes @ slopes.T + damping * identity, -slopes @ missed)
        trial = np.clip(guess + step, *bounds)
        tried = misses(trial)
        gain = missed @ missed - tried @ tried
        if gain > 0:
            guess, missed = trial, tried
        if abs(gain) < _SETTLED:
            break
        damping *= 0.3 if gain > 0 else 10.0
    return guess
