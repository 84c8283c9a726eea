import json
import shutil
from contextlib import contextmanager
from urllib.parse import quote

import pytest
import trustme

from paveplan_io.records import NewJob
from tests.support.caller import quick_problem
from tests.support.processes import free_port
from tests.support.redis_server import running_redis
from tests.support.service import Service
from tests.support.waiting import wait_until
from worker.broker import TASK_NAME, create_celery
from worker.connection import MESSAGE_QUEUE
from worker.dispatch import Dispatcher
from worker.errors import StoreUnavailableError
from worker.settings import JobSettings
from worker.store import JobStore

PASSWORD = "p@ss/w:rd#1%"
LOGIN = f":{quote(PASSWORD, safe='')}@"


@contextmanager
def guarded_redis(folder, *options):
    with running_redis(folder, ["--bind", "127.0.0.1", *options]) as redis:
        redis.client.config_set("requirepass", PASSWORD)
        yield redis


def solve_through(url, redis, folder):
    store, service = JobStore(JobSettings(url)), Service(folder, redis, PAVEPLAN_REDIS_URL=url)
    job = store.create("ann", NewJob(quick_problem()))
    worker = service.add_worker()
    try:
        worker.wait_for(lambda: store.get("ann", job.id).status == "succeeded", "the job")
    finally:
        worker.kill()
    assert "w:rd" not in worker.output()
    assert LOGIN not in worker.output()


def test_messages_are_json(job_settings, redis_server):
    Dispatcher(job_settings).publish()
    assert json.loads(redis_server.client.lpop(MESSAGE_QUEUE))["content-type"] == "application/json"


def test_a_worker_refuses_a_pickled_message(service):
    celery = create_celery(JobSettings(service.redis.url), consumer=False)

    celery.send_task(TASK_NAME, serializer="pickle", ignore_result=True)

    wait_until(lambda: "Refusing to deserialize untrusted content" in service.workers[0].output())


def test_a_password_and_a_database_number(tmp_path):
    port = free_port()
    with guarded_redis(tmp_path, "--port", str(port)) as redis:
        solve_through(f"redis://{LOGIN}127.0.0.1:{port}/3", redis, tmp_path)

        assert list(redis.client.info("keyspace")) == ["db3"]
        with pytest.raises(StoreUnavailableError, match="credentials"):
            JobStore(JobSettings(f"redis://:wrong@127.0.0.1:{port}")).figures()


@pytest.mark.skipif(
    not shutil.which("redis-server"), reason="Needs redis-server: the embedded one has no TLS"
)
def test_tls_with_a_certificate_that_is_checked(tmp_path, caplog, monkeypatch):
    monkeypatch.setenv("TEST_REDIS_SERVER", "redis-server")
    authority, port = trustme.CA(), free_port()
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(tmp_path / "server.pem")
    files = ("--tls-cert-file", str(tmp_path / "server.pem"), "--tls-key-file", str(tmp_path / "server.pem"))
    url = f"rediss://{LOGIN}127.0.0.1:{port}"

    with guarded_redis(tmp_path, "--tls-port", str(port), "--tls-auth-clients", "no", *files) as redis:
        solve_through(f"{url}?ssl_ca_certs={tmp_path / 'ca.pem'}", redis, tmp_path)

        with pytest.raises(StoreUnavailableError):
            JobStore(JobSettings(url)).figures()
        Dispatcher(JobSettings(url)).publish()
    assert "certificate verify failed" in caplog.records[-1].cause
