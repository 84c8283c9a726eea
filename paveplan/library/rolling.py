"""From an adopted plan to next year's problem, in this process."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from paveplan.library import outputs
from paveplan.library.errors import PaveplanError
from paveplan.library.inputs import ProblemSource, TableSource, json_bytes
from paveplan.library.intake import as_answer, as_invalid_problem, inventory_file, read_file, submission_of
from paveplan.library.result import Result, with_questions_logged
from paveplan.library.terminal import printable
from paveplan_io import rolling
from paveplan_io.intake.json_text import read_json
from paveplan_io.intake.refusals import InvalidInputError, UnreadableError
from paveplan_io.limits import Limits

if TYPE_CHECKING:
    from pandas import DataFrame

BuiltSource: TypeAlias = "Sequence[Mapping[str, Any]] | DataFrame | str | os.PathLike[str]"


def roll(
    results: "Result | str | os.PathLike[str]",
    inventory: "TableSource | None" = None,
    built: "BuiltSource | None" = None,
    problem: "ProblemSource | None" = None,
    plan: int | None = None,
) -> dict[str, Any]:
    """Gives next year's `problem`, with `questions` about the survey and `warnings`, as the route does.

    `results` is a Result or a folder of results, and `plan` the index of the plan that was adopted, by
    default the recommended one. `inventory` is a new survey, `built` the work that was really done, and
    `problem` holds next year's own fields.
    """
    return with_questions_logged(rolled_problem(results, inventory, built, problem, plan))


def rolled_problem(
    results: "Result | str | os.PathLike[str]",
    inventory: "TableSource | None",
    built: "BuiltSource | None",
    problem: "ProblemSource | None",
    plan: int | None,
) -> dict[str, Any]:
    limits = Limits.from_environment()
    if isinstance(results, Result):
        document, metrics, mapping = results.problem, results.metrics, results.mapping
        works = (results.recommended if plan is None else results.plan(plan))["works"]
    else:
        folder = _Folder(Path(results), limits)
        document, works = folder.read(outputs.PROBLEM, "sections"), folder.works(plan)
        metrics, mapping = (
            folder.read("metrics.json", "seed"),
            folder.read(outputs.JOB, "status").get("mapping"),
        )
    needed = metrics.get("budget_needed")
    with as_invalid_problem():
        rolled = rolling.roll(
            document,
            works,
            limits,
            budget_found=needed and needed["amount"],
            inventory=None if inventory is None else inventory_file(inventory, limits),
            fields=submission_of(problem or {}, None, limits).body,
            built=None if built is None else _built_bytes(built, limits),
            mapping=mapping,
        )
    return as_answer(rolled)


def _built_bytes(built: BuiltSource, limits: Limits) -> bytes:
    return read_file(Path(built), limits) if isinstance(built, str | os.PathLike) else json_bytes(built)


class _Folder:
    def __init__(self, path: Path, limits: Limits) -> None:
        self._path, self._limits = path, limits

    def works(self, plan: int | None) -> Any:
        if plan is None:
            return self.read("recommended.json", "works")["works"]
        archive = self.read("archive.json", "plans")
        count = len(archive["plans"])
        if not -count <= plan < count:
            raise PaveplanError(
                printable(f"{self._path} has no plan {plan}. Its plans are 0 to {count - 1}.")
            )
        plan %= count
        named = {archive.get(f"{name}_index"): name for name in ("compromise", "recommended")}
        name = f"{named.get(plan, f'plan-{plan}')}.json"
        remedy = f"Solve {outputs.PROBLEM} again with --plan {plan} to write it."
        found = self.read(name, "works", remedy)
        if found.get("objectives") != archive["plans"][plan]["objectives"]:
            raise PaveplanError(printable(f"{self._path / name} is from an earlier run. {remedy}"))
        return found["works"]

    def read(
        self, name: str, field: str, remedy: str = "Give the folder that a run with a plan wrote."
    ) -> Any:
        """`field` is one that every such file has."""
        file = self._path / name
        if not file.is_file():
            raise PaveplanError(printable(f"There is no {file}. {remedy}"))
        try:
            content = read_json(read_file(file, self._limits), self._limits).value
        except (InvalidInputError, UnreadableError):
            content = None
        if not (isinstance(content, dict) and field in content):
            raise PaveplanError(printable(f"{file} is not as Paveplan wrote it. {remedy}"))
        return content
