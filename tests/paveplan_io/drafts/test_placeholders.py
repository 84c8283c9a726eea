import pytest

from solver.document import problem_from_document
from solver.starter import CURVES, SETUP_COSTS, placeholders_in, starter_notices, starter_treatments

IDS = tuple(SETUP_COSTS)


def problem(prices, setups=(0, 0, 0, 0), **fields):
    costs = zip(starter_treatments("yd2"), prices, setups, strict=True)
    document = {
        "years": 2,
        "deterioration": {"model": "curves", "families": {"all": CURVES["local"]}},
        "treatments": [each | {"unit_cost": price, "setup_cost": setup} for each, price, setup in costs],
        "sections": [{"id": "a", "area": 100, "pci": 60}],
    }
    return problem_from_document(document | fields)


@pytest.mark.parametrize("unit", ["yd2", "ft2", "m2"])
@pytest.mark.parametrize("factor", [1, 1.03, 1.2, 3.7])
def test_scaling_does_not_hide_placeholders(unit, factor):
    prices = [round(factor * each["unit_cost"], 2) for each in starter_treatments(unit)]
    found = placeholders_in(problem(prices, [round(factor * each) for each in SETUP_COSTS.values()]))
    assert (found.prices, found.setups, found.in_sums) == (IDS, IDS, True)


def test_own_prices_are_not_placeholders_though_two_are_in_proportion():
    found = placeholders_in(problem([4, 20, 45, 200]))
    assert (found.in_sums, found.curves) == (False, ("all",))


def test_each_unchanged_cost_is_named():
    own = problem([4, 18, 45, 200], [700, 6000, 9000, 25_000])
    assert (placeholders_in(own).prices, placeholders_in(own).setups) == (IDS[1:2], IDS[3:])
    assert [each.code for each in starter_notices(own)] == [
        "starter-costs",
        "starter-setups",
        "starter-curves",
    ]


def test_confirmed_prices_are_the_users_own():
    confirmed = problem([2.7, 18, 58.5, 180], SETUP_COSTS.values(), prices_confirmed=True)
    assert [each.code for each in starter_notices(confirmed)] == ["starter-curves"]
