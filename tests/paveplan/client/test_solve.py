import os
import pty
import re
import signal
import subprocess
import sys

from paveplan_io.schemas.examples import PROBLEM_FOR_INVENTORY
from tests.api.app_caller import QUICKLY, streets
from tests.paveplan.client.commands import WRITTEN, loaded, names_in, paveplan, saved, start_paveplan
from tests.shared_data import ROOT
from tests.support.caller import paper
from tests.support.waiting import wait_until

UNPAYABLE = streets(committed=[{"section": "elm", "year": 2028, "treatment": "rebuild"}])


def test_it_prints_the_choices_and_writes_the_results(tmp_path):
    done = paveplan("solve", saved(tmp_path / "problem.json", streets(), "utf-16"), "--out", tmp_path)
    assert (done.exit_code, done.stderr) == (0, "")
    assert names_in(tmp_path) == WRITTEN | {"problem.json"}
    assert loaded(tmp_path / "problem.json") == streets()
    cost = loaded(tmp_path / "compromise.json")["objectives"]["cost"]
    assert re.search(rf"Compromise +\d+ +{cost:,.0f} ", done.stdout)
    plan = loaded(tmp_path / "recommended.json")
    assert done.stdout.splitlines()[0].endswith(f"the recommended plan is plan {plan['index']}.")
    assert re.search(rf"Recommended +{plan['index']} ", done.stdout)
    assert f"today, {plan['years'][-1]['average_pci_by_area']:.1f} in 2031" in done.stdout


def test_any_plan_can_be_written_by_its_index_and_a_wrong_one_loses_nothing(tmp_path):
    problem, out = saved(tmp_path / "p.json", streets()), tmp_path / "out"
    done = paveplan("solve", problem, "--out", out, "--plan", 1, "--plan", 99)
    assert (done.exit_code, "there is no plan 99" in done.stderr) == (1, True)
    assert names_in(out) == WRITTEN | {"plan-1.json", "plan-1.xlsx", "plan-1.html"}
    assert loaded(out / "plan-1.json")["index"] == 1
    assert '"opening":"1"' in (out / "plan-1.html").read_text(encoding="utf-8")
    assert "plan-1.xlsx, which this run did not write" in paveplan("solve", problem, "--out", out).stderr
    assert paveplan("solve", problem, "--plan", 1).exit_code == 2


def test_the_terminal_and_the_report_start_from_the_same_pci(tmp_path):
    # As surveyed, these average 66.54; in the model's tenths, 66.56.
    (tmp_path / "s.csv").write_text("id,area,pci\na,600,66.551\nb,400,66.523\n")
    problem = saved(tmp_path / "p.json", PROBLEM_FOR_INVENTORY | QUICKLY)
    done = paveplan("solve", problem, "--inventory", tmp_path / "s.csv", "--out", tmp_path)
    assert "average PCI today 66.6" in done.stderr
    assert "66.6 today" in done.stdout
    assert "66.6 → " in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_it_says_what_it_understood_of_an_inventory(tmp_path):
    sample = ROOT / "examples" / "inventory" / "synthetic-streets"
    problem = saved(tmp_path / "p.json", loaded(sample.with_suffix(".json")) | QUICKLY | {"years": 2})
    done = paveplan("solve", problem, "--inventory", sample.with_suffix(".csv"))
    assert done.exit_code == 0
    assert "pci = Rating 2026" in done.stderr
    assert "yd2, average PCI" in done.stderr
    assert re.search(r"First sections as read:\n +\S+ .* area [\d,]+  PCI \d", done.stderr)


def test_faults_are_listed_and_cannot_act_on_the_terminal(tmp_path):
    done = paveplan(
        "solve", saved(tmp_path / "p.json", streets(years=0) | {"\x1b[2J": 1}), "--out", tmp_path / "out"
    )
    assert done.exit_code == 1
    assert "with 2 faults" in done.stderr
    assert "/years: Expected a whole number" in done.stderr
    assert "\x1b" not in done.stderr
    assert not (tmp_path / "out").exists()


def test_a_failure_leaves_no_results_of_an_earlier_run(tmp_path):
    out = tmp_path / "out"
    paveplan("solve", saved(tmp_path / "good.json", streets()), "--out", out)
    done = paveplan("solve", saved(tmp_path / "bad.json", UNPAYABLE), "--out", out)
    assert done.exit_code == 1
    assert "failed (infeasible)" in done.stderr
    assert names_in(out) == {"job.json", "solved-problem.json"}
    assert loaded(out / "job.json")["error"]["short_years"][0]["year"] == 2028


def test_an_input_is_never_overwritten(tmp_path):
    done = paveplan("solve", saved(tmp_path / "job.json", streets()), "--out", tmp_path)
    assert (done.exit_code, loaded(tmp_path / "job.json")) == (1, streets())
    assert "would overwrite" in done.stderr


def test_a_folder_that_cannot_be_made_is_said_plainly(tmp_path):
    problem = saved(tmp_path / "p.json", streets())
    done = paveplan("solve", problem, "--out", problem / "out")
    assert (done.exit_code, done.stderr) == (1, f"Error: {problem / 'out'}: Not a directory.\n")


def test_on_a_terminal_there_is_a_progress_bar_and_ctrl_c_keeps_the_best_so_far(tmp_path):
    screen, terminal = pty.openpty()
    problem = saved(tmp_path / "long.json", paper(iterations=50_000))
    with start_paveplan(
        "solve", problem, "--out", tmp_path, stdout=subprocess.PIPE, stderr=terminal
    ) as process:
        os.close(terminal)
        try:
            wait_until(lambda: re.search(rb"[1-9]\d*%.*:(?!00)\d\d", os.read(screen, 65536)), "some progress")
            process.send_signal(signal.SIGINT)
            assert b"cancelled" in process.communicate(timeout=60)[0]
        finally:
            process.kill()
            os.close(screen)
    assert process.returncode == 130
    assert (
        loaded(tmp_path / "metrics.json")["stop_reason"]
        == loaded(tmp_path / "job.json")["status"]
        == "cancelled"
    )


def test_help_and_submit_load_neither_numpy_nor_flask():
    code = "import sys, paveplan.cli, paveplan.client.submit; assert not {'numpy', 'flask'} & {*sys.modules}"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_results_are_written_although_nobody_reads_the_summary(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)  # As `| head` does once it has its lines
    problem = saved(tmp_path / "problem.json", streets(discount_rate=4))  # With a warning to print
    with start_paveplan("solve", problem, "--out", tmp_path / "out", stdout=writing, stderr=writing) as run:
        os.close(writing)
    assert (run.returncode, names_in(tmp_path / "out")) == (0, WRITTEN)
