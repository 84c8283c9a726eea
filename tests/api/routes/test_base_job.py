import json

import pytest

from api.web.base_jobs import base_jobs_in
from tests.api.app_caller import faults_of, form, streets


def id_of(path):
    return path.rpartition("/")[2]


def test_a_what_if_is_the_base_with_its_fields_replaced_and_outlives_it(api):
    base = api.submit(streets(solver={}, labels={"adopted": "yes"}, min_pci=5))
    problem = api.get(f"{base}/problem").json
    body = {"base_job": id_of(base), "annual_budget": 80_000, "min_pci": None}
    retry = {"headers": {"Idempotency-Key": "lean"}}

    what_if = api.submit(body, **retry)
    api.request("DELETE", base)
    api.run_next()

    del problem["min_pci"]
    assert api.get(f"{what_if}/problem").json == problem | {"annual_budget": 80_000}
    assert (api.get(what_if).json["status"], api.get(what_if).json["labels"]) == ("succeeded", {})
    assert api.submit(body, **retry) == what_if


def test_validations_batches_presets_and_forms_take_a_base_job(api):
    base = {"base_job": id_of(api.submit(streets(years=3)))}

    summary = api.post("/v1/validations", base | {"annual_budget": 10}).json["summary"]
    batch = api.post("/v1/batches", {"base": base, "problems": [{"annual_budget": 1}, {"annual_budget": 2}]})
    preset = api.post("/v1/batches", {"base": base, "preset": "funding"})
    resurveyed = api.submit(data=form(base))

    assert summary["total_budget"] == 30
    assert [job["outline"]["annual_budget"] for job in batch.json["jobs"]] == [1, 2]
    assert len(preset.json["jobs"]) == 5
    assert [one["id"] for one in api.get(f"{resurveyed}/problem").json["sections"]] == ["007", "415.10"]


def test_doubts_about_the_file_stay_with_its_sections(api):
    base = api.submit(data=form(inventory=b"area,pci\n4200,58\n2600,81\n"))
    body = {"base_job": id_of(base)}

    def codes(answer):
        return {warning["code"] for warning in answer.json["warnings"]}

    assert "inventory-numbered" in codes(api.post("/v1/jobs", body)) & codes(
        api.post("/v1/validations", body)
    )
    assert "inventory-numbered" not in codes(api.post("/v1/jobs", body | {"sections": streets()["sections"]}))


def test_a_what_if_is_checked_like_any_problem(api):
    body = {"base_job": id_of(api.submit(streets())), "anual_budget": None, "sections": None}
    assert set(faults_of(api.post("/v1/jobs", body))) == {"/anual_budget", "/sections"}


def test_a_fault_in_a_field_that_was_not_sent_says_where_it_came_from(api):
    body = {"base_job": id_of(api.submit(streets(corridors=[["elm"]])))}
    faults = faults_of(api.post("/v1/jobs", data=form(body)))
    assert "This field is the base job's" in faults["/corridors/0/0"]


def test_another_keys_job_is_refused_as_if_it_did_not_exist(make_api):
    api = make_api(api_keys=("ann", "bob"))
    ann, bob = ({"headers": {"Authorization": f"Bearer {key}"}} for key in ("ann", "bob"))
    job_id = id_of(api.submit(streets(), **ann))

    for wrong in (job_id, "0" * 32, "x"):
        faults = faults_of(api.post("/v1/validations", {"base_job": wrong}, **bob))
        assert faults["/base_job"].startswith(f'There is no job "{wrong}".')
    batch = {"base": {"base_job": 7}, "problems": [{}]}
    assert list(faults_of(api.post("/v1/batches", batch, **bob))) == ["/base/base_job"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32-be"])
def test_the_base_is_found_for_weighing_however_the_body_is_written(api, encoding):
    job_id = id_of(api.submit(streets()))
    text = json.dumps({"base_job": job_id}, separators=(",", " \n: ")).replace("_", "\\u005F")
    body = text.encode(encoding)
    assert api.post("/v1/validations", body).status_code == 200

    with api.app.test_request_context("/v1/validations"):
        api.app.preprocess_request()
        assert [job.id for job in base_jobs_in([body[:9], body[9:]])] == [job_id]
