"""Limits for sections that have lines but no `starts_at` or `ends_at`, so that blocks can be told apart."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from paveplan_io.corridors.street_names import street_words
from paveplan_io.report.shapes import LINE, flattened, paths_of
from solver.arrays import Ints
from solver.problem import Problem

_JUNCTION_METRES = 2.0  # Points in one square of this size are one junction. Or as many feet, if so projected
_LEAST_SHARE_FOUND = 0.5  # With fewer, the lines were not drawn to meet, or the roads seldom cross
_DEAD_END = "the end"


def with_cross_streets(problem: Problem, geometries: Sequence[Mapping[str, Any] | None]) -> Problem:
    """Names each end of a section for another street that has a point there, unless limits are given."""
    sections = problem.sections
    if sections.starts_at or sections.ends_at or not any(sections.names):
        return problem
    lines = [
        (at, points) for at, each in enumerate(geometries) for kind, points in paths_of(each) if kind == LINE
    ]
    if not lines:
        return problem
    owners = np.repeat([at for at, _ in lines], [len(points) for _, points in lines])
    points, metres = flattened(np.concatenate([points for _, points in lines]))
    squares = np.rint(points * (metres or 1.0) / _JUNCTION_METRES)
    _, junctions, visits = np.unique(squares @ (1, 1j), return_inverse=True, return_counts=True)
    streets, names = _streets(sections.names)
    lowest, highest = _streets_at(junctions, streets[owners])
    drawn, first = np.unique(owners, return_index=True)
    ends = junctions[np.stack([first, np.append(first[1:], len(owners)) - 1])]  # (2, drawn)
    own = streets[drawn]
    crossing = np.where(lowest[ends] != own, lowest[ends], np.where(highest[ends] != own, highest[ends], -1))
    placed = (crossing >= 0).any(axis=0)
    if placed.mean() < _LEAST_SHARE_FOUND:
        return problem
    limits = np.full((2, len(sections)), None, dtype=object)
    limits[:, drawn] = np.where(placed & (visits[ends] == 1), _DEAD_END, np.array([*names, None])[crossing])
    return replace(problem, sections=replace(sections, starts_at=tuple(limits[0]), ends_at=tuple(limits[1])))


def _streets(names: Sequence[str | None]) -> tuple[Ints, list[str]]:
    """Each section's street as a number, or -1 if it has no name; and each street's name."""
    keys = {name: " ".join(street_words(name)) for name in dict.fromkeys(names) if name}
    spelt = {key: name for name, key in keys.items()}
    numbers = {key: number for number, key in enumerate(spelt)}
    return np.array([numbers[keys[name]] if name else -1 for name in names]), list(spelt.values())


def _streets_at(junctions: Ints, streets: Ints) -> tuple[Ints, Ints]:
    """The lowest and the highest street at each junction, of which one is not a section's own if any is."""
    named, highest = streets >= 0, np.full(junctions.max() + 1, -1)
    np.maximum.at(highest, junctions, streets)
    lowest = highest.copy()
    np.minimum.at(lowest, junctions[named], streets[named])
    return lowest, highest
