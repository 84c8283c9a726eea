"""Families from the class column, and tags from the columns that divide the network."""

import re
from collections.abc import Collection

from paveplan_io.drafts.columns import Column
from paveplan_io.drafts.mapping import MOST_CANDIDATES, DraftMapping
from paveplan_io.drafts.questions import question
from paveplan_io.inventory.errors import quoted
from paveplan_io.inventory.families import ANY_OTHER
from paveplan_io.inventory.text import key_of
from solver.document.wording import pointer_token
from solver.fitting.surveys import ONLY_FAMILY

UNCLASSIFIED = "unclassified"
MOST_FAMILIES = 20
_CLASSES = {
    "collector": re.compile(r"collect|\bcoll?\b|secondary|tertiary", re.IGNORECASE),
    "arterial": re.compile(
        r"arteri|\bart\b|freeway|\bfwy\b|expressway|interstate|motorway|primary", re.IGNORECASE
    ),
    "local": re.compile(r"local|\bloc\b|resident|alley|cul.de.sac", re.IGNORECASE),
}
_DIVISIONS = re.compile(
    r"ward|district|zone|neighbou?rhood|borough|county|city|town|region|precinct|owner|jurisdiction"
    r"|(surface|pave(ment)?)(type|class|cl)?"
)
# An earlier system's verdict on each section is not a part of the town, and would be taken for the plan's.
_VERDICTS = re.compile("treat|activi|recommend|repair|remed|priorit|condition|rating")
_MOST_TAGS, _MOST_UNKNOWN_TAGS, _MOST_VALUES_OF_UNKNOWN_TAG = 5, 2, 12


def starter_class(value: str) -> str | None:
    """The starter curve that a road class's name speaks of."""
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
    usable = [
        each
        for each in mapping.candidates("family", unlikely_too=True)
        if len(each.counts) <= MOST_FAMILIES and each.can_be_named
    ]
    if usable:
        best = max(
            usable,
            key=lambda each: (any(key_of(value) in known for value in each.counts), len(each.counts) > 1),
        )
        mapping.suggest("columns", "family", best.heading)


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
    """Known divisions come first, then any text with a few values that repeat."""
    others = [each for each in mapping.unused() if each is not mapping.column("name") and each.words]
    divisions = [each for each in others if _is_division(each) and len(each.counts) <= MOST_CANDIDATES]
    few_valued = [
        each
        for each in others
        if 1 < len(each.counts) <= min(_MOST_VALUES_OF_UNKNOWN_TAG, each.counts.total() / 2)
        and 2 * each.counts.total() > len(each.texts)
        and each not in divisions
        and not _VERDICTS.search(each.key)
        and all(any(map(str.isalpha, value)) for value in each.counts)
    ]
    chosen = [
        each
        for each in divisions + few_valued[:_MOST_UNKNOWN_TAGS]
        if len(each.counts) > 1 and each.can_be_named
    ]
    tags = {_tag_name(each): each.heading for each in reversed(chosen[:_MOST_TAGS]) if each.key != "family"}
    if tags:
        mapping.suggest("columns", "tags", dict(reversed(tags.items())))


def _is_division(column: Column) -> bool:
    return bool(
        _DIVISIONS.fullmatch(column.key) or _DIVISIONS.fullmatch(_tag_name(column).rpartition("_")[2])
    )


def _tag_name(column: Column) -> str:
    """`Ward No` gives `ward`."""
    return "_".join(
        [word for word in column.words if word not in ("no", "number", "id", "name")] or column.words
    )
