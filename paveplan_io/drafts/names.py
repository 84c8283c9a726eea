"""Which columns give a section's street."""

import re

from paveplan_io.drafts.columns import Column
from paveplan_io.drafts.mapping import DraftMapping

_DIRECTION = re.compile(r"(?:route|travel|road|hwy)?(?:dir|direction|carriageway|roadbed|bound)")
_MOST_DIRECTIONS = 8
_MOST_CATEGORIES = 12  # A column with no more values than this, which repeat, holds no names
_FEWEST_NAMES = 3


def suggest_name(mapping: DraftMapping) -> None:
    if mapping.is_decided("name"):
        return
    found = mapping.candidates("name", unlikely_too=True, used_too=True)
    # A route's number repeats along it. A number that does not is no name.
    names = [each for each in found if each.can_be_named and not (each.is_numeric and each.is_unique)]
    if names:
        mapping.suggest("columns", "name", _telling_apart(mapping, names[0]))
    elif could_be := [
        each
        for each in mapping.unused_but_for("id", "starts_at", "ends_at")
        if _holds_names(each) and "code" not in each.words
    ]:
        detail = "Which column gives the name of the street or route? No heading says so."
        mapping.ask_column("name", detail, could_be, none="None: show the sections' ids")
    elif found:
        mapping.suggest("columns", "name", None)


def _telling_apart(mapping: DraftMapping, names: Column) -> str | list[str]:
    """With no lines, only the name keeps apart the sides of a divided road, or two routes of one number."""
    others = [] if mapping.table.grid.geometries else [each for each in mapping.unused() if each.can_be_named]
    if names.is_numeric:
        names = next((each for each in others if _spells_out(each, names)), names)
    sides = [
        each for each in others if _DIRECTION.fullmatch(each.key) and len(each.counts) <= _MOST_DIRECTIONS
    ]
    if sides and len(set(zip(names.texts, sides[0].texts, strict=True))) > len(set(names.texts)):
        return [names.heading, sides[0].heading]
    return names.heading


def _spells_out(column: Column, numbers: Column) -> bool:
    """As "I35-D" does 35."""
    return (
        2 * len(column.counts) <= len(column.texts)
        and column.holds_words
        and all(number in text for number, text in zip(numbers.texts, column.texts, strict=True))
    )


def _holds_names(column: Column) -> bool:
    """Words with many values. Codes have no spaces and never repeat, and remarks are mostly blank."""
    values, rows = column.counts, len(column.texts)
    is_varied = len(values) > _MOST_CATEGORIES or 2 * len(values) > rows
    is_code = column.is_unique and not column.mostly(
        lambda text: " " in text or not text.isascii() or text.isalpha()
    )
    return (
        column.can_be_named
        and len(values) >= _FEWEST_NAMES
        and 2 * values.total() > rows
        and is_varied
        and column.holds_words
        and not (is_code or column.holds_ratings)
    )
