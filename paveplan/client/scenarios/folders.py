"""Where `--out` puts the comparison and each scenario's files."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from paveplan.client import CommandError
from paveplan.library import outputs
from paveplan_io.scenario_kinds import KINDS

SUMMARY = "summary.json"


class Folders:
    def __init__(self, out: Path, inputs: Sequence[Path | None]) -> None:
        self._out, self._inputs = out, inputs

    def prepare(self, names: Iterable[str]) -> None:
        """Before the run, so that none is wasted on a folder that cannot take its results."""
        for file in filter(None, self._inputs):
            if file.resolve() == (self._out / SUMMARY).resolve():
                raise CommandError(f"The results would overwrite {file}. Give --out another folder.")
        for folder in (self._out, *map(self.of, names)):
            outputs.prepare_folder(folder, self._inputs)

    def of(self, name: str) -> Path:
        return self._out / name

    def finish(self, names: Sequence[str], report: bytes, summary: bytes) -> None:
        """The results of an earlier run's other scenarios go, lest they be taken for this one's."""
        outputs.write_file(self._out / outputs.REPORT, report)
        outputs.write_file(self._out / SUMMARY, summary)
        inputs = {file.resolve().parent for file in self._inputs if file}
        for folder in (*(self.of(kind.key) for kind in KINDS), *self._out.glob("scenario-[0-9]*")):
            if (
                folder.name not in names
                and (folder / outputs.JOB).is_file()
                and folder.resolve() not in inputs
            ):
                outputs.write_outputs(folder, ())
                with suppress(OSError):  # The user's own files stay
                    folder.rmdir()
