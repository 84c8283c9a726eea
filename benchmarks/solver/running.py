"""Runs each measurement in a process of its own, here or on the last release, and prints tables."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias

from benchmarks.solver.cases import ROOT, SHARED_CASES
from benchmarks.solver.solving import Solved
from benchmarks.synthetic import Document

Verdicts: TypeAlias = Iterator[tuple[str, bool]]

RELEASE = "b04770c"


def run(module: str, *arguments: str, root: Path = ROOT, given: bytes = b"") -> Any:
    print(
        f"Measuring {' '.join(arguments) or module}{'' if root == ROOT else f' on {RELEASE}'}",
        file=sys.stderr,
    )
    command = [sys.executable, "-m", f"benchmarks.solver.{module}", *arguments]
    return json.loads(
        subprocess.run(command, cwd=root, input=given, stdout=subprocess.PIPE, check=True).stdout
    )


def solve_each(
    label: str, documents: list[Document], *, checked: bool = True, scored: bool = False, root: Path = ROOT
) -> list[Solved | None]:
    """None for a problem that gets no plan. Every plan may be checked here, and by the independent scorer."""
    lines = "\n".join(map(json.dumps, documents)).encode()
    every = run("solving", label, *["checked"] * checked, *["scored"] * scored, root=root, given=lines)
    return [figures and Solved(**figures) for figures in every]


@contextmanager
def released_copy() -> Iterator[Path | None]:
    """The release's source, from git's history, with the same ../shared. None if the history lacks it."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=False)
    if archive.returncode:
        print(f"Skipping the comparisons with {RELEASE}: it is not in this clone's history", file=sys.stderr)
        yield None
        return
    with tempfile.TemporaryDirectory() as folder:
        (root := Path(folder, "released")).mkdir()
        Path(folder, "shared").symlink_to(SHARED_CASES.parent)
        subprocess.run(["tar", "-x"], cwd=root, input=archive.stdout, check=True)
        timer = root / "benchmarks" / "solver" / "measure.py"  # Both sides count processor time
        timer.write_text(timer.read_text().replace("time.perf_counter()", "time.process_time()"))
        yield root


def skip(what: str) -> None:
    print(f"Skipping {what}: it needs ../shared, which is not part of the project", file=sys.stderr)


def table(heading: str, rows: Iterable[str]) -> None:
    rule = "|---" * (heading.count("|") + 1) + "|"
    print(f"\n| {heading} |", rule, *(f"| {row} |" for row in rows), sep="\n", flush=True)
