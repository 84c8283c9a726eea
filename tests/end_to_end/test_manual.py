"""The README and the pages under docs/ say what the product does, and their links lead somewhere."""

import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import pytest

from paveplan_io.limits import Limits, setting_name
from tests.api.app_caller import committed_openapi, streets
from tests.shared_data import ROOT
from tests.support.caller import Caller
from tests.support.processes import clean_environment

PAGES = sorted((ROOT / "docs").glob("*.md"))
needs_curl = pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(name, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", page(name), re.MULTILINE | re.DOTALL)
    assert found
    return found


def recipe():
    (block,) = [block for block in blocks("../README.md", "sh") if "curl " in block]
    return block


def commands(name):
    return "\n".join(block for block in blocks(name, "sh") if not block.startswith("make "))


def shell(service, folder, script, *options):
    search_path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = clean_environment(PAVEPLAN_URL=service.url, PATH=search_path, no_proxy="*", HISTFILE="")
    (folder / "script").write_text(script.replace("http://127.0.0.1:8000", service.url))
    with (folder / "script").open() as typed:
        return subprocess.run(
            ["bash", "--norc", *options],
            stdin=typed,
            cwd=folder,
            env=environment,
            capture_output=True,
            text=True,
            start_new_session=True,  # An interactive shell would take over the terminal
        )


def run_recipe(service, folder, problem):
    """As if pasted into a terminal, which must still be there afterwards. Returns its status too."""
    (folder / "examples").mkdir()
    (folder / "examples" / "paper.json").write_text(json.dumps(problem))
    done = shell(service, folder, recipe() + "echo $? > status\n", "-i")
    return int((folder / "status").read_text()), done


@needs_curl
def test_the_readmes_recipe_prints_the_recommended_plan_and_saves_the_report(service, tmp_path):
    status, done = run_recipe(service, tmp_path, json.loads((ROOT / "examples" / "paper.json").read_bytes()))
    assert status == 0, done.stderr
    caller = Caller(service.url)
    (job,) = caller.get("/v1/jobs?limit=1")["jobs"]
    assert json.loads(done.stdout) == caller.get(job["links"]["recommended"])
    assert (tmp_path / "report.html").read_bytes() == caller.request("GET", job["links"]["report"]).content


@needs_curl
@pytest.mark.parametrize(
    ("problem", "words"),
    [(streets(anual_budget=1), "Did you mean"), (streets(annual_budget=1, min_pci=60), "The job failed")],
    ids=["refused", "failed"],
)
def test_the_readmes_recipe_stops_and_shows_an_error(service, tmp_path, problem, words):
    status, done = run_recipe(service, tmp_path, problem)
    assert (status, done.stdout) == (1, "")
    assert words in done.stderr
    assert not (tmp_path / "report.html").exists()


@needs_curl
@pytest.mark.parametrize(
    ("name", "made"),
    [
        ("api.md", ["plan.xlsx"]),
        pytest.param(
            "command-line.md", ["out/paper/report.html", "out/streets/report.html"], marks=pytest.mark.slow
        ),
    ],
)
def test_the_commands_shown_run(service, tmp_path, name, made):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    before = recipe() if name == "api.md" else ""  # That page goes on from it
    strict_curl = 'curl() { [[ $* == *--fail* ]] || set -- --fail-with-body "$@"; command curl "$@"; }\n'
    done = shell(service, tmp_path, before + strict_curl + commands(name), "-eu")
    assert done.returncode == 0, done.stderr + done.stdout[-2000:]
    assert all((tmp_path / file).stat().st_size for file in made)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "printed"), [("../README.md", "PCI by area from 66.0"), ("python.md", "2027")]
)
def test_the_python_shown_runs(tmp_path, name, printed):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    (program,) = blocks(name, "python")
    done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, printed in done.stdout) == (0, True), done.stdout + done.stderr


def test_the_problems_shown_are_valid(service):
    for block in blocks("problem-format.md", "json"):
        answer = Caller(service.url).request("POST", "/v1/validations", json=json.loads(block))
        assert (answer.status_code, answer.json().get("warnings")) == (200, []), answer.text


def test_every_field_of_a_problem_is_in_the_manual():
    schemas = committed_openapi()["components"]["schemas"]
    parts = ("Problem", "Section", "Treatment", "Deterioration", "Coefficients", "Commitment", "Solver")
    named = set(re.findall(r"`(\w+)`", page("problem-format.md")))
    assert {field for part in parts for field in schemas[part]["properties"]} - named == set()


def test_every_route_and_limit_is_in_the_manual():
    text = page("api.md")
    assert [path for path in committed_openapi()["paths"] if f"{path}`" not in text] == []
    for limit in (limit for limit in fields(Limits) if limit.type is int):
        assert f"| `{setting_name(limit.name)}` | {limit.default:,}" in text


def test_every_setting_is_in_the_manual():
    sources = (ROOT / "api" / "settings.py", ROOT / "worker" / "settings.py")
    settings = {name for source in sources for name in re.findall(r"PAVEPLAN_[A-Z_]+", source.read_text())}
    assert [name for name in settings if f"| `{name}` |" not in page("deployment.md")] == []


def prose(file):
    return re.sub(r"^```.*?^```", "", file.read_text(encoding="utf-8"), flags=re.MULTILINE | re.DOTALL)


def anchors(file):
    headings = re.findall(r"^#+ (.*)", prose(file), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("file", [ROOT / "README.md", *PAGES], ids=lambda file: file.name)
def test_every_link_leads_to_a_file_and_a_heading(file):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(file)):
        target = file.parent / path if path else file
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.*?\]\(docs/(.*?)\)", page("../README.md"), re.MULTILINE)
    assert sorted(listed) == [file.name for file in PAGES]
