"""Every recipe of docs/recipes.md is solved on the synthetic town, and its plans keep its rules."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from paveplan_io.intake.problem import accept_document
from paveplan_io.limits import Limits
from solver.appraisal import Appraisal
from solver.evaluation import violations
from solver.policy import as_solved
from solver.solve import solve
from tests.shared_data import ROOT, example
from tests.support.processes import clean_environment

PAGE = (ROOT / "docs" / "recipes.md").read_text(encoding="utf-8")
RECIPES = {
    title: json.loads(block)
    for title, block in re.findall(r"^### ([^\n]+).*?^```json\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)
}
TOWN = example("synthetic-town") | {"solver": {"seed": 1, "archive_size": 4, "iterations": 2}}


def problems_of(recipe):
    return [TOWN | recipe.get("base", {}) | entry for entry in recipe.get("problems", [recipe])]


def without_setups(document):
    """With them, a least budget over 25 years takes up to a minute."""
    return document | {"treatments": [each | {"setup_cost": 0} for each in document["treatments"]]}


def test_the_page_describes_the_town_as_it_is():
    problem = accept_document(TOWN, Limits(), 1).problem
    today = Appraisal(problem, problem.committed_works()).years[0]
    assert f"is {today.average_pci_by_area:.1f}, and {today.share_poor:.0%} of its area is poor" in PAGE
    assert len(RECIPES) == PAGE.count("```json")


@pytest.mark.parametrize("title", RECIPES)
def test_a_recipe_is_valid_and_draws_no_warning(title):
    for document in problems_of(RECIPES[title]):
        assert accept_document(document, Limits(), 1).warnings == ()


@pytest.mark.slow
@pytest.mark.parametrize("title", RECIPES)
def test_every_plan_of_a_recipe_keeps_its_rules(title):
    for document in problems_of(RECIPES[title]):
        accepted = accept_document(
            without_setups(document) if document["years"] > 20 else document, Limits(), 1
        )
        result = solve(accepted.problem, accepted.settings)
        problem, needed = as_solved(accepted.problem, result), result.metrics.budget_needed
        assert {notice.code for notice in result.warnings} <= {"budget-knife-edge"}  # A finding, not a fault
        assert result.plans[-1].cost > 0
        assert [violations(problem, plan.works()) for plan in result.plans] == [[]] * len(result.plans)
        if document["annual_budget"] == "least":
            assert 0 < needed.lower_bound <= needed.amount == problem.budget[0]


@pytest.mark.slow
@pytest.mark.skipif(shutil.which("jq") is None, reason="needs jq on PATH")
def test_the_commands_shown_write_their_reports(tmp_path):
    *_, contract, carbon = RECIPES.values()
    (tmp_path / "examples").mkdir()
    for name, content in (("examples/synthetic-town", TOWN), ("recipe", contract), ("carbon", carbon)):
        (tmp_path / f"{name}.json").write_text(json.dumps(content), encoding="utf-8")
    run = subprocess.run(
        ["bash", "-eu", "-c", "\n".join(re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL))],
        cwd=tmp_path,
        env=clean_environment(PATH=os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])),
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert run.returncode == 0, run.stderr
    assert "PCI" in (tmp_path / "out" / "recipe" / "report.html").read_text(encoding="utf-8")
    assert "1,500 tonnes" in (tmp_path / "out" / "carbon" / "report.html").read_text(encoding="utf-8")
