"""The report on a synthetic network of 30,000 lines, in a real browser: `python -m benchmarks.report`."""

import argparse
import math
import re
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from playwright.sync_api import Page, sync_playwright

from benchmarks.synthetic import network
from paveplan_io.report import render_report
from paveplan_io.residents import render_lookup
from paveplan_io.views.results import geometries_of
from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.settings import SolverSettings
from solver.solve import solve

TARGET_BYTES = 10_000_000
TARGET_OPENING_SECONDS = 5.0
TARGET_PLAN_SECONDS = 1.0
TARGET_MAP_SECONDS = 0.5
TARGET_FRAME_SECONDS = 0.1
TARGET_PAGES = 6
RUNS = 5
POINTS_IN_A_LINE = 20
BLOCK_DEGREES = 0.002
WARDS = 20

# Resolves once the map is drawn and a frame has gone to the screen.
_SETTLED = """async () => {
  const frame = () => new Promise(requestAnimationFrame);
  do await frame(); while (document.getElementById("map").ariaBusy === "true");
  await frame();
}"""
_NEXT_FRAME = "() => new Promise(requestAnimationFrame)"


def city(lines: int) -> dict[str, Any]:
    """A grid of winding streets, listed in no order, which is the hard case for packing them."""
    document, rng, side = network(lines), np.random.default_rng(0), math.ceil(math.sqrt(lines / 2))
    for section, place in zip(document["sections"], rng.permutation(lines).tolist(), strict=True):
        (row, column), runs_north = divmod(place // 2, side), place % 2
        along = np.linspace(0, 1, POINTS_IN_A_LINE)[:, None] * (1 - runs_north, runs_north)
        points = (along + rng.normal(0, 0.015, along.shape).cumsum(axis=0) + (column, row)) * BLOCK_DEGREES
        street = f"Avenue {column}, block {row}" if runs_north else f"Street {row}, block {column}"
        section["name"], section["tags"] = street, {"ward": str(1 + row * WARDS // side)}
        section["geometry"] = {
            "type": "LineString",
            "coordinates": np.add(points, (-100, 40)).round(6).tolist(),
        }
    return document


def browser_times(page: Page, address: str) -> Iterator[tuple[str, float, float]]:
    """What was done, the seconds until it showed, and the target."""

    def timed(act: Callable[[int], object], shown: str = _SETTLED, runs: int = RUNS) -> float:
        seconds = []
        for run in range(runs):
            start = time.perf_counter()
            act(run)
            page.evaluate(shown)
            seconds.append(time.perf_counter() - start)
        return statistics.median(seconds)

    def open_page(_: int) -> None:
        page.goto(address)
        page.wait_for_selector("#works[data-plan]", state="attached")

    def choose(run: int) -> None:
        key = ("worst_first", "benefit_cost")[run % 2]
        page.dispatch_event(f'button[data-plan="{key}"]', "click")
        page.wait_for_selector(f'#works[data-plan="{key}"]', state="attached")

    yield "Open the report", timed(open_page, runs=1), TARGET_OPENING_SECONDS
    x, y = page.locator("#map").evaluate(
        "map => { map.scrollIntoView(); const box = map.getBoundingClientRect(); "
        "return [box.x + box.width / 2, box.y + box.height / 3]; }"
    )
    page.select_option("#map-colour", "pci")
    yield "Colour another year", timed(lambda run: page.fill("#map-year", str(run))), TARGET_MAP_SECONDS
    page.locator("#map").evaluate("map => map.scrollIntoView()")
    yield "Click a street", timed(lambda run: page.mouse.click(x + 20 * run, y)), TARGET_MAP_SECONDS
    page.wait_for_selector("#map-street td")
    buttons = ("#map-in", "#map-out")
    yield "Zoom", timed(lambda run: page.dispatch_event(buttons[run % 2], "click")), TARGET_MAP_SECONDS
    page.mouse.down()
    yield (
        "A step of a drag",
        timed(lambda run: page.mouse.move(x - 9 * run, y), _NEXT_FRAME),
        TARGET_FRAME_SECONDS,
    )
    page.mouse.up()
    yield "Search", timed(lambda run: page.fill("#work-search", f"avenue {run + 1}")), TARGET_MAP_SECONDS
    yield "Choose another plan", timed(choose), TARGET_PLAN_SECONDS


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lines", type=int, default=30_000)
    document = city(parser.parse_args().lines)
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        sys.exit("This benchmark needs chromium on PATH.")
    problem = problem_from_document(document)
    result = solve(problem, SolverSettings(seed=1))
    start = time.process_time()
    report = render_report(problem, result, [], geometries=geometries_of(document)).encode()
    print(f"{len(problem.sections):,} lines of {POINTS_IN_A_LINE} points, {len(result.plans)} plans")
    print(f"  {'Make the report':<22}{time.process_time() - start:6.2f} s")
    print(f"  {'Its size':<22}{len(report) / 1e6:6.2f} MB (target under {TARGET_BYTES / 1e6:g})")
    lookup = render_lookup(Appraisal(problem, result.plans[-1].works())).encode()
    print(f"  {'Page for residents':<22}{len(lookup) / 1e6:6.2f} MB")
    met = len(report) < TARGET_BYTES
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        file = Path(folder) / "report.html"
        file.write_bytes(report)
        page = playwright.chromium.launch(executable_path=program).new_page()
        for name, seconds, target in browser_times(page, file.as_uri()):
            verdict = "" if seconds < target else "  MISSED"
            print(f"  {name:<22}{seconds:6.2f} s (target under {target:g}){verdict}")
            met &= seconds < target
        page.fill("#work-search", "")
        pages = len(re.findall(rb"/Type\s*/Page\b", page.pdf()))
        print(f"  {'Printed':<22}{pages:6} pages (target at most {TARGET_PAGES})")
        met &= pages <= TARGET_PAGES
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
