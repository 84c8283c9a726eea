"""Faults in an inventory, placed by row and column."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice

from solver.errors import MOST_FAULTS_LISTED

LONGEST_QUOTE = 60


@dataclass(frozen=True)
class InventoryFault:
    pointer: str  # Into the problem: the option that bears on the fault, or /inventory
    detail: str
    row: int | None = None  # As a spreadsheet numbers it; in a GIS file, the feature, from 1
    column: str | None = None


class InventoryError(ValueError):
    def __init__(self, faults: Sequence[InventoryFault], candidates: Iterable[str] = ()) -> None:
        super().__init__(faults[0].detail)
        self.faults = list(faults[:MOST_FAULTS_LISTED])
        self.count = len(faults)
        self.candidates = tuple(candidates)  # The sheets, layers or columns that the user may choose from


def refusal(
    detail: str, option: str = "", row: int | None = None, candidates: Iterable[str] = ()
) -> InventoryError:
    return InventoryError([InventoryFault(pointer_to(option), detail, row)], candidates)


def pointer_to(option: str = "") -> str:
    return f"/inventory/{option}" if option else "/inventory"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def quoted(value: object) -> str:
    """Users' text as a message shows it: short, and with no control characters."""
    text = "".join(letter if letter.isprintable() else " " for letter in str(value)[: LONGEST_QUOTE + 1])
    return f'"{text}"' if len(text) <= LONGEST_QUOTE else f'"{text[:LONGEST_QUOTE]}…"'


def listed(values: Iterable[object], most: int = 60) -> str:
    shown = [quoted(value) for value in islice(values, most + 1)]
    return ", ".join(shown[:most]) + (" and more" if len(shown) > most else "")
