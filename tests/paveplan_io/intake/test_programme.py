"""Projects, past work and earlier plans, on their way in."""

import json

import orjson
import pytest

from paveplan_io.views.encoding import as_json
from paveplan_io.views.results import checked_plan_view
from paveplan_io.views.validation import validation_view
from solver.appraisal import Appraisal
from solver.evaluation import evaluate
from tests.paveplan_io.intake.test_rules import accepted, faults, target
from tests.shared_data import example
from tests.solver.problems import street

SEAL, REBUILD = street()["treatments"]
BLOCKS = [
    {
        "id": f"e{n}",
        "name": "Elm St",
        "area": 10,
        "pci": 70,
        "starts_at": f"{n} Ave",
        "ends_at": f"{n + 1} Ave",
    }
    for n in range(3)
]
WORK = {"section": "e0", "year": 2030, "treatment": "seal"}


def elm(**changes):
    return street(years=6, sections=BLOCKS) | changes


def past(*works):
    return {
        "sections": [BLOCKS[0] | {"past_works": [{"year": year, "treatment": what} for year, what in works]}]
    }


@pytest.mark.parametrize(
    ("changes", "pointer", "words"),
    [
        ({"corridors": [["e0", "e9"]]}, "/corridors/0/1", "no section 'e9'"),
        ({"corridors": [["e0", "e1"], ["e2", "e1"]]}, "/corridors/1/1", "already at /corridors/0/1"),
        ({"corridors": [["e0", "e1", "e0"]]}, "/corridors/0/2", "already at /corridors/0/0"),
        ({"corridors": ["e0"]}, "/corridors/0", "Expected a list"),
        ({"corridors": "Auto"}, "/corridors", 'Did you mean "auto"?'),
        ({"treatments": [SEAL | {"setup_cost": -5}]}, "/treatments/0/setup_cost", "0 or more"),
        ({"treatments": [SEAL | {"setup_cost": 1e300}]}, "/treatments/0/setup_cost", "overflow"),
        (past((2028, "seal"), (2028, "rebuild")), "/sections/0/past_works/1/year", "already has a past work"),
        (past((2030, "seal")), "/sections/0/past_works/0/year", "'committed'"),
        (past((28, "seal")), "/sections/0/past_works/0/year", "in full"),
        (past((2028, "sael")), "/sections/0/past_works/0/treatment", "Did you mean 'seal'?"),
        ({"programme_years": 7}, "/programme_years", "Give 1 to 6"),
        ({"family_weights": {"locl": 2}}, "/family_weights/locl", "Did you mean 'local'?"),
        ({"family_weights": {"local": 0}}, "/family_weights/local", "above 0"),
        ({"keep_share": 90}, "/keep_share", "from 0 to 1"),
        (target(below=25), "/targets/0/below", "measure share_poor"),
        (target(measure="backlog"), "/targets/0/at_least", "'at_most'"),
        (target(where={"id": ["e0", "e7"]}), "/targets/0/where/id/1", "'e7'"),
        ({"keep_share": 0.5, "solver": {"algorithm": "dmopso"}}, "/keep_share", "default"),
        (
            {"treatments": [SEAL | {"setup_cost": 5}], "solver": {"algorithm": "dmopso"}},
            "/treatments/0/setup_cost",
            "default",
        ),
    ],
)
def test_a_fault_is_pointed_at(changes, pointer, words):
    (fault,) = faults(elm(**changes))

    assert fault.pointer == pointer
    assert words in fault.detail


def test_the_regression_model_refuses_what_it_cannot_honour():
    document = example("paper") | {"family_weights": {"a": 2}, "previous_works": [WORK], "keep_share": 1}
    document["treatments"][0]["setup_cost"] = 5
    document["sections"][0]["past_works"] = [{"year": 0, "treatment": document["treatments"][0]["id"]}]

    assert {fault.pointer for fault in faults(document)} == {
        *("/family_weights", "/previous_works", "/keep_share"),
        *("/treatments/0/setup_cost", "/sections/0/past_works"),
    }


