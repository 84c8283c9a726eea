"""Sections with one entry node differ mainly in their ratio: traffic ÷ cost factor."""

import heapq

import numpy as np

from solver.arrays import UNCOMMITTED, Floats, Ints
from solver.models.curves import CurvesModel
from solver.problem import Problem

_COMMITMENTS_PER_BAND = 60
_MOST_BANDS = 8

_NEGLIGIBLE_LOSS = 1e-5  # Of the network's Σ size × ratio
PASS_WORK = 24_000_000  # Edges × ratios
_LEAST_MEAN_COLUMNS = 12


def ratios_of(problem: Problem) -> Floats:
    return problem.traffic / problem.sections.cost_factor


def linked_families(model: CurvesModel) -> Ints:
    """(families,): the same label for those that `becomes` joins."""
    label = np.arange(len(model.families))
    for treatment in model.treatments:
        if treatment.becomes is not None:
            names = (
                *(model.families if treatment.families is None else treatment.families),
                treatment.becomes,
            )
            joined = label[[model.families.index(name) for name in names]]
            label[np.isin(label, joined)] = joined.min()
    return label


def group_sections(problem: Problem, model: CurvesModel) -> Ints:
    """(sections,): each group has nodes and a grid of ratios of its own.

    Varied commitments make nodes that few sections share. Those sections go in narrow bands of ratio, so that
    their nodes are priced at few ratios.
    """
    if np.ptp(ratios_of(problem)) == 0:  # One ratio serves all, and one group takes fewer steps to price
        return np.zeros(len(model.start), dtype=int)
    groups = linked_families(model)[model.family[model.start]] * (_MOST_BANDS + 1)
    committed = np.flatnonzero((problem.committed != UNCOMMITTED).any(axis=1))
    rows = np.ascontiguousarray(problem.committed[committed]).view(f"V{problem.committed[0].nbytes}")
    bands = min(_MOST_BANDS, len(np.unique(rows)) // _COMMITMENTS_PER_BAND)
    if bands > 1:
        ratios = ratios_of(problem)[committed]
        groups[committed] += 1 + np.searchsorted(np.quantile(ratios, np.arange(1, bands) / bands), ratios)
    return np.unique(groups, return_inverse=True)[1]


def members_of(groups: Ints) -> list[Ints]:
    """The places of each group's members."""
    return np.split(np.argsort(groups, kind="stable"), np.cumsum(np.bincount(groups))[:-1])


def ratio_grids(ratios: Floats, sizes: Floats, groups: Ints, edges: Ints) -> list[Floats]:
    """For each group, the ratios to price at: its least and greatest, and others where interpolation loses
    most.

    A ratio costs a pass as much work as its group has `edges`, so large groups get fewer.
    """
    grids: list[set[float]] = [set() for _ in edges]
    stretches: list[tuple[float, int, float, Floats, Floats]] = []

    def add_stretch(group: int, distinct: Floats, size: Floats) -> None:
        low, high = float(distinct[0]), float(distinct[-1])
        grids[group] |= {low, high}
        if len(distinct) > 2:
            # What interpolation loses at a ratio grows with its distance from both ends.
            loss = np.cumsum(size * (distinct - low) * (1 - distinct / high))
            if loss[-1] > negligible:
                middle = float(distinct[np.searchsorted(loss, loss[-1] / 2)])
                heapq.heappush(stretches, (-loss[-1] / edges[group], group, middle, distinct, size))

    negligible = _NEGLIGIBLE_LOSS * float(sizes @ ratios)
    for group, members in enumerate(members_of(groups)):
        distinct, place = np.unique(ratios[members], return_inverse=True)
        add_stretch(group, distinct, np.bincount(place, sizes[members]).astype(float))
    work_left = max(PASS_WORK, _LEAST_MEAN_COLUMNS * edges.sum()) - edges @ list(map(len, grids))
    while stretches and work_left > 0:
        _, group, middle, distinct, size = heapq.heappop(stretches)
        cut = int(np.searchsorted(distinct, middle))
        add_stretch(group, distinct[: cut + 1], size[: cut + 1])
        add_stretch(group, distinct[cut:], size[cut:])
        work_left -= edges[group]
    return [np.array(sorted(grid)) for grid in grids]
