import copy
import json
import random

import pytest

from paveplan_io.intake.problem import accept_problem
from paveplan_io.intake.refusals import InvalidInputError
from paveplan_io.intake.submission import Submission, read_submission
from paveplan_io.limits import Limits
from solver.errors import NoPlanError
from solver.settings import ALGORITHMS
from solver.solve import missing_extra, solve
from tests.api.app_caller import regression, streets


def accept(document, **limits):
    return accept_problem(read_submission(json.dumps(document).encode(), Limits()), Limits(**limits))


def refusal(document, **limits):
    with pytest.raises(InvalidInputError) as raised:
        accept(document, **limits)
    return raised.value


def changed(document, pointer, value):
    document = place = copy.deepcopy(document)
    *parents, last = (int(key) if key.isdigit() else key for key in pointer.split("/")[1:])
    for key in parents:
        place = place[key]
    place[last] = value
    return document


def pointers_in(value, pointer=""):
    parts = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, part in parts:
        yield f"{pointer}/{key}"
        yield from pointers_in(part, f"{pointer}/{key}")


@pytest.mark.parametrize(
    ("pointer", "value", "words"),
    [
        ("/sections/1/area", 0, "Expected a number above 0, but found 0."),
        ("/sections/1/area", "3.5", 'but found "3.5". Remove the quotes.'),
        ("/sections/1/area", "1,200", "Write digits only"),
        ("/sections/1/area", True, "but found true"),
        ("/sections/1/area", 1e308, "overflow"),
        ("/sections/1/pci", 100.5, "from 0 to 100, but found 100.5"),
        ("/sections/1/aadt", None, "Leave the field out to get 1."),
        ("/sections/1/id", "", "text that is not empty"),
        ("/sections/1/id", "elm", "already used"),
        ("/sections/1/family", "locl", "local"),
        ("/sections/1/AADT", 5, 'Did you mean "aadt"?'),
        ("/remarks", "", 'The nearest is "years". Remove it'),
        ("/sections", [], "a list of at least 1"),
        ("/sections", {"id": "a"}, "Put [ and ] around it."),
        ("/anual_budget", 5, 'Did you mean "annual_budget"?'),
        ("/annual_budget", [1, 2], "5 years"),
        ("/years", 2.5, "a whole number"),
        ("/treatments/0/id", 5, "Put it in quotes."),
        ("/treatments/0/pci_range", [1], "a list of exactly 2, but found a list of 1"),
        ("/deterioration/model", "Curves", 'Did you mean "curves"?'),
        ("/deterioration/model", "\uff43\uff55\uff52ves", 'Did you mean "curves"?'),
        ("/deterioration/families/local/1/0", "ten", '"ten"'),
        ("/solver/seed", 2**64, "a whole number from 0"),
        ("/inventory", {}, "--inventory"),
        ("/name", "\x1b[2J" * 500, 'at most 1,000 characters or null, but found "\\u001b[2J'),
    ],
)
def test_a_fault_names_its_place_value_and_remedy(pointer, value, words):
    (fault,) = refusal(changed(streets(), pointer, value)).faults
    assert fault.pointer == pointer
    assert words in fault.detail
    assert len(fault.detail) < 400


def test_a_missing_field_is_pointed_at():
    faults = refusal({}).faults
    assert {fault.pointer for fault in faults} == {"/years", "/deterioration", "/treatments", "/sections"}


def test_a_family_named_like_a_number_keeps_its_name_in_the_pointer():
    document = streets(deterioration={"model": "curves", "families": {"007": [[0, 100]]}})
    assert [fault.pointer for fault in refusal(document).faults] == ["/deterioration/families/007"]


def test_a_hundred_faults_are_listed_and_all_are_counted():
    error = refusal(streets(sections=[{"area": "1", "pci": -1, "pcj": 1}] * 5000))
    assert (len(error.faults), error.count) == (100, 20_000)
    assert all(fault.detail for fault in error.faults)


