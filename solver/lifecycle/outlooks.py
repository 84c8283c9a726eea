"""What sets a section's future apart from that of another in the same condition."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solver.arrays import NO_WORK, UNCOMMITTED, Flags, Floats, Ints
from solver.problem import Problem

NEVER = np.iinfo(np.int32).max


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
    barred: Sequence[Flags] = ()  # (outlooks, codes): work that no valid plan can have, for all its price
    next_work: Sequence[Ints] = ()  # The next year with committed work, if holds may not cover that

    @classmethod
    def of(cls, problem: Problem, groups: Ints, room: Floats, barred: Flags | None = None) -> "Outlooks":
        """`room` is each year's budget less its commitments."""
        prices = np.unique(problem.unit_costs)
        outlook, tables = groups.astype(np.int64), []
        bars, next_works, next_work = [], [], np.full(len(groups), NEVER)
        for year in reversed(range(problem.years)):
            committed = problem.committed[:, year]
            most = room[year] / (problem.paid_area * problem.inflation[year])
            dearest = np.maximum(np.searchsorted(prices, most, side="right") - 1, 0)
            rule = np.where(committed == UNCOMMITTED, dearest, len(prices) + committed)
            keys = outlook * (len(prices) + len(problem.unit_costs)) + rule
            if barred is not None:
                packed = np.packbits(barred[:, year], axis=1)
                kinds = np.unique(packed.view(f"V{packed.shape[1]}").reshape(-1), return_inverse=True)[1]
                keys = keys * (kinds.max() + 1) + kinds
            _, sample, earlier = np.unique(keys, return_index=True, return_inverse=True)
            tables.append((committed[sample], prices[dearest[sample]], groups[sample], outlook[sample]))
            if barred is not None:
                bars.append(barred[sample, year])
            if problem.hold_before_commitments:
                next_works.append(next_work[sample])
                next_work = np.where(committed > NO_WORK, year, next_work)
            outlook = earlier
        committed_by_year, dearest_by_year, group, following = map(list, zip(*reversed(tables), strict=True))
        return cls(
            outlook, committed_by_year, dearest_by_year, group, following, bars[::-1], next_works[::-1]
        )


def shortfall_by_condition(pci: Floats, min_pci: float | None) -> Ints:
    """In millionths of a point, so that sums are exact and ties are ties."""
    return np.asarray(np.maximum(round((min_pci or 0.0) * 1e6) - np.rint(pci * 1e6), 0), dtype=np.int64)
