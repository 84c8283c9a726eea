"""What is known of one goal. It holds at any moment, should the run be stopped."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.projects.goal import Goal
from solver.projects.relaxation import Guess, Relaxation
from solver.projects.roads import Found


@dataclass(eq=False)
class Pursuit:
    goal: Goal
    keep: Callable[[Found], None] = lambda _: None  # Hears of the valid plans
    best: Found | None = None
    nearest: Found | None = None  # To the limits, while no plan keeps them
    relaxation: Relaxation | None = None
    integer_bound: float = -np.inf
    settled: bool = False  # Whether HiGHS has left nothing to search for

    @property
    def bound(self) -> float:
        """On the goal's value. It is infinite if no plan keeps the limits."""
        return max(self.integer_bound, -np.inf if self.relaxation is None else self.relaxation.bound)

    def guess(self) -> Guess | None:
        return None if self.relaxation is None else self.relaxation.guess()

    def offer(self, found: Found) -> None:
        if self.goal.allows(found.sums):
            self.keep(found)
            if self.best is None or self.goal.value(found.sums) < self.goal.value(self.best.sums):
                self.best = found
