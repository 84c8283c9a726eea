import json

import pytest

from paveplan_io.intake.problem import accept_problem
from paveplan_io.intake.refusals import InvalidInputError
from paveplan_io.intake.submission import read_submission
from paveplan_io.limits import Limits
from paveplan_io.schemas.generation import component_schemas
from paveplan_io.schemas.problem import ProblemPartSchema
from tests.shared_data import example
from tests.solver.problems import street

SECTIONS = [
    {"id": f"s{n}", "area": 10, "pci": 70, "aadt": n, "tags": {"ward": ward, "zone": zone}}
    for n, (ward, zone) in enumerate([("north", "a"), ("south", "a"), ("south", "b"), ("east", "b")])
]


def accepted(document):
    text = document if isinstance(document, str) else json.dumps(document)
    return accept_problem(read_submission(text.encode(), Limits()), Limits())


def faults(document):
    with pytest.raises(InvalidInputError) as raised:
        accepted(document)
    return raised.value.faults


def target(**changes):
    fields = {"id": "t", "measure": "average_pci_by_area", "at_least": 60} | changes
    return {"targets": [{name: value for name, value in fields.items() if value is not None}]}


def quotas(*rules, measure="spend"):
    return {"quotas": [{"id": f"q{n}", "measure": measure} | rule for n, rule in enumerate(rules)]}


def shares(*rules):
    return quotas(*rules, measure="spend_share")


def section(**changes):
    return {"sections": [SECTIONS[1] | changes]}


def commitment(**changes):
    return {"committed": [{"section": "s1", "year": 2030, "treatment": "seal"} | changes]}


SOUTH, SEAL, REBUILD = {"where": {"ward": "south"}}, {"treatments": ["seal"]}, {"treatments": ["rebuild"]}


