import threading
from contextlib import contextmanager

import pytest
from werkzeug import Response
from werkzeug.serving import make_server

from api.app import create_app
from api.settings import ApiSettings
from paveplan.client import CommandError
from paveplan.library.connection import Patience, ServiceClient
from paveplan_io.schemas.examples import PROBLEM_FOR_INVENTORY
from tests.api.app_caller import STREETS_CSV, streets
from tests.paveplan.client.commands import WRITTEN, loaded, names_in, paveplan, saved
from tests.support.caller import Caller
from tests.support.processes import free_port


@contextmanager
def serving(app):
    server = make_server("127.0.0.1", 0, app)
    thread = threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.01})
    thread.start()
    try:
        yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()
        thread.join()


def test_it_prints_each_jobs_address(service, tmp_path):
    large = streets(
        name="large", sections=[{"id": n, "area": 9, "pci": 99} for n in range(3000)], treatments=[]
    )
    done = paveplan(
        "submit",
        saved(tmp_path / "a.json", streets()),
        saved(tmp_path / "b.json", large),
        PAVEPLAN_URL=service.url,
    )
    assert done.exit_code == 0
    assert [Caller(url).get("")["name"] for url in done.stdout.splitlines()] == [streets()["name"], "large"]


def test_submit_and_solve_write_the_same_results(service, tmp_path):
    inventory = tmp_path / "streets.csv"
    inventory.write_bytes(STREETS_CSV)
    given = (
        saved(tmp_path / "p.json", PROBLEM_FOR_INVENTORY | {"solver": {"seed": 5}}),
        "--inventory",
        inventory,
        "--plan",
        1,
    )
    remote = paveplan("submit", *given, "--url", service.url, "--wait", "--out", tmp_path / "remote")
    local = paveplan("solve", *given, "--out", tmp_path / "local")
    assert (remote.exit_code, remote.stderr) == (0, local.stderr)
    assert (
        names_in(tmp_path / "remote")
        == names_in(tmp_path / "local")
        == WRITTEN | {"plan-1.json", "plan-1.xlsx", "plan-1.html"}
    )
    for name in (
        "archive.json",
        "recommended.json",
        "plan-1.json",
        "compromise.json",
        "baselines.json",
        "solved-problem.json",
    ):
        assert loaded(tmp_path / "remote" / name) == loaded(tmp_path / "local" / name)


def test_a_bad_file_fails_the_command_but_not_the_other_files(service, tmp_path):
    unpayable = streets(committed=[{"section": "elm", "year": 2028, "treatment": "rebuild"}])
    problems = {"a/plan.json": streets(years=0), "b/plan.json": unpayable, "c/plan.json": streets()}
    files = [saved(tmp_path / name, problem) for name, problem in problems.items()]
    done = paveplan("submit", *files, "--url", service.url, "--out", tmp_path / "out")
    assert done.exit_code == 1
    assert "/years: Expected" in done.stderr
    assert "failed (infeasible)" in done.stderr
    assert loaded(tmp_path / "out" / "plan-2" / "job.json")["status"] == "failed"
    assert names_in(tmp_path / "out" / "plan-3") == WRITTEN


def test_an_answer_lost_on_the_way_back_makes_no_second_job(job_settings, store, tmp_path):
    app, losses = create_app(ApiSettings(), job_settings), [502, 503]

    def lossy_proxy(environ, start_response):
        answer = Response.from_app(app, environ, buffered=True)
        return (Response(status=losses.pop()) if losses else answer)(environ, start_response)

    with serving(lossy_proxy) as url:
        done = paveplan("submit", saved(tmp_path / "p.json", streets(solver={})), "--url", url)
    (job,) = store.list_jobs("").jobs
    assert (done.exit_code, losses, done.stdout) == (0, [], f"{url}/v1/jobs/{job.id}\n")


def test_the_key_comes_from_the_environment(job_settings, tmp_path):
    with serving(create_app(ApiSettings(api_keys=("secret",)), job_settings)) as url:
        command = ("submit", saved(tmp_path / "p.json", streets()), "--url", url)
        refused = paveplan(*command, PAVEPLAN_API_KEY="wrong")
        assert paveplan(*command, PAVEPLAN_API_KEY="secret").exit_code == 0
        assert paveplan(*command, PAVEPLAN_API_KEY="", PAVEPLAN_API_KEYS="secret,other").exit_code == 0
    assert refused.exit_code == 1
    assert "PAVEPLAN_API_KEY" in refused.stderr


def test_it_gives_up_on_an_address_where_nothing_answers():
    client = ServiceClient(f"http://127.0.0.1:{free_port()}", patience=Patience(until_first_answer=0.2))
    with pytest.raises(CommandError, match=r"Is `paveplan serve` running.*Gave up"):
        client.get("/healthz")


@pytest.mark.parametrize("url", ["localhost:8000", "http://", "http://localhost:port"])
def test_what_is_no_address_is_refused(tmp_path, url):
    done = paveplan("submit", saved(tmp_path / "p.json", streets()), "--url", url)
    assert done.exit_code == 1
    assert "Write it like http://" in done.stderr


def test_a_server_that_is_not_paveplan_is_said_to_be_so(tmp_path):
    with serving(Response('{"hello": 1}', mimetype="application/json")) as url:
        done = paveplan("submit", saved(tmp_path / "p.json", streets()), "--url", url)
    assert done.exit_code == 1
    assert "did not answer as Paveplan does" in done.stderr


@pytest.mark.parametrize("changes", ["{ }", '\ufeff {"annual_budget": 7000}'])
def test_a_what_if_sends_only_what_changes(service, tmp_path, changes):
    address = paveplan(
        "submit", saved(tmp_path / "whole.json", streets()), "--url", service.url
    ).stdout.strip()
    (tmp_path / "changes.json").write_text(changes, encoding="utf-8")
    done = paveplan(
        "submit", tmp_path / "changes.json", "--base-job", address, "--url", service.url, "--out", tmp_path
    )
    assert done.exit_code == 0, done.output
    solved = loaded(tmp_path / "solved-problem.json")
    assert (solved["annual_budget"], len(solved["sections"])) == (7000 if "7000" in changes else 150_000, 3)
    here = paveplan("solve", saved(tmp_path / "what-if.json", {"base_job": address}))
    assert (here.exit_code, "Only a service holds jobs" in here.stderr) == (1, True)
