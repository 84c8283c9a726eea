"""The steps of section 5 that do not depend on how velocity is found."""

import math

import numpy as np

from solver.arrays import Flags, Floats, Ints


def one_hot(positions: Ints, values: int) -> Flags:
    """Figure 3's encoding: (values, particles, dimensions) from (particles, dimensions)."""
    matrix: Flags = positions == np.arange(values, dtype=positions.dtype)[:, None, None]
    return matrix


def fastest(velocity: Floats, rng: np.random.Generator) -> Ints:
    """Eq. 16: in each dimension, the value with the largest velocity, and ties at random."""
    counter = np.min_scalar_type(len(velocity))
    tied_so_far = (velocity == velocity.max(axis=0)).astype(counter)
    for value in range(1, len(velocity)):  # Several times quicker than cumsum along the first axis
        tied_so_far[value] += tied_so_far[value - 1]
    ties_skipped = (rng.random(velocity.shape[1:]) * tied_so_far[-1]).astype(counter)
    positions: Ints = (tied_so_far <= ties_skipped).sum(axis=0, dtype=np.min_scalar_type(len(velocity) - 1))
    return positions


def sigma(objectives: Floats) -> Floats:
    """Eq. 13; 0 at the origin."""
    first, second = objectives[:, 0] ** 2, objectives[:, 1] ** 2
    return (first - second) / np.maximum(first + second, np.finfo(float).tiny)


def sigma_leader(archive: Floats, swarm: Floats) -> int:
    """Section 5.3. The least sum of squared differences in sigma belongs to the member nearest the mean
    sigma.
    """
    return int(np.abs(sigma(archive) - sigma(swarm).mean()).argmin())


def mutation_chance(iteration: int, iterations: int) -> float:
    """Section 5.6."""
    return math.exp(-8 * iteration / iterations)
