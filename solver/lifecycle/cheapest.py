"""The cheapest plan, which is also the proof that there is a plan at all."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.errors import NoPlanError
from solver.guided.plans import Plan
from solver.lifecycle.dive import CAREFUL
from solver.lifecycle.integer import any_plan
from solver.lifecycle.listing import every_option
from solver.lifecycle.local.search import Goal, LocalSearch
from solver.lifecycle.master import FractionalPlan
from solver.lifecycle.network import Network
from solver.lifecycle.relaxation import overriding_weight, relax
from solver.lifecycle.rounding import round_to_plan
from solver.lifecycle.warm_start import WarmStart
from solver.problem import Problem
from solver.shortage import short_of_money

_QUICK_STEPS = 120  # Of local search, before the slower ways to a first plan
_PATIENT_STEPS = 700
_IMPROVING_STEPS = 80
_FAR, _FURTHER_STEPS = 0.05, 200  # A plan still this much dearer than the fractional plan gets these too
_THRIFT, _LITTLE_WEIGHT = 0.3, 1e-3  # For the last try, which cares for room and hardly for cost
_CLOSE_ENOUGH = 5e-4  # Of the fractional plan's cost
_LEAST_TOP_UP = 2e-3  # Of a year's budget


@dataclass(frozen=True, eq=False)
class Cheapest:
    plan: Plan
    prices: Floats
    edges: Ints  # (nodes,): the thrifty way on from anywhere
    relaxed: FractionalPlan | None = None  # The cheapest fractional plan, if any limit binds
    stubborn: Ints | None = None  # The rows to blame, if that could not be rounded to a valid plan
    known: Plan | None = None  # A valid plan that the search was given


def cheapest_budgets_aside(network: Network) -> Cheapest:
    prices = network.rows.vector(0.0, overriding_weight(network))
    return Cheapest(network.plan(network.price(prices)[1][0]), prices, network.pricer.best_edges())


def find_cheapest(
    network: Network,
    rng: np.random.Generator,
    *,
    known_infeasible: bool = False,
    known_plan: Ints | None = None,
    quick: bool = False,
    warm: WarmStart | None = None,
) -> Cheapest:
    """Raises NoPlanError, with the years that the nearest plan overspends, if no valid plan is found.

    A `quick` search is the start of the whole one, so what it finds, that will find too.
    """
    start = cheapest_budgets_aside(network)
    if network.fits(start.plan):
        return start
    relaxation = relax(network, start.plan, warm=warm)
    fractional = relaxation.fractional
    if relaxation.infeasible and known_plan is None:
        raise _short(network, -relaxation.shortfall, fractional, proven=True)

    rounded = round_to_plan(network, fractional, start.plan.values, np.inf, rng, CAREFUL)
    goal, stubborn = Goal(fractional.prices, network.room), None
    search = LocalSearch(network, rounded.values, fractional.options.keys, goal, rng)
    steps = _QUICK_STEPS if known_plan is None else _QUICK_STEPS // 2
    values = rounded.values if network.fits(rounded) else search.first_plan(steps)
    if values is None and known_plan is not None:
        values, stubborn = known_plan, search.penalties.stubborn
    elif values is None and not (quick or known_infeasible):
        values, known_infeasible = _search_on(network, search, fractional, rng)
    if values is None:
        left = network.left(network.plan(search.nearest))
        raise _short(network, left, fractional, proven=known_infeasible)

    plan, known = network.plan(values), None if known_plan is None else network.plan(known_plan)
    if not quick:
        search = (
            search
            if stubborn is None
            else LocalSearch(network, values, search.moves.pool, goal, rng, wary=True)
        )
        enough = fractional.weight * fractional.cost * (1 + _CLOSE_ENOUGH) + fractional.residual
        plan = search.improved(plan, _IMPROVING_STEPS // (1 if stubborn is None else 4), enough)
        if stubborn is None and plan.objectives[0] > fractional.cost * (1 + _FAR):
            plan = search.improved(plan, _FURTHER_STEPS, enough)
    network.price(fractional.prices)
    return Cheapest(plan, fractional.prices, network.pricer.best_edges(), fractional, stubborn, known)


def _search_on(
    network: Network, search: LocalSearch, fractional: FractionalPlan, rng: np.random.Generator
) -> tuple[Ints | None, bool]:
    """A valid plan, or else whether it is proven that there is none."""
    options = every_option(network)
    if options is not None:
        answer = any_plan(network, options, fractional.prices)
        if answer.bound == np.inf or (
            answer.values is not None and network.fits(network.plan(answer.values))
        ):
            return answer.values, answer.values is None
    if (values := search.first_plan(_PATIENT_STEPS // 2)) is not None:
        return values, False
    # Cost no longer matters, only room.
    prices = network.rows.vector(fractional.prices[network.rows.limits], fractional.weight * _LITTLE_WEIGHT)
    patient = LocalSearch(
        network, search.nearest, search.moves.pool, Goal(prices, network.room, thrift=_THRIFT), rng
    )
    return patient.first_plan(_PATIENT_STEPS), False


def _short(network: Network, left: Floats, fractional: FractionalPlan, *, proven: bool) -> NoPlanError:
    of_money, priced = network.rows.of_money, fractional.prices[network.rows.limits] > 0
    return shortage_of(network.problem, left[of_money], priced[of_money], proven=proven)


def shortage_of(problem: Problem, left: Floats, priced: Flags, *, proven: bool) -> NoPlanError:
    """From the room that the nearest plan leaves in each year's budget row, and whether that has a price.

    Where only other rules are broken, the years whose money has a price are taken to be a little short.
    """
    over = np.maximum(-left, 0.0)
    if problem.carry_over:  # These are running totals
        over = np.diff(np.maximum.accumulate(over), prepend=0.0)
    if problem.budget is None:
        return short_of_money(problem, over, proven=proven)
    if not over.any():
        over = _LEAST_TOP_UP * problem.budget.max() * priced
    return short_of_money(problem, problem.budget + over, proven=proven)
