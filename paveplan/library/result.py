"""What a run found, whether it ran here or on a service."""

import logging
import operator
import os
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from paveplan.library import outputs
from paveplan.library.errors import PaveplanError
from paveplan.library.terminal import printable

if TYPE_CHECKING:
    from pandas import DataFrame

_WORK_COLUMNS = ("section", "year", "treatment", "spend", "pci_before", "pci_after")
_PROJECT_COLUMNS = ("id", "year", "treatment", "name", "starts_at", "ends_at", "sections", "area", "spend")


class Result(ABC):
    """The answers of the API's routes of the same names, as dicts. Each is worked out when first used."""

    id: str | None = None  # The job's, if a service holds it
    _inputs: Sequence[Path] = ()
    warnings: list[dict[str, Any]]
    mapping: Mapping[str, Any] | None  # How its inventory was read, if it had one

    @cached_property
    def problem(self) -> dict[str, Any]:
        """With its sections, defaults and seed filled in. Solving it again gives the same plans."""
        return self._answer("problem")

    @cached_property
    def archive(self) -> dict[str, Any]:
        """Every plan's cost and condition, from the cheapest to the best."""
        return self._answer("archive")

    @cached_property
    def metrics(self) -> dict[str, Any]:
        """The proof of quality, and the budget needed if the problem asks for the least."""
        return self._answer("metrics")

    @cached_property
    def baselines(self) -> dict[str, Any]:
        """Doing nothing, worst first and benefit-cost ranking."""
        return self._answer("baselines")

    @cached_property
    def recommended(self) -> dict[str, Any]:
        """The plan to fund."""
        return self.plan(self.archive["recommended_index"])

    @cached_property
    def compromise(self) -> dict[str, Any]:
        """The plan that best balances cost and condition."""
        return self.plan(self.archive["compromise_index"])

    def plan(self, index: int) -> dict[str, Any]:
        """Any plan of the archive. As in a list, -1 is the last."""
        return self._plan(self._place(index))

    def works_frame(self, index: int | None = None) -> "DataFrame":
        """A row for each work of a plan, by default the recommended one. It needs pandas."""
        return self._frame(index, "works", _WORK_COLUMNS)

    def projects_frame(self, index: int | None = None) -> "DataFrame":
        """A row for each project of a plan, by default the recommended one. It needs pandas."""
        return self._frame(index, "projects", _PROJECT_COLUMNS)

    def write(self, folder: str | os.PathLike[str], plans: Sequence[int] = ()) -> Path:
        """Writes what `--out` does, with any further `plans` by index. Returns the report's path."""
        folder, places = Path(folder), [self._place(index) for index in plans]
        outputs.prepare_folder(folder, self._inputs, places)
        outputs.write_outputs(folder, self._files(places))
        return folder / outputs.REPORT

    def what_if(self, **fields: Any) -> "Result":
        """Solves the problem again with these fields replacing its own. A service is sent only these."""
        if "inventory" in fields:
            raise PaveplanError("A what-if keeps its sections. To plan from another inventory, call solve.")
        return self._changed(fields).read_from(*self._inputs)

    def read_from(self, *sources: object) -> "Result":
        """Notes which of the sources are files, so that `write` never replaces one."""
        self._inputs = [Path(each).resolve() for each in sources if isinstance(each, str | os.PathLike)]
        return self

    def __repr__(self) -> str:
        archive = self.archive
        return (
            f"<Result: {len(archive['plans'])} plans, of which {archive['recommended_index']} is recommended>"
        )

    @abstractmethod
    def _changed(self, fields: Mapping[str, Any]) -> "Result": ...

    @abstractmethod
    def _answer(self, route: str) -> dict[str, Any]: ...

    @abstractmethod
    def _plan(self, index: int) -> dict[str, Any]: ...

    @abstractmethod
    def _files(self, plans: Sequence[int]) -> Iterable[tuple[str, bytes]]: ...

    def _place(self, index: int | None) -> int:
        count = len(self.archive["plans"])
        place = self.archive["recommended_index"] if index is None else operator.index(index)
        if not -count <= place < count:
            raise IndexError(f"There is no plan {index}. The plans are 0 to {count - 1}.")
        return int(place % count)

    def _frame(self, index: int | None, part: str, columns: Sequence[str]) -> "DataFrame":
        try:
            import pandas
        except ImportError:
            raise PaveplanError(
                f"{part}_frame needs pandas. Run `pip install pandas`, or use the plan's list of {part}."
            ) from None
        rows = (self.recommended if index is None else self.plan(index))[part]
        return pandas.DataFrame(rows, columns=None if rows else list(columns))


def log_warnings(warnings: Iterable[dict[str, Any]]) -> None:
    """Python prints these on standard error, unless the program has set up logging of its own."""
    for warning in warnings:
        logging.getLogger("paveplan").warning("Paveplan: %s", printable(warning["detail"]))


def with_questions_logged(answer: dict[str, Any]) -> dict[str, Any]:
    """A draft with an open question may well solve, but on a guess."""
    log_warnings(
        {"detail": f"The problem is not ready. {each['detail']} Answer at {each['pointer']}."}
        for each in answer["questions"]
    )
    return answer
