import pytest

from solver.advice import advice
from solver.capacity import estimated_memory_bytes
from solver.document import problem_from_document
from solver.settings import SolverSettings
from tests.shared_data import example, shared_case
from tests.solver.problems import street

ELM, OAK = {"id": "elm", "area": 10, "pci": 70}, {"id": "oak", "area": 100, "pci": 40}
PATCH = {"id": "patch", "unit_cost": 1, "pci_gain": 10}
SET_UP = PATCH | {"hold_years": 1, "setup_cost": 500}
SHORT = ("least-budget-short-horizon", "/years")
REBUILD = {"section": "elm", "year": 2031, "treatment": "rebuild"}
HOLD = {"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}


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
        ({"annual_budget": 100, "committed": [REBUILD | {"cost": 100}]}, []),
        ({"annual_budget": 250, "carry_over": True, "committed": [REBUILD]}, []),
        ({"annual_budget": 10, "carry_over": True}, []),
        ({"annual_budget": 100, "budget_growth": 2}, [("rate-looks-like-percent", "/budget_growth")]),
        ({"annual_budget": [500] * 6, "budget_growth": 0.02}, [("field-without-effect", "/budget_growth")]),
        ({"min_pci_from_year": 2032}, [("field-without-effect", "/min_pci_from_year")]),
        (
            {"quotas": [{"id": "c", "measure": "carbon", "at_most": 9}]},
            [("field-without-effect", "/quotas/0")],
        ),
        ({"annual_budget": "least"}, [("least-budget-is-zero", "/annual_budget"), SHORT]),
        ({"annual_budget": "least", "min_pci": 45}, [("least-budget-is-zero", "/annual_budget"), SHORT]),
        ({"annual_budget": "least", "min_pci": 46}, [SHORT]),
        ({"annual_budget": "least", "committed": [REBUILD]}, [SHORT]),
        ({"annual_budget": "least", "targets": [HOLD]}, [SHORT]),
        ({"annual_budget": "least", "targets": [HOLD], "years": 20}, []),
        (
            {
                "annual_budget": [900, *(500 * 1.02**n for n in range(5))],
                "budget_growth": 0.02,
                "carry_over": True,
            },
            [],
        ),
        ({"keep_share": 0.9}, [("field-without-effect", "/keep_share")]),
        ({"previous_works": [REBUILD]}, [("previous-works-not-possible", "/previous_works/0")]),
        ({"previous_works": [REBUILD], "committed": [REBUILD]}, []),
        ({"previous_works": [REBUILD | {"year": 2035}], "keep_share": 1}, []),
        ({"sections": [ELM, OAK], "treatments": [SET_UP]}, [("setups-without-corridors", "/corridors")]),
        ({"sections": [ELM, OAK], "treatments": [SET_UP], "corridors": [["elm", "oak"]]}, []),
        ({"treatments": [SET_UP], "annual_budget": 100}, [("budget-buys-nothing", "/annual_budget")]),
        ({"treatments": [PATCH]}, [("treatment-repeats-yearly", "/treatments/0")]),
        ({"treatments": [PATCH | {"hold_years": 1}]}, []),
        ({"treatments": [PATCH | {"pci_range": [66, 70]}]}, []),
        ({"treatments": [PATCH], "years": 1}, []),
        ({"sections": [ELM, OAK | {"aadt": 0}]}, [("section-without-traffic", "/sections/1/aadt")]),
        ({"sections": [ELM, OAK | {"aadt": 0}], "traffic_exponent": 0}, []),
        ({"sections": [ELM, OAK], "annual_budget": 4999}, [("section-over-budget", "/sections/1")]),
        ({"sections": [ELM, OAK], "annual_budget": [5000, 0, 0, 0, 0, 0]}, []),
        ({"sections": [ELM, OAK], "annual_budget": 850, "carry_over": True}, []),
        (
            {"sections": [ELM, OAK], "annual_budget": 800, "carry_over": True},
            [("section-over-budget", "/sections/1")],
        ),
        (
            {
                "sections": [ELM, OAK],
                "annual_budget": 900,
                "committed": [REBUILD | {"section": "oak", "cost": 9}],
            },
            [],
        ),
    ],
)
def test_a_likely_mistake_draws_a_warning(changes, expected):
    # Untreated, the street first comes within the rebuild's range in its sixth year.
    assert notices(street(years=6) | changes) == expected


@pytest.mark.parametrize(
    ("points", "place"),
    [
        ([[0, 100], [3, 100], [30, 20], [50, 20]], None),
        ([[0, 100], [10, 99], [30, 20]], None),
        ([[0, 100], [3, 99.9], [30, 20]], 1),
        ([[0, 100], [30, 20], [50, 19]], 2),
        ([[0, 100], [10, 98.6], [30, 20]], 1),  # At a tenth a year, it would take 14
    ],
)
def test_a_curve_too_gentle_to_follow_draws_a_warning(points, place):
    found = dict(notices(street(deterioration={"model": "curves", "families": {"local": points}})))
    assert found.get("curve-too-gentle") == (place and f"/deterioration/families/local/{place}")


def test_many_sections_with_one_fault_draw_one_short_warning():
    crowd = [OAK | {"id": str(number), "aadt": 0} for number in range(2000)]
    found = advice(problem_from_document(street(sections=[ELM, *crowd], annual_budget=100)))
    assert [notice.code for notice in found] == ["section-without-traffic", "section-over-budget"]
    assert all("more" in notice.detail and len(notice.detail) < 500 for notice in found)


@pytest.mark.parametrize(
    ("case", "code", "words"),
    [
        ("plateau", "curve-too-gentle", "[0, 100], [3, 100]"),
        ("oversized-section", "section-over-budget", "'BIG'"),
    ],
)
def test_the_known_traps_draw_their_warning(case, code, words):
    found = {
        notice.code: notice.detail for notice in advice(problem_from_document(shared_case(f"tight/{case}")))
    }
    assert words in found[code]


def test_conditions_out_of_ten_draw_a_warning():
    assert ("pci-scale", "/sections") in notices(street(sections=[{"id": "elm", "area": 1, "pci": 7.5}]))


def test_the_published_swarm_needs_memory_for_every_section_year_of_every_particle():
    problem = problem_from_document(example("synthetic-town"))
    guided, published = (
        estimated_memory_bytes(problem, SolverSettings(1, algorithm, swarm_size=100_000))
        for algorithm in ("guided-dbb-mopso", "dbb-mopso")
    )
    assert published > 2 * 100_000 * 300 * 15 > guided


def test_corridors_count_in_the_memory_that_set_ups_need():
    town = example("synthetic-town")
    free = [each | {"setup_cost": 0} for each in town["treatments"]]
    joined, alone, without = (
        estimated_memory_bytes(problem_from_document(town | changes), SolverSettings(1))
        for changes in ({}, {"corridors": None}, {"treatments": free})
    )
    assert joined > alone > without
