"""The commands of docs/guide.md succeed, and give what the guide says."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from tests.shared_data import ROOT
from tests.support.processes import clean_environment

GUIDE = (ROOT / "docs" / "guide.md").read_text(encoding="utf-8")
TO_THE_PLAN, THE_QUESTIONS, YEAR_TWO = re.split(r"\n## [57]\. ", GUIDE)
pytestmark = pytest.mark.slow


def follow(steps, folder):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    run = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", "\n".join(re.findall(r"```sh\n(.*?)```", steps, re.DOTALL))],
        cwd=folder,
        env=clean_environment(PATH=path),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=900,
    )
    assert run.returncode == 0, run.stderr
    return run.stdout + run.stderr


def loaded(file):
    return json.loads(file.read_bytes())


@pytest.fixture(scope="module")
def planned(tmp_path_factory):
    clone = tmp_path_factory.mktemp("guide")
    shutil.copytree(ROOT / "examples", clone / "examples")
    return clone / "out" / "guide", follow(TO_THE_PLAN, clone)


def test_the_first_steps_lead_to_a_funded_programme(planned):
    folder, printed = planned
    count, area, pci = re.search(r"(\d+) sections, area (\S+) yd2, average PCI today (\S+)", printed).groups()
    assert f"{count} sections, {area} yd² and an average PCI of {pci}" in GUIDE
    report = (folder / "results" / "report.html").read_text(encoding="utf-8")
    assert "of the pavement ends below PCI 25" in report
    assert "Main Street" in (folder / "results" / "lookup.html").read_text(encoding="utf-8")
    plan = loaded(folder / "results" / "recommended.json")
    assert not plan["overview"]["illustrative"]
    assert len(plan["projects"]) < len(plan["works"])
    book = openpyxl.load_workbook(folder / "results" / "recommended.xlsx")
    years = [row[1:3] for row in book["Yearly summary"].iter_rows(min_row=2, values_only=True)]
    works = list(book["Works"].iter_rows(min_row=2, values_only=True))
    assert len(years) == 25
    assert all(0 < spend <= budget for spend, budget in years[:10])
    assert sum(work[5] for work in works) == pytest.approx(sum(spend for spend, _ in years[:10]))
    assert all(re.fullmatch(r"0\d\d", work[0]) for work in works)


def test_the_later_steps_answer_the_councils_questions(planned):
    folder, _ = planned
    assert "Budget needed" in follow(THE_QUESTIONS, folder)
    scenarios = loaded(folder / "scenarios" / "summary.json")["scenarios"]
    assert [each["status"] for each in scenarios] == ["succeeded"] * 8
    works = loaded(folder / "promise" / "recommended.json")["works"]
    assert ("001", 2028, "mill-and-overlay") in [(w["section"], w["year"], w["treatment"]) for w in works]
    heading, *rows = openpyxl.load_workbook(folder / "floor" / "recommended.xlsx")["PCI by section"].values
    columns = [place for place, name in enumerate(heading) if re.search("203[4-6]", str(name))]
    assert len(columns) == 3
    assert min(row[column] for row in rows for column in columns) >= 40


def test_year_two_starts_from_what_was_built_and_keeps_to_the_programme(planned):
    folder, _ = planned
    printed = follow(YEAR_TWO, folder)
    with (folder / "results" / "recommended.csv").open(encoding="utf-8-sig") as works:
        unbuilt, *built = (work for work in csv.DictReader(works) if work["year"] == "2027")
    problem, plan = loaded(folder / "2028.json"), loaded(folder / "results-2028" / "recommended.json")
    past = {each["id"] for each in problem["sections"] if each.get("past_works")}
    assert past == {work["section"] for work in built}
    assert unbuilt["section"] not in past
    assert "not built" in printed
    assert [each["pci"] for each in problem["sections"][:3]] == [51, 60, 40]
    assert (plan["years"][0]["year"], plan["kept_share"] >= 0.9) == (2028, True)
    assert not past & {work["section"] for work in plan["works"] if work["year"] == 2028}
