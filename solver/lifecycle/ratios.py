"""A section's best strategy depends on it only through its entry node and its ratio, AADT ÷ cost factor."""

import numpy as np

from solver.arrays import UNCOMMITTED, Floats, Ints
from solver.models.curves import LEVELS, CurvesModel
from solver.problem import Problem

_COMMITMENTS_PER_BAND = 60
_MOST_BANDS = 8
_BINS = 512


def ratios_of(problem: Problem) -> Floats:
    return problem.sections.aadt / problem.sections.cost_factor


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
    groups = linked_families(model)[model.start // LEVELS] * (_MOST_BANDS + 1)
    committed = np.flatnonzero((problem.committed != UNCOMMITTED).any(axis=1))
    rows = np.ascontiguousarray(problem.committed[committed]).view(f"V{problem.committed[0].nbytes}")
    bands = min(_MOST_BANDS, len(np.unique(rows)) // _COMMITMENTS_PER_BAND)
    if bands > 1:
        ratios = ratios_of(problem)[committed]
        groups[committed] += 1 + np.searchsorted(np.quantile(ratios, np.arange(1, bands) / bands), ratios)
    return np.unique(groups, return_inverse=True)[1]


def ratio_grid(ratios: Floats, sizes: Floats, columns: int) -> Floats:
    """About `columns` ratios that span the given ones, closest where interpolation would lose most."""
    distinct = np.unique(ratios)
    if len(distinct) <= columns:
        return distinct
    positive = ratios > 0
    mass, edges = np.histogram(np.log(ratios[positive]), _BINS, weights=(sizes * np.sqrt(ratios))[positive])
    # The loss in a step grows as its mass times its width squared, which a density of mass^⅓ makes least.
    share = np.concatenate([[0.0], np.cumsum(np.cbrt(mass))])
    wanted = np.exp(np.interp(np.linspace(0.0, share[-1], columns), share, edges))
    places = np.minimum(np.searchsorted(distinct, wanted * (1 - 1e-9)), len(distinct) - 1)
    return np.unique(distinct[[0, *places, -1]])
