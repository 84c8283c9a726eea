"""DMOPSO, the classic discrete swarm that the paper compares itself with. Only its velocity differs."""

from collections.abc import Iterator

import numpy as np

from solver.arrays import Flags, Floats
from solver.search.space import DiscreteProblem, Effort, Generation
from solver.search.swarm import fly

# Table 4. It gives no inertia weight, so w is 1 and the limit alone holds the velocity in.
ACCELERATION = 2.0
SPEED_LIMIT = 6.0


class ClassicVelocity:
    """Eq. 6, for each element of the one-hot matrices. Velocities start at 0 (section 5.1.2)."""

    def __init__(self, rng: np.random.Generator) -> None:
        self._rng = rng
        self._by_batch: dict[int, Floats] = {}  # (values, particles, dimensions)

    def __call__(self, position: Flags, best: Flags, leader: Flags, batch: slice) -> Floats:
        if batch.start not in self._by_batch:
            self._by_batch[batch.start] = np.zeros(position.shape, dtype=np.float32)
        velocity = self._by_batch[batch.start]
        for guide in (best, leader):
            # Where the particle is at its guide the pull is 0, and needs no random number.
            apart = np.flatnonzero(guide != position)
            pull = np.where(position.take(apart), np.float32(-ACCELERATION), np.float32(ACCELERATION))
            velocity.reshape(-1)[apart] += pull * self._rng.random(len(apart), dtype=np.float32)
        return np.clip(velocity, -SPEED_LIMIT, SPEED_LIMIT, out=velocity)


def dmopso(problem: DiscreteProblem, effort: Effort, rng: np.random.Generator) -> Iterator[Generation]:
    return fly(problem, effort, rng, ClassicVelocity(rng))
