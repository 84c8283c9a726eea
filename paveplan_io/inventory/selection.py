"""Complete the user's mapping with the columns that speak for themselves, or say what is missing."""

from collections.abc import Mapping
from typing import Any

from paveplan_io.inventory.columns import (
    Columns,
    candidates,
    id_column,
    mapped_columns,
    missing_column,
    only_candidate,
    plain_candidates,
    recognised_columns,
)
from paveplan_io.inventory.ends import end_columns
from paveplan_io.inventory.errors import InventoryError
from paveplan_io.inventory.families import ANY_OTHER, Families
from paveplan_io.inventory.headings import MACHINE_IDS, Vocabulary
from paveplan_io.inventory.missing import blanked
from paveplan_io.inventory.shortfalls import missing_dimensions, missing_pci
from paveplan_io.inventory.sizes import is_sized, known_sizes
from paveplan_io.inventory.suggestions import holds_numbers, likeliest, rated_columns
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import is_not_available, key_of
from solver.models.regression import SECTION_TERMS

_BY_LENGTH = ("length", "width", "from", "to")


def select_columns(
    table: Table, vocabulary: Vocabulary, options: Mapping[str, Any], families: Families | None
) -> Columns:
    columns = mapped_columns(table, vocabulary)
    found = {field: candidates(table, vocabulary, field, columns) for field in vocabulary.found_fields}
    _drop_noted_dimensions(table, vocabulary, found, columns)
    _add_requested_columns(table, vocabulary, options, found, columns)
    _drop_rival_dimensions(table, found, columns, options)
    if (column := id_column(table, found.pop("id"))) is not None:
        columns["id"] = [column]
    if names := found.pop("name"):
        names += recognised_columns(table, vocabulary, "name", columns)
        columns["name"] = [min(names, key=lambda column: holds_numbers(table, column))]
    if families and (column := _family_column(table, found.pop("family"), families)) is not None:
        columns["family"] = [column]
    if found.get("year") and not _has_repeats(table, columns.get("id", [])):
        del found["year"]  # With one row for each section, it is the year of the survey
    columns |= {field: [only_candidate(table, field, each)] for field, each in found.items() if each}
    columns |= end_columns(table, vocabulary, columns)

    known = {*columns, *options.get("defaults", {})}
    faults = missing_dimensions(table, columns, options)
    faults += [
        missing_pci(table) if field == "pci" else missing_column(table, field)
        for field in (("pci",) if families else SECTION_TERMS)
        if field not in known
    ]
    if families and "family" not in columns and (families.needs_column or families.lists_values):
        remedy = "give inventory.defaults.family in place of inventory.families" if families.mapping else ""
        faults.append(missing_column(table, "family", other_remedy=remedy))
    if "year" in columns and "id" not in columns:
        faults.append(
            missing_column(table, "id", "id column to join a section's years", "leave out the year")
        )
    if faults:
        raise InventoryError(faults)
    return {field: columns[field] for field in vocabulary.fields if field in columns}


def _add_requested_columns(
    table: Table, vocabulary: Vocabulary, options: Mapping[str, Any], found: Columns, mapped: Columns
) -> None:
    """An option such as `lane_width` has no use without its column, so a likely one is taken."""

    def likely(field: str) -> list[int]:
        is_open = field in vocabulary.fields and field not in vocabulary.mapping
        taken = {column for columns in mapped.values() for column in columns}
        return [column for column in likeliest(table, field) if column not in taken] if is_open else []

    if "lane_width" in options or "lane_width" in mapped:
        found["lanes"] = likely("lanes")
        if "lanes" in mapped:
            found["width"] = []
    if "pci" in found and "pci" not in vocabulary.mapping:
        if "ratings" in options:
            found["pci"] = rated_columns(table, options["ratings"]) or found["pci"]
        elif "pci_conversion" in options:
            found["pci"] = found["pci"] or likely("pci")
    if options.get("past_treatments") or mapped.keys() & {"last_work", "last_work_year"}:
        found["last_work_year"] = likely("last_work_year")
        if options.get("past_treatments", {}).keys() != {ANY_OTHER}:
            found["last_work"] = likely("last_work")
    if options.get("repeated_ids") == "latest":
        found["survey_date"] = likely("survey_date")
        if all(table.headings[column].casefold() in MACHINE_IDS for column in found["id"]):
            found["id"] = [column for column in likely("id") if _has_repeats(table, [column])] or found["id"]


def _drop_noted_dimensions(table: Table, vocabulary: Vocabulary, found: Columns, mapped: Columns) -> None:
    """Where plain headings give the size, a column such as "Area 2019" is only checked against them."""
    plain = {field: plain_candidates(table, vocabulary, field, mapped) for field in ("area", *_BY_LENGTH)}
    known = known_sizes([*mapped, *(field for field, columns in plain.items() if columns)], {})
    if is_sized(known):
        found.update(plain)
    elif "length" in known:
        found["length"] = plain["length"]


def _drop_rival_dimensions(table: Table, found: Columns, mapped: Columns, options: Mapping[str, Any]) -> None:
    """A file may give the size in several ways. The one that the user speaks of wins, then the simplest."""

    def drop(*fields: str) -> None:
        found.update({field: [] for field in fields})

    def has(field: str) -> bool:
        return bool(found.get(field)) or field in mapped or field in options.get("defaults", {})

    if "from" in mapped or "to" in mapped:
        drop("length")
    elif found["length"] or "length" in mapped or not (has("from") and has("to")):
        drop("from", "to")
    units = options.get("units", {})
    by_lanes = "lane_width" in options or "lane_width" in mapped
    multiplies = (has("width") or by_lanes) and (has("length") or has("from"))
    spoken_of = by_lanes or any(field in mapped for field in _BY_LENGTH)
    if multiplies and "area" not in mapped and "area" not in units and (spoken_of or "length" in units):
        drop("area")
    elif has("area") and not spoken_of:
        area = mapped.get("area") or found["area"]
        missing = options.get("missing", {}).get("area", ())
        if not multiplies or (
            area and not any(map(is_not_available, blanked(table.cells(area[0]), missing, None)))
        ):
            drop(*_BY_LENGTH)


def _family_column(table: Table, found: list[int], families: Families) -> int | None:
    """The one whose values are understood. Another is used only if it must be, to show what it holds."""
    matches = {column: families.recognised(table.texts(column)) for column in found}
    best = max(matches, key=matches.__getitem__, default=None)
    if best is None or families.needs_column or families.lists_values:
        return best
    # A default covers every row, so a column that was only guessed must not bring faults of its own.
    is_meant = key_of(table.headings[best]) == "family" or matches[best] == len(set(table.texts(best)) - {""})
    return best if is_meant and len(families.names) > 1 else None


def _has_repeats(table: Table, id_columns: list[int]) -> bool:
    ids = list(zip(*(table.texts(column) for column in id_columns), strict=True))
    return len(set(ids)) < len(ids)
