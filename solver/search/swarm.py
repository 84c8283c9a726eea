"""The flow chart of Figure 1, for any rule that gives a velocity."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from solver.arrays import Flags, Floats
from solver.pareto import dominates
from solver.search.archive import Archive
from solver.search.operators import fastest, mutation_chance, one_hot, sigma_leader
from solver.search.space import DiscreteProblem, Effort, Generation, random_positions

# From one-hot position, personal best and leader, each (values, particles or 1, dimensions), and which
# particles of the swarm these are.
VelocityRule: TypeAlias = Callable[[Flags, Flags, Flags, slice], Floats]

# Particles move in batches of about this many matrix elements, which bounds memory and the wait for a stop.
BATCH_ELEMENTS = 1 << 21


def fly(
    problem: DiscreteProblem, effort: Effort, rng: np.random.Generator, velocity_rule: VelocityRule
) -> Iterator[Generation]:
    size, values = effort.swarm_size, problem.values
    step = max(1, BATCH_ELEMENTS // (problem.dimensions * values))
    batches = [slice(first, min(first + step, size)) for first in range(0, size, step)]

    starts = [
        problem.assess(random_positions(problem, batch.stop - batch.start, rng), rng) for batch in batches
    ]
    positions, objectives = (np.concatenate(part) for part in zip(*starts, strict=True))
    del starts
    best_positions, best_objectives = positions.copy(), objectives.copy()
    archive = Archive(effort.archive_size).including(positions, objectives)
    yield Generation(archive, size)

    for iteration in range(1, effort.iterations + 1):
        leader = one_hot(archive.positions[sigma_leader(archive.objectives, objectives)][None], values)
        mutating = rng.random(size) < mutation_chance(iteration, effort.iterations)
        for batch in batches:
            position, best = one_hot(positions[batch], values), one_hot(best_positions[batch], values)
            moved = fastest(velocity_rule(position, best, leader, batch), rng)
            if mutants := np.count_nonzero(mutating[batch]):
                moved[mutating[batch]] = random_positions(problem, int(mutants), rng)
            positions[batch], objectives[batch] = problem.assess(moved, rng)
        improved = dominates(objectives, best_objectives)  # Section 5.2
        best_positions[improved], best_objectives[improved] = positions[improved], objectives[improved]
        archive = archive.including(positions, objectives)
        yield Generation(archive, size * (iteration + 1))
