"""Plans on a budget that only just pays for the rules, where plain rounding finds nothing valid."""

from dataclasses import replace

import numpy as np

from solver.arrays import Floats, Works
from solver.lifecycle.rows.money import drawn
from solver.problem import Problem
from solver.projects.efforts import AT_THE_EDGE
from solver.projects.first_plan import cheapest, planner_for
from solver.projects.planner import Planner
from solver.projects.pursuit import Pursuit
from solver.projects.relaxation import Guess
from solver.watch import Watch

_MARGIN_BY_SECTIONS, _MARGINS = 1.5, (0.002, 0.01)  # The first ÷ sections, within the others
_GROWTH = (1.0, 2.5, 6.0)
_DEARER = 3.0  # Than money is in the mix


def funds(problem: Problem, limits: int) -> Floats:
    """(limits,): the room that the budget gives."""
    assert problem.budget is not None
    return np.pad(drawn(problem, problem.budget), (0, limits - problem.years))


def round_from_below(planner: Planner, pursuit: Pursuit, budget: Floats, guess: Guess, tries: int) -> None:
    """Plans for a little less, on a budget that may give way. `pursuit` gets those that fit after all."""
    known, worth = pursuit.best, _DEARER * float(guess.prices @ budget)
    margin = float(np.clip(_MARGIN_BY_SECTIONS / planner.roads.count, *_MARGINS))
    for growth in _GROWTH[: tries if worth else 0]:
        goal = replace(
            pursuit.goal, room=pursuit.goal.room - growth * margin * budget, funding=budget / worth
        )
        guess = (
            planner.pursue(Pursuit(goal, pursuit.offer), replace(AT_THE_EDGE, nodes=0), guess).guess()
            or guess
        )
        if pursuit.best is not known:
            return


def cheapest_after(problem: Problem, works: Works, years: int, watch: Watch) -> Works:
    """A valid plan with its first years as they are, and the rest as cheap as can be found."""
    committed = problem.committed.copy()
    committed[:, :years] = works[:, :years]
    planner = planner_for(replace(problem, committed=committed), watch)
    pursuit = cheapest(planner, known=planner.roads.found(planner.roads.plan_of(works)))
    return works if pursuit.best is None else planner.roads.works(pursuit.best.plan)()
