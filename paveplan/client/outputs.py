"""The files that `--out` writes: the same from `submit` and from `solve`."""

import os
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

from paveplan.client import CommandError

JOB = "job.json"
PROBLEM = "solved-problem.json"  # Not problem.json, which may well be the user's input
GEOJSON = "compromise.geojson"
REPORT = "report.html"

# Each result's file, and its route under the job.
RESULTS = {
    "archive.json": "archive",
    "metrics.json": "metrics",
    "compromise.json": "compromise",
    "baselines.json": "baselines",
    "compromise.xlsx": "compromise?format=xlsx",
    GEOJSON: "compromise?format=geojson",
    REPORT: "report",
}
_ALL = (JOB, PROBLEM, *RESULTS)


def prepare_folder(folder: Path, inputs: Iterable[Path | None]) -> None:
    """Before the run, so that none is wasted on a folder that cannot take its results."""
    outputs = {(folder / name).resolve() for name in _ALL if name != PROBLEM}
    for file in inputs:
        if file is not None and file.resolve() in outputs:
            raise CommandError(f"The results would overwrite {file}. Give --out another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    try:
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise CommandError(f"Nothing can be written in {folder}: {error.strerror}.") from None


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
    stale = set(_ALL)
    for name, content in files:
        write_file(folder / name, content)
        stale.discard(name)
    for name in stale:
        (folder / name).unlink(missing_ok=True)
