import json
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from tests.api.app_caller import STREETS_CSV, faults_of, form, streets

KEY = {"Idempotency-Key": "nightly-17"}


def test_a_job_is_accepted_polled_and_finished(api):
    accepted = api.post("/v1/jobs", streets())
    path = accepted.headers["Location"]
    assert (accepted.status_code, path) == (202, f"/v1/jobs/{accepted.json['id']}")
    queued = api.get(path)
    assert (queued.json["status"], queued.json["progress"], queued.headers["Retry-After"]) == (
        "queued",
        0,
        "1",
    )

    api.run_next()
    finished = api.get(path)
    assert (finished.json["status"], finished.json["progress"], finished.json["attempts"]) == (
        "succeeded",
        1,
        1,
    )
    assert finished.json["created_at"] < finished.json["expires_at"]
    assert "Retry-After" not in finished.headers
    readable = [
        link for name, link in finished.json["links"].items() if name not in ("evaluations", "cancel")
    ]
    assert [api.get(link).status_code for link in readable] == [200] * 8


def test_polling_reads_neither_the_problem_nor_the_plans(api, redis_server):
    path = api.solve(streets())
    before = api.get(path).json
    heavy = [*redis_server.client.keys("*:problem"), *redis_server.client.keys("*:plans")]
    assert redis_server.client.delete(*heavy) == 2
    assert api.get(path).json == before


def test_a_refused_problem_stores_nothing(api, redis_server):
    assert list(faults_of(api.post("/v1/jobs", streets(years=0)))) == ["/years"]
    assert redis_server.client.keys() == []


def test_warnings_are_kept_on_the_job(api):
    warnings = api.get(api.submit(streets(discount_rate=4))).json["warnings"]
    assert [warning["pointer"] for warning in warnings] == ["/discount_rate"]


def test_a_job_that_cannot_be_paid_for_says_which_year_is_short(api):
    committed = [{"section": "elm", "year": 2028, "treatment": "rebuild"}]
    path = api.solve(streets(committed=committed))
    error = api.get(path).json["error"]
    assert error["type"] == "infeasible"
    assert error["short_years"] == [{"year": 2028, "budget": 150_000, "short_by": pytest.approx(186_000)}]
    answer = api.get(f"{path}/archive")
    assert answer.status_code == 409
    assert error["detail"] in answer.json["detail"]
    assert "Retry-After" not in answer.headers


@pytest.mark.parametrize("inventory", [False, True])
def test_the_problem_as_solved_gives_the_same_archive_again(api, inventory):
    first = api.solve(data=form()) if inventory else api.solve(streets(solver={}))
    second = api.solve(api.get(f"{first}/problem").data)
    assert api.get(f"{second}/archive").json == api.get(f"{first}/archive").json
    assert api.get(f"{first}/metrics").json["seed"] == api.get(f"{first}/problem").json["solver"]["seed"]


def test_jobs_are_listed_newest_first_by_page_and_status(api):
    paths = [api.submit(streets(name=name)) for name in "abcde"]
    api.post(f"{paths[1]}/cancel")
    first = api.get("/v1/jobs?limit=3").json
    second = api.get(f"/v1/jobs?limit=3&cursor={first['next_cursor']}").json
    assert [job["name"] for job in first["jobs"] + second["jobs"]] == list("edcba")
    assert second["next_cursor"] is None
    assert [job["name"] for job in api.get("/v1/jobs?status=cancelled").json["jobs"]] == ["b"]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("status", "done"),
        ("limit", "0"),
        ("limit", "x"),
        ("cursor", "-1"),
        ("label", "ward"),
        ("created_after", "1/2/27"),
    ],
)
def test_a_bad_query_names_the_parameter_and_its_value(api, name, value):
    (fault,) = api.get(f"/v1/jobs?{name}={value}").json["errors"]
    assert fault["parameter"] == name
    assert f'"{value}"' in fault["detail"]


def test_a_queued_job_is_cancelled_at_once_and_a_finished_one_never(api):
    finished, queued = api.solve(streets()), api.submit(streets())
    assert api.post(f"{queued}/cancel").json["status"] == "cancelled"
    assert api.get(f"{queued}/compromise").status_code == 409
    assert api.post(f"{finished}/cancel").json["status"] == "succeeded"


def test_a_deleted_job_is_gone(api):
    path = api.solve(streets())
    assert api.request("DELETE", path).status_code == 204
    assert [api.get(path + part).status_code for part in ("", "/problem", "/archive")] == [404] * 3
    assert api.request("DELETE", path).status_code == 404


def test_a_retry_with_no_seed_and_other_spacing_gives_the_same_job(api):
    problem = streets(solver={})
    again = json.dumps(problem, indent=2, sort_keys=True).encode()
    assert api.submit(problem, headers=KEY) == api.submit(again, headers=KEY)
    assert api.submit(problem) != api.submit(problem)


def test_racing_retries_make_one_job(api):
    with ThreadPoolExecutor(8) as pool:
        paths = set(pool.map(lambda _: api.submit(streets(solver={}), headers=KEY), range(8)))
    assert len(paths) == len(api.get("/v1/jobs").json["jobs"]) == 1


def test_a_key_with_another_body_is_refused(api):
    api.submit(streets(), headers=KEY)
    (fault,) = api.post("/v1/jobs", streets(years=4), headers=KEY).json["errors"]
    assert fault["parameter"] == "Idempotency-Key"


def test_a_form_is_the_same_request_only_with_the_same_file(api):
    assert api.submit(data=form(), headers=KEY) == api.submit(data=form(), headers=KEY)
    other = form(inventory=STREETS_CSV.replace(b"58", b"59"))
    assert api.post("/v1/jobs", data=other, headers=KEY).status_code == 422


def test_a_full_queue_is_429_but_still_answers_a_retry(make_api, job_settings):
    api = make_api(replace(job_settings, max_queued_jobs=1))
    path = api.submit(streets(), headers=KEY)
    refused = api.post("/v1/jobs", streets())
    assert (refused.status_code, refused.headers["Retry-After"]) == (429, "10")
    assert "PAVEPLAN_MAX_QUEUED_JOBS" in refused.json["detail"]
    assert api.submit(streets(), headers=KEY) == path


def test_more_time_than_a_worker_allows_is_refused(api):
    faults = faults_of(api.post("/v1/jobs", streets(solver={"time_limit_seconds": 3601})))
    assert "3,600 (PAVEPLAN_MAX_RUN_SECONDS)" in faults["/solver/time_limit_seconds"]