def test_defaults_and_a_seed_are_filled_in():
    document = accept(streets(solver={"seed": None, "iterations": 7.0}, min_pci=None, years=5.0)).document
    seed = document["solver"].pop("seed")
    assert isinstance(seed, int)
    assert json.dumps(document["solver"], sort_keys=True) == (
        '{"algorithm": "guided-dbb-mopso", "archive_size": 100, "iterations": 7, "swarm_size": 100}'
    )
    assert (repr(document["years"]), document["discount_rate"], "min_pci" in document) == ("5", 0.04, False)
    assert document["sections"][0] == streets()["sections"][0] | {"cost_factor": 1, "family": "local"}


@pytest.mark.parametrize("document", [streets(), regression()])
def test_a_filled_in_problem_is_accepted_unchanged(document):
    filled = accept(document).document
    assert accept(filled).document == filled


@pytest.mark.parametrize(
    ("limits", "changes", "pointer"),
    [
        ({"sections": 2}, {}, "/sections"),
        ({"treatments": 2}, {}, "/treatments"),
        ({"years": 4}, {}, "/years"),
        ({"years": 6}, {"tail_years": 2}, "/tail_years"),
        ({"families": 1}, {"deterioration": {"families": {"a": [], "b": []}}}, "/deterioration/families"),
        ({"memory_bytes": 10}, {}, "/sections"),
        ({"run_seconds": 60}, {"solver": {"time_limit_seconds": 61}}, "/solver/time_limit_seconds"),
    ],
)
def test_a_refusal_names_its_limit(limits, changes, pointer):
    ((name, limit),) = limits.items()
    (fault,) = refusal(streets(**changes), **limits).faults
    assert fault.pointer == pointer
    assert f"{limit} (PAVEPLAN_MAX_{name.upper()})" in fault.detail


def test_a_problem_just_at_the_limits_is_accepted():
    assert accept(streets(), sections=3, treatments=3, years=5, families=1).problem.years == 5


@pytest.mark.slow
def test_the_default_limits_take_200_000_sections_over_50_years():
    sections = [{"id": str(number), "area": 900, "pci": 70} for number in range(200_000)]
    accepted = accept_problem(Submission(streets(sections=sections, years=50)), Limits())
    assert len(accepted.problem.sections) == 200_000


def test_a_swarm_too_large_for_memory_is_told_of_the_default_algorithm():
    sections = [{"id": str(number), "area": 900, "pci": 70} for number in range(5000)]
    document = streets(sections=sections, years=50, solver={"algorithm": "dbb-mopso", "swarm_size": 100_000})
    (fault,) = refusal(document).faults
    assert "Use the default algorithm, guided-dbb-mopso" in fault.detail


ODD_VALUES = [None, True, 0, -1, 1, 0.5, 100, 1e-19, 1e19, 1e300, 5e-324, "", "elm", [], [0], [0, 0], {}]


@pytest.mark.parametrize("document", [streets(min_pci=30, tail_years=1), regression(annual_budget=40_000)])
def test_an_odd_value_anywhere_is_refused_or_solved_but_never_crashes(document):
    document = accept(
        document | {"solver": {"seed": 1, "iterations": 1, "swarm_size": 4, "archive_size": 4}}
    ).document
    accepted = []
    for pointer in pointers_in(document):
        for value in ODD_VALUES:
            try:
                accepted.append(accept(changed(document, pointer, value)))
            except InvalidInputError as error:
                assert all(fault.detail for fault in error.faults)  # noqa: PT017
    for one in random.Random(1).sample(accepted, 15):
        try:
            assert solve(one.problem, one.settings).plans
        except NoPlanError as error:
            assert error.short_years  # noqa: PT017


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(
    "settings",
    [
        {"iterations": 0},
        {"iterations": 2, "swarm_size": 2, "archive_size": 2, "seed": 2**63 - 1},
        {"time_limit_seconds": 1e-9},
    ],
)
def test_the_least_settings_that_are_accepted_give_a_plan(algorithm, settings):
    if refused := missing_extra(algorithm):
        pytest.skip(refused)
    solver = {"algorithm": algorithm, "seed": 1, "swarm_size": 5} | settings
    for document in (
        streets(solver=solver),
        regression(solver=solver),
        streets(solver=solver, treatments=[]),
    ):
        accepted = accept(document)
        assert solve(accepted.problem, accepted.settings).plans
