"""Which columns say where a section starts and ends."""

from paveplan_io.corridors import find_corridors
from paveplan_io.drafts.columns import Column
from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.inventory.ends import cross_streets
from paveplan_io.inventory.headings import mapped_names

_Pair = tuple[Column, Column]

_FIELDS = ("starts_at", "ends_at")
_ROWS_TRIED = 5000


def suggest_limits(mapping: DraftMapping) -> None:
    """Cross streets say more to a reader than distances, but are no use if they join too few sections."""
    if any(map(mapping.is_decided, _FIELDS)):
        return
    streets, distances = _cross_streets(mapping), _distances(mapping)
    chosen: _Pair | None
    if streets and distances and not mapping.table.grid.geometries:
        chosen = streets if 2 * _joined(mapping, streets) >= _joined(mapping, distances) else distances
    else:  # The distances that give the length fill the limits by themselves
        is_spoken_for = mapping.is_decided("from") or mapping.is_asked("columns/from")
        chosen = streets or (None if is_spoken_for else distances)
    for field, column in zip(_FIELDS, chosen or (), strict=False):
        mapping.suggest("columns", field, column.heading)


def _cross_streets(mapping: DraftMapping) -> _Pair | None:
    unused = {column.place: column for column in mapping.unused() if column.can_be_named}
    pair = cross_streets(mapping.table)
    return (unused[pair[0]], unused[pair[1]]) if pair and unused.keys() >= set(pair) else None


def _distances(mapping: DraftMapping) -> _Pair | None:
    """Those along the whole route, where others start again from 0 in each section."""
    if (start := mapping.column("from")) and (end := mapping.column("to")):
        return start, end
    free = [pair for pair in mapping.distances if all(each in mapping.unused() for each in pair)]
    return max(free, key=lambda pair: len(pair[0].counts), default=None)


def _joined(mapping: DraftMapping, limits: _Pair) -> int:
    headings = mapped_names(mapping.part("columns").get("name"))
    names = [column.texts for column in map(mapping.file.find, headings) if column]
    rows = zip(range(_ROWS_TRIED), limits[0].texts, limits[1].texts, *names, strict=False)
    sections = [
        {"id": row, "name": " ".join(name), "starts_at": start or None, "ends_at": end or None}
        for row, start, end, *name in rows
    ]
    return sum(map(len, find_corridors(sections)))
