import json
import select
import time
from contextlib import ExitStack

import pytest

from api.admission.gate import MOST_IN_PROGRESS
from tests.support.caller import Caller, quick_problem
from tests.support.service import running_service
from tests.support.uploads import answer_on, begin_upload, connect

SILENCE_SECONDS = 2
BODY = json.dumps(quick_problem()).encode()
PROBE = b"GET /healthz HTTP/1.1\r\nHost: 192.0.2.7\r\n\r\n"


@pytest.fixture(scope="module")
def impatient(tmp_path_factory):
    settings = {"PAVEPLAN_SILENCE_SECONDS": SILENCE_SECONDS, "PAVEPLAN_KEEP_ALIVE_SECONDS": 1}
    with running_service(tmp_path_factory.mktemp("impatient"), workers=0, **settings) as service:
        yield service


@pytest.mark.slow
def test_silent_callers_are_dropped_and_a_slow_steady_one_is_not(impatient):
    with ExitStack() as stack:
        silent = [stack.enter_context(begin_upload(impatient.url, length)) for length in (100, None) * 40]
        half_a_head, idle = (stack.enter_context(connect(impatient.url)) for _ in range(2))
        half_a_head.sendall(PROBE[:20])
        idle.sendall(PROBE)
        assert answer_on(idle)[0] == 200
        steady = stack.enter_context(begin_upload(impatient.url, len(BODY)))
        for place in range(8):
            steady.sendall(BODY[place : place + 1])
            time.sleep(SILENCE_SECONDS / 5)
        steady.sendall(BODY[8:])

        assert answer_on(steady)[0] == 200
        answers = {(status, body["detail"]) for status, body in map(answer_on, silent)}
        assert answers == {
            (408, "No part of the body came for 2 seconds (PAVEPLAN_SILENCE_SECONDS). Send it again.")
        }
        # All are closed, though none hangs up. Closing them one by one would outlast the sockets' timeout.
        assert {connection.recv(1) for connection in (*silent, half_a_head, idle)} == {b""}
        assert Caller(impatient.url).request("GET", "/healthz").ok
    assert "Traceback" not in impatient.api.output()


def test_a_body_that_breaks_off_is_not_taken_for_the_whole(impatient):
    with begin_upload(impatient.url, len(BODY) + 1) as upload:
        upload.sendall(BODY)
        upload.shutdown(1)
        assert "broke off" in answer_on(upload)[1]["detail"]


@pytest.mark.parametrize("count", [80, 2 * MOST_IN_PROGRESS + 20])
def test_probes_and_polls_answer_while_uploads_are_silent(service, count):
    caller = Caller(service.url)
    job_id = caller.submit(quick_problem())
    with ExitStack() as stack:
        silent = [stack.enter_context(begin_upload(service.url, 100)) for _ in range(count)]
        for _ in range(10):
            assert caller.get("/healthz") == {"status": "ok"}
            assert caller.job(job_id)["id"] == job_id
        # None had to be dropped first. Only those past the limit have an answer.
        answered, _, _ = select.select(silent, [], [], 0 if count == 80 else 60)
        assert {answer_on(upload)[0] for upload in answered} == (set() if count == 80 else {503})


@pytest.mark.slow
def test_by_default_an_idle_connection_outlasts_gunicorns_two_seconds(service):
    with connect(service.url) as connection:
        for pause in (3.2, 0):  # gunicorn looks once a second
            connection.sendall(PROBE)
            assert answer_on(connection) == (200, {"status": "ok"})
            time.sleep(pause)
