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


@pytest.mark.parametrize(
    ("ratings", "work", "pairs"),
    [
        ([70, 66, 64, 60], 2013, [(70, 66), (64, 60)]),
        ([70, 66, 68, 60], 2014, [(70, 66), (68, 60)]),
        ([70, 66, 64, 60], 2014.5, [(70, 66)]),
        ([98, 94], 2010, [(98, 94)]),
        ([70, 69], 2010, []),
        ([70, 66], 2005, [(70, 66)]),
        ([70, 66], 2020, [(70, 66)]),
    ],
)
def test_no_pair_spans_known_work_though_no_rise_shows_it(ratings, work, pairs):
    rows = ["a"] * len(ratings), [2010, 2012, 2014, 2016][: len(ratings)], ratings
    found = unrepaired_pairs(Surveys.from_rows(*rows, repairs=[("a", work), ("gone", 2011)]), noise=5)
    assert list(zip(found.first, found.second, strict=True)) == pairs


@pytest.mark.parametrize("gap", [7, 10, 15])
def test_surveys_many_years_apart_are_fitted_with_a_warning(gap):
    first = np.linspace(60, 100, 300)
    second = aged(TRUE_CURVE, first, np.full(300, gap))
    found = fit([str(n) for n in range(300)] * 2, [2000] * 300 + [2000 + gap] * 300, [*first, *second])
    assert found.pairs == 300
    assert aged(found.network_curve, first, np.full(300, gap)) == pytest.approx(second, abs=3)
    assert "fit-long-gaps" in codes(found)


@pytest.mark.parametrize(
    ("ids", "years", "ratings", "cause"),
    [
        (range(40), (2010, 2012), (80, 70), "keeps its id"),
        ([n // 2 for n in range(40)], (1990, 2020), (80, 70), "30 years apart"),
        ([n // 2 for n in range(40)], (2010, 2012), (20, 70), "low rating means a good road"),
    ],
)
def test_a_refusal_names_its_true_cause(ids, years, ratings, cause):
    with pytest.raises(TooLittleHistoryError, match=cause):
        fit(list(map(str, ids)), years * 20, ratings * 20)


def test_losing_to_the_straight_line_is_warned_of():
    def history(later_loss):
        """Until 2015, good roads wear fast and worn ones slowly."""
        for section in range(100):
            pci = 100 - section / 2
            for year in range(2010, 2021):
                yield str(section), year, pci
                pci -= later_loss if later_loss and year >= 2015 else 4 if pci > 75 else 1

    assert "fit-loses-to-line" in codes(fit(*zip(*history(2), strict=True)))
    assert "fit-loses-to-line" not in codes(fit(*zip(*history(None), strict=True)))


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
