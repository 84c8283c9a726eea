"""The external archive of section 5.5."""

from dataclasses import dataclass, field

import numpy as np

from solver.arrays import Floats, Ints
from solver.pareto import most_spread, nondominated


@dataclass(frozen=True, eq=False)
class Archive:
    """Non-dominated positions, by rising first objective."""

    capacity: int
    positions: tuple[Ints, ...] = ()  # Separate rows, so that an update copies only what is new
    objectives: Floats = field(default_factory=lambda: np.empty((0, 2)))

    def including(self, positions: Ints, objectives: Floats) -> "Archive":
        """The same object when nothing is gained."""
        held = len(self.positions)
        pooled = np.concatenate([self.objectives, objectives])
        kept = nondominated(pooled)
        if len(kept) > self.capacity:
            kept = kept[most_spread(pooled[kept], self.capacity)]
        if kept.max() < held:
            return self
        rows = tuple(self.positions[k] if k < held else positions[k - held].copy() for k in kept.tolist())
        return Archive(self.capacity, rows, pooled[kept])
