"""The few sets of prices at which the graph is solved, so that they speak for every section."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.graph import Graph
from solver.lifecycle.ratios import PASS_WORK, members_of, ratio_grids

_FEWEST_AREA_LEVELS = 4
_COLUMNS_PER_SHEET = 8  # Roughly; it only decides how many levels a pass can afford


@dataclass(frozen=True, eq=False)
class Traits:
    """All that a best strategy depends on, beside the entry node. Each array has one entry for each."""

    group: Ints
    scope: Ints
    ratio: Floats  # Traffic ÷ cost factor
    area: Floats  # 1 ÷ cost factor, or 1 if no row counts area

    def only(self, places: Ints) -> "Traits":
        return Traits(self.group[places], self.scope[places], self.ratio[places], self.area[places])


def grid_for(graph: Graph, sections: Traits, sizes: Floats) -> tuple[Traits, Ints, Floats]:
    """The columns; and (corners, sections), the columns around each section and its share in each.

    The shares average the columns' ratio and area to the section's own. A section's least value is concave in
    both, so the same average of the columns' values never overstates it.
    """
    edges, count = np.bincount(graph.group, graph.degree[:-1]), len(sizes)
    levels = _area_levels(sections, edges)
    level, share = _between(levels, sections.area) if len(levels) > 1 else _alone(count)
    # Each section now stands in at one or two levels, with its own traffic.
    owner, level = np.tile(np.arange(count), len(level)), level.reshape(-1)
    ratio = (sections.ratio / sections.area)[owner] * levels[level]
    scopes = int(sections.scope.max()) + 1
    keys = (sections.group[owner].astype(np.int64) * scopes + sections.scope[owner]) * len(levels) + level
    keys, sheet = np.unique(keys, return_inverse=True)
    groups = keys // (scopes * len(levels))
    grids = ratio_grids(ratio, sizes[owner] * share.reshape(-1), sheet, edges[groups])

    widths = np.array(list(map(len, grids)))
    around, shares = np.empty((2, len(owner)), dtype=int), np.empty((2, len(owner)))
    for grid, own, first in zip(grids, members_of(sheet), np.cumsum(widths) - widths, strict=True):
        around[:, own], shares[:, own] = _between(grid, ratio[own])
        around[:, own] += first
    keys = np.repeat(keys, widths)
    columns = Traits(
        np.repeat(groups, widths),
        keys // len(levels) % scopes,
        np.concatenate(grids),
        levels[keys % len(levels)],
    )
    return columns, around.reshape(-1, count), (shares * share.reshape(-1)).reshape(-1, count)


def _area_levels(sections: Traits, edges: Ints) -> Floats:
    distinct = np.unique(sections.area)
    if len(distinct) == 1 or edges[sections.group].sum() <= PASS_WORK:
        return distinct
    affordable = PASS_WORK / (edges.sum() * (sections.scope.max() + 1) * _COLUMNS_PER_SHEET)
    count = max(_FEWEST_AREA_LEVELS, int(affordable))
    if len(distinct) <= count:
        return distinct
    return np.unique(np.quantile(sections.area, np.linspace(0, 1, count), method="nearest"))


def _alone(count: int) -> tuple[Ints, Floats]:
    return np.zeros((1, count), dtype=int), np.ones((1, count))


def _between(grid: Floats, values: Floats) -> tuple[Ints, Floats]:
    """(2, values): the points of the grid below and above each value, and its share in each."""
    upper = np.searchsorted(grid, values)
    lower = np.where(grid[upper] == values, upper, upper - 1)
    step = grid[upper] - grid[lower]
    upper_share = (values - grid[lower]) / np.where(step > 0, step, 1.0)
    return np.stack([lower, upper]), np.stack([1 - upper_share, upper_share])
