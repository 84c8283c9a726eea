"""Sections of one name are joined where two ends meet, and then read off in order.

The ends of a street's section `n` are numbered `2n` and `2n + 1`, so `end ^ 1` is the far end.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import product
from typing import Any

from paveplan_io.corridors import limits, lines
from paveplan_io.corridors.street_names import street_key, street_words

_Section = Mapping[str, Any]

_WIDEST_JUNCTION = 100.0  # Metres. Lines that are farther apart are in two places, whatever their limits say


def find_corridors(sections: Sequence[_Section]) -> list[list[str]]:
    """The ids of each run of two or more sections, which are as in a problem document."""
    return list(_corridors(sections))


def has_corridors(sections: Sequence[_Section]) -> bool:
    return any(_corridors(sections))


def _corridors(sections: Sequence[_Section]) -> Iterator[list[str]]:
    key_of = cache(lambda name: street_key(street_words(name)))
    streets: dict[str, list[_Section]] = defaultdict(list)
    for section in sections:
        streets[key_of(section.get("name") or "")].append(section)
    for name, street in streets.items():
        if name and len(street) > 1:
            yield from ([street[place]["id"] for place in run] for run in _runs(_joints(street)))


def _joints(street: Sequence[_Section]) -> dict[int, int]:
    """Each joined end's partner. Lines have the first word, and limits join what they leave loose."""
    drawn = {
        2 * place + side: end
        for place, section in enumerate(street)
        for side, end in enumerate(lines.line_ends(section.get("geometry")) or ())
    }
    written = {
        2 * place + side: str(section[field])
        for place, section in enumerate(street)
        for side, field in enumerate(("starts_at", "ends_at"))
        if section.get(field) is not None
    }
    joints: dict[int, int] = {}
    met = list(lines.meetings(drawn))
    taken = {end for place in met if len(place) > 2 for end in place}

    def join(first: int, second: int) -> None:
        is_new = first // 2 != second // 2 and not {first, second} & taken
        if is_new and joints.get(first ^ 1) != second ^ 1:
            joints[first], joints[second] = second, first
            taken.update((first, second))

    for place in met:
        if len(place) == 2:
            join(*place)
    for place in limits.meetings(written):
        if len(place) == 2 and (pair := _as_drawn(place, drawn, taken)):
            join(*pair)
    return joints


def _as_drawn(pair: list[int], drawn: Mapping[int, lines.LineEnd], taken: set[int]) -> Sequence[int] | None:
    """A line may be drawn against the direction of its limits, so its loose end is found by itself."""
    if not all(end in drawn for end in pair):
        return [end ^ 1 if end in drawn and end in taken else end for end in pair]
    pairs = product(*((end, end ^ 1) for end in pair))
    first, second = min(pairs, key=lambda each: drawn[each[0]].gap_to(drawn[each[1]]))
    is_across = drawn[first].gap_to(drawn[second]) <= _WIDEST_JUNCTION and drawn[first].leads_to(
        drawn[second]
    )
    return (first, second) if is_across else None


def _runs(joints: Mapping[int, int]) -> Iterator[list[int]]:
    """A run goes the way of most of its sections. A loop is opened where its first section starts."""
    places = sorted({end // 2 for end in joints})
    loose = [end for place in places for end in (2 * place, 2 * place + 1) if end not in joints]
    seen: set[int] = set()
    for start in (*loose, *(2 * place for place in places)):
        entries: list[int] = []
        end: int | None = start
        while end is not None and end // 2 not in seen:
            seen.add(end // 2)
            entries.append(end)
            end = joints.get(end ^ 1)
        if entries:
            backwards = 2 * sum(entry % 2 for entry in entries) > len(entries)
            yield [entry // 2 for entry in (entries[::-1] if backwards else entries)]
