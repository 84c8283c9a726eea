"""Complete the user's mapping with the columns that speak for themselves, or say what is missing."""

from collections.abc import Mapping
from typing import Any

from api.inventory.columns import (
    Columns,
    candidates,
    id_column,
    mapped_columns,
    missing_column,
    only_candidate,
)
from api.inventory.errors import InventoryError, InventoryFault
from api.inventory.families import Families
from api.inventory.headings import Vocabulary
from api.inventory.table import Table
from api.inventory.text import is_blank, key_of
from solver.models.regression import SECTION_TERMS

_BY_LENGTH = ("length", "width", "from", "to")


def select_columns(
    table: Table, vocabulary: Vocabulary, options: Mapping[str, Any], families: Families | None
) -> Columns:
    columns = mapped_columns(table, vocabulary)
    found = {field: candidates(table, vocabulary, field, columns) for field in vocabulary.fields}
    _drop_rival_dimensions(table, found, columns, options)
    if (column := id_column(table, found.pop("id"))) is not None:
        columns["id"] = [column]
    if names := found.pop("name"):
        columns["name"] = names[:1]
    if families and (column := _family_column(table, found.pop("family"), families)) is not None:
        columns["family"] = [column]
    if found.get("year") and not _has_repeats(table, columns.get("id", [])):
        del found["year"]  # With one row for each section, it is the year of the survey
    columns |= {field: [only_candidate(table, field, each)] for field, each in found.items() if each}

    known = {*columns, *options.get("defaults", {})}
    faults = _missing_dimensions(table, known)
    faults += [
        missing_column(table, field)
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


def _drop_rival_dimensions(table: Table, found: Columns, mapped: Columns, options: Mapping[str, Any]) -> None:
    """A file may give the size in several ways. The one that the user speaks of wins, then the simplest."""

    def drop(*fields: str) -> None:
        found.update({field: [] for field in fields})

    def has(field: str) -> bool:
        return bool(found[field]) or field in mapped or field in options.get("defaults", {})

    if "from" in mapped or "to" in mapped:
        drop("length")
    elif found["length"] or "length" in mapped or not (has("from") and has("to")):
        drop("from", "to")
    units = options.get("units", {})
    multiplies = has("width") and (has("length") or has("from"))
    spoken_of = any(field in mapped for field in _BY_LENGTH)
    if multiplies and "area" not in mapped and "area" not in units and (spoken_of or "length" in units):
        drop("area")
    elif has("area") and not spoken_of:
        area = mapped.get("area") or found["area"]
        if not multiplies or (area and not any(map(is_blank, table.cells(area[0])))):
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


def _missing_dimensions(table: Table, known: set[str]) -> list[InventoryFault]:
    if ("from" in known) != ("to" in known):
        missing = "to" if "from" in known else "from"
        return [
            missing_column(table, missing, f'"{missing}" column for the other end', "map a length instead")
        ]
    has_length = "length" in known or "from" in known
    if "area" in known or (has_length and "width" in known):
        return []
    if has_length or "width" in known:
        return [missing_column(table, "width" if has_length else "length")]
    what = "dimensions: no area, and no length and width"
    remedy = 'map length and width, or give all one area, as in "inventory": {"defaults": {"area": 1500}}'
    return [missing_column(table, "area", what, remedy)]
