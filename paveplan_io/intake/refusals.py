"""The ways in which input is refused. HTTP and the command line each present them in their own way."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import orjson

from solver.document.wording import pointer_token
from solver.errors import MOST_FAULTS_LISTED, InvalidProblemError

_LONGEST_QUOTE = 60


@dataclass(frozen=True)
class InputFault:
    pointer: str
    detail: str
    row: int | None = None
    column: str | None = None


class UnreadableError(ValueError):
    """Not JSON at all, so there is nothing to point into."""


class InvalidInputError(ValueError):
    def __init__(self, faults: Sequence[InputFault], count: int | None = None) -> None:
        self.faults = tuple(faults[:MOST_FAULTS_LISTED])
        self.count = count or len(faults)
        first = self.faults[0]
        more = f" (The first of {self.count:,} faults.)" if self.count > 1 else ""
        super().__init__(f"{first.pointer or 'The document'}: {first.detail}{more}")

    @classmethod
    def at(cls, pointer: str, detail: str) -> "InvalidInputError":
        return cls([InputFault(pointer, detail)])


@contextmanager
def faults_as_refusal() -> Iterator[None]:
    """The solver's faults refuse the input like any others."""
    try:
        yield
    except InvalidProblemError as error:
        faults = [InputFault(fault.pointer, fault.detail) for fault in error.faults]
        raise InvalidInputError(faults, error.count) from None


def pointer_to(parent: str, key: str | int) -> str:
    return f"{parent}/{pointer_token(str(key))}"


def quoted(value: Any) -> str:
    """A user's value for a message: as JSON, so that control characters stay harmless, and short."""
    if isinstance(value, list):
        return f"a list of {len(value):,}"
    if isinstance(value, dict):
        return "an object" if value else "an empty object"
    if isinstance(value, str) and len(value) > _LONGEST_QUOTE:
        value = value[:_LONGEST_QUOTE] + "…"
    return orjson.dumps(value).decode()


def listed(names: Iterable[Any]) -> str:
    return ", ".join(map(quoted, names))
