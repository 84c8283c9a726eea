import json
import re
import shlex

import pytest
from click.testing import CliRunner

from paveplan.cli import main
from tests.paveplan.client.commands import loaded, paveplan
from tests.paveplan_io.drafts.files import STREETS, STREETS_AREA, history_csv
from tests.shared_data import ROOT, shared_path

QUICKLY = ("--years", "3", "--set", 'solver={"seed": 1, "iterations": 2, "archive_size": 4}')
WORKS_AND_SURFACES = """\
id,Area (m2),Score,Surface/Top,Last Work,Last Work Year
a,9,10,Asphalt,Chip/Fog Seal,2024
b,9,30,Asphalt,Sweeping,2023
c,9,50,"Gravel, loose",,
"""


@pytest.fixture(autouse=True)
def _in_a_folder_with_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "streets.csv").write_text(STREETS)
    (tmp_path / "history.csv").write_text(history_csv(header="Segment ID,Year,Rating"))


@pytest.mark.parametrize(
    "name", ["streets.csv", pytest.param("somerville_2012_PCI.csv", marks=pytest.mark.slow)]
)
def test_units_and_a_budget_lead_to_a_report_that_warns_of_placeholders(tmp_path, name):
    inventory = name if name == "streets.csv" else shared_path(f"inventories/{name}")
    drafted = paveplan("init", inventory, "--units", "ft", "--budget", "2,700,000", *QUICKLY)
    assert loaded(tmp_path / "problem.json")["annual_budget"] == 2_700_000
    next_command = shlex.split(drafted.stdout.rpartition("Next: paveplan")[2])
    assert paveplan(*next_command).exit_code == 0
    assert "starter placeholders" in (tmp_path / "results" / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "content",
    [
        STREETS,
        "id,Length,Lanes,PCI,Current PCI,ADT\na,1,2,9,5,\nb,2,2,8,0,40\n",
        "id,Area,Condition,Year\na,9,Very Good,2020\nb,9,Poor,2021\n",
        "id,Area (m2),IRI\na,9,60\na,9,80\n",
        WORKS_AND_SURFACES,
    ],
)
def test_the_printed_options_answer_their_questions(tmp_path, content):
    (tmp_path / "file.csv").write_text(content)
    options = []
    for _ in range(4):
        printed = paveplan("init", "file.csv", *options).stdout
        for first_way in re.findall(r"^\d+\. .*\n +(--.+?)(?:  .*)?$", printed, re.MULTILINE):
            for value in ("90", "60", "30") if "--column" not in first_way else ():
                first_way = re.sub("PCI|NUMBER", value, first_way, count=1)
            options += shlex.split(first_way)
    assert "Next: paveplan solve" in printed


def test_questions_can_be_answered_at_the_terminal(tmp_path):
    done = CliRunner().invoke(main, ["init", "streets.csv", "--ask"], input="1\n9\n1\n")
    assert f"area {STREETS_AREA:,.0f}" in done.output
    assert loaded(tmp_path / "problem.json")["inventory"]["units"]["width"] == "ft"


def test_the_direction_past_work_and_surfaces_can_be_answered_at_the_terminal(tmp_path):
    (tmp_path / "file.csv").write_text(WORKS_AND_SURFACES)
    CliRunner().invoke(main, ["init", "file.csv", "--ask"], input="2\n\n2\ny\n")
    mapping = loaded(tmp_path / "problem.json")["inventory"]
    assert mapping["pci_direction"] == "low_is_good"
    assert mapping["past_treatments"] == {"Chip/Fog Seal": "seal-coat", "Sweeping": "mill-and-overlay"}
    assert mapping["leave_out"] == {"Surface/Top": ["Gravel, loose"]}


def test_nothing_is_overwritten_without_a_copy(tmp_path):
    (tmp_path / "problem.json").write_text("my own costs")
    paveplan("init", "streets.csv")
    paveplan("init", "streets.csv", "--units", "m")
    assert (tmp_path / "problem.json.1.bak").read_text() == "my own costs"
    assert paveplan("init", "streets.csv", "--out", "streets.csv").exit_code == 1
    assert (tmp_path / "streets.csv").read_text() == STREETS


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--budget", "2,5"], "'2,5' is not a number"),
        (["--budget", "-4"], "/annual_budget"),
        (["--units", "furlong"], "/inventory/units/length"),
        (["--good", "up"], "neither high nor low"),
        (["--column", "pci"], "FIELD=HEADING"),
        (["--years", "3", "--set", "years/x=1"], "is not an object"),
        (["--problem", "streets.csv"], "streets.csv"),
    ],
)
def test_a_wrong_option_is_named(tmp_path, options, message):
    done = paveplan("init", "streets.csv", *options)
    assert done.exit_code != 0
    assert message in done.stderr
    assert not (tmp_path / "problem.json").exists()


def test_fit_prints_its_back_test_and_curves_to_paste():
    printed = paveplan("fit", "history.csv").stdout
    assert re.search("Fitted curves +Straight line +No change", printed)
    pasted = json.loads("{" + printed[printed.index('"deterioration"') :] + "}")
    assert pasted["deterioration"]["families"]["all"][0] == [0, 100]


def test_fit_puts_its_curves_into_a_draft_whose_file_has_other_headings(tmp_path):
    paveplan("init", "streets.csv", "--units", "ft")
    before = loaded(tmp_path / "problem.json")
    assert paveplan("fit", "history.csv", "--problem", "problem.json", "--out", "problem.json").exit_code == 0
    after = loaded(tmp_path / "problem.json")
    assert [name for name in after if after[name] != before[name]] == ["deterioration"]
    again = paveplan("init", "streets.csv", "--problem", "problem.json")
    assert "Next:" in again.stdout
    assert "The curves of" not in again.stderr


def test_the_manuals_first_example_succeeds():
    command = re.search(
        r"^paveplan (init .*)", (ROOT / "docs" / "drafts.md").read_text(encoding="utf-8"), re.M
    )[1]
    arguments = [ROOT / each if each.startswith("examples/") else each for each in shlex.split(command)]
    assert "Next: paveplan solve" in paveplan(*arguments).stdout


def test_an_entry_of_a_list_is_set_by_its_id_or_its_place(tmp_path):
    paveplan("init", "streets.csv", "--units", "ft")
    again = ("init", "streets.csv", "--problem", "problem.json", "--set")
    paveplan(*again, "treatments/reclamation/unit_cost=44", "--set", "treatments/0/pci_range/1=85")
    seal, _, reclamation, _ = loaded(tmp_path / "problem.json")["treatments"]
    assert (seal["pci_range"], reclamation["unit_cost"]) == ([65, 85], 44)
    refused = paveplan(*again, "treatments/overlay/unit_cost=1")
    assert refused.exit_code == 1
    assert "no 'overlay'. It has seal-coat, mill-and-overlay," in refused.stderr
