"""Families from the class column, and tags from the columns that divide the network."""

import re
from collections.abc import Collection

from paveplan_io.drafts.columns import Column
from paveplan_io.drafts.mapping import MOST_CANDIDATES, DraftMapping
from paveplan_io.drafts.questions import question
from paveplan_io.drafts.tags import tag_columns
from paveplan_io.inventory.errors import quoted
from paveplan_io.inventory.families import ANY_OTHER
from paveplan_io.inventory.text import key_of
from solver.document.wording import pointer_token
from solver.fitting.surveys import ONLY_FAMILY

UNCLASSIFIED = "unclassified"
MOST_FAMILIES = 20
_CLASSES = {
    "collector": re.compile(r"col+ec?t|\bcoll?\b|secondary|tertiary", re.IGNORECASE),
    "arterial": re.compile(
        r"arteri|\bart\b|freeway|\bfwy\b|expressway|interstate|motorway|primary|principal|trunk|^major\b",
        re.IGNORECASE,
    ),
    "local": re.compile(r"local|\bloc\b|resident|alley|cul.de.sac|^access\b|^minor\b", re.IGNORECASE),
}
_DENIED = re.compile(r"\b(?:non|not)[- ]?\w+", re.IGNORECASE)
_PLAIN_CLASS = re.compile("arteri|collector|residential|tertiary", re.IGNORECASE)


def starter_class(value: str) -> str | None:
    """The starter curve that a road class's name speaks of."""
    value = _DENIED.sub("", value)
    return next((name for name, words in _CLASSES.items() if words.search(value)), None)


def suggest_families(mapping: DraftMapping, own: Collection[str] | None) -> list[str]:
    """The families that need a curve. `own` are those of the user's curves, if there are any."""
    if own is None or len(own) > 1 or "families" in mapping.options:
        _suggest_class_column(mapping, own or ())
    column = mapping.column("family")
    if own is not None:
        _match_families(mapping, column, own)
        return list(own)
    if column and ANY_OTHER not in mapping.part("families"):
        for place, (value, _) in enumerate(column.counts.most_common()):
            family = starter_class(value) or (value if place < MOST_FAMILIES else UNCLASSIFIED)
            _suggest_family(mapping, value, family)
        if set(column.texts) - column.counts.keys():
            mapping.suggest("defaults", "family", UNCLASSIFIED)
    names = {*mapping.part("families").values(), mapping.part("defaults").get("family")}
    return sorted(name for name in names if name is not None) or [ONLY_FAMILY]


def _suggest_class_column(mapping: DraftMapping, own: Collection[str]) -> None:
    known = {key_of(name) for name in (*own, *mapping.part("families"))}
    by_values = [each for each in mapping.unused() if _holds_classes(each)]
    usable = [
        each
        for each in (*mapping.candidates("family", unlikely_too=True), *by_values)
        if len(each.counts) <= MOST_FAMILIES and each.can_be_named
    ]

    def merit(column: Column) -> tuple[bool, ...]:
        return (
            any(key_of(value) in known for value in column.counts),
            column in by_values,
            len(column.counts) > 1,
        )

    if usable:
        mapping.suggest("columns", "family", max(usable, key=merit).heading)


def _holds_classes(column: Column) -> bool:
    """Whatever its heading. One of them must be plain, since "Major" and "Minor" could be repairs."""
    if len(column.counts) > MOST_FAMILIES or not column.mostly(starter_class):
        return False
    return len(set(map(starter_class, column.counts)) - {None}) > 1 and any(
        map(_PLAIN_CLASS.search, column.counts)
    )


def _suggest_family(mapping: DraftMapping, value: str, family: str) -> None:
    """Values that differ only in case share a family."""
    if value.casefold() not in map(str.casefold, mapping.part("families")):
        mapping.suggest("families", value, family)


def _match_families(mapping: DraftMapping, column: Column | None, own: Collection[str]) -> None:
    if len(own) == 1 or ANY_OTHER in mapping.part("families"):
        return
    choices = [(name, name) for name in own][:MOST_CANDIDATES]
    by_key, listed = {key_of(name): name for name in own}, set(map(key_of, mapping.part("families")))
    for value, _ in column.counts.most_common(MOST_CANDIDATES) if column else ():
        if key_of(value) in listed:
            continue
        if (
            family := value
            if value in own
            else by_key.get(key_of(value)) or by_key.get(starter_class(value) or "")
        ):
            _suggest_family(mapping, value, family)
        else:
            detail = f"Which curve do the sections of class {quoted(value)} follow?"
            mapping.questions.append(question(f"families/{pointer_token(value)}", detail, choices))
    if "family" in mapping.part("defaults") or (column and not column.has_blanks):
        return
    if UNCLASSIFIED in own:
        mapping.suggest("defaults", "family", UNCLASSIFIED)
    else:
        detail = "Which curve do the sections with no road class follow?"
        mapping.questions.append(question("defaults/family", detail, choices))


def suggest_tags(mapping: DraftMapping) -> None:
    if tags := tag_columns(mapping):
        mapping.suggest("columns", "tags", tags)
