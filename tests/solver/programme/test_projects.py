import numpy as np
import pytest

from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.programme.labels import outer_limits
from tests.solver.problems import street

SEAL = {"id": "seal", "unit_cost": 2, "pci_gain": 10, "hold_years": 1, "setup_cost": 100}
CROSS = ["Ash St", "Birch St", "Cedar St", "Dock St", "End St"]


def elm_street(treated, **changes):
    """Four blocks, listed backwards, of which those in `treated` are sealed in the second year."""
    sections = [
        {"id": f"e{n}", "name": "Elm St", "length": 5, "width": 2, "pci": 70}
        | {"starts_at": CROSS[n], "ends_at": CROSS[n + 1]}
        for n in reversed(range(4))
    ]
    fields = {"sections": sections, "treatments": [SEAL], "corridors": [["e0", "e1", "e2", "e3"]]}
    works = np.zeros((4, 4), dtype=np.uint8)
    works[[3 - n for n in treated], 1] = 1
    return Appraisal(problem_from_document(street(inflation_rate=0.5, **fields | changes)), works)


def test_a_project_is_an_unbroken_run_that_pays_one_set_up():
    plan = elm_street([0, 1, 3])

    assert [(p.id, p.label, p.sections, p.length, p.area, p.spend) for p in plan.projects] == [
        ("P2031-1", "Elm St, from Ash St to Cedar St", ("e0", "e1"), 10, 20, 210),
        ("P2031-2", "Elm St, from Dock St to End St", ("e3",), 5, 10, 180),
    ]
    assert [(work.section, work.project, work.setup_cost, work.spend) for work in plan.work_list()] == [
        ("e3", "P2031-2", 150, 180),
        ("e1", "P2031-1", 0, 30),
        ("e0", "P2031-1", 150, 180),
    ]


def test_there_are_projects_without_set_ups():
    (project,) = elm_street([0, 1], treatments=[SEAL | {"setup_cost": 0}]).projects

    assert (project.sections, project.spend) == (("e0", "e1"), 60)


@pytest.mark.parametrize(
    ("price", "runs", "spend"), [({}, [("e0", "e1", "e2")], 240), ({"cost": 7}, [("e0",), ("e2",)], 367)]
)
def test_committed_work_joins_projects_unless_it_has_its_own_price(price, runs, spend):
    plan = elm_street([0, 1, 2], committed=[{"section": "e1", "year": 2031, "treatment": "seal"} | price])

    assert [project.sections for project in plan.projects] == runs
    assert sum(each.spend for each in plan.projects_and_contracts) == plan.years[1].spend == spend


@pytest.mark.parametrize(
    ("stretches", "limits"),
    [
        ([("A", "B"), ("B", "C")], ("A", "C")),
        ([("B", "A"), ("b", "C"), ("D", "C")], ("A", "D")),
        ([("A", "B"), ("X", "Y")], ("A", "Y")),
        ([("5.0", "6.0"), ("3.9", "4.95")], ("6.0", "3.9")),
        ([("0 km", "1,200 km"), ("1,201 km", "1,300 km")], ("0 km", "1,300 km")),
        ([("12 St", "13 St"), ("1 St", "2 St")], ("12 St", "2 St")),
        ([(None, "B"), ("B", None)], (None, None)),
        ([("Loop Rd", "B"), ("B", "Loop Rd")], ("Loop Rd", "Loop Rd")),
    ],
)
def test_a_projects_limits_are_its_outer_ends(stretches, limits):
    assert outer_limits(stretches) == limits


def test_a_label_has_an_id_only_where_it_is_needed():
    fields = [
        {"name": "Beacon St", "starts_at": "Park St", "ends_at": "Kent St"},
        {"name": "Beacon St", "starts_at": "Kent St"},
        {"name": "Oak St"},
        {"name": "Oak St"},
        {},
    ]
    sections = [{"id": str(n), "area": 1, "pci": 50} | own for n, own in enumerate(fields)]

    assert problem_from_document(street(sections=sections)).sections.labels == (
        "Beacon St, from Park St to Kent St",
        "Beacon St, from Kent St",
        "Oak St (2)",
        "Oak St (3)",
        "4",
    )
