"""The files that the two commands read and write."""

import json
import re
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from paveplan.client import FAILED, CommandError
from paveplan.drafting.flags import Setting
from paveplan.library.intake import read_file
from paveplan.library.outputs import spare_name, write_file
from paveplan.library.terminal import note, note_faults, printable
from paveplan_io.intake.refusals import InvalidInputError, UnreadableError
from paveplan_io.intake.submission import InventoryFile, read_submission
from paveplan_io.limits import Limits

# JSON text has no raw line break, so this never matches inside a string.
_PAIR_ON_FOUR_LINES = re.compile(r"\[\n\s+([-+.\de]+),\n\s+([-+.\de]+)\n\s+\]")


@contextmanager
def refusals_of(source: Path) -> Iterator[None]:
    try:
        yield
    except InvalidInputError as refusal:
        note_faults(str(source), [asdict(fault) for fault in refusal.faults], refusal.count)
        raise click.exceptions.Exit(FAILED) from None
    except UnreadableError as refusal:
        raise CommandError(printable(f"{source}: {refusal}")) from None


def read_table(file: Path, out: Path | None, limits: Limits) -> InventoryFile:
    if out is not None and out.exists() and out.samefile(file):
        raise CommandError(printable(f"That would overwrite {file}. Give --out another name."))
    return InventoryFile(read_file(file, limits), file.name)


def read_problem(file: Path | None, limits: Limits) -> dict[str, Any]:
    if file is None:
        return {}
    with refusals_of(file):
        problem = read_submission(read_file(file, limits), limits).body
    if not isinstance(problem, dict):
        raise CommandError(printable(f"{file} is not a problem, which is a JSON object."))
    return problem


def apply_settings(problem: dict[str, Any], settings: Iterable[Setting]) -> None:
    for pointer, value in settings:
        *parents, last = (key.replace("~1", "/").replace("~0", "~") for key in pointer.split("/")[1:])
        part: Any = problem
        for key in parents:
            part = part[_place(part, key, pointer)] if isinstance(part, list) else part.setdefault(key, {})
            if not isinstance(part, dict | list):
                raise CommandError(printable(f"{pointer} cannot be set, because {key!r} is not an object."))
        part[_place(part, last, pointer) if isinstance(part, list) else last] = value


def _place(entries: list[Any], key: str, pointer: str) -> int:
    """An entry of a list goes by its id, as a treatment does, or else by its place from 0."""
    ids = [entry.get("id") if isinstance(entry, dict) else None for entry in entries]
    places = [str(place) for place in range(len(entries))]
    for names in (ids, places):
        if key in names:
            return names.index(key)
    known = ", ".join(str(name or place) for name, place in zip(ids, places, strict=True)) or "no entries"
    raise CommandError(
        printable(f"{pointer} cannot be set, because its list has no {key!r}. It has {known}.")
    )


def problem_text(problem: dict[str, Any]) -> str:
    """Laid out for editing, with each point of a curve on one line."""
    return _PAIR_ON_FOUR_LINES.sub(r"[\1, \2]", json.dumps(problem, indent=2, ensure_ascii=False)) + "\n"


def write_problem(problem: dict[str, Any], out: Path) -> None:
    """A file that is there may hold someone's own costs, so a copy is kept."""
    content = problem_text(problem).encode(errors="replace")
    if out.is_file() and out.read_bytes() != content:
        copy = spare_name(out)
        shutil.copyfile(out, copy)
        note(f"The earlier {out} is kept as {copy}.")
    out.parent.mkdir(parents=True, exist_ok=True)
    write_file(out, content)
