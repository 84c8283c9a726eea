"""Advice for a problem whose rules no budget can keep."""

import math
from dataclasses import replace

import numpy as np

from solver.appraisal import Appraisal
from solver.arrays import Works
from solver.errors import NoPlanError
from solver.lifecycle.building import whole_network
from solver.lifecycle.cheapest import cheapest_budgets_aside
from solver.lifecycle.funding.first_plan import SEED, first_plan
from solver.lifecycle.funding.naming import unmet_rules
from solver.lifecycle.local.search import Goal, LocalSearch
from solver.lifecycle.relaxation import relax
from solver.lifecycle.rounding import drawn_plan
from solver.lifecycle.rows import Row
from solver.policy import Requirement
from solver.problem import Problem
from solver.shortage import beyond_any_budget
from solver.watch import Watch

_MOST_EASINGS = 6
_STEPS = 100
_SLACK = 0.002  # Of a row's typical usage: real plans fall a little short of fractional ones
_PRICED = 0.05  # Of the highest price: such a row pulls against those that are broken
_STEP_BY_UNIT, _AMOUNT_DIGITS = {"pci": 0.1, "share": 0.001}, 3


def out_of_reach(problem: Problem, watch: Watch, shortage: NoPlanError) -> NoPlanError:
    """Eases the limits to what the nearest plan reaches, until a search finds a plan that keeps them."""
    problem = replace(problem, budget=None, least_budget=False)
    eased, pulling = problem, set[int]()
    for _ in range(_MOST_EASINGS):
        eased, against = _eased(eased, watch)
        pulling = pulling or against
        try:
            first_plan(eased, watch, quick=True)
        except NoPlanError:
            continue
        break
    return easing_advice(problem, eased, pulling, proven=shortage.error_type == "infeasible")


def easing_advice(problem: Problem, eased: Problem, pulling: set[int], *, proven: bool) -> NoPlanError:
    """`eased` has limits that a plan keeps, and `pulling` the places of the requirements in conflict."""
    rows, reachable = [], {}
    for asked, now in zip(problem.requirements, eased.requirements, strict=True):
        for limit, new_limit in ((asked.at_least, now.at_least), (asked.at_most, now.at_most)):
            if limit is not None and new_limit is not None and new_limit != limit:
                rows.append(Row(asked.id, (), requirement=asked, limit=limit))
                reachable[rows[-1]] = new_limit
    changed = {(row.requirement.id, row.requirement.group) for row in rows if row.requirement}
    for place in sorted(pulling):
        asked = problem.requirements[place]
        if (asked.id, asked.group) not in changed:
            limit = asked.at_least if asked.at_most is None else asked.at_most
            rows.append(Row(asked.id, (), requirement=asked, limit=limit or 0.0))
    return beyond_any_budget(problem, unmet_rules(problem, rows, reachable), proven)


def _eased(problem: Problem, watch: Watch) -> tuple[Problem, set[int]]:
    """The problem with limits that its nearest plan keeps, and the places of the requirements in conflict."""
    network, rng = whole_network(problem, watch), np.random.default_rng(SEED)
    rows = network.rows
    is_quota = np.array([row.requirement is None or row.requirement.kind == "quota" for row in rows.named])
    relaxation = relax(network, cheapest_budgets_aside(network).plan, firm=is_quota[rows.limits])
    fractional, short = relaxation.fractional, relaxation.shortfall
    room = network.room + short + (short > 0) * _SLACK * fractional.iterate.typical[rows.limits]
    search = LocalSearch(
        network,
        drawn_plan(network, fractional, rng),
        fractional.options.keys,
        Goal(fractional.prices, room),
        rng,
    )
    values = search.first_plan(_STEPS)
    nearest = network.works(search.nearest if values is None else values)()
    places = {asked: place for place, asked in enumerate(problem.requirements)}
    priced = fractional.prices > _PRICED * fractional.prices[rows.limits][short > 0].min(initial=np.inf)
    pulling = {
        places[row.requirement]
        for row, has in zip(rows.named, priced, strict=True)
        if has and row.requirement
    }
    return eased_to(problem, nearest), pulling


def eased_to(problem: Problem, works: Works) -> Problem:
    """With the limits that this plan misses moved to what it reaches."""
    requirements = tuple(
        asked if outcome.met or outcome.value is None else reaching(asked, outcome.value)
        for asked, outcome in zip(problem.requirements, Appraisal(problem, works).rules, strict=True)
    )
    return replace(problem, requirements=requirements)


def reaching(asked: Requirement, value: float) -> Requirement:
    """With its limit moved just past the value, to a round figure."""
    amount_step = 10.0 ** (math.floor(math.log10(value or 1.0)) + 1 - _AMOUNT_DIGITS)
    step = _STEP_BY_UNIT.get(asked.definition.unit, amount_step)
    if asked.at_least is not None and value < asked.at_least:
        return replace(asked, at_least=float(f"{math.floor(value / step + 1e-9) * step:.12g}"))
    return replace(asked, at_most=float(f"{math.ceil(value / step - 1e-9) * step:.12g}"))
