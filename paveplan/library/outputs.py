"""The files that `--out` writes: the same from `submit` and from `solve`."""

import itertools
import os
import re
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

from paveplan.library.errors import PaveplanError
from paveplan.library.terminal import note

JOB = "job.json"
PROBLEM = "solved-problem.json"  # Not problem.json, which may well be the user's input
GEOJSON = "compromise.geojson"
REPORT = "report.html"
LOOKUP = "lookup.html"
WORKS, PROJECTS = "recommended.csv", "recommended-projects.csv"
PLAN_FORMATS = ("json", "xlsx", "geojson")


def _plan_routes(stem: str, route: str) -> dict[str, str]:
    return {f"{stem}.{kind}": route if kind == "json" else f"{route}?format={kind}" for kind in PLAN_FORMATS}


# Each result's file, and its route under the job.
RESULTS = {
    **_plan_routes("recommended", "recommended"),
    **_plan_routes("compromise", "compromise"),
    "archive.json": "archive",
    "metrics.json": "metrics",
    "baselines.json": "baselines",
    REPORT: "report",
}
_ALL = (JOB, PROBLEM, LOOKUP, WORKS, PROJECTS, *RESULTS)
_OF_A_PLAN = re.compile(rf"plan-\d+\.({'|'.join(PLAN_FORMATS)}|html)")


def routes_of_handouts(recommended: int) -> dict[str, str]:
    """As RESULTS, for the files that only the recommended plan gets."""
    return {LOOKUP: f"plans/{recommended}/lookup", WORKS: f"files/{WORKS}", PROJECTS: f"files/{PROJECTS}"}


def routes_of_plans(indices: Iterable[int]) -> dict[str, str]:
    """As RESULTS, for the plans that `--plan` asks for."""
    routes: dict[str, str] = {}
    for index in indices:
        routes |= _plan_routes(f"plan-{index}", f"plans/{index}") | {
            f"plan-{index}.html": f"report?plan={index}"
        }
    return routes


def plans_within(source: str, indices: Sequence[int], count: int) -> list[int]:
    """Those that the archive has, after a word about each that it lacks."""
    for index in indices:
        if index >= count:
            note(f"{source}: there is no plan {index} to write. The plans are 0 to {count - 1}.")
    return [index for index in indices if index < count]


def prepare_folder(folder: Path, inputs: Iterable[Path | None], plans: Iterable[int] = ()) -> None:
    """Before the run, so that none is wasted on a folder that cannot take its results."""
    outputs = {(folder / name).resolve() for name in (*_ALL, *routes_of_plans(plans)) if name != PROBLEM}
    for file in inputs:
        if file is not None and file.resolve() in outputs:
            raise PaveplanError(f"The results would overwrite {file}. Give --out another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    try:
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise PaveplanError(f"Nothing can be written in {folder}: {error.strerror}.") from None


def folders_for(files: Sequence[Path], out: Path) -> list[Path]:
    """`out` for one file; for several, a folder each, numbered where names repeat."""
    if len(files) == 1:
        return [out]
    names: dict[str, str] = {}
    for file in files:
        stem = file.stem.strip(".") or "problem"
        candidates = (stem if number == 1 else f"{stem}-{number}" for number in range(1, len(files) + 1))
        name = next(name for name in candidates if name.casefold() not in names)
        names[name.casefold()] = name
    return [out / name for name in names.values()]


def write_file(path: Path, content: bytes) -> None:
    """The file appears whole or not at all."""
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def write_outputs(folder: Path, files: Iterable[tuple[str, bytes]]) -> None:
    """Each file appears whole. Those of an earlier run go, lest they be taken for this one's."""
    _set_aside_namesakes(folder)
    written = set()
    for name, content in files:
        write_file(folder / name, content)
        written.add(name)
    for name in set(_ALL) - written:
        (folder / name).unlink(missing_ok=True)
    # The user may have asked for these on purpose, one run after another, so they stay.
    kept = [
        file.name for file in folder.iterdir() if _OF_A_PLAN.fullmatch(file.name) and file.name not in written
    ]
    if kept:
        note(f"{folder} also holds {', '.join(sorted(kept))}, which this run did not write.")


def _set_aside_namesakes(folder: Path) -> None:
    """A run that wrote the handouts recorded its version. Otherwise, files of their names are the user's."""
    metrics = folder / "metrics.json"
    if metrics.is_file() and re.search(rb'"version": ?"', metrics.read_bytes()):
        return
    for file in (folder / name for name in (LOOKUP, WORKS, PROJECTS)):
        if file.exists():
            note(f"The earlier {file} is kept as {file.rename(spare_name(file))}.")


def spare_name(file: Path) -> Path:
    names = (file.with_name(f"{file.name}.{number}.bak") for number in itertools.count(1))
    return next(each for each in names if not each.exists())


def is_result_file(file: Path, folder: Path) -> bool:
    is_named_so = file.name in _ALL or _OF_A_PLAN.fullmatch(file.name) is not None
    return is_named_so and file.resolve().parent == folder.resolve()
