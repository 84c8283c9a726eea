"""The exact front of a small problem, by merging the fronts of its independent parts one at a time."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.pareto import nondominated
from solver.yearly.choices import Choices

MOST_SECTION_YEARS = 1500
_MOST_POINTS = 30_000
_MOST_SUMS = 6_000_000  # About a third of a second


class _TooLargeError(Exception):
    pass


@dataclass(frozen=True, eq=False)
class _Front:
    """A point is the sum of one of `left` and one of `right`, or else one choice for one section-year."""

    points: Floats
    picks: Ints  # A flat index into (right's points, left's points), or the choice
    left: "_Front | None" = None
    right: "_Front | None" = None
    place: tuple[int, int] | None = None


class ExactFront:
    def __init__(self, choices: Choices) -> None:
        self._choices, self._sums = choices, 0
        problem = choices.problem
        parts: list[_Front] = []
        for year in range(problem.years):
            fronts = self._section_fronts(year)
            limit = problem.spending_limit[year] * problem.discount[year]
            binds = sum(front.points[-1, 0] for front in fronts) > limit
            parts += [self._merged(fronts, limit)] if binds else fronts
        self._whole = self._merged(parts, np.inf)
        self.points = self._whole.points

    @classmethod
    def if_small(cls, choices: Choices) -> "ExactFront | None":
        try:
            return cls(choices) if choices.cheapest.size <= MOST_SECTION_YEARS else None
        except _TooLargeError:
            return None

    def works(self, points: Ints) -> Works:
        """(points, sections, years)."""
        works = np.zeros((len(points), *self._choices.cheapest.shape), dtype=np.uint8)
        pending = [(self._whole, points)]
        while pending:
            front, chosen = pending.pop()
            if front.place is not None:
                works[:, *front.place] = front.picks[chosen]
            elif front.left is not None and front.right is not None:
                of_right, of_left = np.divmod(front.picks[chosen], len(front.left.points))
                pending += [(front.left, of_left), (front.right, of_right)]
        return works

    def _section_fronts(self, year: int) -> list[_Front]:
        problem = self._choices.problem
        pci, permitted = self._choices.in_year(year)
        cost = (
            np.outer(problem.paid_area, problem.unit_costs) * problem.inflation[year] * problem.discount[year]
        )
        points = np.stack([cost, (100.0 - pci) * problem.exposure[:, year, None]], axis=-1)
        fronts = []
        for section in range(len(points)):
            picks = np.flatnonzero(permitted[section])
            picks = picks[nondominated(points[section, picks])]
            fronts.append(_Front(points[section, picks], picks, place=(section, year)))
        return fronts

    def _merged(self, fronts: list[_Front], most_cost: float) -> _Front:
        whole = _Front(np.zeros((1, 2)), np.zeros(1, dtype=int))
        for front in fronts:
            self._sums += len(whole.points) * len(front.points)
            if self._sums > _MOST_SUMS:
                raise _TooLargeError
            sums = (front.points[:, None] + whole.points).reshape(-1, 2)
            picks = nondominated(sums)
            # The cheapest point always stays: the caller has found it affordable, by another order of sums.
            picks = picks[: max(1, int(np.searchsorted(sums[picks, 0], most_cost, side="right")))]
            if len(picks) > _MOST_POINTS:
                raise _TooLargeError
            whole = _Front(sums[picks], picks, whole, front)
        return whole
