import pytest

from paveplan_io.schemas.examples import PROBLEM_FOR_INVENTORY
from tests.api.app_caller import STREETS_CSV, faults_of, form, regression, streets


def test_validation_summarises_and_runs_nothing(api, redis_server):
    answer = api.post("/v1/validations", streets(inflation_rate=3)).json
    summary = answer["summary"]
    assert (summary["sections"], summary["total_area"], summary["total_budget"]) == (3, 8300, 750_000)
    assert summary["average_pci"] == pytest.approx((4200 * 58 + 2600 * 81 + 1500 * 31) / 8300)
    assert summary["families"] == {"local": 3}
    assert "/inflation_rate" in [warning["pointer"] for warning in answer["warnings"]]
    assert redis_server.client.keys() == []


def test_a_regression_problem_is_summarised_from_its_first_year(api):
    sections = [{"id": "1", "area": 5, "cracking_area": 0, "cracking_length": 0, "age": [10, 11, 12]}]
    summary = api.post("/v1/validations", regression(sections=sections)).json["summary"]
    assert summary["average_pci"] == pytest.approx(97.744 - 5.15)


def test_validation_says_how_an_inventory_was_read(api):
    inventory = api.post("/v1/validations", data=form()).json["inventory"]
    assert (inventory["rows_read"], inventory["total_area"], inventory["columns"]["pci"]) == (2, 6800, "pci")


@pytest.mark.parametrize("area", [b"wide", b"1e25"])
def test_a_bad_cell_is_placed_by_row_and_column_whoever_finds_it(api, area):
    answer = api.post("/v1/validations", data=form(inventory=STREETS_CSV.replace(b"2600", area)))
    assert [(fault["row"], fault["column"]) for fault in answer.json["errors"]] == [(3, "area")]


def test_skipped_rows_are_warned_of_on_the_job(api):
    problem = PROBLEM_FOR_INVENTORY | {"inventory": {"bad_rows": "skip"}}
    job = api.submit(data=form(problem, STREETS_CSV + b"bad,wide,50,1\n"))
    assert any("wide" in warning["detail"] for warning in api.get(job).json["warnings"])
    assert [section["id"] for section in api.get(f"{job}/problem").json["sections"]] == ["007", "415.10"]


@pytest.mark.parametrize(
    ("changes", "pointer", "words"),
    [
        ({"sections": []}, "/sections", "come from the inventory"),
        ({"inventory": {"colums": {}}}, "/inventory/colums", '"columns"'),
        ({"inventory": {"columns": {"id": ["a", 5]}}}, "/inventory/columns/id/1", "Expected text"),
        ({"inventory": {"units": {"length": "furlong"}}}, "/inventory/units/length", '"km"'),
    ],
)
def test_a_fault_in_the_mapping_is_pointed_at(api, changes, pointer, words):
    assert (
        words in faults_of(api.post("/v1/validations", data=form(PROBLEM_FOR_INVENTORY | changes)))[pointer]
    )