@pytest.mark.parametrize(
    ("changes", "pointer", "words"),
    [
        (target(where={"wards": "north"}), "/targets/0/where/wards", "Did you mean 'ward'?"),
        (target(where={"ward": "North"}), "/targets/0/where/ward", "Did you mean 'north'?"),
        (target(where={"ward": ["east", "soth"]}), "/targets/0/where/ward/1", "Did you mean 'south'?"),
        (target(where={"ward": []}), "/targets/0/where/ward", "a list of at least 1"),
        (target(where={"ward": "north", "zone": "b"}), "/targets/0/where", "No section matches"),
        (target(for_each="Zone"), "/targets/0/for_each", "Did you mean 'zone'?"),
        (target(measure="share_good", at_least=10), "/targets/0/at_least", "For 10%, write 0.1"),
        (target(measure="share_good", at_least=[0, 0, 0, 5]), "/targets/0/at_least/3", "write 0.05"),
        (target(at_least=101), "/targets/0/at_least", "from 0 to 100"),
        (target(at_least="Current"), "/targets/0/at_least", 'Did you mean "current"?'),
        (target(at_least="70"), "/targets/0/at_least", "Remove the quotes"),
        (target(at_least=None), "/targets/0/at_least", "has no limit"),
        (target(at_most=90), "/targets/0/at_most", "as 'at_least'"),
        (target(measure="share_poor", at_least=0.1), "/targets/0/at_least", "as 'at_most'"),
        (target(measure="spend"), "/targets/0/measure", "one of"),
        (target(measure="average_pci", for_each="ward"), "/targets/0/measure", "'t' for 'north'"),
        (target(from_year=3), "/targets/0/from_year", "Use 2030 to 2033"),
        (target(to_year=2034), "/targets/0/to_year", "Use 2030 to 2033"),
        (target(from_year=2032, to_year=2031), "/targets/0/to_year", "comes before"),
        (target(from_year=2032, at_least=[1, 2, 3, 4]), "/targets/0/at_least", "covers 2 year(s)"),
        (target(id="min_pci"), "/targets/0/id", "for the floor"),
        (target(id="q0") | quotas({"at_most": 1}), "/quotas/0/id", "already used by /targets/0"),
        (quotas({}), "/quotas/0", "has no limit"),
        (quotas({"at_most": "current"}), "/quotas/0/at_most", "Expected a number"),
        (quotas({"at_most": 1e300}), "/quotas/0/at_most", "overflow"),
        (quotas({"at_most": [1, 2, 3, 4], "per": "plan"}), "/quotas/0/at_most", "Give one number"),
        (quotas({"at_most": 1, "treatments": ["seel"]}), "/quotas/0/treatments/0", "Did you mean 'seal'?"),
        (quotas({"at_least": 9, "at_most": 5}), "/quotas/0/at_least", "at least 9 and at most 5"),
        (quotas({"at_least": [1, 9, 1, 1], "at_most": 5}), "/quotas/0/at_least/1", "at least 9"),
        (quotas({"at_most": 5}, {"at_least": 9, "from_year": 2032}), "/quotas/1/at_least", "In 2032, 'q1'"),
        (
            quotas({"at_most": 5}, {"at_least": 9} | SOUTH | SEAL),
            "/quotas/1/at_least",
            "'q0' allows at most 5",
        ),
        (quotas({"at_most": 5}, {"at_least": 2, "for_each": "ward"}), "/quotas/1/at_least", "add up to 6"),
        (quotas({"at_most": 7, "per": "plan"}, {"at_least": 2}), "/quotas/1/at_least", "add up to 8"),
        (quotas({"at_most": 2}, {"at_least": 9, "per": "plan"}), "/quotas/1/at_least", "at most 8"),
        (shares({"at_least": 0.4, "for_each": "ward"}), "/quotas/0/at_least", "add up to 1.2"),
        (shares({"at_least": 0.6} | SEAL, {"at_least": 0.5} | REBUILD), "/quotas/1/at_least", "'q0', 'q1'"),
        ({"annual_budget": "lest"}, "/annual_budget", 'Did you mean "least"?'),
        ({"annual_budget": "5000"}, "/annual_budget", "Remove the quotes"),
        ({"annual_budget": 1, "budget_growth": 1e30}, "/budget_growth", "as a fraction"),
        ({"min_pci": 30, "min_pci_from_year": 2}, "/min_pci_from_year", "Use 2030 to 2033"),
        ({"condition_bands": {"good": 40}}, "/condition_bands", "could be both"),
        ({"traffic_exponent": 2}, "/traffic_exponent", "from 0 to 1"),
        (section(survey_year=2031), "/sections/0/survey_year", "Set 'start_year' to 2031"),
        (section(survey_year=19), "/sections/0/survey_year", "in full"),
        (section(tags={"family": "x"}), "/sections/0/tags/family", "another name"),
        (section(tags={"bus": True}), "/sections/0/tags/bus", "text or a number"),
        (section(tags={f"t{n}": "x" for n in range(101)}), "/sections/0/tags/t100", "limit of 100"),
        (commitment(treatment=None, cost=5), "/committed/0/cost", "forbids work"),
        (commitment(cost=1e300), "/committed/0/cost", "overflow"),
    ],
)
def test_a_fault_names_its_place_value_and_remedy(changes, pointer, words):
    (fault,) = faults(street(sections=SECTIONS) | changes)
    assert fault.pointer == pointer
    assert words in fault.detail


@pytest.mark.parametrize(
    "changes",
    [
        quotas({"at_most": 5} | SOUTH, {"at_least": 9}),
        quotas({"at_most": 5} | SEAL, {"at_least": 9}),
        quotas({"at_most": 5} | SOUTH, {"at_least": 9, "where": {"zone": "a"}}),
        quotas({"at_most": 5, "to_year": 2031}, {"at_least": 9, "from_year": 2032}),
        quotas({"at_most": 2, "to_year": 2032}, {"at_least": 9, "per": "plan"}),
        quotas({"at_most": 5}, {"at_least": 4} | SOUTH, {"at_least": 4} | SEAL),
        shares({"at_least": 1 / 3, "at_most": 1 / 3, "for_each": "ward"}),
        shares({"at_least": 0.6} | SEAL, {"at_least": 0.6} | SOUTH),
        shares({"at_least": 0.6, "to_year": 2030} | SEAL, {"at_least": 0.6, "per": "plan"} | REBUILD),
        shares({"at_most": 0.1, "for_each": "ward"} | SEAL),
    ],
)
def test_limits_that_one_plan_could_keep_are_accepted(changes):
    assert len(accepted(street(sections=SECTIONS) | changes).problem.quotas) == len(changes["quotas"])


@pytest.mark.parametrize(
    ("rule", "warned"),
    [
        ({"at_most": 0.3, "for_each": "ward"}, True),
        ({"at_most": 0.5}, True),
        ({"at_most": 1 / 3, "for_each": "ward"}, False),
        ({"at_most": 0.3, "for_each": "ward"} | SEAL, False),
        ({"at_most": 0.5} | SOUTH, False),
    ],
)
def test_caps_on_shares_that_leave_no_room_for_the_whole_draw_a_warning(rule, warned):
    warnings = accepted(street(sections=SECTIONS) | shares(rule)).warnings
    assert (
        ("quota-bars-all-spending", "/quotas/0/at_most") in [(each.code, each.pointer) for each in warnings]
    ) == warned


