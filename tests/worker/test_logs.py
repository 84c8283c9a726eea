import json
import logging

from tests.support.caller import Caller, quick_problem
from tests.support.waiting import wait_until
from worker.logs import JsonFormatter, log_context


def test_a_line_is_plain_json_with_the_ids_in_force():
    record = logging.makeLogRecord({"msg": "two\nlines \x1b[31m\x9b", "levelname": "INFO", "attempt": 2})

    with log_context(request_id="r"), log_context(job_id="j"):
        line = JsonFormatter().format(record)

    assert line.isprintable()
    assert (
        json.loads(line).items()
        >= {"message": record.msg, "request_id": "r", "job_id": "j", "attempt": 2}.items()
    )
    assert "job_id" not in JsonFormatter().format(record)


def test_a_request_can_be_followed_from_the_api_to_the_worker(service):
    response = Caller(service.url).request("POST", "/v1/jobs", json=quick_problem())
    ids = {"job_id": response.json()["id"], "request_id": response.headers["X-Request-Id"]}

    wait_until(lambda: service.workers[0].events("Job finished", **ids))

    for process in (service.api, *service.workers):
        lines = [json.loads(line) for line in process.output().split("\n")[:-1]]
        assert any(line.items() >= ids.items() for line in lines)
