"""DBB-MOPSO as published (Mahmood, Mathavan and Rahman, section 5)."""

from collections.abc import Iterator

import numpy as np

from solver.arrays import Flags, Floats
from solver.search.space import DiscreteProblem, Effort, Generation
from solver.search.swarm import fly


def bare_bones_velocity(position: Flags, best: Flags, leader: Flags, rng: np.random.Generator) -> Floats:
    """Eq. 15, for each element of the one-hot matrices.

    Where personal best and leader agree, the normal has no spread and both branches give the leader. Where
    they differ, one is 0 and the other 1, so it is N(½, 1). Only those elements need random numbers.
    """
    target = np.broadcast_to(leader, position.shape).astype(np.float32, order="C")
    differing = np.flatnonzero(best != leader)
    sampled = differing.compress(rng.random(len(differing), dtype=np.float32) < 0.5)
    target.reshape(-1)[sampled] = 0.5 + rng.standard_normal(len(sampled), dtype=np.float32)
    target -= position
    return target


def dbb_mopso(problem: DiscreteProblem, effort: Effort, rng: np.random.Generator) -> Iterator[Generation]:
    return fly(
        problem,
        effort,
        rng,
        lambda position, best, leader, _: bare_bones_velocity(position, best, leader, rng),
    )
