"""What sets a section's future apart from that of another in the same condition."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import UNCOMMITTED, Floats, Ints
from solver.problem import Problem


@dataclass(frozen=True, eq=False)
class Outlooks:
    """Sections share an outlook in a year if they have the same group, commitments and affordable work from
    then on.

    Each list holds one array per year, indexed by that year's outlooks.
    """

    first: Ints  # (sections,): the outlook in the first year
    committed: list[Ints]  # UNCOMMITTED, or a code
    dearest: list[Floats]  # The greatest unit cost that fits in the year's budget
    group: list[Ints]
    following: list[Ints]  # The outlook a year on

    @classmethod
    def of(cls, problem: Problem, groups: Ints, room: Floats) -> "Outlooks":
        """`room` is each year's budget less its commitments."""
        prices = np.unique(problem.unit_costs)
        outlook, tables = groups.astype(np.int64), []
        for year in reversed(range(problem.years)):
            committed = problem.committed[:, year]
            most = room[year] / (problem.paid_area * problem.inflation[year])
            dearest = np.maximum(np.searchsorted(prices, most, side="right") - 1, 0)
            rule = np.where(committed == UNCOMMITTED, dearest, len(prices) + committed)
            keys = outlook * (len(prices) + len(problem.unit_costs)) + rule
            _, sample, earlier = np.unique(keys, return_index=True, return_inverse=True)
            tables.append((committed[sample], prices[dearest[sample]], groups[sample], outlook[sample]))
            outlook = earlier
        return cls(outlook, *(list(column) for column in zip(*reversed(tables), strict=True)))


def shortfall_by_condition(pci: Floats, min_pci: float | None) -> Ints:
    """In millionths of a point, so that sums are exact and ties are ties."""
    return np.asarray(np.maximum(round((min_pci or 0.0) * 1e6) - np.rint(pci * 1e6), 0), dtype=np.int64)
