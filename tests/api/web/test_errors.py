import json
import logging

import pytest

from api.app import create_app
from api.settings import ApiSettings
from tests.api.app_caller import streets
from worker.logs import JsonFormatter


@pytest.mark.parametrize(
    ("method", "path", "status"),
    [
        ("GET", "/v2", 404),
        ("GET", "/v1/jobs/%00*", 404),
        ("GET", "/v1/jobs//archive", 404),
        ("PUT", "/v1/jobs", 405),
    ],
)
def test_every_error_is_problem_json(api, method, path, status):
    answer = api.request(method, path)
    assert (answer.status_code, answer.json["status"]) == (status, status)
    assert answer.content_type == "application/problem+json"
    assert answer.json["request_id"] == answer.headers["X-Request-ID"]
    assert ("POST" in answer.headers.get("Allow", "")) == (status == 405)


def test_an_unexpected_error_is_logged_and_not_shown(job_settings, caplog):
    app = create_app(ApiSettings(), job_settings)
    app.add_url_rule("/broken", view_func=lambda: {}["internal detail"])
    answer = app.test_client().get("/broken")
    assert (answer.status_code, answer.content_type) == (500, "application/problem+json")
    assert "internal detail" in caplog.text
    assert "internal detail" not in answer.text


def test_the_log_ties_a_request_to_its_job(api, caplog):
    caplog.set_level(logging.INFO, "api.requests")
    caplog.handler.setFormatter(JsonFormatter())
    job = api.post("/v1/jobs", streets(), headers={"X-Request-ID": "cron-17"}).json
    listing = api.get("/v1/jobs", headers={"X-Request-ID": "<not usable>"})
    first, second = map(json.loads, caplog.text.splitlines())
    assert (first["request_id"], first["job_id"], first["status"]) == ("cron-17", job["id"], 202)
    assert second["request_id"] == listing.headers["X-Request-ID"] != "<not usable>"
    assert "job_id" not in second
