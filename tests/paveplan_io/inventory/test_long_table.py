import numpy as np
import pytest

from solver.document import problem_from_document
from tests.paveplan_io.inventory.reading import delimited, read, refused, values, warned
from tests.shared_data import example

HEADER = ["id", "year", "area", "cracking_area", "cracking_length", "age"]
ROWS = [
    ["a", 2027, 10, 1, 2, 3],
    ["a", 2028, "", 4, 5, 6],
    ["b", 2028, 20, 0, 0, 2],
    ["b", 2027, 20, 0, 0, 1],
]


def regression(**options):
    return {"years": 2, "start_year": 2027, "deterioration": {"model": "regression"}, "inventory": options}


def test_the_papers_case_survives_a_long_table():
    paper = example("paper")
    yearly = ["cracking_area", "cracking_length", "age", "aadt"]
    rows = [
        [each["id"], year + 1, each["length"], each["width"], *(each[field][year] for field in yearly)]
        for year in range(paper["years"])
        for each in paper["sections"]
    ]
    inventory = read(delimited([["Section", "Year", "Length", "Width", *yearly], *rows]), paper)
    expected, actual = map(problem_from_document, (paper, paper | {"sections": inventory.sections}))
    np.testing.assert_array_equal(actual.model.untreated, expected.model.untreated)
    np.testing.assert_allclose(actual.exposure, expected.exposure, rtol=1e-12)


def test_years_may_come_in_any_order_and_the_size_only_once():
    inventory = read(delimited([HEADER, *ROWS]), regression(defaults={"area": 99}))
    assert (values(inventory, "age"), values(inventory, "area")) == ([[3, 6], [1, 2]], [10, 20])


def test_other_years_are_left_out_with_a_warning():
    inventory = read(delimited([HEADER, *ROWS, ["a", 2029, 10, 0, 0, ""]]), regression())
    assert inventory.summary.rows_skipped == 1
    assert "outside the planned years" in warned(inventory)


def test_a_wrong_start_year_is_named():
    assert (
        '"start_year": 2027'
        in refused(delimited([HEADER, *ROWS]), regression() | {"start_year": 1})[0].detail
    )


@pytest.mark.parametrize(
    ("last_rows", "cause"),
    [
        ([], "no row for year 2027"),
        ([["b", 2028, 20, 0, 0, 1]], "in row 4 too"),
        ([["b", 2027, 21, 0, 0, 1]], "area differs"),
        ([["b", 2027.5, 20, 0, 0, 1]], "not a year"),
    ],
)
def test_a_section_with_a_faulty_year_is_refused_or_skipped_whole(last_rows, cause):
    content = delimited([HEADER, *ROWS[:3], *last_rows])
    assert cause in refused(content, regression())[0].detail
    assert values(read(content, regression(bad_rows="skip")), "id") == ["a"]


def test_with_one_row_a_section_the_year_is_only_that_of_the_survey():
    assert values(read(delimited([HEADER, ROWS[0], ROWS[2]]), regression()), "age") == [3, 2]
