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


@pytest.mark.skipif(shutil.which("curl") is None, reason="needs curl on PATH")
def test_the_guides_commands_lead_to_a_funded_programme(service, tmp_path):
    guide = (ROOT / "docs" / "guide.md").read_text(encoding="utf-8")
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    run = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", "\n".join(re.findall(r"```sh\n(.*?)```", guide, re.DOTALL))],
        cwd=tmp_path,
        env=clean_environment(PAVEPLAN_URL=service.url, PATH=path),
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert run.returncode == 0, run.stderr

    area, pci = (
        float(re.search(rf'"{name}": ([\d.]+)', run.stdout)[1]) for name in ("total_area", "average_pci")
    )
    assert f"{area:,.0f} yd² and an average PCI of {pci:.1f}" in guide
    folder = tmp_path / "out" / "guide"
    assert "Compromise plan" in (folder / "results" / "report.html").read_text(encoding="utf-8")
    book = openpyxl.load_workbook(folder / "programme.xlsx")
    years = [row[1:3] for row in book["Yearly summary"].iter_rows(min_row=2, values_only=True)]
    works = list(book["Works"].iter_rows(min_row=2, values_only=True))
    assert len(years) == 10
    assert all(0 < spend <= budget for spend, budget in years)
    assert sum(work[5] for work in works) == pytest.approx(sum(spend for spend, _ in years))
    assert all(re.fullmatch(r"0\d\d", work[0]) for work in works)
