import pytest

from solver.document import problem_from_document
from solver.errors import InvalidProblemError
from tests.shared_data import example
from tests.solver.problems import street

ELM = {"id": "elm", "area": 10, "pci": 70}
SEAL = {"id": "seal", "unit_cost": 2, "pci_gain": 10}
TWO_FAMILIES = {"model": "curves", "families": {"local": [[0, 100], [9, 0]], "main": [[0, 100], [8, 0]]}}


def refusal(document):
    with pytest.raises(InvalidProblemError) as raised:
        problem_from_document(document)
    return raised.value


def curve(*points):
    return {"deterioration": {"model": "curves", "families": {"a/b": list(points)}}}


def commitment(**changes):
    return {"section": "elm", "year": 2030, "treatment": "seal"} | changes


@pytest.mark.parametrize(
    ("changes", "pointer", "words"),
    [
        ({"sections": [ELM, ELM]}, "/sections/1/id", "'elm' is already used by /sections/0"),
        ({"treatments": [SEAL, SEAL]}, "/treatments/1/id", "'seal' is already used"),
        ({"sections": []}, "/sections", "at least one"),
        ({"annual_budget": [1, 2]}, "/annual_budget", "2 values, but the plan has 4 years"),
        (
            {"sections": [{"id": "elm", "length": 3, "pci": 1}]},
            "/sections/0/width",
            "both 'length' and 'width'",
        ),
        ({"sections": [{"id": "elm", "area": 3}]}, "/sections/0/pci", "has no 'pci'"),
        ({"sections": [ELM | {"family": "Locl"}]}, "/sections/0/family", "Did you mean 'local'?"),
        ({"deterioration": TWO_FAMILIES}, "/sections/0/family", "one of: 'local', 'main'"),
        ({"sections": [ELM | {"age": 3}]}, "/sections/0/age", "curves model does not use"),
        ({"sections": [ELM | {"aadt": [1, 2, 3, 4]}]}, "/sections/0/aadt", "not a list"),
        ({"sections": [ELM | {"aadt": 0}]}, "/sections/0/aadt", "Every 'aadt' is 0"),
        ({"treatments": [SEAL | {"reset_pci": 90}]}, "/treatments/0", "both"),
        ({"treatments": [{"id": "x", "unit_cost": 1}]}, "/treatments/0", "neither"),
        ({"treatments": [SEAL | {"pci_range": [80, 20]}]}, "/treatments/0/pci_range", "Write [20, 80]"),
        ({"treatments": [SEAL | {"becomes": "gravel"}]}, "/treatments/0/becomes", "no family 'gravel'"),
        ({"treatments": [SEAL | {"families": ["x"]}]}, "/treatments/0/families/0", "no family 'x'"),
        (curve([0, 90], [5, 91]), "/deterioration/families/a~1b/1/1", "Make PCI fall"),
        (curve([5, 90], [2, 50]), "/deterioration/families/a~1b/1/0", "rising age"),
        (curve([0, 90], [1e308, 50]), "/deterioration/families/a~1b/1/0", "in years"),
        ({"committed": [commitment(year=1)]}, "/committed/0/year", "Use 2030 to 2033"),
        ({"committed": [commitment(section="oak")]}, "/committed/0/section", "no section 'oak'"),
        ({"committed": [commitment(treatment="seel")]}, "/committed/0/treatment", "Did you mean 'seal'?"),
        (
            {"committed": [commitment(), commitment(treatment=None)]},
            "/committed/1",
            "already has a commitment",
        ),
        ({"sections": [ELM | {"area": 1e308}]}, "/sections/0/area", "1e+308 is so large"),
        (
            {"sections": [{"id": "a", "length": 1e200, "width": 1e200, "pci": 1}]},
            "/sections/0/area",
            "so large",
        ),
        ({"sections": [ELM | {"cost_factor": 1e-320}]}, "/sections/0/cost_factor", "so small"),
        ({"sections": [ELM | {"aadt": 1e300}]}, "/sections/0/aadt", "so large"),
        ({"treatments": [SEAL | {"unit_cost": 1e300}]}, "/treatments/0/unit_cost", "so large"),
        ({"annual_budget": 1e308}, "/annual_budget", "leave the budget out"),
        ({"inflation_rate": 1e200}, "/inflation_rate", "0.04 for 4%"),
    ],
)
def test_a_fault_is_named_by_place_value_and_remedy(changes, pointer, words):
    (fault,) = refusal(street(**changes)).faults
    assert fault.pointer == pointer
    assert words in fault.detail


def test_every_fault_of_a_regression_problem_is_reported_at_once():
    document = example("paper") | {"tail_years": 2}
    document["sections"][0]["age"].pop()
    del document["sections"][1]["cracking_area"]
    document["sections"][2]["pci"] = 50
    document["sections"][3]["age"] = 1e308
    document["treatments"][2]["thickness"] = 1e300
    del document["treatments"][3]["thickness"]
    assert {fault.pointer for fault in refusal(document).faults} == {
        "/tail_years",
        "/sections/0/age",
        "/sections/1/cracking_area",
        "/sections/2/pci",
        "/sections/3",
        "/treatments/2/thickness",
        "/treatments/3/thickness",
    }


def test_a_hundred_faults_are_listed_and_all_are_counted():
    error = refusal(street(sections=[ELM] * 251))
    assert (len(error.faults), error.count) == (100, 250)


def test_traffic_growth_applies_to_a_single_aadt_but_not_to_a_list():
    document = example("paper") | {"traffic_growth": 0.5}
    document["sections"][0]["aadt"] = 100
    exposure = problem_from_document(document).exposure / (152.5 * 3.6)
    assert exposure[0, :3] == pytest.approx([100, 150, 225])
    assert exposure[1] == pytest.approx(document["sections"][1]["aadt"])


@pytest.mark.parametrize("pci", [101, -0.01, -5, float("nan"), float("inf"), "70", True, None])
def test_a_pci_out_of_range_or_not_a_number_is_refused_without_a_schema(pci):
    with pytest.raises(InvalidProblemError, match="/sections/0/pci"):
        problem_from_document(street(sections=[{"id": "elm", "area": 1, "pci": pci}]))
    with pytest.raises(InvalidProblemError, match="/treatments/0/pci_range/1"):
        problem_from_document(street(treatments=[{"id": "x", "unit_cost": 1, "pci_range": [0, pci]}]))
