"""A first valid plan on the budget that a problem has, or on none."""

from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Floats, Works
from solver.errors import NoPlanError
from solver.lifecycle.cheapest import shortage_of
from solver.problem import Problem
from solver.projects.efforts import FIRST_PLAN
from solver.projects.goal import Goal
from solver.projects.planner import Planner
from solver.projects.pursuit import Pursuit
from solver.projects.roads import LIMITS, Found, build_roads, whole_roads
from solver.watch import StoppedError, Watch

# These searches use no seed of the user's, so that advice that was tried here holds in any later run.
SEED = 0
_NEAREST = replace(FIRST_PLAN, rounds=20, work=1e6)


def planner_for(problem: Problem, watch: Watch, *, whole: bool = False) -> Planner:
    """If every plan needs some work that is too large, that is left in, to tell what is short."""
    roads = None if whole else build_roads(problem, watch)
    return Planner(roads or whole_roads(problem, watch), np.random.default_rng(SEED))


def cheapest(planner: Planner, known: Found | None = None) -> Pursuit:
    """If a stop comes after some valid plan was found, that plan stands."""
    pursuit = Pursuit(Goal(planner.roads.room, planner.overriding_weight))
    pursuit.offer(planner.idle)
    if pursuit.best is not None:
        return pursuit
    if known is not None:
        pursuit.offer(known)
    try:
        return planner.pursue(pursuit, FIRST_PLAN)
    except StoppedError:
        if pursuit.best is None:
            raise
        return pursuit


def first_plan(problem: Problem, watch: Watch) -> tuple[Planner, Pursuit]:
    """Raises NoPlanError if it finds none."""
    planner = planner_for(problem, watch)
    pursuit = cheapest(planner)
    if pursuit.best is None:
        raise shortage(planner, pursuit)
    return planner, pursuit


@dataclass(frozen=True, eq=False)
class Nearest:
    """The plan that comes nearest to limits that no plan was found to keep."""

    found: Found
    works: Works
    prices: Floats  # (limits,)


def nearest(planner: Planner, firmness: Floats | float) -> Nearest:
    pursuit = Pursuit(Goal(planner.roads.room, planner.overriding_weight, firmness=firmness))
    relaxation = planner.relax(pursuit, _NEAREST, to_the_end=True)
    planner.round(pursuit, _NEAREST, patience=1)
    assert pursuit.nearest is not None
    works = planner.roads.works(pursuit.nearest.plan)()
    return Nearest(pursuit.nearest, works, relaxation.master.prices[LIMITS])


def shortage(planner: Planner, failed: Pursuit) -> NoPlanError:
    """With the years that the nearest plan overspends. If the search had none, the cheapest serves."""
    problem, sums = planner.roads.problem, (failed.nearest or planner.idle).sums
    left = (planner.roads.room - sums[LIMITS])[: problem.years]
    return shortage_of(problem, left, np.ones(problem.years, dtype=bool), proven=failed.bound == np.inf)
