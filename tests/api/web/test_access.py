import logging

import pytest

from tests.api.app_caller import committed_openapi, streets
from worker.logs import JsonFormatter

NORTH, SOUTH = ({"Authorization": f"Bearer {key}"} for key in ("north-secret", "south-secret"))


@pytest.fixture
def keyed(make_api):
    return make_api(api_keys=("north-secret", "south-secret"))


def routes_under(prefix, record_id="0"):
    for path, item in committed_openapi()["paths"].items():
        if path.startswith(prefix):
            for method in item.keys() - {"parameters"}:
                yield method.upper(), path.format(id=record_id, index=0, name="archive.csv")


@pytest.mark.parametrize(
    "header", ["", "Bearer", "Bearer north", "Bearer north-secret2", "Basic north-secret", "Bearer é"]
)
def test_every_v1_route_needs_a_whole_key(keyed, header):
    answers = [keyed.request(*route, headers={"Authorization": header}) for route in routes_under("/v1")]
    assert {(answer.status_code, answer.headers["WWW-Authenticate"]) for answer in answers} == {
        (401, "Bearer")
    }


def test_probes_and_documentation_need_no_key(keyed):
    assert [keyed.get(path).status_code for path in ("/healthz", "/metrics", "/openapi.yaml", "/docs")] == [
        200
    ] * 4


def test_a_key_sees_only_its_own_jobs_and_batches(keyed):
    batch = keyed.post("/v1/batches", {"problems": [streets()]}, headers=NORTH).json
    keyed.run_next()
    routes = [*routes_under("/v1/jobs/", batch["jobs"][0]["id"]), *routes_under("/v1/batches/", batch["id"])]
    assert {keyed.request(*route, headers=SOUTH).status_code for route in routes} == {404}
    assert [len(keyed.get("/v1/jobs", headers=key).json["jobs"]) for key in (NORTH, SOUTH)] == [1, 0]


def test_idempotency_keys_of_two_callers_do_not_meet(keyed):
    paths = {keyed.submit(streets(), headers=key | {"Idempotency-Key": "1"}) for key in (NORTH, SOUTH)}
    assert len(paths) == 2


def test_no_key_reaches_the_log_or_redis(keyed, caplog, redis_server):
    caplog.set_level(logging.DEBUG)
    caplog.handler.setFormatter(JsonFormatter())
    keyed.submit(streets(), headers=NORTH)
    keyed.get("/v1/jobs?key=south-secret", headers={"Authorization": "Bearer wrong-secret"})
    assert caplog.text.count("Request answered") == 2
    assert "secret" not in caplog.text
    assert redis_server.client.keys("*secret*") == []


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:8000"}, 200),
        ({"Host": "127.0.0.1:8000", "Origin": "http://127.0.0.1:8000"}, 200),
        ({"Host": "[::1]:8000"}, 200),
        ({"Host": "Paveplan.test:8000", "Origin": "https://paveplan.test:8000"}, 200),
        ({"Host": "other.test"}, 403),
        ({"Host": "localhost.other.test"}, 403),
        ({"Host": "other.test@localhost"}, 403),
        ({"Host": "[broken"}, 403),
        ({"Host": "localhost:8000", "Origin": "http://other.test"}, 403),
        ({"Host": "localhost:8000", "Origin": "http://localhost:3000"}, 403),
        ({"Host": "localhost:8000", "Origin": "null"}, 403),
    ],
)
def test_with_no_keys_a_foreign_host_or_origin_is_refused(make_api, headers, status):
    assert make_api(allowed_hosts=("paveplan.test",)).get("/v1/jobs", headers=headers).status_code == status


def test_with_keys_any_host_is_answered(keyed):
    assert keyed.get("/v1/jobs", headers=NORTH | {"Host": "other.test"}).status_code == 200


def test_with_no_keys_only_the_probes_answer_on_any_host(api):
    paths = ("/healthz", "/readyz", "/metrics", "/docs", "/openapi.yaml")
    statuses = [api.get(path, headers={"Host": "192.0.2.7:8000"}).status_code for path in paths]
    assert statuses == [200, 503, 200, 403, 403]  # Not ready, since there is no worker
