import pytest

from solver.advice import advice
from solver.capacity import estimated_memory_bytes
from solver.document import problem_from_document
from solver.settings import SolverSettings
from tests.shared_data import example
from tests.solver.problems import street


def notices(document):
    return [(notice.code, notice.pointer) for notice in advice(problem_from_document(document))]


@pytest.mark.parametrize("name", ["paper", "synthetic-town"])
def test_the_examples_draw_no_warning(name):
    assert notices(example(name)) == []


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, []),
        ({"annual_budget": [0, 500, 500, 0, 500, 500]}, []),
        ({"years": 5}, [("treatment-never-allowed", "/treatments/1")]),
        ({"discount_rate": 4}, [("rate-looks-like-percent", "/discount_rate")]),
        ({"annual_budget": 2.7}, [("budget-buys-nothing", "/annual_budget")]),
        ({"annual_budget": 0}, [("budget-buys-nothing", "/annual_budget")]),
        ({"treatments": []}, [("no-treatments", "/treatments")]),
        (
            {"treatments": [{"id": "x", "unit_cost": 1, "pci_gain": 0}]},
            [("treatment-without-effect", "/treatments/0")],
        ),
        (
            {"annual_budget": 100, "committed": [{"section": "elm", "year": 2031, "treatment": "rebuild"}]},
            [("commitments-over-budget", "/annual_budget")],
        ),
    ],
)
def test_a_likely_mistake_draws_a_warning(changes, expected):
    # Untreated, the street first comes within the rebuild's range in its sixth year.
    assert notices(street(years=6) | changes) == expected


def test_conditions_out_of_ten_draw_a_warning():
    assert ("pci-scale", "/sections") in notices(street(sections=[{"id": "elm", "area": 1, "pci": 7.5}]))


def test_the_published_swarm_needs_memory_for_every_section_year_of_every_particle():
    problem = problem_from_document(example("synthetic-town"))
    guided, published = (
        estimated_memory_bytes(problem, SolverSettings(1, algorithm, swarm_size=100_000))
        for algorithm in ("guided-dbb-mopso", "dbb-mopso")
    )
    assert published > 2 * 100_000 * 300 * 15 > guided
