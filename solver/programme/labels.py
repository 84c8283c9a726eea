"""What a stretch of road is called, in every list and reason."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from typing import TypeAlias

Limits: TypeAlias = tuple[str | None, str | None]  # Where a stretch starts and ends

# "12.5", "km 12.5" or "12.5 mi", but not "12 St".
_UNIT = r"(?:km|m|mi|mp|ft|miles?)?"
_DISTANCE = re.compile(rf"\s*{_UNIT}\s*(-?[\d,]*\.?\d+)\s*{_UNIT}\s*", re.IGNORECASE)


def street_label(name: str, starts_at: str | None = None, ends_at: str | None = None) -> str:
    """Such as "Beacon St, from Park St to Kent St"."""
    limits = [f"{word} {place}" for word, place in (("from", starts_at), ("to", ends_at)) if place]
    return f"{name}, {' '.join(limits)}" if limits else name


def distinct_labels(ids: Sequence[str], labels: Sequence[str]) -> tuple[str, ...]:
    """Sections that would be called alike have their ids added."""
    uses = Counter(labels)
    return tuple(
        label if uses[label] == 1 or label == own else f"{label} ({own})"
        for own, label in zip(ids, labels, strict=True)
    )


def outer_limits(stretches: Sequence[Limits]) -> Limits:
    """The two ends of sections that follow each other, whichever way round each of them was recorded."""
    if len(stretches) == 1:
        return stretches[0]
    first, last = stretches[0], stretches[-1]
    return first[_points_back(first, stretches[1])], last[not _points_back(last[::-1], stretches[-2])]


def _points_back(stretch: Limits, neighbour: Limits) -> bool:
    """Whether the stretch's first limit, and not its second, is the one that meets its neighbour."""
    if stretch[1] and stretch[1] in neighbour:  # The usual case, and quick to tell
        return False
    to_start, to_end = (min(_apart(limit, other) for other in neighbour) for limit in stretch)
    return to_start < to_end and (to_start == 0 or to_end < math.inf)


def _apart(one: str | None, other: str | None) -> float:
    if not one or not other:
        return math.inf
    if one.casefold().split() == other.casefold().split():
        return 0.0
    if (here := _DISTANCE.fullmatch(one)) and (there := _DISTANCE.fullmatch(other)):
        return abs(float(here[1].replace(",", "")) - float(there[1].replace(",", "")))
    return math.inf
