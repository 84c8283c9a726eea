"""What a file cannot tell, put so that a form or a prompt can answer it.

A question's first sentence asks, and the rest explain. None of them names a field of the problem.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

Kind = Literal["choice", "ratings", "conversion", "text", "fault", "matching", "several"]


@dataclass(frozen=True)
class Alternative:
    """A number to give in place of any candidate."""

    pointer: str
    detail: str


@dataclass(frozen=True)
class Option:
    """What a candidate of a `matching` question may mean."""

    value: str | None
    label: str


@dataclass(frozen=True)
class Question:
    """Described by QuestionSchema."""

    pointer: str
    detail: str
    kind: Kind = "choice"
    candidates: list[Any] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    alternative: Alternative | None = None
    options: list[Option] = field(default_factory=list)
    suggested: list[str | None] = field(default_factory=list)


def question(
    option: str,
    detail: str,
    labelled: Iterable[tuple[Any, str]] = (),
    *,
    kind: Kind = "choice",
    number: tuple[str, str] | None = None,
    options: Iterable[Option] = (),
    suggested: Iterable[str | None] = (),
) -> Question:
    """About an `option` of the mapping, such as `units/length`. `number` is an option and its label."""
    pairs = list(labelled)
    alternative = Alternative(f"/inventory/{number[0]}", number[1]) if number else None
    candidates, labels = [value for value, _ in pairs], [label for _, label in pairs]
    return Question(
        f"/inventory/{option}", detail, kind, candidates, labels, alternative, list(options), list(suggested)
    )
