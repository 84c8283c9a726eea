"""Times files in and out: `python -m benchmarks.inventory [--outputs]`. Needs ../shared."""

import argparse
import statistics
import sys
import time
from collections.abc import Callable, Sized
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import orjson

from api.exports import plan_csv, plan_xlsx
from api.intake.problem import accept_problem
from api.intake.submission import InventoryFile, Submission
from api.limits import Limits
from api.report import render_report
from solver.appraisal import Appraisal
from solver.arrays import Works
from solver.document import problem_from_document
from solver.problem import Problem
from solver.result import Result
from solver.settings import SolverSettings
from solver.solve import solve

SHARED = Path(__file__).resolve().parents[2] / "shared"
WORKBOOK = SHARED / "inventories" / "mndot_2015_M-Records.xlsx"
TARGET_SECONDS = 2.0
TARGET_REPORT_BYTES = 10_000_000
RUNS = 5
MAPPING = {
    "columns": {"id": "HWYSEGNUM", "pci": "PQI_MRM", "family": "RT"},
    "units": {"length": "mi", "width": "ft", "cost_per": "yd2"},
    "families": {"MN": "collector", "*": "arterial"},
    "defaults": {"width": 24},
    "pci_scale": 4.5,
}


def time_reading(case: dict[str, Any]) -> bool:
    document = {field: value for field, value in case.items() if field != "sections"} | {"inventory": MAPPING}
    submission = Submission(document, InventoryFile(WORKBOOK.read_bytes(), WORKBOOK.name))
    seconds = []
    for _ in range(RUNS):
        start = time.perf_counter()
        accepted = accept_problem(submission, Limits())
        seconds.append(time.perf_counter() - start)
    median = statistics.median(seconds)
    print(
        f"MnDOT workbook, {len(accepted.problem.sections):,} sections, read and validated: "
        f"median {median:.2f} s "
        f"({min(seconds):.2f} to {max(seconds):.2f} in {RUNS} runs; target under {TARGET_SECONDS:g})"
    )
    return median < TARGET_SECONDS


def time_outputs(problem: Problem, result: Result) -> int:
    """Returns the size of the report."""
    works = result.plans[-1].works()
    print(
        f"{len(problem.sections):,} sections, {len(result.plans)} plans, "
        f"the best with {np.count_nonzero(works):,} works"
    )
    _timed("CSV", lambda: plan_csv(Appraisal(problem, works)))
    _timed("XLSX", lambda: plan_xlsx(Appraisal(problem, works)))
    return _timed("Report", lambda: render_report(problem, result, []).encode())


def repeated(case: dict[str, Any], result: Result, copies: int) -> tuple[Problem, Result]:
    """The network and its plans side by side with themselves, which is large without a long run."""
    sections = [each | {"id": f"{copy}-{each['id']}"} for copy in range(copies) for each in case["sections"]]
    problem = problem_from_document(
        case | {"sections": sections, "annual_budget": case["annual_budget"] * copies}
    )

    def tiled(works: Callable[[], Works]) -> Works:
        return np.tile(works(), (copies, 1))

    plans = tuple(replace(plan, works=partial(tiled, plan.works)) for plan in result.plans)
    baselines = {name: partial(tiled, works) for name, works in result.baselines.items()}
    return problem, replace(result, plans=plans, baselines=baselines)


def _timed(name: str, make: Callable[[], Sized]) -> int:
    start = time.perf_counter()
    size = len(make())
    print(f"  {name:<7}{time.perf_counter() - start:6.2f} s {size / 1e6:7.1f} MB")
    return size


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--outputs", action="store_true", help="also solve Minnesota, and time its exports and report"
    )
    arguments = parser.parse_args()
    if not WORKBOOK.exists():
        print("Skipped: needs ../shared/inventories, which is not part of the project.")
        return 0
    case = orjson.loads((SHARED / "cases" / "minnesota.json").read_bytes())
    met = time_reading(case)
    if arguments.outputs:
        problem = problem_from_document(case)
        result = solve(problem, SolverSettings(seed=1))
        met &= time_outputs(problem, result) < TARGET_REPORT_BYTES
        time_outputs(*repeated(case, result, copies=10))
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
