import pytest

from paveplan_io.limits import Limits
from tests.api.app_caller import faults_of, streets


def batch(*problems, **base):
    return {"base": streets(**base), "problems": list(problems)}


def test_a_batch_compares_its_members_side_by_side(api):
    accepted = api.post("/v1/batches", batch({"name": "lean", "annual_budget": 20_000}, {"name": "ample"}))
    path = accepted.headers["Location"]
    assert (accepted.status_code, accepted.json["status"]) == (202, "queued")
    api.run_next()
    halfway = api.get(path)
    assert (halfway.json["status"], halfway.json["comparison"][1]["compromise"]) == ("running", None)
    assert "Retry-After" in halfway.headers

    api.run_next()
    finished = api.get(path).json
    lean, ample = finished["comparison"]
    assert (finished["status"], lean["name"], ample["name"]) == ("succeeded", "lean", "ample")
    assert lean["best_condition"]["average_pci"] < ample["best_condition"]["average_pci"]
    plan = api.get(finished["jobs"][1]["links"]["compromise"]).json
    assert ample["compromise"]["cost"] == plan["objectives"]["cost"]
    assert ample["compromise"]["backlog"] == pytest.approx(plan["years"][-1]["backlog"])


def test_an_entry_replaces_whole_fields_and_null_removes_one(api):
    body = batch({"solver": {}, "annual_budget": None}, {"solver": {}}, solver={"iterations": 3})
    first, second = (
        api.get(job["links"]["problem"]).json for job in api.post("/v1/batches", body).json["jobs"]
    )
    assert ("annual_budget" in first, second["annual_budget"]) == (False, 150_000)
    assert first["solver"]["iterations"] == 100
    assert first["solver"]["seed"] == second["solver"]["seed"]


def test_one_bad_problem_refuses_them_all(api):
    answer = api.post("/v1/batches", batch({}, {"annual_budget": [1, 2]}))
    assert list(faults_of(answer)) == ["/problems/1/annual_budget"]
    assert api.get("/v1/jobs").json["jobs"] == []


def test_a_fault_of_the_base_is_named_once(api):
    answer = api.post("/v1/batches", batch({"years": 2}, {}, {}, annual_budget=[1, 2]))
    assert "/problems/1" in faults_of(answer)["/base/annual_budget"]
    assert answer.json["error_count"] == 1


def test_a_field_that_neither_gives_is_missing_from_the_entry(api):
    body = batch({"years": 5}, {})
    del body["base"]["years"]
    assert list(faults_of(api.post("/v1/batches", body))) == ["/problems/1/years"]


@pytest.mark.parametrize("limits", [{"batch_problems": 1}, {"batch_sections": 5}])
def test_a_batch_past_a_limit_names_it(make_api, limits):
    faults = faults_of(make_api(limits=Limits(**limits)).post("/v1/batches", batch({}, {})))
    assert f"PAVEPLAN_MAX_{next(iter(limits)).upper()}" in faults["/problems"]


def test_a_retry_gives_the_same_batch(api):
    first, again, other = (
        api.post("/v1/batches", body, headers={"Idempotency-Key": "k"})
        for body in (batch({}, {}, solver={}), batch({}, {}, solver={}), batch({}))
    )
    assert (again.json, other.status_code) == (first.json, 422)
    assert len(api.get("/v1/jobs").json["jobs"]) == 2
