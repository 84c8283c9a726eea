"""From a mix of plans towards one plan."""

from copy import copy

import numpy as np

from solver.arrays import Ints
from solver.projects.relaxation import Relaxation

_LARGE = 0.65  # Of the largest item that is split
_STEPS_PER_LEVEL = 2


def dive(relaxation: Relaxation, levels: int) -> Ints:
    """The largest items that are split choose first, and prices are found again so that the others make up
    for them. Gives the plans of the last mix.
    """
    diving, pool = copy(relaxation), relaxation.viterbi.pool
    diving.master = master = copy(relaxation.master)
    barred = np.zeros(len(pool))
    for _ in range(levels):
        if not master.split:
            break
        least = _LARGE * max(size for size, _ in master.split)
        sections = np.concatenate([own for size, own in master.split if size >= least])
        master.fix(sections)
        barred[np.isin(pool.section, sections) & (pool.strategy != master.plans[0][pool.section])] = np.inf
        diving.settle(_STEPS_PER_LEVEL, 0.0, barred)
    return master.plans
