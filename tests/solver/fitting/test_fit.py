import random
from itertools import pairwise

import numpy as np
import pytest

from benchmarks.synthetic_history import TRUE_CURVE, synthetic_history
from solver.fitting import Surveys, TooLittleHistoryError, fit_curves
from solver.fitting.curve import aged
from solver.fitting.pairs import unrepaired_pairs

STARTS = np.array([85.0, 70.0, 55.0])
FAST_CURVE = ((0, 100), (16, 0))


def fit(*rows, **options):
    return fit_curves(Surveys.from_rows(*rows), **options)


def five_years_on(curve):
    return aged(curve, STARTS, np.full(3, 5.0))


def codes(found):
    return {warning.code for warning in found.warnings}


@pytest.mark.parametrize(
    ("noise", "step", "every", "tolerance"),
    [(0, 1, 1, 1.5), (2, 1, 1, 1.5), (5, 1, 3, 3), (3, 10, 2, 3), (6, 10, 2, 5), (5, 20, 2, 6.5)],
)
def test_the_true_curve_is_found_despite_noise_coarse_ratings_and_repairs(noise, step, every, tolerance):
    found = fit(*synthetic_history(1500, noise=noise, step=step, every=every))
    assert five_years_on(found.families["all"].curve) == pytest.approx(
        five_years_on(TRUE_CURVE), abs=tolerance
    )
    longest = found.back_test.horizons[-1]
    assert longest.curve.mean_error < 0.6 * longest.no_change.mean_error
    assert abs(longest.curve.bias) < 2


def test_the_noise_follows_the_survey_and_is_a_whole_number_of_rating_steps():
    def noise(**options):
        return fit(*synthetic_history(800, **options)).noise

    assert noise(noise=0.5) < 2.5 < noise(noise=2) < 7 < noise(noise=4)
    assert [noise(noise=each, step=10) for each in (1, 7)] == [10, 20]


def test_a_stated_noise_is_used():
    rows = synthetic_history(300, noise=4)
    strict = fit(*rows, noise=0)
    assert strict.noise == 0
    assert strict.pairs < fit(*rows).pairs


def test_no_pair_spans_a_repair_or_a_change_of_family():
    surveys = Surveys.from_rows(
        ["a"] * 5, [2010, 2011, 2012, 2013, 2014], [60, 62, 95, 90, 88], ["old"] * 4 + ["new"]
    )
    pairs = unrepaired_pairs(surveys, noise=5)
    assert list(zip(pairs.first, pairs.second, strict=True)) == [(60, 62), (95, 90)]


def test_the_order_of_the_rows_does_not_matter():
    rows = synthetic_history(120, noise=3)
    shuffled = list(zip(*rows, strict=True))
    random.Random(1).shuffle(shuffled)
    assert fit(*zip(*shuffled, strict=True)) == fit(*rows)


def test_large_families_get_their_own_curves_and_small_ones_the_networks():
    rows = [], [], [], []
    for name, sections, curve in [
        ("slow", 400, TRUE_CURVE),
        ("fast", 400, FAST_CURVE),
        ("few", 8, FAST_CURVE),
    ]:
        ids, years, pci = synthetic_history(sections, noise=2, curve=curve)
        for column, values in zip(
            rows, ([name + each for each in ids], years, pci, [name] * len(ids)), strict=True
        ):
            column.extend(values)
    found = fit(*rows)
    assert [name for name, family in found.families.items() if family.pooled] == ["few"]
    assert five_years_on(found.families["fast"].curve) == pytest.approx(five_years_on(FAST_CURVE), abs=2)
    assert five_years_on(found.families["slow"].curve) == pytest.approx(five_years_on(TRUE_CURVE), abs=2)
    assert found.families["few"].curve == fit(*rows[:3]).families["all"].curve
    assert "fit-pooled" in codes(found)


def test_the_back_test_does_not_see_the_years_that_it_foretells():
    years = list(range(2010, 2021))
    slow_then_fast = [100 - (year - 2010) - 4 * max(0, year - 2015) for year in years]
    rows = [
        (str(n), year, pci - n) for n in range(60) for year, pci in zip(years, slow_then_fast, strict=True)
    ]
    back_test = fit(*zip(*rows, strict=True)).back_test
    assert back_test.fitted_up_to == 2015
    assert [each.curve.bias for each in back_test.horizons] == pytest.approx([4, 8, 12, 16, 20], abs=0.2)


def test_with_only_two_surveys_sections_are_left_out_instead():
    found = fit(*synthetic_history(400, noise=2, years=2))
    assert found.back_test.fitted_up_to is None
    assert 80 < found.back_test.horizons[0].pairs <= 100


def test_a_short_history_is_warned_of_and_a_tiny_one_refused():
    assert "fit-too-little" in codes(fit(*synthetic_history(40, noise=2)))
    assert "fit-too-little" not in codes(fit(*synthetic_history(300, noise=2)))
    for rows in (synthetic_history(4, noise=2), synthetic_history(500, noise=2, years=1), ([], [], [])):
        with pytest.raises(TooLittleHistoryError, match="too little to fit"):
            fit(*rows)


@pytest.mark.parametrize("ratings", [(70, 70), (100, 100), (0, 0), (100, 0), (50, 51)])
def test_any_history_gives_a_curve_that_a_problem_accepts(ratings):
    found = fit([str(n // 2) for n in range(40)], [2020, 2021] * 20, ratings * 20)
    curve = found.families["all"].curve
    assert (curve[0], curve[-1][1]) == ([0, 100], 0)
    assert all(age < later and pci > lower for (age, pci), (later, lower) in pairwise(curve))
    assert ("fit-no-decline" in codes(found)) == (ratings[0] <= ratings[1])
