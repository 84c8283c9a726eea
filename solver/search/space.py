"""What a search needs from a problem, and what it gives back."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Protocol, TypeAlias

import numpy as np

from solver.arrays import Floats, Ints
from solver.search.archive import Archive


class DiscreteProblem(Protocol):
    """A position gives each of `dimensions` a value from 0 to `values` − 1: the paper's direct encoding."""

    @property
    def dimensions(self) -> int: ...

    @property
    def values(self) -> int: ...

    def assess(self, positions: Ints, rng: np.random.Generator) -> tuple[Ints, Floats]:
        """The (count, dimensions) positions made valid, and their (count, 2) objectives, both minimised.

        It may raise to stop the search.
        """
        ...


@dataclass(frozen=True)
class Effort:
    """Table 4's settings."""

    swarm_size: int = 100
    archive_size: int = 100
    iterations: int = 100


@dataclass(frozen=True)
class Generation:
    archive: Archive
    evaluations: int  # So far


# Yields once for the starting population, and once after each iteration.
Search: TypeAlias = Callable[[DiscreteProblem, Effort, np.random.Generator], Iterator[Generation]]


def random_positions(problem: DiscreteProblem, count: int, rng: np.random.Generator) -> Ints:
    return rng.integers(
        problem.values, size=(count, problem.dimensions), dtype=np.min_scalar_type(problem.values - 1)
    )
