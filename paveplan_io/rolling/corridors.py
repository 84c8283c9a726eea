"""Last year's corridors, mended where sections have vanished or appeared. The rest stay as they were."""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby, pairwise

from paveplan_io.corridors import find_corridors
from paveplan_io.rolling.account import Document

_Links = dict[str, list[str]]  # Each section's neighbours: at most two


def mended_corridors(
    corridors: list[list[str]], known: Collection[str], sections: list[Document]
) -> list[list[str]]:
    """A corridor breaks at a gap, unless names, limits or geometry show that the road is still whole."""
    links: _Links = {section["id"]: [] for section in sections}
    if links.keys() == set(known):
        return corridors
    beside_gap = set()
    for one, other in (pair for corridor in corridors for pair in pairwise(corridor)):
        if one in links and other in links:
            _join(links, one, other)
        else:
            beside_gap |= {one, other}
    for found in find_corridors(sections):
        _fit_in(links, found, known)
        for one, other in pairwise(found):
            if one in beside_gap and other in beside_gap:
                _join(links, one, other)
    order = [name for corridor in corridors for name in corridor if name in links]
    return [run for run in _runs(links, [*order, *links]) if len(run) > 1]


def _fit_in(links: _Links, found: Sequence[str], known: Collection[str]) -> None:
    """Joins each run of new sections to its neighbours, and parts those if it lies between them."""
    runs = [(is_known, list(run)) for is_known, run in groupby(found, known.__contains__)]
    for place, (is_known, run) in enumerate(runs):
        if is_known:
            continue
        before = runs[place - 1][1][-1:] if place else []
        after = runs[place + 1][1][:1] if place + 1 < len(runs) else []
        if before and after and after[0] in links[before[0]]:
            links[before[0]].remove(after[0])
            links[after[0]].remove(before[0])
        for one, other in pairwise([*before, *run, *after]):
            _join(links, one, other)


def _join(links: _Links, one: str, other: str) -> None:
    if len(links[one]) < 2 and len(links[other]) < 2 and other not in links[one]:
        links[one].append(other)
        links[other].append(one)


def _runs(links: _Links, order: Sequence[str]) -> Iterator[list[str]]:
    """Each from its end that comes first in `order`. A ring has no end, and starts anywhere."""
    seen: set[str] = set()
    for start in sorted(order, key=lambda name: len(links[name]) == 2):
        run, name = [], start if start not in seen else None
        while name is not None:
            seen.add(name)
            run.append(name)
            name = next((neighbour for neighbour in links[name] if neighbour not in seen), None)
        yield run
