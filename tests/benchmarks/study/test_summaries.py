from benchmarks.study.summaries import ratio_of_medians, spread


def test_a_spread_gives_the_median_and_the_range_of_the_known_values():
    assert spread([9, None, 1, 2], ".1f") == "2.0 (1.0–9.0)"
    assert spread([2.01, 2.02], ".1f") == "2.0"
    assert spread([None]) == ""


def test_a_ratios_interval_takes_in_one_only_when_the_samples_overlap():
    assert ratio_of_medians([1, 2], [4, 8]) == "0.250 (0.125–0.500)"
    assert ratio_of_medians([1, 2], [1, 2]) == "1.000 (0.500–2.000)"
