"""A level of condition that is sure to be within reach, for a draft's stand-in target."""

import numpy as np

from solver.arrays import NO_WORK, UNCOMMITTED
from solver.problem import Problem


def surely_held_pci(problem: Problem) -> float:
    """The lowest yearly average by area, when each section gets its strongest work as soon as it may."""
    model, area = problem.curves, problem.sections.area
    strongest = np.where(model.allowed, model.pci[model.treated], -1.0).argmax(axis=0)
    condition, free_from, averages = model.start, np.zeros(len(area), dtype=int), []
    for year, committed in enumerate(problem.committed.T):
        chosen = np.where(free_from <= year, strongest[condition], NO_WORK)
        work = np.where(committed == UNCOMMITTED, chosen, committed)
        free_from = np.maximum(free_from, year + 1 + model.hold_years[work])
        treated = model.treated[work, condition]
        averages.append(area @ model.pci[treated] / area.sum())
        condition = model.aged[treated]
    return float(min(averages))
