"""Which columns divide the network, as wards do."""

import re
from collections import defaultdict
from itertools import pairwise

from paveplan_io.drafts.columns import Column
from paveplan_io.drafts.mapping import MOST_CANDIDATES, DraftMapping
from paveplan_io.inventory.numbers import parse_number

_DIVISIONS = re.compile(
    r"ward|district|zone|neighbou?rhood|borough|county|city|town|region|precinct|owner|jurisdiction"
    r"|(surface|pave(ment)?)(type|class|cl)?"
)
# An earlier system's verdict on each section is not a part of the town, and would be taken for the plan's.
_VERDICTS = re.compile("treat|activi|recommend|repair|remed|priorit|condition|rating")
_MOST_TAGS, _MOST_UNKNOWN_TAGS, _MOST_VALUES_OF_UNKNOWN_TAG = 5, 2, 12
_FEWEST_IN_BAND = 3  # Different ratings, or any text would seem to follow them


def tag_columns(mapping: DraftMapping) -> dict[str, str]:
    """Headings by tag. Known divisions come first, then any text with a few values that repeat."""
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
        and each.holds_words
        and not (each.holds_ratings or _restates(each, mapping.column("pci")))
    ]
    chosen = [
        each
        for each in divisions + few_valued[:_MOST_UNKNOWN_TAGS]
        if len(each.counts) > 1 and each.can_be_named
    ]
    tags = {_tag_name(each): each.heading for each in reversed(chosen[:_MOST_TAGS]) if each.key != "family"}
    return dict(reversed(tags.items()))


def _is_division(column: Column) -> bool:
    return bool(
        _DIVISIONS.fullmatch(column.key) or _DIVISIONS.fullmatch(_tag_name(column).rpartition("_")[2])
    )


def _tag_name(column: Column) -> str:
    """`Ward No` gives `ward`."""
    return "_".join(
        [word for word in column.words if word not in ("no", "number", "id", "name")] or column.words
    )


def _restates(column: Column, condition: Column | None) -> bool:
    """In any language, words for the condition each cover a band of the ratings that no other word has."""
    if condition is None or not condition.is_numeric:
        return False
    ratings = {text: parse_number(text.replace(",", "."), ".") for text in condition.counts}
    bands = defaultdict(set)
    for word, text in zip(column.texts, condition.texts, strict=True):
        if word and (rating := ratings.get(text)) is not None:
            bands[word].add(rating)
    in_order = sorted((min(band), max(band)) for band in bands.values())
    is_apart = all(high <= low for (_, high), (low, _) in pairwise(in_order))
    return is_apart and len(ratings) >= _FEWEST_IN_BAND * len(bands)
