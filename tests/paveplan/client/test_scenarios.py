import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from paveplan_io.schemas.examples import PROBLEM_FOR_INVENTORY
from tests.api.app_caller import QUICKLY, STREETS_CSV, streets
from tests.paveplan.client.commands import loaded, names_in, paveplan, saved
from tests.paveplan_io.scenarios.batches import REBUILD
from tests.shared_data import ROOT
from tests.support.processes import clean_environment

FILES = {"report.html", "summary.json"}
SUSTAINING = ("sustain", "dearer", "faster-wear")


def figures(folder):
    return [each | {"id": None} for each in loaded(folder / "summary.json")["scenarios"]]


@pytest.mark.slow
def test_this_machine_and_a_service_give_the_same_answer_and_files(service, tmp_path):
    problem, table = saved(tmp_path / "p.json", PROBLEM_FOR_INVENTORY | QUICKLY), tmp_path / "streets.csv"
    table.write_bytes(STREETS_CSV)
    here, there = tmp_path / "here", tmp_path / "there"
    local = paveplan("scenarios", problem, "--inventory", table, "--out", here, PAVEPLAN_URL="not an address")
    remote = paveplan("scenarios", problem, "--inventory", table, "--out", there, "--url", service.url)
    for done in (local, remote):
        assert done.exit_code == 0, done.output
        assert "streets.csv: 2 rows read" in done.stderr
        assert re.search(r"20% cut +120,000 ", done.stdout)
    assert figures(here) == figures(there)
    assert (
        names_in(here)
        == names_in(there)
        == {*FILES, "current", "cut", "hold", "plus-five", "needs", *SUSTAINING}
    )
    for folder in (here, there):
        links = re.findall(r'data-href="([\w/.-]+)#', (folder / "report.html").read_text(encoding="utf-8"))
        assert [(folder / link).is_file() for link in links] == [True] * 8
        needs = figures(folder)[4]
        assert (
            loaded(folder / f"needs/plan-{needs['plan_index']}.json")["years"] == needs["forecast"]["years"]
        )


def test_a_scenario_that_cannot_be_met_is_an_answer(tmp_path):
    problem = saved(tmp_path / "p.json", streets(committed=REBUILD))
    done = paveplan("scenarios", problem, "--preset", "funding", "--out", tmp_path)
    assert done.exit_code == 0, done.output
    assert names_in(tmp_path).isdisjoint(SUSTAINING)
    assert re.search(r"20% cut +120,000 +No plan", done.stdout)
    assert loaded(tmp_path / "cut" / "job.json")["error"]["type"] == "infeasible"


def test_a_batch_with_no_plan_at_all_fails_but_says_why(tmp_path):
    batch = {"base": streets(committed=REBUILD), "problems": [{"annual_budget": 5}]}
    done = paveplan("scenarios", saved(tmp_path / "p.json", batch), "--out", tmp_path)
    assert done.exit_code == 1
    assert "Cannot be met" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_an_earlier_runs_scenarios_go_but_the_users_own_files_stay(tmp_path):
    out = tmp_path / "out"
    for count in (3, 1):
        batch = saved(tmp_path / "p.json", {"base": streets(), "problems": [{}] * count})
        assert paveplan("scenarios", batch, "--out", out).exit_code == 0
        if count == 3:
            (out / "scenario-3" / "notes.txt").write_text("mine")
    assert names_in(out) == {*FILES, "scenario-1", "scenario-3"}
    assert names_in(out / "scenario-3") == {"notes.txt"}


@pytest.mark.parametrize("remote", [False, True])
def test_a_fault_is_placed_in_the_users_own_file(service, tmp_path, remote):
    where = ["--url", service.url] if remote else []
    done = paveplan("scenarios", saved(tmp_path / "p.json", streets(years=0)), "--out", tmp_path, *where)
    assert (done.exit_code, "\n  /years: Expected" in done.stderr) == (1, True)


def test_it_does_not_overwrite_its_input(tmp_path):
    done = paveplan("scenarios", saved(tmp_path / "summary.json", streets()), "--out", tmp_path)
    assert (done.exit_code, "would overwrite" in done.stderr) == (1, True)


@pytest.mark.slow
@pytest.mark.skipif(shutil.which("curl") is None, reason="needs curl on PATH")
def test_the_examples_in_the_docs_succeed(service, tmp_path):
    page = (ROOT / "docs" / "scenarios.md").read_text(encoding="utf-8")
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    script = "\n".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL))
    environment = clean_environment(URL=service.url, PATH=path)
    run = subprocess.run(
        ["bash", "-euc", script], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    assert [each["status"] for each in figures(tmp_path / "out" / "scenarios")] == ["succeeded"] * 8
    assert [each["title"] for each in figures(tmp_path / "out" / "budgets")] == ["Lean", "With the bond"]
    assert '"preset":"council"' in run.stdout
