"""What each model's decomposition offers to the algorithms."""

from collections.abc import Iterator
from typing import Protocol

import numpy as np

from solver.arrays import Ints, Works
from solver.errors import BudgetNeeded, Notice
from solver.guided.plans import Parts, Plan
from solver.problem import Problem
from solver.proof import Proof


class Groundwork(Protocol):
    """What a run needs. Making one finds a valid plan, as cheap as it can, or raises NoPlanError."""

    @property
    def problem(self) -> Problem:
        """With the budget that was found, if it was "least"."""
        ...

    @property
    def budget_needed(self) -> BudgetNeeded | None: ...

    @property
    def cheapest(self) -> Works: ...

    @property
    def below_floor(self) -> Ints:
        """The sections that cannot keep to the floor."""
        ...

    @property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings that it has so far."""
        ...

    @property
    def keeping_cost(self) -> float | None:
        """As in Metrics."""
        ...

    def rank(self, worst_first: Works, benefit_cost: Works) -> None:
        """Turns two copies of the cheapest plan into those baselines. Each stays valid if the run stops."""
        ...

    def proof(self) -> Proof | None:
        """All that is proven so far."""
        ...


class Decomposition(Groundwork, Protocol):
    """And what the algorithms need."""

    @property
    def parts(self) -> Parts: ...

    def plans(self, count: int) -> Iterator[Plan]:
        """About `count` plans, evenly along the front, the widest apart first."""
        ...

    def bounds(self) -> Iterator[None]:
        """Works on the proof alone, a step at a time."""
        ...

    def repair(self, works: Works, rng: np.random.Generator) -> Works:
        """Valid plans that are near the given (plans, sections, years)."""
        ...
