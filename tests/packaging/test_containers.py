"""No container engine is needed: the files are linted, and the Dockerfile's own commands are run."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from paveplan.service.embedded_redis import valkey_binary
from paveplan.service.readiness import redis_answers
from paveplan_io.records import NewJob
from tests.support.caller import Caller, paper
from tests.support.processes import Process, clean_environment, free_port
from worker.settings import JobSettings
from worker.store import JobStore

pytestmark = pytest.mark.slow


def instructions(repository, name):
    lines = (repository / "Dockerfile").read_text().replace("\\\n", "").splitlines()
    return [line.removeprefix(f"{name} ") for line in lines if line.startswith(f"{name} ")]


@pytest.fixture
def compose_folder(repository, tmp_path):
    """A copy, out of reach of any .env in the checkout."""
    shutil.copy(repository / "docker-compose.yml", tmp_path)
    return tmp_path


@pytest.fixture
def services(run, compose_folder):
    config = run(
        "docker-compose",
        "--profile",
        "repair",
        "config",
        "--format",
        "json",
        folder=compose_folder,
        PAVEPLAN_API_KEYS="key",
    )
    return json.loads(config)["services"]


def test_the_dockerfile_passes_lint_and_leaves_root(run, repository):
    run("hadolint", repository / "Dockerfile")
    assert instructions(repository, "USER")[-1].split(":")[0] not in ("0", "root")


def test_compose_has_no_default_secret(compose_folder):
    command = ["docker-compose", "config", "-q"]
    refusal = subprocess.run(
        command, cwd=compose_folder, env=clean_environment(), capture_output=True, text=True
    )
    assert refusal.returncode != 0
    assert "Set PAVEPLAN_API_KEYS" in refusal.stderr


def test_redis_is_durable_and_private_and_workers_can_scale(services):
    redis = services["redis"]
    assert "--appendonly yes --appendfsync always" in " ".join(redis["command"])
    assert [(volume["type"], volume["target"]) for volume in redis["volumes"]] == [("volume", "/data")]
    assert "ports" not in redis
    assert not {"ports", "container_name"} & services["worker"].keys()


def test_every_container_has_a_memory_limit_and_no_job_is_accepted_that_would_pass_it(services):
    limits = {name: int(services[name]["mem_limit"]) for name in ("api", "worker", "redis")}
    command = services["redis"]["command"]

    assert limits["worker"] - (512 << 20) >= int(services["api"]["environment"]["PAVEPLAN_MAX_MEMORY_BYTES"])
    assert limits["redis"] > 2 * (int(command[command.index("--maxmemory") + 1].removesuffix("gb")) << 30)
    assert limits["api"] > 2 << 30


def test_composes_redis_starts_again_once_its_torn_end_is_mended(services, tmp_path):
    port, data = str(free_port()), tmp_path / "data"
    data.mkdir()
    url, program = f"redis://127.0.0.1:{port}", shutil.which("redis-server") or valkey_binary()
    command = [program, *services["redis"]["command"][1:], "--bind", "127.0.0.1", "--port", port]
    redis, store = Process(command, tmp_path / "redis.log", folder=data), JobStore(JobSettings(url))

    def mend():
        words = [sys.executable, *services["mend"]["entrypoint"][1:-1], data]
        environment = clean_environment(PAVEPLAN_REDIS_URL=url)
        return subprocess.run(words, env=environment, capture_output=True, text=True)

    try:
        redis.start().wait_for(lambda: redis_answers(url), "Redis")
        job = store.create("ann", NewJob({}))
        assert "Stop it first" in mend().stderr
        redis.kill()
        (file,) = data.glob("appendonlydir/*.incr.aof")
        file.write_bytes(file.read_bytes() + bytes(4096))
        assert redis.start().popen.wait(60) != 0

        assert "cut off" in mend().stdout

        redis.start().wait_for(lambda: redis_answers(url), "Redis")
        assert JobStore(JobSettings(url)).get("ann", job.id) == job
    finally:
        redis.kill()


def test_what_the_dockerfile_copies_installs_starts_and_solves(
    run, repository, services, clean_bin, own_redis, tmp_path
):
    context = tmp_path / "context"
    context.mkdir()
    allowed = (repository / ".dockerignore").read_text().split()
    for *sources, target in (
        copy.split() for copy in instructions(repository, "COPY") if "--from" not in copy
    ):
        for source in sources:
            assert f"!{source}" in allowed
            copy = shutil.copytree if (repository / source).is_dir() else shutil.copy
            copy(repository / source, context / target)
    path = f"{clean_bin}{os.pathsep}{os.environ['PATH']}"
    (install,) = [command for command in instructions(repository, "RUN") if command.startswith("pip ")]
    run("sh", "-c", install, folder=context, PATH=path)
    shutil.rmtree(context)

    port = str(free_port())

    def on_loopback(text):
        return json.loads(text.replace("0.0.0.0", "127.0.0.1").replace("8000", port))

    def start(name, arguments):
        settings = services[name]["environment"] | {"PAVEPLAN_REDIS_URL": own_redis.url, "PATH": path}
        settings["PAVEPLAN_REDIS_FOLDER"] = own_redis.folder
        command = json.loads(instructions(repository, "ENTRYPOINT")[0]) + arguments
        return Process(command, tmp_path / f"{name}.log", clean_environment(**settings), tmp_path).start()

    health_check = on_loopback(instructions(repository, "HEALTHCHECK")[0].split("CMD ")[1])
    assert subprocess.run(health_check, env={"PATH": path}, capture_output=True).returncode == 1
    api = start("api", on_loopback(instructions(repository, "CMD")[0]))
    worker = start("worker", services["worker"]["command"])
    try:
        api.wait_for(lambda: "Booting worker" in api.output(), "the API to listen")
        run(*health_check, PATH=path)
        caller = Caller(f"http://127.0.0.1:{port}")
        caller.session.headers["Authorization"] = "Bearer key"
        caller.wait_for(caller.submit(paper(algorithm="nsga2", iterations=3)), "succeeded")
        assert (api.stop(), worker.stop()) == (0, 0)
    finally:
        api.kill()
        worker.kill()
