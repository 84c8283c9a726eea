import copy

import pytest

from paveplan_io.intake.refusals import InvalidInputError
from solver.appraisal import Appraisal
from solver.evaluation import evaluate
from tests.api.app_caller import regression
from tests.paveplan_io.rolling.years import WORKS, built_problem, by_id, pci_today, rolled, street, warned

BY_AREA = {"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}


def test_with_no_news_next_year_starts_where_the_plan_said():
    document = street(traffic_growth=0.5)
    document["sections"][0]["aadt"] = 200
    document["sections"][1] |= {"survey_year": 2020, "past_works": [{"year": 2022, "treatment": "seal"}]}
    untouched, old = copy.deepcopy(document), built_problem(document)
    plan = Appraisal(old, evaluate(old, WORKS).works)

    answer = rolled(document)

    problem, new = answer["problem"], built_problem(answer["problem"])
    assert (problem["start_year"], problem["years"], answer["questions"]) == (2028, 5, [])
    assert list(pci_today(problem).values()) == plan.pci_before[:, 1].tolist()
    assert by_id(answer)["1"]["past_works"] == [{"year": 2027, "treatment": "seal"}]
    assert new.held[0].tolist() == [True, True, True, False, False]
    assert (problem["previous_works"], problem["keep_share"]) == (WORKS[2:4], 0.9)
    assert [(each["unit_cost"], each.get("setup_cost")) for each in problem["treatments"]] == [
        (3.3, None),
        (44, 1100),
    ]
    assert new.exposure[:, 0] == pytest.approx(old.exposure[:, 1])
    assert document == untouched


@pytest.mark.parametrize(
    ("fields", "budget"),
    [
        ({"annual_budget": None}, None),
        ({"budget_growth": 0.1}, 110_000),
        ({"annual_budget": [1e5, 2, 3, 4, 5]}, [2, 3, 4, 5, 5]),
        ({"carry_over": True}, [144_000, *[100_000] * 4]),  # 3,000 and 53,000 were spent
        ({"carry_over": True, "budget_growth": 1}, [244_000, 400_000, 800_000, 1_600_000, 3_200_000]),
        ({"carry_over": True, "annual_budget": 50_000}, 50_000),
    ],
)
def test_the_budget_moves_on(fields, budget):
    assert rolled(street(**fields))["problem"].get("annual_budget") == budget


def test_carried_money_is_counted_once_and_growth_goes_on():
    first = rolled(street(carry_over=True, budget_growth=1))["problem"]
    assert rolled(first, works=[])["problem"]["annual_budget"] == [644_000, 8e5, 16e5, 32e5, 64e5]


def test_a_least_budget_is_found_afresh_and_the_adopted_amount_is_offered():
    answer = rolled(street(annual_budget="least", budget_growth=0.1, targets=[BY_AREA]), budget_found=60_000)

    assert answer["problem"]["annual_budget"] == "least"
    assert "66,000 in 2028" in warned(answer)["least-budget-afresh"]


def test_the_users_fields_are_taken_as_they_are():
    document = street(annual_budget=[1e5, 2, 3, 4, 5], min_pci=5, programme_years=4, targets=[BY_AREA])
    fields = {"years": 3, "keep_share": 0.5, "min_pci": None, "targets": [BY_AREA], "labels": {"year": "2"}}

    problem = rolled(document, fields=fields)["problem"]

    assert {name: problem.get(name) for name in fields} == fields
    assert (problem["annual_budget"], problem["programme_years"]) == ([2, 3, 4], 3)


def test_commitments_keep_their_dates_and_one_that_was_not_built_still_stands():
    committed = [
        {"section": "1", "year": 2027, "treatment": "seal"},
        {"section": "4", "year": 2027, "treatment": "overlay", "cost": 50_000},
        {"section": "3", "year": 2027, "treatment": None},
        {"section": "3", "year": 2028, "treatment": None},
        {"section": "6", "year": 2031, "treatment": "overlay", "cost": 70_000},
    ]

    answer = rolled(street(committed=committed), built=WORKS[:1])

    assert answer["problem"]["committed"] == [committed[1] | {"year": 2028}, *committed[3:]]
    assert 'id "4"' in warned(answer)["commitments-moved"]


@pytest.mark.parametrize(("given", "moved"), [(2027, 2028), (2030, 2030)])
def test_a_floor_keeps_its_date(given, moved):
    assert rolled(street(min_pci=10, min_pci_from_year=given))["problem"]["min_pci_from_year"] == moved


@pytest.mark.parametrize(
    ("given", "moved"),
    [
        ({"at_least": [1, 2, 3, 4, 5]}, {"at_least": [2, 3, 4, 5, 5]}),
        ({"at_least": [0, 9, 0, 9, 0]}, {"at_least": [9, 0, 9, 0, 9]}),
        ({"at_least": [1, 2], "to_year": 2028}, {"at_least": [2], "to_year": 2028}),
        ({"at_least": [4, 5], "from_year": 2030}, {"at_least": [4, 5, 5], "from_year": 2030}),
        (
            {"at_least": 9, "from_year": 2027, "to_year": 2031},
            {"at_least": 9, "from_year": 2028, "to_year": 2031},
        ),
        ({"measure": "backlog", "at_most": 1e6}, {"measure": "backlog", "at_most": 1.1e6}),
        ({"at_least": 9, "to_year": 2027}, None),
    ],
)
def test_a_target_keeps_its_dates(given, moved):
    rule = {"id": "goal", "measure": "average_pci"}
    answer = rolled(street(targets=[rule | given]))

    assert answer["problem"].get("targets") == (moved and [rule | moved])
    assert ("rules-ended" in warned(answer)) == (moved is None)


@pytest.mark.parametrize(
    "rule",
    [
        BY_AREA,
        BY_AREA | {"for_each": "ward"},
        BY_AREA | {"for_each": "family", "where": {"ward": "South"}, "from_year": 2029},
        {"id": "floor", "measure": "share_poor", "below": 47, "at_most": "current", "for_each": "family"},
    ],
)
def test_current_keeps_its_first_value_for_each_group(rule):
    def limits(document):
        last = (each for each in built_problem(document).requirements if each.years.stop == 5)
        return {each.members.tobytes(): each.at_least or each.at_most for each in last}

    second = rolled(street(targets=[rule]))["problem"]
    third = rolled(second, works=[])["problem"]

    assert limits(third) == limits(second) == pytest.approx(limits(street(targets=[rule])), rel=1e-11)
    assert third["targets"] == second["targets"]


def test_a_quota_for_the_whole_plan_loses_what_was_built():
    total = {"measure": "spend", "per": "plan", "at_most": 90_000}
    quotas = [
        total | {"id": "fund", "to_year": 2029, "for_each": "ward"},
        {
            "id": "crew",
            "measure": "area",
            "per": "plan",
            "treatments": ["seal"],
            "at_least": 2500,
        },
        total | {"id": "open"},
        {"id": "yearly", "measure": "spend", "at_most": 70_000},
    ]
    built = [WORKS[0] | {"spend": 5_000}, WORKS[1]]

    moved = rolled(street(quotas=quotas), built=built)["problem"]["quotas"]

    assert {each["id"]: each.get("at_most", each.get("at_least")) for each in moved} == {
        "fund: North": 85_000,
        "fund: South": 37_000,
        "crew": 1500,
        "open": 32_000,
        "yearly": 70_000,
    }
    assert [each.get("to_year") for each in moved] == [2029, 2029, 2031, None, None]


def test_an_algorithm_that_cannot_keep_gives_way():
    document = street(solver={"algorithm": "dbb-mopso"})
    del document["treatments"][1]["setup_cost"]
    assert "algorithm-changed" in warned(rolled(document))


@pytest.mark.parametrize(
    ("options", "pointer"),
    [
        ({"document": regression(), "works": []}, "/deterioration/model"),
        ({"fields": {"start_year": 2027}}, "/start_year"),
        ({"fields": {"anual_budget": 1}}, "/anual_budget"),
        ({"fields": []}, ""),
        ({"fields": {"treatments": street()["treatments"][:1]}}, "/treatments"),
        ({"fields": {"inventory": {"sheet": "2028"}}}, "/inventory"),
        ({"fields": {"sections": [{"id": "1", "pci": 5}] * 2}}, "/sections/1/id"),
        ({"fields": {"sections": [{"id": "1", "pci": 5}]}, "survey": "id,pci\n1,5"}, "/sections"),
    ],
)
def test_what_cannot_be_rolled_is_pointed_at(options, pointer):
    with pytest.raises(InvalidInputError) as refusal:
        rolled(**options)
    assert [fault.pointer for fault in refusal.value.faults] == [pointer]
