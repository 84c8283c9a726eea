import signal
import stat
import subprocess
from pathlib import Path

import psutil
import pytest

from tests.support.caller import Caller, endless_problem, quick_problem, slow_problem
from tests.support.processes import PAVEPLAN, alive, clean_environment, send
from tests.support.service import Serve
from tests.support.waiting import wait_until


@pytest.fixture
def start_serve(tmp_path):
    started = []

    def start(data_dir=tmp_path / "data", **options):
        started.append(Serve(data_dir, tmp_path / "serve.log", "--workers", "1", **options))
        return started[-1].start()

    yield start
    for serve in started:
        serve.kill()


def refusal(*arguments):
    command = [*PAVEPLAN, "serve", *map(str, arguments)]
    run = subprocess.run(command, env=clean_environment(), capture_output=True, text=True, timeout=60)
    assert run.returncode == 1
    assert "Traceback" not in run.stderr
    return run.stderr


@pytest.mark.slow
def test_it_stops_cleanly_and_keeps_its_jobs_wherever_its_data_is(start_serve, tmp_path):
    for package in ("api", "worker"):  # The user's own, in the current folder
        (tmp_path / f"{package}.py").write_text("raise SystemExit(3)")
    data_dir = tmp_path / ("Données & plans #1 " + "long" * 30)
    serve = start_serve(data_dir, folder=tmp_path, program=(PAVEPLAN[0], "-P", *PAVEPLAN[1:]))
    caller = Caller(serve.url)
    assert serve.url.startswith("http://127.0.0.1:")
    assert stat.S_IMODE((data_dir / "redis").stat().st_mode) == 0o700
    finished = caller.submit(quick_problem())
    outcome = caller.outcome(finished)
    running = caller.submit(endless_problem())

    for number in (signal.SIGINT, signal.SIGTERM):
        if not serve.running:
            serve.start()
        assert caller.outcome(finished) == outcome
        assert caller.wait_for(running, "running")["attempts"] == 1
        family = serve.family()

        assert serve.stop(number) == 0
        assert not any(map(alive, family))
        assert "Traceback" not in serve.output()


@pytest.mark.slow
def test_it_restarts_each_child_that_dies(start_serve):
    serve = start_serve()
    caller, before = Caller(serve.url), serve.family()[1:]

    send(psutil.Process(serve.popen.pid).children(), signal.SIGKILL)

    wait_until(lambda: not any(map(alive, before)), "the old processes to go")
    wait_until(lambda: caller.request("GET", "/v1/jobs").ok, "the service to be back")
    caller.wait_for(caller.submit(quick_problem()), "succeeded")
    assert {event["child"] for event in serve.events("Restarting a child that exited")} == {
        "redis",
        "api",
        "worker",
    }


@pytest.mark.parametrize("children", [pytest.param("killed too", marks=pytest.mark.slow), "left behind"])
def test_jobs_in_every_state_survive_kill_9(start_serve, children):
    serve = start_serve(PAVEPLAN_LEASE_SECONDS=2)
    caller = Caller(serve.url)
    finished = caller.submit(quick_problem())
    outcome = caller.outcome(finished)
    running, queued = caller.submit(slow_problem()), caller.submit(quick_problem())
    caller.wait_for(running, "running")
    family = serve.family()

    serve.freeze()  # So that those left behind keep the port and the data, and cannot leave by themselves
    send(family if children == "killed too" else family[:1], signal.SIGKILL)
    serve.popen.wait()
    try:
        serve.start()
        assert not any(map(alive, family))
    finally:
        send(family, signal.SIGKILL)

    caller.wait_for(running, "succeeded")
    assert caller.outcome(queued) == caller.outcome(finished) == outcome


def test_on_another_redis_it_starts_none_and_guards_its_port_and_folder(start_serve, own_redis, tmp_path):
    own_redis.client.config_set("maxmemory", 1)  # It must still start, so that results can be read
    serve = start_serve(PAVEPLAN_REDIS_URL=own_redis.url)
    own_redis.client.config_set("maxmemory", 0)
    port = serve.url.rsplit(":", 1)[1]

    assert f"Port {port} on 127.0.0.1 is in use" in refusal("--port", port, "--data-dir", tmp_path / "other")
    in_use = refusal("--port", 0, "--data-dir", tmp_path / "data")
    assert f"in use by another `paveplan serve` (process {serve.popen.pid})" in in_use

    job_id = Caller(serve.url).submit(quick_problem())
    assert f"paveplan:job:{job_id}" in own_redis.job_keys()
    assert not (tmp_path / "data" / "redis").exists()


def test_damaged_data_is_reported_and_left_as_it_is(tmp_path):
    manifest = tmp_path / "redis" / "appendonlydir" / "appendonly.aof.manifest"
    manifest.parent.mkdir(parents=True)
    manifest.write_text("nonsense\n")

    assert "redis.log" in refusal("--port", 0, "--data-dir", tmp_path)
    assert manifest.read_text() == "nonsense\n"


@pytest.mark.slow
def test_after_a_power_cut_it_mends_a_torn_end_but_no_other_damage(start_serve, tmp_path):
    serve = start_serve(PAVEPLAN_PATH_PREFIX="/roads")
    assert serve.url.endswith("/roads")
    caller = Caller(serve.url)
    job_id = caller.submit(quick_problem())
    outcome = caller.outcome(job_id)
    serve.kill()
    (file,) = (tmp_path / "data" / "redis" / "appendonlydir").glob("*.incr.aof")
    whole = file.read_bytes()

    damaged = whole.replace(b"\r\n*", b"\r\n\0", 1)
    file.write_bytes(damaged)
    assert f"{file} is damaged at byte" in refusal("--port", 0, "--data-dir", tmp_path / "data")
    assert file.read_bytes() == damaged

    torn = whole + b"*3\r\n$3\r\nSET\r\n$4\r\nto" + bytes(4096)
    file.write_bytes(torn)
    serve.start()
    (told,) = serve.events("Cut the torn end off Redis's append-only file, and kept a copy")
    assert Path(told["copy"]).read_bytes() == torn
    assert caller.outcome(job_id) == outcome
