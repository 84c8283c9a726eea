"""A pavement problem as the paper encodes it (Figure 2), for the searches that start at random."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.decomposition import Decomposition
from solver.problem import Problem
from solver.watch import Watch

# Plans are repaired in batches of about this many section-years, which bounds memory and the wait for a stop.
_BATCH = 1 << 21


@dataclass(frozen=True, eq=False)
class DirectEncoding:
    """One dimension per section and year, whose value is the treatment."""

    problem: Problem
    decomposition: Decomposition
    watch: Watch

    @property
    def dimensions(self) -> int:
        return self.problem.committed.size

    @property
    def values(self) -> int:
        return len(self.problem.unit_costs)

    def works(self, positions: Ints) -> Works:
        return positions.astype(np.uint8, copy=False).reshape(
            *positions.shape[:-1], *self.problem.committed.shape
        )

    def assess(self, positions: Ints, rng: np.random.Generator) -> tuple[Ints, Floats]:
        repaired, objectives = np.empty(positions.shape, dtype=np.uint8), np.empty((len(positions), 2))
        step = max(1, _BATCH // self.dimensions)
        for first in range(0, len(positions), step):
            self.watch.check()
            works = self.decomposition.repair(self.works(positions[first : first + step]), rng)
            repaired[first : first + step] = works.reshape(len(works), -1)
            objectives[first : first + step] = self.problem.objectives(works)
        return repaired, objectives