def test_corridors_that_are_found_are_stored_and_counted():
    taken = accepted(elm(corridors="auto", sections=[*BLOCKS, {"id": "oak", "area": 1, "pci": 50}]))

    summary = validation_view(taken)["summary"]
    assert taken.document["corridors"] == [["e0", "e1", "e2"]]
    assert (summary["corridors"], summary["sections_alone"]) == (1, 1)
    assert accepted(taken.document).document == taken.document


def test_numbers_that_are_names_stay_as_they_were_written():
    sections = [{"id": "<1>", "area": 1, "pci": 70, "starts_at": "<1>"}, {"id": 7, "area": 1, "pci": 70}]
    document = street(sections=sections, corridors=[[7, "<1>"]], previous_works=[WORK | {"section": "<1>"}])

    problem = accepted(json.dumps(document).replace('"<1>"', "41.10")).problem

    assert (problem.corridors.order.tolist(), problem.previous.section.tolist()) == ([1, 0], [0])
    assert problem.sections.label(0) == "41.10, from 41.10"


def test_id_and_name_are_tags_unless_a_section_has_its_own():
    sections = [*BLOCKS[:2], BLOCKS[2] | {"tags": {"name": "Oak St"}}]
    rules = [target(where={"name": "Elm St"}), target(id="u", where={"id": "e1"})]

    problem = accepted(elm(sections=sections, targets=[each["targets"][0] for each in rules])).problem

    members = {asked.id: asked.members.tolist() for asked in problem.requirements}
    assert members == {"t": [True, True, False], "u": [False, True, False]}
    assert "id" not in problem.sections.tags


def test_a_fetched_plans_works_serve_as_previous_works():
    problem = accepted(elm()).problem
    plan = checked_plan_view(Appraisal(problem, evaluate(problem, [WORK]).works), [], with_sections=False)

    again = accepted(elm(previous_works=orjson.loads(as_json(plan))["works"])).problem

    assert again.kept_share(evaluate(again, [WORK]).works) == 1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"committed": [WORK | {"treatment": "rebuild"}]},
            "at PCI 70 then, and that treatment is for PCI 0 to 45",
        ),
        ({"committed": [WORK], **past((2029, "seal"))}, "it had 'seal' in 2029"),
    ],
)
def test_a_promise_that_its_street_does_not_need_draws_a_warning(changes, words):
    (warning,) = accepted(elm(**changes)).warnings

    assert (warning.code, warning.pointer) == ("commitment-not-needed", "/committed/0")
    assert warning.detail.startswith("Elm St, from 0 Ave to 1 Ave is promised")
    assert words in warning.detail


def test_a_promise_that_is_needed_draws_none():
    assert (
        accepted(
            elm(committed=[WORK, WORK | {"section": "e1", "year": 2035, "treatment": "rebuild"}])
        ).warnings
        == ()
    )


def test_a_misspelt_street_is_found_among_many():
    names = [*(f"STREET {n}" for n in range(600)), "BEACON ST"]
    sections = [{"id": str(n), "name": name, "area": 1, "pci": 70} for n, name in enumerate(names)]

    (fault,) = faults(elm(sections=sections, **target(where={"name": "Beacon Street"})))

    assert "Did you mean 'BEACON ST'?" in fault.detail


def test_a_rule_that_misses_another_spelling_of_its_street_draws_a_warning():
    sections = [*BLOCKS[:2], BLOCKS[2] | {"name": "ELM STREET"}]

    (warning,) = accepted(elm(sections=sections, **target(where={"name": "Elm St"}))).warnings

    assert (warning.code, warning.pointer) == ("name-spelt-otherwise", "/targets/0/where/name")
    assert accepted(elm(sections=sections, **target(where={"name": ["Elm St", "ELM STREET"]}))).warnings == ()
