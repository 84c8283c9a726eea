"""The README and the pages on the API, the problem format and the command line say what the product does."""

import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import pytest

from api.limits import Limits, setting_name
from tests.api.app_caller import committed_openapi
from tests.shared_data import ROOT
from tests.support.caller import Caller
from tests.support.processes import clean_environment


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(name, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", page(name), re.MULTILINE | re.DOTALL)
    assert found
    return found


@pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")
@pytest.mark.parametrize(
    ("name", "made"),
    [
        ("api.md", ["plan.xlsx", "report.html"]),
        ("../README.md", ["report.html"]),
        ("command-line.md", ["out/paper/report.html", "out/streets/report.html"]),
    ],
)
def test_the_commands_shown_run(service, tmp_path, name, made):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    script = "\n".join(block for block in blocks(name, "sh") if not block.startswith("make "))
    script = script.replace("http://127.0.0.1:8000", service.url)
    strict_curl = 'curl() { command curl --noproxy "*" --fail-with-body "$@"; }\n'
    search_path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = clean_environment(PAVEPLAN_URL=service.url, PATH=search_path)
    done = subprocess.run(
        ["bash", "-eu", "-c", strict_curl + script],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr + done.stdout[-2000:]
    assert all((tmp_path / file).stat().st_size for file in made)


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
