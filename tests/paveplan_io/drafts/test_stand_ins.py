import random

import pytest

import paveplan
from paveplan_io.limits import Limits
from solver.starter import SETUP_COSTS
from tests.paveplan_io.drafts.asking import codes, draft

BLOCKS = """\
id,Street,From Street,To Street,Class,Area (m2),PCI
a,Main Street,Ash St,Oak St,Arterial,900,58
b,MAIN ST,Oak Street,Pine St,Arterial,700,81
c,Oak St,Main St,Dead End,Residential,500,30
d,Mill Rd,Ash St,Oak St,Collector,800,66
"""
OWN_TREATMENTS = [{"id": "overlay", "unit_cost": 31, "reset_pci": 95}]


def test_a_draft_looks_beyond_its_programme_and_says_what_it_assumes():
    found = draft(BLOCKS, {"annual_budget": 9000})
    problem = found["problem"]
    assert (problem["years"], problem["programme_years"]) == (25, 10)
    assert problem["budget_growth"] == problem["inflation_rate"] == 0.03
    assert problem["family_weights"] == {"arterial": 4, "collector": 2, "local": 1}
    said = {"draft-outlook", "draft-budget-growth", "draft-family-weights", "starter-setups"}
    assert said <= codes(found)
    again = draft(BLOCKS, problem)
    assert (again["problem"], codes(again)) == (problem, codes(found))


@pytest.mark.parametrize(
    ("given", "years", "shown", "growth"),
    [
        ({"years": 5}, 5, 5, 0.03),
        ({"years": 5, "programme_years": 10}, 5, 5, 0.03),
        ({"programme_years": 3, "inflation_rate": 0.05}, 25, 3, 0.05),
        ({"programme_years": 30}, 30, 30, 0.03),
        ({"annual_budget": [9000] * 12}, 12, 10, None),
        ({"annual_budget": None}, 25, 10, None),
    ],
)
def test_the_years_and_the_growth_follow_what_the_user_gives(given, years, shown, growth):
    problem = draft(BLOCKS, given)["problem"]
    assert (problem["years"], problem["programme_years"], problem.get("budget_growth")) == (
        years,
        shown,
        growth,
    )


def test_an_installation_that_cannot_take_the_outlook_gets_ten_years():
    assert draft(BLOCKS, limits=Limits(years=20))["problem"]["years"] == 10


def test_classes_are_weighted_only_in_place_of_traffic():
    content = "id,Class,Area (m2),PCI,ADT\na,Arterial,9,50,900\nb,Local,9,50,20\n"
    assert "family_weights" not in draft(content)["problem"]
    without = draft(content, {"inventory": {"columns": {"aadt": None}}})
    assert without["problem"]["family_weights"] == {"arterial": 4, "local": 1}
    coded = draft("id,Road Class,Area (m2),PCI\na,3,9,50\nb,7,9,50\n")
    assert "family_weights" not in coded["problem"]
    assert "draft-family-weights" in codes(coded)


@pytest.mark.parametrize(
    ("heading", "classes", "weights"),
    [
        ("Functional Class", "3|5|7", {"3": 4, "5": 2, "7": 1}),
        ("Class", "Principal|Colectora|Non-principal", {"arterial": 4, "collector": 2, "Non-principal": 1}),
    ],
)
def test_other_ways_of_naming_classes_are_weighted(heading, classes, weights):
    rows = "".join(f"s{n},{name},9,50\n" for n, name in enumerate(classes.split("|")))
    found = draft(f"id,{heading},Area (m2),PCI\n{rows}")
    assert found["problem"]["family_weights"] == weights
    assert "draft-family-weights" in codes(found)


def setups(problem):
    return {each["id"]: each["setup_cost"] for each in problem["treatments"] if "setup_cost" in each}


def test_projects_are_turned_on_where_corridors_are_found():
    found = draft(BLOCKS)
    assert (found["problem"]["corridors"], setups(found["problem"])) == ("auto", SETUP_COSTS)
    assert (found["summary"]["corridors"], found["summary"]["sections_alone"]) == (1, 2)
    apart = draft(BLOCKS.replace("Oak Street", "Yew St"))["problem"]
    assert ("corridors" in apart, setups(apart)) == (False, {})


def test_a_draft_that_is_sent_back_with_its_answers_gets_projects():
    content = BLOCKS.replace("Area (m2)", "Area")
    problem = draft(content)["problem"]
    problem["inventory"]["units"]["area"] = "m2"
    assert setups(draft(content, problem)["problem"]) == SETUP_COSTS


@pytest.mark.parametrize(
    "given",
    [
        {"corridors": None},
        {"treatments": OWN_TREATMENTS, "inventory": {"units": {"cost_per": "m2"}}},
        {"annual_budget": 9000, "solver": {"algorithm": "dbb-mopso"}},
    ],
)
def test_set_ups_are_not_forced_on_the_user(given):
    found = draft(BLOCKS, given)
    assert (found["questions"], setups(found["problem"])) == ([], {})


def solved(tmp_path, rows, **given):
    file = tmp_path / "streets.csv"
    file.write_text("id,Class,Area (m2),PCI\n" + "".join(f"s{n},{row}\n" for n, row in enumerate(rows)))
    found = paveplan.draft(file, solver={"seed": 1, "archive_size": 2}, **given)
    return found, paveplan.solve(found["problem"], file)


def test_a_network_too_good_to_hold_gets_a_lower_target_and_solves(tmp_path):
    found, result = solved(tmp_path, [f"Collector,1000,{pci}" for pci in (98, 96, 100, 88)], years=6)
    assert 80 < found["problem"]["targets"][0]["at_least"] < 95
    assert "draft-lower-target" in codes(found)
    assert result.metrics["budget_needed"]["amount"] > 0
    assert draft(BLOCKS)["problem"]["targets"][0]["at_least"] == "current"


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_a_draft_always_solves(tmp_path, seed):
    rng = random.Random(seed)
    low, high = [(0, 0), (100, 100), (0, 30), (76, 88), (80, 100), (40, 100)][seed % 6]
    classes = ("Arterial", "Collector", "Local")
    rows = [
        f"{rng.choice(classes)},{rng.choice([10, 900, 20_000])},{rng.randint(low, high)}"
        for _ in range(rng.choice([1, 2, 5]))
    ]
    assert solved(tmp_path, rows)[1].recommended["works"] is not None
