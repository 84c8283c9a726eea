"""Times the funding scenarios, and the intake of a large batch: `python -m benchmarks.scenarios`.

Needs ../shared. Exits with 1 if a target is missed.
"""

import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from pathlib import Path

import orjson

from benchmarks.solver.cases import MAIN, is_available
from paveplan_io.intake.submission import Submission
from paveplan_io.limits import Limits
from paveplan_io.scenarios.batch import accept_members

TARGET_SECONDS = 60.0
MEMBERS = 20
TARGET_MEMORY_RATIO = 2.0  # Of a batch's intake to one problem's


def time_funding_set() -> bool:
    """The whole command on one core, from its start to its last file."""
    if hasattr(os, "sched_setaffinity"):  # The command inherits it
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as out:
        problem = Path(out) / "somerville.json"
        problem.write_bytes(orjson.dumps(MAIN["somerville"]() | {"solver": {"seed": 1}}))
        command = [sys.executable, "-m", "paveplan", "scenarios", str(problem), "--out", out]
        start = time.perf_counter()
        subprocess.run(command, check=True)
        seconds = time.perf_counter() - start
        scenarios = orjson.loads((Path(out) / "summary.json").read_bytes())["scenarios"]
        for metrics in sorted(Path(out).glob("*/metrics.json")):
            print(f"  {metrics.parent.name}: solved in {orjson.loads(metrics.read_bytes())['seconds']:.1f} s")
    planned = sum(each["status"] == "succeeded" for each in scenarios)
    print(f"Somerville: {planned} of 5 scenarios in {seconds:.1f} s (target: under {TARGET_SECONDS:g} s)")
    return planned == 5 and seconds < TARGET_SECONDS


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
    return 0 if all([measure_intake(), time_funding_set()]) else 1


if __name__ == "__main__":
    sys.exit(main())
