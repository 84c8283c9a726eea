"""Which ends of a street's sections meet, going by their cross streets or distances."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise

from paveplan_io.corridors.street_names import DIRECTIONS, KINDS, street_key, street_words

_DISTANCE = re.compile(
    r"(?:mp|km?|mile(?:post)?|pk|ch|sta)?\.? ?"
    r"(-?\d{1,9}(?:\+\d{2,3})?(?:[.,]\d{1,20}){0,3}) ?(?:km|mi|miles?|m|ft|yd)?"
)
_GROUPED, _LARGE = re.compile(r"-?\d{1,3}(?:,\d{3})+(?:\.\d+)?"), re.compile(r"\d{3}(?!,)|.*,.*\.")
# A street may have several of these, each in another place.
_NO_PLACE = re.compile(
    r"(?:[nsew]{1,2} )?(?:(?:dead ?)?end(?: of \w+)?|begin\w*|start|cul de sac|cds|eop|unknown|none|n ?a"
    r"|(?:\w+ )?(?:city|town|county|state) ?(?:limits?|line|boundary)|limits?|boundary)(?: [nsew]{1,2})?|"
)
# The widest gap in distances, whose unit is not given: about 30 m or less, whatever it is.
_GAP_IN_MILES, _GAP_IN_FEET = 0.0201, 30.0
_LONGEST_IN_MILES = 25.0  # A typical section that is longer is measured in feet or metres
_GAP_OF_SECTION = 0.25
_NEARLY_ALL = 0.9


def meetings(limits: Mapping[int, str]) -> Iterator[list[int]]:
    """The ends that come together at each place. Ends `2n` and `2n + 1` are those of one section."""
    distances = _distances(limits)
    # Among cross streets, a number is a name like any other.
    if len(distances) > _NEARLY_ALL * len(limits):
        return _at_distances({end: distance for end, distance in distances.items() if end ^ 1 in distances})
    return _at_cross_streets({end: street_words(text) for end, text in limits.items()})


def _distances(limits: Mapping[int, str]) -> dict[int, float]:
    """A comma parts thousands where a point follows it, or where the road has distances in the hundreds."""
    matches = {end: _DISTANCE.fullmatch(text.strip().lower()) for end, text in limits.items()}
    texts = {end: found[1].replace("+", "") for end, found in matches.items() if found}
    is_grouped = any(text.count(",") > 1 or _LARGE.match(text) for text in texts.values()) and all(
        _GROUPED.fullmatch(text) for text in texts.values() if "," in text
    )
    numbers = {end: text.replace(",", "" if is_grouped else ".") for end, text in texts.items()}
    return {end: float(text) for end, text in numbers.items() if text.count(".") <= 1}


def _at_distances(distances: Mapping[int, float]) -> Iterator[list[int]]:
    spans = {end: distances[end ^ 1] - distance for end, distance in distances.items()}
    sizes = sorted(map(abs, spans.values()))
    widest = _GAP_IN_FEET if sizes and sizes[len(sizes) // 2] > _LONGEST_IN_MILES else _GAP_IN_MILES
    ends = sorted((end for end in distances if spans[end]), key=distances.__getitem__)
    places = [ends[:1]]
    for before, end in pairwise(ends):
        reach = min(widest, _GAP_OF_SECTION * min(abs(spans[before]), abs(spans[end])))
        if distances[end] - distances[before] > reach:
            places.append([])
        places[-1].append(end)
    for place in places:
        # Two that run the same way from one distance lie side by side, or in two places.
        if len(place) > 2 or (len(place) == 2 and spans[place[0]] * spans[place[1]] < 0):
            yield place


def _at_cross_streets(words: Mapping[int, list[str]]) -> Iterator[list[int]]:
    keys = {end: street_key(each) for end, each in words.items() if not _NO_PLACE.fullmatch(" ".join(each))}
    places: dict[str, list[int]] = defaultdict(list)
    for end, key in keys.items():
        places[key].append(end)
    for end, fuller in _spelt_more_fully(words, places).items():
        if len(fuller) == 1 and places[keys[fuller[0]]] == fuller and places[keys[end]] == [end]:
            places[keys[end]].append(places[keys[fuller[0]]].pop())
            keys[fuller[0]] = keys[end]
    for place in places.values():
        if len(place) == 2 and place[0] ^ 1 in keys and keys[place[0] ^ 1] == keys.get(place[1] ^ 1):
            continue  # The two carriageways between the same cross streets
        yield from _carriageways(place, keys) or [place]


def _spelt_more_fully(
    words: Mapping[int, list[str]], places: Mapping[str, list[int]]
) -> dict[int, list[int]]:
    """Among the ends that meet nothing, "Elm" may be "Elm St", and "Main St" may be "N Main St"."""
    alone = {key: place[0] for key, place in places.items() if len(place) == 1}
    fuller = defaultdict(list)
    for end in alone.values():
        own = words[end]
        for word in set(own) & (KINDS | DIRECTIONS):
            shorter = alone.get(street_key([each for each in own if each != word]), end)
            if shorter // 2 != end // 2:
                fuller[shorter].append(end)
    return fuller


def _carriageways(place: list[int], keys: Mapping[int, str]) -> list[list[int]]:
    """Where a divided road is listed up one side and down the other, each side goes on by itself."""
    by_way = {(end % 2, keys.get(end ^ 1)): end for end in place}
    beyond = list({key for _, key in by_way})
    if not (len(place) == len(by_way) == 4 and len(beyond) == 2):
        return []
    return [[by_way[1, behind], by_way[0, ahead]] for behind, ahead in (beyond, beyond[::-1])]
