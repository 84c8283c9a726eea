"""What the library raises. Each carries what the API would answer."""

from collections.abc import Mapping, Sequence
from typing import Any

_FAULTS_IN_MESSAGE = 10


class PaveplanError(Exception):
    """The message is for the user."""


class InvalidProblem(PaveplanError, ValueError):  # noqa: N818
    """The input was refused.

    Each of `faults` has a `pointer` and a `detail`, and a `row` and a `column` if it is in an inventory.
    `count` includes the faults that are not listed.
    """

    def __init__(self, faults: Sequence[Mapping[str, Any]], count: int | None = None) -> None:
        super().__init__(faults, count)
        self.faults = [
            {name: value for name, value in fault.items() if value is not None} for fault in faults
        ]
        self.count = count or len(faults)

    def __str__(self) -> str:
        lines = [fault_line(fault) for fault in self.faults[:_FAULTS_IN_MESSAGE]]
        if self.count > len(lines):
            lines.append(f"and {self.count - len(lines):,} more.")
        return "\n".join(lines)


class NoPlan(PaveplanError):  # noqa: N818
    """The job ended with no plan. `error` is the job's `error`, whose parts are also attributes."""

    def __init__(self, error: Mapping[str, Any]) -> None:
        super().__init__(error)
        self.error = dict(error)
        self.type: str = error["type"]
        self.detail: str = error["detail"]
        self.rules: list[dict[str, Any]] = list(error.get("rules") or ())
        self.short_years: list[dict[str, Any]] = list(error.get("short_years") or ())
        self.budget_needed: dict[str, float] | None = error.get("budget_needed")

    def __str__(self) -> str:
        return self.detail


def fault_line(fault: Mapping[str, Any]) -> str:
    place = [fault["pointer"]] if fault["pointer"] else []
    # An inventory's own faults already name their row; those found later in its sections do not.
    if fault.get("row") is not None and fault["pointer"].startswith("/sections"):
        place = [f"row {fault['row']}", *([f"column {fault['column']}"] if fault.get("column") else [])]
    return f"{', '.join(place)}: {fault['detail']}" if place else str(fault["detail"])
