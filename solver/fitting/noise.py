"""How far a rating can rise from one survey to the next with no repair."""

import numpy as np

from solver.arrays import Floats
from solver.fitting.pairs import longest_gap
from solver.fitting.surveys import Surveys

_SPREADS = 2.75  # Fewer take noise for repairs and steepen the curve; more miss light repairs and flatten it
_USUAL_FALLS = (
    0.95  # The rest are slips of the pen or collapses, and count only as much as the largest of these
)
# In PCI points. However noisy the survey, a rise above the most is more often a repair than not.
_LEAST_NOISE, _MOST_NOISE = 1.0, 15.0
_COMMON_SHARE = 0.02  # Of the changes: a step rarer than this comes from averaged or mistyped ratings
_ROUNDS = 5


def survey_noise(surveys: Surveys) -> float:
    """In PCI points. Repairs only raise a rating, so the spread is measured on the side of the falls."""
    gap = np.diff(surveys.year)
    successive = surveys.follows_on[1:] & (gap <= longest_gap(surveys))
    change, gap = np.diff(surveys.pci)[successive], gap[successive]
    if not (change < 0).any():
        return _LEAST_NOISE
    noise = _LEAST_NOISE
    for _ in range(_ROUNDS):
        kept = change <= noise
        expected = gap * change[kept].sum() / gap[kept].sum()
        estimate = _SPREADS * _mirrored_spread((expected - change)[kept]) + np.median(expected)
        noise = float(np.clip(estimate, _LEAST_NOISE, _MOST_NOISE))
    if (step := _rating_step(change)) > _LEAST_NOISE:
        noise = step * max(1, int(noise / step + 0.5))  # One step up never proves a repair
    return round(noise, 1)


def _mirrored_spread(shortfall: Floats) -> float:
    """The standard deviation, had the rises been the mirror image of the falls."""
    falls = shortfall[shortfall > 0]
    if not len(falls):
        return 0.0
    falls = np.minimum(falls, np.quantile(falls, _USUAL_FALLS))
    return float(np.sqrt(2 * (falls @ falls) / len(shortfall)))


def _rating_step(change: Floats) -> float:
    """The smallest common change, such as 10 for ratings from 1 to 10; 0 on a scale with no steps."""
    sizes, counts = np.unique(np.abs(change).round(1), return_counts=True)
    moved = sizes > 0
    common = sizes[moved & (counts >= _COMMON_SHARE * counts[moved].sum())]
    return float(common[0]) if len(common) else 0.0
