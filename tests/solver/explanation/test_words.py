"""Small plans whose reasons can be worked out by hand. The street loses 5 points a year."""

import numpy as np
import pytest

from solver.appraisal import Appraisal
from solver.explanation import Explainer, unfunded_needs
from solver.explanation.phrases import PCI, SHARE, VALUE, Style
from tests.solver.explanation.cases import appraised, case
from tests.solver.problems import street

SEAL, REBUILD = 1, 2


def plan(rows, **changes):
    return appraised(street(**{"currency": "$"} | changes), np.array(rows, dtype=np.uint8))


def two_streets(**changes):
    sections = [{"id": "elm", "area": 10, "pci": 70}, {"id": "oak", "area": 1, "pci": 40}]
    return plan([[SEAL, 0, 0, 0], [0, 0, 0, 0]], sections=sections, **changes)


def test_a_street_is_told_year_by_year():
    years = Explainer(plan([[0, SEAL, 0, 0]], annual_budget=[5, 20, 20, 30])).years(0)

    assert [year.detail for year in years] == [
        "Doing “seal” would cost $20, more than the whole budget of $5 for "
        "2030. Its next work is “seal” in 2031.",
        "The plan funds “seal” for $20, which takes the PCI from 65.0 to 75.0. "
        "Its value for money is 15, against 15 for the typical work chosen in 2031.",
        "The “seal” done in 2031 allows no more work before 2033.",
        "Doing “seal” would cost $20. The money is there, but this plan saves it, and leaves $30 unspent. "
        "Its value for money is 5.0.",
    ]


def test_an_outranked_street_is_shown_beside_the_work_that_won():
    assert Explainer(two_streets(annual_budget=60)).year(1, 0).detail == (
        "Doing “rebuild” would cost $50, and work of better value leaves only $40 for 2030. "
        "Its value for money is 4.8, against 20 for the typical work chosen in 2030."
    )


def test_the_same_street_is_not_outranked_while_there_is_money_for_it():
    assert Explainer(two_streets(annual_budget=70)).year(1, 0).reason == "money_unspent"


def test_money_carried_over_brings_dear_work_within_reach():
    years = Explainer(two_streets(annual_budget=20, carry_over=True)).years(1)

    assert [year.reason for year in years] == ["over_budget", "over_budget", "did_not_fit", "money_unspent"]
    assert "more than the $40 that could be saved up for 2031" in years[1].detail


def test_a_quota_is_named_with_its_group_and_its_limit():
    quota = {"id": "crew", "measure": "area", "for_each": "family", "at_most": 10.5}

    told = Explainer(two_streets(quotas=[quota], area_unit="ft2")).year(1, 0)

    assert (told.reason, told.rule) == ("quota", "crew")
    assert told.detail.startswith(
        "Adding “rebuild” would break the quota “crew” for family “local”: "
        "the area treated in 2030 would be 11.0 ft2, and must be at most 10.5 ft2."
    )


@pytest.mark.parametrize(("is_barred", "reason"), [(True, "kept_free"), (False, "planned_later")])
def test_a_hold_may_cover_committed_work_only_where_the_problem_allows(is_barred, reason):
    committed = [{"section": "elm", "year": 2031, "treatment": "seal"}]
    appraisal = plan([[0, SEAL, 0, 0]], committed=committed, hold_before_commitments=is_barred)

    assert Explainer(appraisal).year(0, 0).reason == reason


def test_a_least_budget_is_the_amount_that_was_found_and_grows():
    asked = plan([[0, 0, 0, 0]], annual_budget="least", budget_growth=0.5, min_pci=10)

    years = Explainer(Appraisal(asked.problem.funded(10), asked.works)).years(0)

    assert [year.reason for year in years[:3]] == ["over_budget", "over_budget", "money_unspent"]
    assert "more than the whole budget of $15 for 2031" in years[1].detail


@pytest.mark.parametrize(
    ("style", "figures", "texts"),
    [
        (VALUE, (9.96, 10.2), ("10.0", "10.2")),
        (VALUE, (0.0123, np.inf), ("0.012", "unlimited")),
        (VALUE, (3.0, 3.0 + 1e-12), ("3.0", "3.0")),
        (PCI, (66.4991, 66.5), ("66.499", "66.500")),
        (SHARE, (0.9996, 1), ("99.96%", "100.00%")),
        (Style(prefix="$"), (1_234_567.5, -2), ("$1,234,568", "-$2")),
    ],
)
def test_compared_figures_show_which_is_the_greater(style, figures, texts):
    assert style.apart(*figures) == texts


def test_needs_are_listed_from_the_year_in_which_they_can_be_met():
    needs = unfunded_needs(two_streets(annual_budget=60))

    assert [(n.section, n.year, n.pci, n.final_pci, n.treatment, n.cost, n.reason) for n in needs] == [
        ("elm", 2033, 65, 65, "seal", 20, "money_unspent"),
        ("oak", 2030, 40, 25, "rebuild", 50, "outranked"),
    ]


def needs_by_their_definition(appraisal):
    explainer, needs = Explainer(appraisal), {}
    for place in range(len(appraisal.works)):
        for year in reversed(explainer.years(place)):
            if year.treatment or year.pci >= 70:
                break
            if year.weighed:
                needs[place] = year.year, year.detail
    return needs


def test_every_section_left_wanting_is_a_need():
    appraisals = [appraised(*case(seed)) for seed in range(20)]

    listed = [{need.place: (need.year, need.detail) for need in unfunded_needs(each)} for each in appraisals]

    assert listed == list(map(needs_by_their_definition, appraisals))
    assert sum(map(len, listed)) > 20


def test_a_street_that_loses_to_lower_value_is_told_the_rule():
    sections = [{"id": "elm", "area": 10, "pci": 70}, {"id": "oak", "area": 1, "pci": 40}]
    target = {"id": "none-poor", "measure": "share_poor", "at_most": 0, "to_year": 2030}
    appraisal = plan([[0] * 4, [REBUILD, 0, 0, 0]], sections=sections, annual_budget=60, targets=[target])

    told = Explainer(appraisal).year(0, 0)

    assert (told.reason, told.rule) == ("rule_first", "none-poor")
    assert (
        "would break the target “none-poor”: the share in poor condition in 2030 would be 9%" in told.detail
    )


def test_a_near_tie_is_called_one():
    sections = [
        {"id": "elm", "area": 10, "pci": 70, "aadt": 409},
        {"id": "oak", "area": 10, "pci": 70, "aadt": 408},
    ]

    told = Explainer(plan([[SEAL, 0, 0, 0], [0] * 4], sections=sections, annual_budget=30)).year(1, 0)

    assert told.reason == "near_tie"
    assert "It is a near tie" in told.detail


def test_a_street_waits_to_go_with_its_neighbours():
    sections = [
        {"id": str(n), "name": "Elm St", "starts_at": n, "ends_at": n + 1, "area": 10, "pci": 70}
        for n in range(3)
    ]
    treatments = [street()["treatments"][0] | {"setup_cost": 60}]
    appraisal = plan(
        [[0, SEAL, 0, 0]] * 3, sections=sections, treatments=treatments, corridors=[["0", "1", "2"]]
    )

    waiting, done = Explainer(appraisal).years(1)[:2]

    assert waiting.detail == (
        "It waits until 2031 to go with its neighbours, in the project “Elm St, from 0 to 3” (“seal”, "
        "value for money 7.5). Doing “seal” alone now would cost $80 with its own set-up of $60, "
        "at a value of 5.0."
    )
    assert (
        "one of 3 sections in the project “Elm St, from 0 to 3”, which share a set-up of $60" in done.detail
    )
