"""A plan's works, grouped as they are put out to bid."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solver.arrays import Floats, Works
from solver.programme.labels import outer_limits, street_label

if TYPE_CHECKING:
    from solver.problem import Problem, Sections


@dataclass(frozen=True)
class Project:
    """An unbroken run of a corridor's sections, with one treatment in one year."""

    id: str | None  # None for committed work at a price of its own, which is in no project
    year: int
    treatment: str
    name: str | None
    starts_at: str | None
    ends_at: str | None
    sections: tuple[str, ...]
    area: float
    spend: float  # With the set-up
    length: float | None  # If every section has one
    setup_cost: float
    label: str
    places: tuple[int, ...]  # Of its sections


def projects_of(problem: Problem, works: Works, spend: Floats, setups: Floats) -> list[Project]:
    """By year and then along the roads, with work at its own price among them. Tables are as `works`."""
    sections, order = problem.sections, problem.corridors.order
    years, along = np.nonzero(works[order].T)
    places, contracted = order[along], problem.contracted(works)
    starts = np.flatnonzero((problem.opens(works) | contracted)[places, years])
    if not len(starts):
        return []
    lengths = np.full(len(places), np.nan) if sections.length is None else sections.length[places]
    sums = (np.add.reduceat(each, starts) for each in (sections.area[places], spend[places, years], lengths))
    first = places[starts], years[starts]
    columns = (starts, np.append(starts[1:], len(places)), first[1], works[first], setups[first], *sums)
    listed, projects = places.tolist(), []
    ids = [sections.ids[place] for place in listed]
    numbers: Counter[int] = Counter()
    for start, stop, year, code, setup, area, cost, length, apart in zip(
        *(column.tolist() for column in (*columns, contracted[first])), strict=True
    ):
        own, when = tuple(listed[start:stop]), problem.start_year + year
        numbers[year] += not apart
        name, starts_at, ends_at, label = _naming(sections, own)
        projects.append(
            Project(
                id=None if apart else f"P{when}-{numbers[year]}",
                year=when,
                treatment=problem.treatments[code - 1].id,
                name=name,
                starts_at=starts_at,
                ends_at=ends_at,
                sections=tuple(ids[start:stop]),
                area=area,
                spend=cost,
                length=None if math.isnan(length) else length,
                setup_cost=setup,
                label=label,
                places=own,
            )
        )
    return projects


def _name(sections: Sections, places: tuple[int, ...]) -> str | None:
    """A road may be spelt in several ways, or change its name, so this is the one that covers most of it."""
    areas: dict[str, float] = {}
    for place in places:
        if name := sections.names[place]:
            areas[name] = areas.get(name, 0.0) + sections.area[place]
    return max(areas, key=areas.__getitem__, default=None)


def _naming(sections: Sections, places: tuple[int, ...]) -> tuple[str | None, str | None, str | None, str]:
    """A project's name, its limits and its label."""
    first, last = places[0], places[-1]
    if first == last:
        return sections.names[first], *sections.limits(first), sections.label(first)
    name, ids = _name(sections, places), f"{sections.ids[first]} to {sections.ids[last]}"
    limits = outer_limits([sections.limits(place) for place in (*places[:2], *places[-2:])])
    return (
        name,
        *limits,
        f"{name} ({ids})" if name and not any(limits) else street_label(name or ids, *limits),
    )
