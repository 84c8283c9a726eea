"""Times the scenario presets, and the intake of a large batch: `python -m benchmarks.scenarios`.

Needs ../shared. Exits with 1 if a target is missed.
"""

import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from pathlib import Path
from typing import Any

import orjson

import paveplan
from benchmarks.inventory import SHARED
from benchmarks.solver.cases import MAIN, is_available
from paveplan_io.intake.submission import Submission
from paveplan_io.limits import Limits
from paveplan_io.scenarios.batch import accept_members

TARGET_SECONDS = 60.0
COUNCIL_TARGET_SECONDS = 120.0  # Twice this with projects
_SURVEY = SHARED / "inventories" / "somerville_2012_PCI.csv"
MEMBERS = 20
TARGET_MEMORY_RATIO = 2.0  # Of a batch's intake to one problem's


def time_funding_set() -> bool:
    return _time_preset("Somerville", MAIN["somerville"](), "funding", TARGET_SECONDS)


def time_council_set() -> bool:
    """Somerville's own file, drafted."""
    mapping = {"units": {"length": "ft", "width": "ft"}}
    problem = paveplan.draft(_SURVEY, annual_budget=2_700_000, inventory=mapping)["problem"]
    treatments = [each | {"setup_cost": 0} for each in problem["treatments"]]
    runs = {
        "with no projects": (problem | {"treatments": treatments, "corridors": None}, COUNCIL_TARGET_SECONDS),
        "as drafted": (problem, 2 * COUNCIL_TARGET_SECONDS),
    }
    met = [
        _time_preset(f"Somerville's file, {name}", each, "council", most, "--inventory", str(_SURVEY))
        for name, (each, most) in runs.items()
    ]
    return all(met)


def _time_preset(name: str, problem: dict[str, Any], preset: str, most: float, *options: str) -> bool:
    """The processor time of the whole command, from its start to its last file."""
    with tempfile.TemporaryDirectory() as out:
        file = Path(out) / "problem.json"
        file.write_bytes(orjson.dumps(problem | {"solver": {"seed": 1}}))
        command = [sys.executable, "-m", "paveplan", "scenarios", str(file), "--preset", preset, "--out", out]
        start = _time_of_children()
        subprocess.run([*command, *options], check=True)
        seconds = _time_of_children() - start
        scenarios = orjson.loads((Path(out) / "summary.json").read_bytes())["scenarios"]
    planned = sum(each["status"] == "succeeded" for each in scenarios)
    for each in scenarios:
        if needed := each["budget_needed"]:
            print(f"  {each['scenario']}: {needed['amount'] / needed['lower_bound'] - 1:.2%} above its bound")
    print(f"{name}: {planned} of {len(scenarios)} scenarios in {seconds:.1f} s (target: under {most:g} s)")
    return planned == len(scenarios) and seconds < most


def _time_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def measure_intake() -> bool:
    base = MAIN["minnesota"]()
    for place, section in enumerate(base["sections"]):
        points = [[-94 + place / 1e4, 45 + step / 1e3] for step in range(10)]
        section["geometry"] = {"type": "LineString", "coordinates": points}  # Synthetic
    peaks = []
    for count in (1, MEMBERS):
        batch = Submission(
            {"base": base, "problems": [{"annual_budget": 1e8 + n * 1e7} for n in range(count)]}
        )
        start = time.process_time()
        accept_members(batch, Limits())
        seconds = time.process_time() - start
        tracemalloc.start()
        accept_members(batch, Limits())
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
        print(f"Intake of {count} × Minnesota with geometry: {seconds:.2f} s, {peaks[-1] / 1e6:.0f} MB")
    print(f"Memory ratio: {peaks[1] / peaks[0]:.2f} (target: at most {TARGET_MEMORY_RATIO:g})")
    return peaks[1] <= TARGET_MEMORY_RATIO * peaks[0]


def main() -> int:
    if not (is_available("somerville") and is_available("minnesota")):
        print("Skipped: needs ../shared/cases, which is not part of the project.")
        return 0
    return 0 if all([measure_intake(), time_funding_set(), time_council_set()]) else 1


if __name__ == "__main__":
    sys.exit(main())
