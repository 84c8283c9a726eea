"""Redis, gunicorn and a worker, each a process of its own."""

import gzip
import json
import subprocess

import pytest

from tests.shared_data import check_plan, example
from tests.support.caller import Caller, endless_problem, paper
from tests.support.processes import PAVEPLAN, clean_environment

PROBLEMS = {
    "published": paper,
    "guided": lambda: example("paper") | {"annual_budget": 90_000, "solver": {"seed": 2}},
    "town": lambda: example("synthetic-town") | {"years": 8, "solver": {"seed": 3, "archive_size": 20}},
}


@pytest.fixture(scope="module")
def caller(service):
    return Caller(service.url)


@pytest.fixture(scope="module", params=PROBLEMS)
def solved(request, caller):
    problem = PROBLEMS[request.param]()
    return problem, caller.wait_for(caller.submit(problem), "succeeded")["links"]


def test_a_job_gives_an_archive_metrics_and_a_compromise(caller, solved):
    problem, links = solved
    archive, metrics, compromise = (caller.get(links[name]) for name in ("archive", "metrics", "compromise"))
    residuals = [plan["objectives"]["residual_pci"] for plan in archive["plans"]]
    assert len(residuals) >= 10
    assert residuals == sorted(set(residuals), reverse=True)
    assert compromise["index"] == max(archive["plans"], key=lambda plan: plan["membership"])["index"]
    assert len(compromise["years"]) == problem["years"]
    assert metrics["history"][-1]["plans"] == len(residuals)
    for bound in metrics["bounds"]:
        reached = (
            compromise["objectives"]["residual_pci"] + bound["weight"] * compromise["objectives"]["cost"]
        )
        assert reached >= bound["bound"] * (1 - 1e-9)


def test_every_plan_agrees_with_the_independent_scorer(caller, solved):
    problem, links = solved
    scorer = check_plan()
    plans = [
        caller.get(f"{links['self']}/plans/{plan['index']}") for plan in caller.get(links["archive"])["plans"]
    ]
    for plan in (*plans, *caller.get(links["baselines"]).values()):
        score = scorer.score(problem, plan["works"])
        assert score["faults"] == []
        assert plan["objectives"] == pytest.approx(
            {name: score[name] for name in plan["objectives"]}, rel=1e-9
        )
        assert [year["spend"] for year in plan["years"]] == pytest.approx(score["spend"], rel=1e-9)


def test_paveplan_solve_gives_the_same_archive(caller, solved, tmp_path):
    problem, links = solved
    (tmp_path / "problem.json").write_text(json.dumps(problem))
    command = [*PAVEPLAN, "solve", "problem.json", "--out", "."]
    subprocess.run(command, cwd=tmp_path, env=clean_environment(), check=True, capture_output=True)
    assert json.loads((tmp_path / "archive.json").read_bytes()) == caller.get(links["archive"])


def test_a_running_job_shows_its_best_so_far_and_keeps_it_when_cancelled(caller):
    job_id = caller.submit(endless_problem())
    path = f"/v1/jobs/{job_id}"
    try:
        caller.wait_for_best_so_far(job_id)
        assert caller.get(f"{path}/archive")["final"] is False
        assert caller.get(f"{path}/metrics")["stop_reason"] is None
        assert caller.request("GET", f"{path}/compromise").status_code == 409
    finally:
        stopping = caller.request("POST", f"{path}/cancel")
    assert stopping.status_code == 202
    caller.wait_for(job_id, "cancelled")
    assert caller.get(f"{path}/metrics")["stop_reason"] == "cancelled"
    assert caller.get(f"{path}/compromise")["works"]


def test_a_gzipped_body_sent_in_chunks_is_read(caller):
    packed = gzip.compress(json.dumps(paper()).encode())
    headers = {"Content-Type": "application/json", "Content-Encoding": "gzip"}
    answer = caller.request("POST", "/v1/validations", data=iter([packed[:99], packed[99:]]), headers=headers)
    assert answer.json()["summary"]["sections"] == 5


def test_a_refusal_reaches_a_client_that_is_still_sending(caller):
    answer = caller.request("POST", "/v1/jobs", data=b" " * 20_000_000)
    assert (answer.status_code, answer.json()["status"]) == (400, 400)
