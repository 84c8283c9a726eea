"""The mapping as it is being drafted: what the user gave, what the file adds, and what must be asked."""

import copy
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from paveplan_io.drafts.columns import Column, FileColumns
from paveplan_io.drafts.questions import Question, question
from paveplan_io.inventory.distances import distance_pairs
from paveplan_io.inventory.errors import quoted
from paveplan_io.inventory.headings import mapped_names
from paveplan_io.inventory.leaving_out import without_rows_left_out
from paveplan_io.inventory.suggestions import likeliest, suggested
from paveplan_io.inventory.table import Table
from solver.errors import Notice

MOST_CANDIDATES = 100
_FIELD_WORDS = {
    "pci": "condition",
    "aadt": "daily traffic",
    "family": "road class",
    "from": "distance at a section's start",
    "to": "distance at a section's end",
    "starts_at": "street at which a section starts",
    "ends_at": "street at which a section ends",
    "last_work_year": "year of the last work",
}


class DraftMapping:
    def __init__(self, table: Table, given: Mapping[str, Any]) -> None:
        self.table = without_rows_left_out(table, given)[0]
        self.file = FileColumns(self.table)
        self.options: dict[str, Any] = copy.deepcopy(dict(given))
        self.questions: list[Question] = []
        self.warnings: list[Notice] = []

    def part(self, name: str) -> Mapping[str, Any]:
        found: Mapping[str, Any] = self.options.get(name, {})
        return found

    def suggest(self, part: str, name: str, value: Any) -> None:
        """What the user gave is never replaced."""
        self.options.setdefault(part, {}).setdefault(name, value)

    def is_decided(self, field: str) -> bool:
        """Even if the decision is that no column gives it."""
        return field in self.part("columns")

    def is_asked(self, option: str) -> bool:
        return any(each.pointer == f"/inventory/{option}" for each in self.questions)

    def has(self, field: str) -> bool:
        return bool(self.part("columns").get(field)) or field in self.part("defaults")

    def column(self, field: str) -> Column | None:
        names = mapped_names(self.part("columns").get(field))
        return self.file.find(names[0]) if names else None

    def candidates(self, field: str, *, unlikely_too: bool = False, used_too: bool = False) -> list[Column]:
        """The unused columns whose headings suggest the field, the likeliest first."""
        if self.is_decided(field):
            return []
        unused = {column.place: column for column in (self.file.all if used_too else self.unused())}
        places = (suggested if unlikely_too else likeliest)(self.table, field)
        return [unused[place] for place in places if place in unused]

    def unused(self) -> list[Column]:
        used = [self.column(field) for field in self.part("columns") if field not in ("tags", "name")]
        return [column for column in self.file.all if column not in used and column.counts]

    @cached_property
    def distances(self) -> list[tuple[Column, Column]]:
        """The pairs of columns whose values are distances along a route, the likeliest first."""
        named = {column.place: column for column in self.file.all if column.can_be_named}
        pairs = distance_pairs(self.table)
        return [(named[start], named[end]) for start, end in pairs if start in named and end in named]

    def unused_but_for(self, *fields: str) -> list[Column]:
        """Without the columns whose headings suggest any of these other fields."""
        others = {place for field in fields for place in suggested(self.table, field)}
        return [column for column in self.unused() if column.place not in others]

    def settle(
        self, field: str, what: str, rivals: Sequence[Column] | None = None, none: str | None = None
    ) -> bool:
        """Takes the only candidate, or asks between those that differ. False if nothing gives the field."""
        found = self.candidates(field) if rivals is None else rivals
        if any(column.texts != found[0].texts for column in found[1:]):
            self.ask_column(
                field, f"Which column gives {what}? Several could, and they differ.", found, none=none
            )
        elif found:
            self.suggest("columns", field, found[0].heading)
        return bool(found) or self.has(field)

    def ask_column(
        self,
        field: str,
        detail: str,
        columns: Iterable[Column],
        *,
        none: str | None = None,
        number: tuple[str, str] | None = None,
    ) -> None:
        """`none` is the label of the answer that no column gives the field."""
        labelled: list[tuple[str | None, str]] = [(each.heading, each.label) for each in columns]
        labelled = labelled[:MOST_CANDIDATES] + ([(None, none)] if none else [])
        self.questions.append(question(f"columns/{field}", detail, labelled, number=number))

    def ask_about_absent_columns(self) -> None:
        """A mapping that was written for another file may name columns that this one lacks."""
        for field, names in self.part("columns").items():
            absent = (
                [] if field == "tags" else [name for name in mapped_names(names) if not self.file.find(name)]
            )
            if absent:
                what = _FIELD_WORDS.get(field, field.replace("_", " "))
                detail = f"Which column gives the {what}? The file has no column {quoted(absent[0])}."
                self.ask_column(field, detail, self.unused(), none="None")

    def warn(self, code: str, detail: str, option: str) -> None:
        self.warnings.append(Notice(code, detail, f"/inventory/{option}"))