def test_rows_are_counted_by_limit_group_and_year():
    sections = [SECTIONS[1] | {"id": str(n), "tags": {"own": n}} for n in range(625)]
    rule = {"at_least": 0, "at_most": 5, "for_each": "own"}
    assert len(accepted(street(sections=sections) | quotas(rule)).problem.requirements) == 2500
    (fault,) = faults(street(sections=sections) | quotas(rule, {"at_most": 1, "per": "plan"}))
    assert (fault.pointer, "5,001 rows, past the limit of 5,000" in fault.detail) == ("/quotas/1", True)


PRICED = {
    "/targets": target(),
    "/quotas": quotas({"at_most": 1}),
    "/annual_budget": {"annual_budget": "least"},
    "/carry_over": {"carry_over": True},
}


@pytest.mark.parametrize(("pointer", "changes"), PRICED.items())
def test_only_the_default_algorithm_on_curves_takes_priced_rules(pointer, changes):
    for document, remedy in (
        (example("paper"), "curves model"),
        (street(solver={"algorithm": "dmopso"}), "the default"),
    ):
        (fault,) = faults(document | changes)
        assert (fault.pointer, remedy in fault.detail) == (pointer, True)


def test_the_regression_model_refuses_the_life_cycle_fields():
    paper = example("paper")
    first = paper["sections"][0]
    work = {"section": first["id"], "year": 1, "treatment": paper["treatments"][0]["id"], "cost": 5}
    document = paper | {"sections": [first | {"survey_year": 1}], "min_pci_from_year": 2, "committed": [work]}
    assert {fault.pointer for fault in faults(document)} == {
        "/sections/0/survey_year",
        "/min_pci_from_year",
        "/committed/0/cost",
    }


@pytest.mark.parametrize("base", [example("paper"), street(solver={"algorithm": "dmopso"})])
def test_the_other_new_fields_work_everywhere(base):
    document = base | {
        "annual_budget": 100,
        "budget_growth": 0.1,
        "traffic_exponent": 0.5,
        "condition_bands": {"good": 80},
        "currency": "€",
        "targets": [],
        "sections": [entry | {"tags": {"ward": 1}} for entry in base["sections"]],
        "treatments": [entry | {"unit_carbon": 2} for entry in base["treatments"]],
    }
    problem = accepted(accepted(document).document).problem
    assert problem.budget[1] == pytest.approx(110)
    assert (problem.good_pci, problem.poor_pci, problem.sections.tags["ward"].values) == (80, 50, ("1",))


def test_numbers_in_tags_are_the_text_that_they_were_written_with():
    sections = [
        SECTIONS[1] | {"id": ward, "tags": {"ward": f"<{ward}>"}} for ward in ("10", "2", "3.10", "3.1")
    ]
    document = street(sections=sections) | target(
        where={"ward": ["<3.10>", "<2>", "10"]}, for_each="ward", to_year=2030
    )
    problem = accepted(json.dumps(document).replace('"<', "").replace('>"', "")).problem
    assert [(each.group, each.members.argmax()) for each in problem.requirements] == [
        ("2", 1),
        ("10", 0),
        ("3.10", 2),
    ]


def test_the_completed_problem_can_be_sent_again_and_keeps_least():
    given = (
        street(sections=SECTIONS, annual_budget="least") | target(at_least="current") | quotas({"at_most": 9})
    )
    complete = accepted(given).document
    assert (complete["annual_budget"], complete["targets"]) == ("least", given["targets"])
    assert (complete["hold_before_commitments"], complete["quotas"][0]["per"]) == (True, "year")
    assert accepted(complete).document == complete


def test_equal_groups_share_their_members():
    rules = target(where={"ward": ["north", "south", "east"]}) | quotas({"at_most": 9})
    assert (
        len({id(each.members) for each in accepted(street(sections=SECTIONS) | rules).problem.requirements})
        == 1
    )


def test_a_part_of_a_problem_has_no_default_that_would_replace_the_bases():
    fields = component_schemas(ProblemPartSchema)["ProblemPart"]["properties"]
    assert "discount_rate" in fields
    assert [name for name, schema in fields.items() if "default" in schema] == []
