import json

import pytest

from paveplan_io.exports.delimited import plan_csv
from paveplan_io.intake.refusals import InvalidInputError
from solver.appraisal import Appraisal
from solver.evaluation import evaluate
from tests.paveplan_io.rolling.years import WORKS, built_problem, by_id, rolled, street, warned

OTHERWISE = [{"section": 1, "treatment": "overlay"}, {"section": "3", "year": 2027, "treatment": "seal"}]


def history(answer):
    return {
        name: each["past_works"][-1]["treatment"]
        for name, each in by_id(answer).items()
        if "past_works" in each
    }


@pytest.mark.parametrize(
    "built",
    [
        OTHERWISE,
        {"works": OTHERWISE, "index": 3},
        json.dumps(OTHERWISE).encode("utf-16"),
        json.dumps({"works": [*OTHERWISE, {"section": "4", "treatment": None}]}).encode(),
        b"Section;Treatment;Spend\r\n1;overlay;40100,50\r\n3;seal;\r\n4;;\r\n",
    ],
)
def test_what_was_built_is_past_work_and_its_differences_are_named(built):
    answer = rolled(built=built)

    assert history(answer) == {"1": "overlay", "3": "seal"}
    assert (answer["sections"]["work_not_built"], answer["sections"]["work_not_planned"]) == (
        ["1", "4"],
        ["1", "3"],
    )
    assert '"overlay" on Elm St, from 4 Ave to 5 Ave (id "4")' in warned(answer)["work-not-built"]


@pytest.mark.parametrize("built", [[], b"[]", b"section,year,treatment\n"])
def test_nothing_may_have_been_built(built):
    assert history(rolled(built=built)) == {}


def test_the_plans_own_csv_will_do_after_a_spreadsheet_has_worn_its_ids():
    names = {"1": "415.10", "2": "415.1", "4": "=A1", "6": "007"}
    document = street(carry_over=True)
    for section in document["sections"]:
        section["id"] = names.get(section["id"], section["id"])
    works = [work | {"section": names.get(work["section"], work["section"])} for work in WORKS]
    problem = built_problem(document)
    written = plan_csv(Appraisal(problem, evaluate(problem, works).works))
    edited = written.replace(b'"415.10"', b"415.1").replace(b"3000.0", b"2000") + b"7,,2027,overlay\r\n"

    assert rolled(document, works=works, built=written)["problem"] == rolled(document, works=works)["problem"]
    answer = rolled(document, works=works, built=edited)
    assert history(answer) == {"415.10": "seal", "=A1": "overlay", "007": "overlay"}
    assert "3 work(s) of years after 2027" in warned(answer)["built-later-years"]


def test_a_true_cost_decides_what_is_carried_over():
    built = [WORKS[0] | {"spend": 2000}, WORKS[1] | {"treatment": "seal", "spend": 53_000}]
    assert (
        rolled(street(carry_over=True), built=built)["problem"]["annual_budget"][0] == 200_000 - 2000 - 3900
    )


def test_an_overspent_year_and_a_promise_that_got_other_work_are_named():
    answer = rolled(street(committed=[WORKS[1]]), built=[WORKS[1] | {"treatment": "seal", "spend": 120_000}])

    assert (answer["problem"]["annual_budget"], answer["problem"].get("committed")) == (100_000, None)
    assert "20,000 more than its budget" in warned(answer)["budget-overspent"]
    assert 'id "4"' in warned(answer)["commitments-dropped"]


@pytest.mark.parametrize(
    ("built", "pointer", "row"),
    [
        ([{"section": "9", "treatment": "seal"}], "/built/0/section", None),
        ({"works": [{"section": "1", "treatment": "sael"}]}, "/built/works/0/treatment", None),
        ([{"section": "1"}], "/built/0/treatment", None),
        ([WORKS[0] | {"year": 1}], "/built/0/year", None),
        ({}, "/built/works", None),
        (b"[1,", "/built", None),
        (b"", "/built", None),
        (b"street,work\nElm,seal\n", "/built", None),
        (b"section,treatment\n1,seal\n1,overlay\n", "/built/1/section", 3),
        (b"section,treatment,year\n1,seal,soon\n", "/built/0/year", 2),
    ],
)
def test_a_bad_list_is_pointed_at(built, pointer, row):
    with pytest.raises(InvalidInputError) as refusal:
        rolled(built=built)
    assert [(fault.pointer, fault.row) for fault in refusal.value.faults] == [(pointer, row)]
