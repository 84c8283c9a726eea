"""Times files in and out: `python -m benchmarks.inventory [--outputs]`. Needs ../shared."""

import argparse
import io
import statistics
import sys
import time
import zipfile
from collections.abc import Callable, Sized
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import orjson
import pyogrio

from paveplan_io.exports import plan_csv, plan_xlsx
from paveplan_io.intake.problem import accept_problem
from paveplan_io.intake.submission import InventoryFile, Submission
from paveplan_io.limits import Limits
from paveplan_io.report import render_report
from solver.appraisal import Appraisal
from solver.arrays import Works
from solver.document import problem_from_document
from solver.problem import Problem
from solver.result import Result
from solver.settings import SolverSettings
from solver.solve import solve

SHARED = Path(__file__).resolve().parents[2] / "shared"
WORKBOOK = SHARED / "inventories" / "mndot_2015_M-Records.xlsx"
SHAPEFILE = SHARED / "inventories" / "syracuse_streets_shapefile.zip"
TARGET_SECONDS = 2.0
COPIES, TARGET_GROWTH = 10, 12  # Ten times the lines may take this many times as long
TARGET_REPORT_BYTES = 10_000_000
RUNS = 5
MAPPING = {
    "columns": {"id": "HWYSEGNUM", "pci": "PQI_MRM", "family": "RT"},
    "units": {"length": "mi", "width": "ft", "cost_per": "yd2"},
    "families": {"MN": "collector", "*": "arterial"},
    "defaults": {"width": 24},
    "pci_scale": 4.5,
}
SHAPEFILE_MAPPING = {
    "units": {"width": "ft", "cost_per": "yd2"},
    "defaults": {"width": 24, "pci": 60, "family": "collector"},
}


def time_reading(case: dict[str, Any]) -> bool:
    median = _median_seconds("MnDOT workbook", case, MAPPING, WORKBOOK.read_bytes())
    return _verdict(median < TARGET_SECONDS, f"under {TARGET_SECONDS:g} s")


def time_shapefile(case: dict[str, Any]) -> bool:
    once = _median_seconds("Syracuse shapefile", case, SHAPEFILE_MAPPING, SHAPEFILE.read_bytes())
    met = _verdict(once < TARGET_SECONDS, f"under {TARGET_SECONDS:g} s")
    growth = (
        _median_seconds(f"The same {COPIES} times", case, SHAPEFILE_MAPPING, _repeated_shapefile()) / once
    )
    return met & _verdict(growth < TARGET_GROWTH, f"under {TARGET_GROWTH} times as long, at {growth:.1f}")


def _median_seconds(name: str, case: dict[str, Any], mapping: dict[str, Any], content: bytes) -> float:
    document = {field: value for field, value in case.items() if field != "sections"} | {"inventory": mapping}
    submission = Submission(document, InventoryFile(content, name))
    seconds = []
    for _ in range(RUNS):
        start = time.perf_counter()
        accepted = accept_problem(submission, Limits())
        seconds.append(time.perf_counter() - start)
    median = statistics.median(seconds)
    print(
        f"{name}, {len(accepted.problem.sections):,} sections, read and validated: "
        f"median {median:.2f} s ({min(seconds):.2f} to {max(seconds):.2f} in {RUNS} runs)"
    )
    return median


def _verdict(is_met: bool, target: str) -> bool:
    print(f"  {'Met' if is_met else 'MISSED'}: {target}")
    return is_met


def _repeated_shapefile() -> bytes:
    """Every line and every column, COPIES times over."""
    facts, _, shapes, columns = pyogrio.raw.read(f"zip://{SHAPEFILE}!street_shapefile/streets.shp")
    content = io.BytesIO()
    with TemporaryDirectory() as folder, zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        pyogrio.raw.write(
            f"{folder}/streets.shp",
            np.tile(shapes, COPIES),
            [np.tile(column, COPIES) for column in columns],
            facts["fields"],
            crs=facts["crs"],
            geometry_type=facts["geometry_type"],
        )
        for part in Path(folder).iterdir():
            archive.write(part, part.name)
    return content.getvalue()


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
    met &= time_shapefile(case)
    if arguments.outputs:
        problem = problem_from_document(case)
        result = solve(problem, SolverSettings(seed=1))
        met &= time_outputs(problem, result) < TARGET_REPORT_BYTES
        time_outputs(*repeated(case, result, copies=10))
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
