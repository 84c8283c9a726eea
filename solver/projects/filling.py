"""Further plans for the front, made from those of its vertices."""

from collections.abc import Iterator

import numpy as np

from solver.arrays import Floats
from solver.knapsack import admit
from solver.projects.moves import Runs
from solver.projects.pool import Pool
from solver.projects.roads import COST, LIMITS, RESIDUAL, Found, Roads

_PASSES = 3  # A run that frees room lets in others that were passed over
_MOST_MOVES = 4000
_CHOICE = 5  # Each small step is the best buy of this many


def between(roads: Roads, room: Floats, cheaper: Found, dearer: Found, steps: int) -> Iterator[Found]:
    """The cheaper plan with more and more of the dearer one's runs, the best buys first."""
    cost, residual = (dearer.sums - cheaper.sums)[COST:]
    if steps < 2 or cost <= 0 or residual >= 0:
        return
    runs = Runs.between(roads, cheaper.plan, dearer.plan[None], dearer.plan != cheaper.plan)
    adds = runs.adds(roads, cheaper.plan)
    regret = adds[:, RESIDUAL] - residual / cost * adds[:, COST]
    waiting = np.argsort(regret / (np.abs(adds[:, COST]) + 1e-9 * cost), kind="stable")
    plan, sums = cheaper.plan, cheaper.sums
    for step in range(1, steps):
        roads.watch.check()
        most = np.append(room, cheaper.sums[COST] + cost * step / steps)
        for _ in range(_PASSES):
            taken = admit(adds[waiting, :RESIDUAL], most - sums[:RESIDUAL])
            plan, sums = runs.applied(plan, waiting[taken]), sums + adds[waiting[taken]].sum(axis=0)
            waiting = waiting[~taken]
        yield Found(plan, sums)


def beside(pool: Pool, room: Floats, found: Found, steps: int) -> Iterator[Found]:
    """Small steps from a plan of the pool, towards less cost and towards better condition.

    Where the limits are so tight that valid plans are rare, these are most of the front.
    """
    roads = pool.roads
    others = np.flatnonzero(pool.strategy != found.plan[pool.section])
    change = np.abs(pool.money - pool.money[pool.places(found.plan)][pool.section])[others]
    others = others[np.argsort(change, kind="stable")[:_MOST_MOVES]]
    runs = Runs(pool.section[others], np.ones(len(others), dtype=int), pool.strategy[others])
    adds = runs.adds(roads, found.plan)
    for gained, lost in ((COST, RESIDUAL), (RESIDUAL, COST)):
        useful = np.flatnonzero(adds[:, gained] < 0)
        useful = useful[np.argsort(np.abs(adds[useful, COST]), kind="stable")]
        first, ends = runs.first[useful], (runs.first + runs.reach(roads))[useful]
        plan, sums, free = found.plan, found.sums, np.ones(len(useful), dtype=bool)
        for _ in range(steps):
            roads.watch.check()
            fitting = np.flatnonzero(free & (sums[LIMITS] + adds[useful, LIMITS] <= room).all(axis=1))[
                :_CHOICE
            ]
            if not len(fitting):
                break
            move = fitting[(adds[useful[fitting], lost] / -adds[useful[fitting], gained]).argmin()]
            free &= (first >= ends[move]) | (ends <= first[move])
            plan, sums = runs.applied(plan, useful[[move]]), sums + adds[useful[move]]
            yield Found(plan, sums)
