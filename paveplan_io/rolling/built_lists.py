"""Reads a list of works: as it is, as JSON, or as the plan's own CSV after a spreadsheet has had it."""

import json
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from paveplan_io.intake.json_text import JsonText, read_json
from paveplan_io.intake.refusals import InputFault, InvalidInputError, UnreadableError, quoted
from paveplan_io.intake.section_ids import with_text_ids
from paveplan_io.intake.structure import check_structure
from paveplan_io.inventory import InventoryError
from paveplan_io.inventory.formats import read_grid
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.numbers import MARKS, parse_number
from paveplan_io.inventory.table import Grid
from paveplan_io.inventory.text import as_text
from paveplan_io.limits import Limits
from paveplan_io.schemas.rolling import BuiltSchema

_FIELDS = ("section", "treatment", "year", "spend")
_DECIMAL = re.compile(r"\d+([.,]\d+)?")
_FORMS = 'Send JSON, or the CSV of the plan\'s works with its columns "section" and "treatment".'


@dataclass(frozen=True)
class Entry:
    pointer: str
    section: str
    treatment: str | None
    year: float | None
    spend: float | None
    row: int | None = None  # In a CSV


def read_entries(given: Any, ids: Collection[str], planned: Mapping[str, str], limits: Limits) -> list[Entry]:
    if not isinstance(given, bytes):
        return _from_list(given)
    if (
        not given.decode(json.detect_encoding(given), "replace")
        .lstrip("\ufeff \t\r\n")
        .startswith(("[", "{"))
    ):
        spelling = _Spelling(ids, planned)
        return [replace(entry, section=spelling.of(entry.section)) for entry in _from_csv(given, limits)]
    try:
        text = read_json(given, limits)
    except UnreadableError as error:
        raise InvalidInputError.at("/built", str(error)) from None
    if isinstance(text.value, list):
        text = JsonText({"works": text.value}, b'{"works":%b}' % text.utf8)
        return _from_list(with_text_ids(text)["works"])
    return _from_list(with_text_ids(text))


def _from_list(given: Any) -> list[Entry]:
    """A whole fetched plan will do: only its `works` are read."""
    is_bare = not isinstance(given, dict)
    root = "/built" if is_bare else "/built/works"
    works = given if is_bare else given.get("works")
    try:
        check_structure({"works": works}, BuiltSchema)
    except InvalidInputError as error:
        faults = [
            replace(fault, pointer=root + fault.pointer.removeprefix("/works")) for fault in error.faults
        ]
        raise InvalidInputError(faults, error.count) from None
    return [
        Entry(f"{root}/{place}", str(work["section"]), work["treatment"], work.get("year"), work.get("spend"))
        for place, work in enumerate(works)
    ]


def _from_csv(content: bytes, limits: Limits) -> Iterator[Entry]:
    grid = _grid(content, limits)
    rows = iter(grid.rows.items())
    headings = [as_text(cell).casefold() for cell in next(rows, (0, ()))[1]]
    if grid.delimiter is None or not {"section", "treatment"} <= set(headings):
        raise InvalidInputError.at("/built", f"This is not a list of the works that were built. {_FORMS}")
    columns = {field: headings.index(field) for field in _FIELDS if field in headings}
    marks = MARKS if grid.delimiter == "," else MARKS[::-1]  # Semicolons go with decimal commas
    for place, (number, row) in enumerate(rows):
        cells = {field: as_text(row[column]) for field, column in columns.items() if column < len(row)}
        year, spend = (_number(cells.get(field), marks, place, number, field) for field in ("year", "spend"))
        treatment = cells.get("treatment", "").removeprefix("'")
        yield Entry(f"/built/{place}", cells.get("section", ""), treatment or None, year, spend, number)


def _grid(content: bytes, limits: Limits) -> Grid:
    vocabulary = Vocabulary("curves", {"id": "section", "name": "treatment"})
    try:
        return read_grid(content, "built.csv", {}, vocabulary, limits.sections * 10, limits.unpacked_bytes)
    except InventoryError as error:
        raise InvalidInputError.at("/built", f"{error} {_FORMS}") from None


def _number(text: str | None, marks: Collection[str], place: int, row: int, field: str) -> float | None:
    if not text:
        return None
    number = next((found for mark in marks if (found := parse_number(text, mark)) is not None), -1)
    if number < 0:
        detail = (
            f"Row {row} has {quoted(text)} as its {field}. Give a number of 0 or more, or leave it blank."
        )
        raise InvalidInputError([InputFault(f"/built/{place}/{field}", detail, row, field)])
    return int(number) if number == int(number) else number


class _Spelling:
    """Undoes what a spreadsheet does to an id: 007 becomes 7, and 415.10 becomes 415.1 or 415,1."""

    def __init__(self, ids: Collection[str], planned: Collection[str]) -> None:
        self._planned, self._alike = planned, defaultdict[str, list[str]](list)
        for name in ids:
            self._alike[self._worn(name)].append(name)

    def of(self, cell: str) -> str:
        alike = self._alike.get(self._worn(cell), [])
        for choice in ([name for name in alike if name in self._planned], alike):
            if cell in choice or len(choice) == 1:
                return cell if cell in choice else choice[0]
        return cell

    @staticmethod
    def _worn(name: str) -> str:
        text = as_text(name).removeprefix("'")  # The CSV guards text that looks like a formula
        return repr(float(text.replace(",", "."))) if _DECIMAL.fullmatch(text) else text
