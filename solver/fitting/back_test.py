"""How well the method foretells surveys that it has not seen, beside two simple rivals."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Flags, Floats
from solver.fitting.curve import aged, fit_curve
from solver.fitting.families import family_curves
from solver.fitting.pairs import Pairs

_LEAST_SHARE = 0.1  # Of the pairs, on each side of the year that divides the history
_HELD_BACK = 4  # Where no year divides it, one section in this many is left out
_FEWEST_PAIRS = 5  # For a horizon to be shown


@dataclass(frozen=True)
class Miss:
    mean_error: float  # Absolute, in PCI points
    bias: float  # Above 0, the forecasts were too hopeful


@dataclass(frozen=True)
class Horizon:
    years: int
    pairs: int
    curve: Miss
    no_change: Miss
    straight_line: Miss


@dataclass(frozen=True)
class BackTest:
    fitted_up_to: int | None  # The last year fitted on; None where sections were left out instead
    horizons: list[Horizon]


class Trial:
    """Forecasts for the pairs `tested`, from the pairs `fitted` alone."""

    def __init__(self, fitted: Pairs, tested: Pairs, families: int, fitted_up_to: int | None) -> None:
        self._tested, self._fitted_up_to = tested, fitted_up_to
        self._line = np.clip(tested.first - fitted.yearly_loss * tested.gap, 0.0, 100.0)
        self._curve = np.empty(len(tested))
        for family, curve in enumerate(family_curves(fitted, families, fit_curve(fitted))):
            own = tested.family == family
            self._curve[own] = aged(curve, tested.first[own], tested.gap[own])

    def back_test(self, family: int | None = None) -> BackTest:
        years = np.floor(self._tested.gap + 0.5).astype(int)
        counted = np.full(len(years), True) if family is None else self._tested.family == family
        common = np.flatnonzero(np.bincount(years[counted]) >= _FEWEST_PAIRS).tolist()
        return BackTest(
            self._fitted_up_to, [self._horizon(each, counted & (years == each)) for each in common]
        )

    def _horizon(self, years: int, counted: Flags) -> Horizon:
        def miss(forecast: Floats) -> Miss:
            error = (forecast - self._tested.second)[counted]
            return Miss(round(float(np.abs(error).mean()), 2), round(float(error.mean()), 2))

        return Horizon(
            years, int(counted.sum()), miss(self._curve), miss(self._tested.first), miss(self._line)
        )


def hold_out(pairs: Pairs, families: int) -> Trial:
    """The later half of the years is left out if that can be done, since a plan forecasts the future."""
    start, end = np.floor(pairs.year), np.floor(pairs.year + pairs.gap + 1e-9)
    middle = int((start.min() + end.max()) // 2)
    earlier, later = end <= middle, (start >= middle) & (end > middle)
    if min(earlier.mean(), later.mean()) >= _LEAST_SHARE:
        return Trial(pairs.where(earlier), pairs.where(later), families, middle)
    left_out = np.unique(pairs.section, return_inverse=True)[1] % _HELD_BACK == 0
    return Trial(pairs.where(~left_out), pairs.where(left_out), families, None)
