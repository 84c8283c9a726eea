from types import SimpleNamespace

import pytest

from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.errors import BudgetNeeded
from solver.evaluation import evaluate
from solver.policy import as_solved, recommended_index
from tests.shared_data import example
from tests.solver.problems import street

HOLD = {"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}


def judged(document, *works):
    """Each work is (year, treatment), on the street's one section."""
    problem = problem_from_document(document)
    entries = [{"section": "elm", "year": year, "treatment": treatment} for year, treatment in works]
    evaluation = evaluate(problem, entries)
    return Appraisal(problem, evaluation.works), evaluation.violations


def test_a_target_is_held_against_the_condition_at_the_start():
    plan, broken = judged(street(targets=[HOLD]), (2030, "seal"))
    assert [(rule.from_year, rule.value, rule.at_least, rule.met) for rule in plan.rules] == [
        (2030, 80, 70, True),
        (2031, 75, 70, True),
        (2032, 70, 70, True),
        (2033, 65, 70, False),
    ]
    (violation,) = broken
    assert (violation.rule, violation.id, violation.year) == ("target", "hold", 2033)
    assert "the average PCI by area is 65.00, below the minimum of 70.00" in violation.detail


def test_current_is_taken_after_an_old_survey_has_aged():
    sections = [{"id": "elm", "area": 10, "pci": 70, "survey_year": 2027}]
    plan, _ = judged(street(targets=[HOLD], sections=sections))
    assert (plan.rules[0].value, plan.rules[0].at_least) == (55, 55)


def test_a_share_of_no_spending_has_no_value_and_is_met():
    quota = {"id": "q", "measure": "spend_share", "treatments": ["rebuild"], "at_least": 0.5, "to_year": 2031}
    plan, (violation,) = judged(street(quotas=[quota]), (2031, "seal"))
    assert [(rule.value, rule.met) for rule in plan.rules] == [(None, True), (0, False)]
    assert "is 0.00%, below the minimum of 50.00%" in violation.detail


def test_a_narrow_miss_is_worded_with_enough_decimals():
    quota = {"id": "q", "measure": "spend", "at_most": 19.9999, "per": "plan"}
    _, (violation,) = judged(street(quotas=[quota]), (2031, "seal"))
    assert "from 2030 to 2033: the spending is 20.0000, above the limit of 19.9999" in violation.detail


def test_years_show_their_grown_budget_what_was_carried_in_and_carbon():
    treatments = [{"id": "seal", "unit_cost": 2.5, "pci_gain": 10, "unit_carbon": 3}]
    document = street(annual_budget=8, budget_growth=0.25, carry_over=True, treatments=treatments)
    plan, broken = judged(document, (2032, "seal"), (2033, "seal"))
    assert [(year.budget, year.carried_in, year.carbon) for year in plan.years] == [
        (8, 0, 0),
        (10, 8, 0),
        (12.5, 18, 30),
        (15.625, 5.5, 30),
    ]
    assert plan.carbon == 60
    assert [
        (each.year, "3.88 over its budget of 15.62 and the 5.50 carried" in each.detail) for each in broken
    ] == [(2033, True)]


def test_the_bands_decide_shares_and_backlog():
    plan, _ = judged(street(condition_bands={"good": 75, "poor": 66}))
    assert [(year.share_good, year.share_fair, year.share_poor, year.backlog) for year in plan.years[:2]] == [
        (0, 1, 0, 20),
        (0, 0, 1, 20),
    ]


def test_a_contract_price_is_paid_only_for_the_committed_treatment():
    document = street(committed=[{"section": "elm", "year": 2031, "treatment": "rebuild", "cost": 7}])
    assert [judged(document, (2031, name))[0].cost for name in ("rebuild", "seal")] == [7, 20]


@pytest.mark.parametrize(
    ("changes", "treatment", "expected"),
    [({}, "rebuild", [("hold", 2030)]), ({"hold_before_commitments": False}, "rebuild", []), ({}, None, [])],
)
def test_a_hold_may_not_cover_committed_work(changes, treatment, expected):
    document = street(committed=[{"section": "elm", "year": 2031, "treatment": treatment}], **changes)
    _, broken = judged(document, (2030, "seal"), (2031, treatment))
    assert [(each.rule, each.year) for each in broken] == expected


def test_the_floor_binds_only_from_its_year():
    document = street(min_pci=68, min_pci_from_year=2032)
    assert judged(document, (2032, "seal"))[1][0].year == 2033
    assert judged(document | {"years": 3}, (2032, "seal"))[1] == []
    assert judged(document | {"years": 3, "min_pci_from_year": 2031}, (2032, "seal"))[1][0].year == 2031


def test_the_regression_model_weighs_traffic_by_the_exponent():
    document = example("paper")
    roots = [entry | {"aadt": [aadt**0.5 for aadt in entry["aadt"]]} for entry in document["sections"]]
    damped, rooted = (
        problem_from_document(document | each) for each in ({"traffic_exponent": 0.5}, {"sections": roots})
    )
    idle = damped.committed_works()
    assert damped.objectives(idle) == pytest.approx(rooted.objectives(idle))


def test_a_result_gives_least_its_amount():
    problem = problem_from_document(street(annual_budget="least", budget_growth=1))
    result = SimpleNamespace(metrics=SimpleNamespace(keep_share=None, budget_needed=BudgetNeeded(5, 4)))
    assert problem.budget is None
    assert as_solved(problem, result).budget.tolist() == [5, 10, 20, 40]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, 3),
        ({"targets": [HOLD]}, 0),
        ({"annual_budget": 5, "targets": [HOLD]}, 9),
        ({"annual_budget": "least"}, 9),
    ],
)
def test_the_recommended_plan_follows_the_question(changes, expected):
    assert recommended_index(problem_from_document(street(**changes)), 10, 3) == expected
