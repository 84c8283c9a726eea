"""Plans as the guided search holds them: one value for each of a list of independent parts."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.result import Origin


@dataclass(frozen=True, eq=False)
class Plan:
    values: Ints  # (parts,)
    spend: Floats  # (years,), commitments included
    objectives: Floats  # (2,)
    origin: Origin = "decomposition"


class Parts(Protocol):
    """Every value of a part obeys its section's rules, so only the limits tie the parts together."""

    def plan(self, values: Ints) -> Plan: ...

    def spend(self, parts: Ints, values: Ints) -> Floats:
        """(len(parts), years)."""
        ...

    def needs(self, parts: Ints, values: Ints) -> Floats:
        """(len(parts), limits)."""
        ...

    def left(self, plan: Plan) -> Floats:
        """(limits,): the room that a plan leaves."""
        ...

    def residual(self, parts: Ints, values: Ints) -> Floats: ...

    def draw(self, parts: Ints, rng: np.random.Generator) -> Ints:
        """A random value for each of the parts."""
        ...

    def works(self, values: Ints) -> Callable[[], Works]: ...
