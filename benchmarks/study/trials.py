"""One seeded run of one algorithm, and the folder that keeps what it found."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from solver.search.space import Effort

Record = dict[str, Any]  # What a trial found, as JSON


@dataclass(frozen=True)
class Trial:
    case: str
    algorithm: str
    effort: Effort
    seed: int

    @property
    def filename(self) -> str:
        words = " ".join(map(str, (self.case, self.algorithm, *astuple(self.effort), "seed", self.seed)))
        return re.sub(r"\W+", "-", words).lower() + ".json"


def run_trials(
    trials: Sequence[Trial], run: Callable[[Trial], Record], folder: Path, *, resume: bool
) -> dict[Trial, Record]:
    """Saves each record as it comes. With `resume`, a trial that has one is not run again."""
    folder.mkdir(parents=True, exist_ok=True)
    due = [trial for trial in trials if not (resume and (folder / trial.filename).exists())]
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    # Redrawn only between trials: a refreshing thread would add to their CPU time.
    with Progress(*columns, console=Console(stderr=True), auto_refresh=False, disable=not due) as progress:
        task = progress.add_task("", total=len(due))
        for trial in due:
            progress.update(task, description=f"{trial.case:<16}{trial.algorithm:<17}", refresh=True)
            unfinished = folder / f"{trial.filename}.part"
            unfinished.write_text(json.dumps(run(trial)), encoding="utf-8")
            unfinished.replace(folder / trial.filename)
            progress.advance(task)
    return {trial: json.loads((folder / trial.filename).read_text(encoding="utf-8")) for trial in trials}


def records_of(records: dict[Trial, Record], **wanted: object) -> list[Record]:
    """Those of the trials whose fields have the wanted values."""
    return [
        record
        for trial, record in records.items()
        if all(getattr(trial, name) == value for name, value in wanted.items())
    ]


def typical(records: list[Record]) -> Record:
    """The run with the median hypervolume."""
    return sorted(records, key=lambda record: record["hypervolume_share"])[(len(records) - 1) // 2]
