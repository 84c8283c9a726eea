"""What each year could spend, and what a plan leaves of it."""

import numpy as np

from solver.arrays import Floats
from solver.problem import BUDGET_TOLERANCE, Problem


class Ledger:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.most = self.room(problem.yearly_spend(problem.committed_works()))  # With no work chosen
        self.rounding = 0.0 if problem.budget is None else BUDGET_TOLERANCE * float(problem.budget.sum())

    def exceeds(self, cost: float, room: float) -> bool:
        return cost > room + self.rounding

    def room(self, spend: Floats) -> list[float]:
        """The most that one more work could cost in each year, on top of `spend`, which is (years,)."""
        if self._problem.budget is None:
            return [np.inf] * len(spend)
        room = self._problem.budget - spend
        if self._problem.carry_over:
            # Money that a later year draws on is not free, though this year does not spend it.
            room = np.minimum.accumulate(np.cumsum(room)[::-1])[::-1]
        return list(np.maximum(room, 0.0).tolist())
