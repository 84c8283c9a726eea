"""The mapping of a new survey. Only its ids and ratings are needed, unless it has new sections."""

import copy
from collections.abc import Callable, Mapping
from typing import Any

from paveplan_io.drafts.condition import suggest_condition
from paveplan_io.drafts.groups import suggest_families
from paveplan_io.drafts.identity import suggest_identity
from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.past_works import suggest_past_works
from paveplan_io.drafts.sizes import suggest_sizes
from paveplan_io.drafts.surfaces import ask_about_surfaces
from paveplan_io.drafts.traffic import suggest_traffic
from paveplan_io.inventory.headings import mapped_names
from paveplan_io.inventory.missing import blanked
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import is_not_available
from paveplan_io.rolling.account import Document
from paveplan_io.rolling.survey_columns import (
    Known,
    row_ids,
    suggest_known_families,
    suggest_known_id,
    suggest_known_texts,
)

SIZE_COLUMNS = ("area", "length", "width", "from", "to", "lanes", "lane_width")

_UNITS = "/inventory/units/"
_WITHOUT_PAST_WORK = {"columns": {"last_work": None, "last_work_year": None}, "past_treatments": None}
_OF_RATINGS = ("pci_scale", "pci_direction", "pci_conversion", "ratings")


def merged(options: Mapping[str, Any], over: Mapping[str, Any]) -> Document:
    """At every depth, so that an answer to one question leaves the rest of a mapping as it was."""
    nested = {name for name in over if isinstance(over[name], dict) and isinstance(options.get(name), dict)}
    return {**options, **over} | {name: merged(options[name], over[name]) for name in nested}


class SurveyMapping(DraftMapping):
    def __init__(
        self, table: Table, earlier: Mapping[str, Any], given: Mapping[str, Any], known: Known
    ) -> None:
        """`earlier` is last year's mapping, of which only what fits this file is used."""
        super().__init__(table, {})
        self.options, self._known = copy.deepcopy(merged(self._fitting(earlier), given)), known
        self.stand_ins: Document = {}  # What the reader needs, though the values that it gives are not used
        self.ids: list[str] = []

    @property
    def has_new_sections(self) -> bool:
        return any(name and name not in self._known for name in self.ids)

    @property
    def unrated(self) -> set[str]:
        """The ids that have no rating in any of their rows."""
        column = self.column("pci")
        cells = blanked(column.texts, self.part("missing").get("pci", ()), "") if column else []
        return set(self.ids) - {
            name for name, cell in zip(self.ids, cells, strict=False) if not is_not_available(cell)
        }

    def suggest_ratings(self, document: Mapping[str, Any]) -> None:
        self.ask_about_absent_columns()
        suggest_known_id(self, self._known)
        suggest_condition(self)
        self.ids, treatments = row_ids(self), [treatment["id"] for treatment in document["treatments"]]
        self._try(lambda: suggest_past_works(self, treatments), _WITHOUT_PAST_WORK)
        suggest_identity(self)
        self.ids = row_ids(self)
        if self.questions:
            return
        if self._known.keys().isdisjoint(self.ids) or self._is_renumbered():
            detail = (
                "Which column gives the ids that last year's plan used? The survey cannot be matched to it."
            )
            self.ask_column("id", detail, self.unused())
        elif self.unrated and self.unrated <= self._known.keys():
            self.stand_ins = {"defaults": {"pci": 0}}

    def suggest_details(self, document: Mapping[str, Any]) -> None:
        rows, families = [self._known.get(name) for name in self.ids], document["deterioration"]["families"]
        suggest_known_texts(self, rows)
        self._try(lambda: ask_about_surfaces(self), {})
        self._try(lambda: self._suggest_sizes(document["treatments"]), _without_sizes())
        if len(families) > 1:
            suggest_known_families(self, rows, families)
        self._try(lambda: suggest_families(self, families), _without_families(document))
        if len({section["aadt"] for section in self._known.values()}) > 1 or self.has("aadt"):
            self._try(lambda: suggest_traffic(self), {"columns": {"aadt": None}})
        else:  # The plan was made without traffic
            self.suggest("columns", "aadt", None)

    def leave_out_details(self, document: Mapping[str, Any]) -> None:
        others = {"columns": {"aadt": None, "cost_factor": None}}
        for off in (_without_sizes(), _without_families(document), _WITHOUT_PAST_WORK, others):
            self.stand_ins = merged(self.stand_ins, off)

    def _try(self, suggest: Callable[[], object], off: Document) -> None:
        """Known sections can do without a detail, so it is no reason for a question."""
        options, asked = copy.deepcopy(self.options), len(self.questions)
        suggest()
        if len(self.questions) > asked and not self.has_new_sections:
            self.options, self.questions = options, self.questions[:asked]
            self.stand_ins = merged(self.stand_ins, off)

    def _suggest_sizes(self, treatments: list[Document]) -> None:
        """Any unit will do where none is stated, because the known areas then show the true scale."""
        stated = dict(self.part("units"))
        suggest_sizes(self, [treatment | {"unit_cost": -1} for treatment in treatments])  # No starter's unit
        about_units = [each for each in self.questions if each.pointer.startswith(_UNITS)]
        if self._gives_sizes() and about_units:
            guesses = {each.pointer.removeprefix(_UNITS): each.candidates[0] for each in about_units}
            self.stand_ins = merged(self.stand_ins, {"units": guesses | stated})
            self.questions = [each for each in self.questions if each not in about_units]

    def _gives_sizes(self) -> bool:
        return any(map(self.column, SIZE_COLUMNS)) or self.table.grid.measurable

    def _is_renumbered(self) -> bool:
        """Rows that are matched by their place all slip if one is added or removed."""
        return self.column("id") is None and len(self.ids) != len(self._known)

    def _fitting(self, earlier: Mapping[str, Any]) -> Document:
        def fits(names: Any) -> bool:
            return all(map(self.file.find, mapped_names(names)))

        columns = dict(earlier.get("columns", {}))
        tags = {tag: name for tag, name in columns.pop("tags", {}).items() if fits(name)}
        lost = {field for field, names in columns.items() if not fits(names)}
        # What describes a column says nothing of the one that takes its place.
        stale = {"leave_out"} if not fits(list(earlier.get("leave_out", ()))) else set()
        stale |= {*_OF_RATINGS, "missing"} if "pci" in lost else set()
        stale |= {"units", "lane_width"} if lost.intersection(SIZE_COLUMNS) else set()
        stale |= {"families"} if "family" in lost else set()
        stale |= {"past_treatments"} if lost & {"last_work", "last_work_year"} else set()
        stale |= {"repeated_ids"} if "survey_date" in lost else set()
        defaults = {
            field: value for field, value in earlier.get("defaults", {}).items() if field != "survey_date"
        }
        kept = {field: names for field, names in columns.items() if field not in lost and (names or not lost)}
        parts = {"columns": kept | ({"tags": tags} if tags else {}), "defaults": defaults}
        return {name: value for name, value in {**earlier, **parts}.items() if name not in stale and value}


def _without_sizes() -> Document:
    return {"columns": dict.fromkeys(SIZE_COLUMNS), "defaults": {"area": 1}}


def _without_families(document: Mapping[str, Any]) -> Document:
    any_family = next(iter(document["deterioration"]["families"]))
    return {"columns": {"family": None}, "defaults": {"family": any_family}, "families": None}
