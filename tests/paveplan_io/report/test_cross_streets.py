from paveplan_io.report import with_cross_streets
from solver.document import problem_from_document
from tests.paveplan_io.report.runs import street_document

STREETS = [
    ("Elm St", [[0, 0], [1, 0]]),
    ("ELM STREET", [[2, 0], [1, 0]]),
    ("Oak Ave", [[0, -1], [0, 0], [0, 1]]),
    ("Yew Rd", [[1, 0], [1, 1]]),
    (None, [[2, 0], [2, 1]]),
    ("Unmapped Way", None),
]


def labels(streets=STREETS, **limits):
    sections = [
        {"id": str(n), "area": 9, "pci": 60, "family": "plain", **limits} | ({"name": name} if name else {})
        for n, (name, _) in enumerate(streets)
    ]
    lines = [
        line and {"type": "LineString", "coordinates": [[10 + x / 999, 50 + y / 999] for x, y in line]}
        for _, line in streets
    ]
    return with_cross_streets(
        problem_from_document(street_document(sections=sections)), lines
    ).sections.labels


def test_a_blocks_ends_are_named_for_the_other_streets_that_meet_there():
    assert labels() == (
        "Elm St, from Oak Ave to Yew Rd",
        "ELM STREET, to Yew Rd",
        "Oak Ave",
        "Yew Rd, from ELM STREET to the end",
        "4, from ELM STREET to the end",
        "Unmapped Way",
    )


def test_given_limits_and_lines_that_seldom_meet_are_left_alone():
    assert labels(starts_at="km 1")[0] == "Elm St, from km 1"
    apart = [(f"Route {n}", [[5 + n, 5], [5 + n, 6]]) for n in range(5)]
    assert labels(STREETS + apart)[0] == "Elm St"
