"""What each scenario keeps of each kind of base. Nothing is solved here."""

import pytest
from api.intake.batch import accept_batch, accept_members

from paveplan_io.intake.problem import accept_problem
from paveplan_io.intake.refusals import InvalidInputError
from paveplan_io.intake.submission import Submission
from paveplan_io.limits import Limits
from paveplan_io.scenario_kinds import is_about_batch, kind_of
from solver.document import requirements
from tests.api.app_caller import regression, streets

TODAY = (4200 * 58 + 2600 * 81 + 1500 * 31) / 8300
HOLD = {"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}
POOR = {"id": "poor", "measure": "share_poor", "at_most": 0.5}
CREW = {"id": "crew", "measure": "area", "at_most": 5000}


def funding(base, **limits):
    """The scenarios' documents by key, and the batch's warnings."""
    batch = accept_members(Submission({"base": base, "preset": "funding"}), Limits(**limits))
    documents = {kind_of("funding", job.document["name"]).key: job.document for job in batch.members}
    return documents, [
        found.detail for job in batch.members for found in job.warnings if is_about_batch(found)
    ]


def faults(base, **limits):
    with pytest.raises(InvalidInputError) as refusal:
        funding(base, **limits)
    return {fault.pointer: fault.detail for fault in refusal.value.faults}


def test_a_budget_gives_the_five_usual_scenarios():
    made, warnings = funding(streets(solver={}))
    budgets = {key: document.get("annual_budget") for key, document in made.items()}
    assert budgets == {
        "current": 150_000,
        "cut": 120_000,
        "hold": "least",
        "plus-five": "least",
        "needs": None,
    }
    assert made["hold"]["targets"] == [HOLD]
    assert made["plus-five"]["targets"] == [
        {**HOLD, "id": "plus-five", "at_least": pytest.approx(TODAY + 5), "from_year": 2031}
    ]
    assert made["cut"]["name"] == "20% cut: Three synthetic streets"
    assert (len({document["solver"]["seed"] for document in made.values()}), warnings) == (1, [])


def test_each_scenario_can_be_submitted_again_as_it_is():
    made, _ = funding(streets(targets=[POOR], quotas=[CREW], name="n" * 1000))
    for document in made.values():
        assert accept_problem(Submission(document), Limits()).document == document


def test_a_list_of_budgets_is_cut_in_every_year():
    made, _ = funding(streets(annual_budget=[100.1, 0, 200, 300, 400]))
    assert made["cut"]["annual_budget"] == [80.08, 0, 160, 240, 320]


def test_rules_are_kept_but_the_needs_have_no_limit_on_money_or_work():
    kept = {"min_pci": 20, "committed": [{"section": "oak", "year": 2028, "treatment": "seal"}]}
    made, _ = funding(streets(**kept, targets=[POOR], quotas=[CREW], budget_growth=0.02, carry_over=True))
    needs = made.pop("needs")
    assert all(document.items() >= kept.items() for document in (*made.values(), needs))
    assert needs.keys().isdisjoint({"annual_budget", "targets", "quotas"})
    assert (needs["budget_growth"], needs["carry_over"]) == (0, False)
    for document in made.values():
        assert (document["targets"][0], document["quotas"][0]["id"]) == (POOR, "crew")
        assert (document["budget_growth"], document["carry_over"]) == (0.02, True)


@pytest.mark.parametrize(
    ("changes", "own"),
    [
        ({"annual_budget": None}, False),
        ({"annual_budget": "least", "targets": [HOLD]}, False),
        ({"annual_budget": "least", "targets": [HOLD | {"from_year": 2027}, POOR]}, False),
        ({"annual_budget": "least", "targets": [HOLD | {"from_year": 2029}]}, True),
        ({"annual_budget": "least", "min_pci": 30}, True),
        ({"annual_budget": None, "targets": [POOR]}, True),
    ],
)
def test_without_an_amount_the_current_budget_and_the_cut_are_left_out(changes, own):
    made, warnings = funding(streets(**changes))
    assert list(made) == ["hold", "plus-five", *["own"] * own, "needs"]
    assert "Give annual_budget an amount" in warnings[0]


def test_a_target_for_the_networks_pci_gets_a_scenario_of_its_own():
    goal, local = HOLD | {"id": "goal", "at_least": 80}, HOLD | {"id": "local", "where": {"family": "local"}}
    made, (warning,) = funding(streets(targets=[goal, local]))
    assert [made[key]["targets"] for key in ("current", "cut", "hold")] == [[local], [local], [local, HOLD]]
    assert (made["own"]["targets"], made["own"]["annual_budget"]) == ([goal, local], "least")
    assert '("goal") binds only in "Your own targets"' in warning


def test_a_budget_with_a_target_to_hold_says_where_that_target_went():
    made, (warning,) = funding(streets(targets=[HOLD]))
    assert ("own" in made, "targets" in made["cut"]) == (False, False)
    assert '("hold") binds only in "Hold today\'s PCI"' in warning


def test_the_added_target_takes_an_id_that_is_free():
    made, _ = funding(streets(targets=[POOR | {"id": "hold"}], quotas=[CREW | {"id": "hold-2"}]))
    assert [target["id"] for target in made["hold"]["targets"]] == ["hold", "hold-3"]


def test_a_short_plan_adds_the_points_by_its_last_year():
    made, (warning,) = funding(streets(years=2))
    assert made["plus-five"]["targets"][0]["from_year"] == 2028
    assert "shorter than five years" in warning


def test_a_network_near_100_is_asked_for_100():
    made, (warning,) = funding(streets(sections=[{"id": "new", "area": 10, "pci": 97}]))
    assert made["plus-five"]["targets"][0]["at_least"] == 100
    assert "97.0 today and cannot pass 100" in warning


def test_the_five_points_are_added_to_the_pci_that_an_old_survey_has_aged_to():
    made, _ = funding(streets(sections=[{"id": "old", "area": 10, "pci": 77, "survey_year": 2022}]))
    assert made["plus-five"]["targets"][0]["at_least"] == pytest.approx(66 + 5)


def test_a_street_without_traffic_still_has_needs():
    base = streets()
    base["sections"][0]["aadt"] = 0
    made, _ = funding(base)
    assert (made["current"]["traffic_exponent"], made["needs"]["traffic_exponent"]) == (1, 0)


def test_a_scenario_that_cannot_be_run_is_left_out_with_the_reason(monkeypatch):
    monkeypatch.setattr(requirements, "MOST_ROWS", 7)
    made, (warning,) = funding(streets(targets=[POOR]))
    assert list(made) == ["current", "cut", "plus-five", "needs"]
    assert warning.startswith('"Hold today\'s PCI" was left out')
    assert "past the limit of 7" in warning


@pytest.mark.parametrize(
    ("base", "pointer"),
    [
        (regression(), "/base/deterioration/model"),
        (streets(solver={"algorithm": "dbb-mopso"}), "/base/solver/algorithm"),
    ],
)
def test_what_cannot_find_a_least_budget_is_refused_with_a_remedy(base, pointer):
    assert 'send "problems"' in faults(base)[pointer]


def test_a_fault_is_not_hidden_by_the_scenario_that_replaces_its_field():
    assert list(faults(streets(targets=[HOLD | {"from_year": 1999}]))) == ["/base/targets/0/from_year"]


@pytest.mark.parametrize("limits", [{"batch_problems": 4}, {"batch_sections": 14}])
def test_the_scenarios_count_towards_the_limits(limits):
    assert f"PAVEPLAN_MAX_{next(iter(limits)).upper()}" in faults(streets(), **limits)["/preset"]


def test_members_share_their_sections_unless_their_defaults_differ():
    other = {"model": "curves", "families": {"other": [[0, 100], [30, 10]]}}
    body = {"base": streets(), "problems": [{}, {"annual_budget": 1}, {"deterioration": other}]}
    first, second, third = (member.document["sections"] for member in accept_batch(body, Limits()))
    assert first is second
    assert (first[0]["family"], third[0]["family"]) == ("local", "other")
