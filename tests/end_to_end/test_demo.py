import re
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from tests.shared_data import ROOT
from tests.support.processes import alive, clean_environment

HOLDS_THE_TOWN = 1_112_900  # A yearly budget on which a valid plan is known


@pytest.mark.slow
def test_the_demo_prints_both_examples_and_leaves_only_its_results(tmp_path):
    # A user's own settings must not reach the demo's service.
    environment = clean_environment(PAVEPLAN_API_KEYS="theirs")
    command = [sys.executable, "-m", "paveplan.demo"]
    with subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, text=True) as demo:
        opening = "".join(demo.stdout.readline() for _ in range(3))
        started = psutil.Process(demo.pid).children(recursive=True)
        output = opening + demo.stdout.read()
    assert demo.returncode == 0
    assert len(started) >= 4
    assert not any(map(alive, started))
    assert len(re.findall(r"^ *\d+ .*overlay", output, re.MULTILINE)) >= 5
    gains = [
        int(re.search(rf"{label} +[\d,]+ +[\d.]+ +(\d+)%", output)[1])
        for label in ("Benefit-cost ranking", "Worst first")
    ]
    assert max(gains) < 100
    row = re.search(r"\| Synthetic town.* (\d+)% \| (\d+)% \|", (ROOT / "README.md").read_text("utf-8"))
    assert gains == pytest.approx(list(map(int, row.groups())), abs=1)
    amounts = re.search(r"Budget needed: \$([\d,]+) .* less than \$([\d,]+)", output).groups()
    needed, least = (int(amount.replace(",", "")) for amount in amounts)
    assert least <= needed <= 1.02 * least
    assert least <= HOLDS_THE_TOWN <= 1.02 * needed
    holding = output.partition("Budget needed")[2]
    today, at_the_end = map(float, re.search(r"PCI by area: (\S+) today, (\S+) in", holding).groups())
    assert at_the_end >= today
    assert "Targets and quotas met: hold." in output
    report = Path(re.search(r"report: (.*)", output)[1])
    assert report.is_relative_to(tmp_path.resolve() / "out")
    assert report.stat().st_size > 0
