"""The cheapest plan, which is also the proof that there is a plan at all."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.errors import NoPlanError
from solver.guided.plans import Plan
from solver.lifecycle.dive import CAREFUL
from solver.lifecycle.integer import any_plan
from solver.lifecycle.listing import every_option
from solver.lifecycle.local.repair import Goal, Repair
from solver.lifecycle.master import Balance
from solver.lifecycle.network import Network
from solver.lifecycle.relaxation import overriding_weight, relax
from solver.lifecycle.rounding import round_to_plan
from solver.shortage import short_of_money

_QUICK_STEPS = 120  # Of local search, before the slower ways to a first plan
_PATIENT_STEPS = 700
_IMPROVING_STEPS = 80
_FAR, _FURTHER_STEPS = 0.05, 200  # A plan still this much dearer than the soft plan gets these too
_THRIFT, _LITTLE_WEIGHT = 0.3, 1e-3  # For the last try, which cares for room and hardly for cost
_CLOSE_ENOUGH = 5e-4  # Of the soft plan's cost
_LEAST_TOP_UP = 2e-3  # Of a year's budget


@dataclass(frozen=True, eq=False)
class Cheapest:
    plan: Plan
    prices: Floats
    edges: Ints  # (nodes,): the thrifty way on from anywhere
    soft: Balance | None = None  # The cheapest soft plan, if any limit binds
    stubborn: Ints | None = None  # The rows to blame, if that could not be rounded to a valid plan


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
) -> Cheapest:
    """Raises NoPlanError, with the years that the nearest plan overspends, if no valid plan is found.

    A `quick` search is the start of the whole one, so what it finds, that will find too.
    """
    start = cheapest_budgets_aside(network)
    if network.fits(start.plan):
        return start
    relaxation = relax(network, start.plan)
    balance = relaxation.balance
    if relaxation.infeasible and known_plan is None:
        raise _short(network, -relaxation.shortfall, balance, proven=True)

    rounded = round_to_plan(network, balance, start.plan.values, np.inf, rng, CAREFUL)
    goal, stubborn = Goal(balance.prices, network.room), None
    repair = Repair(network, rounded.values, balance.options.keys, goal, rng)
    steps = _QUICK_STEPS if known_plan is None else _QUICK_STEPS // 2
    values = rounded.values if network.fits(rounded) else repair.first_plan(steps)
    if values is None and known_plan is not None:
        values, stubborn = known_plan, repair.premiums.stubborn
    elif values is None and not (quick or known_infeasible):
        values, known_infeasible = _search_on(network, repair, balance, rng)
    if values is None:
        left = network.left(network.plan(repair.nearest))
        raise _short(network, left, balance, proven=known_infeasible)

    plan = network.plan(values)
    if not quick:
        repair = (
            repair if stubborn is None else Repair(network, values, repair.moves.pool, goal, rng, wary=True)
        )
        enough = balance.weight * balance.cost * (1 + _CLOSE_ENOUGH) + balance.residual
        plan = repair.improved(plan, _IMPROVING_STEPS // (1 if stubborn is None else 4), enough)
        if stubborn is None and plan.objectives[0] > balance.cost * (1 + _FAR):
            plan = repair.improved(plan, _FURTHER_STEPS, enough)
    network.price(balance.prices)
    return Cheapest(plan, balance.prices, network.pricer.best_edges(), balance, stubborn)


def _search_on(
    network: Network, repair: Repair, balance: Balance, rng: np.random.Generator
) -> tuple[Ints | None, bool]:
    """A valid plan, or else whether it is proven that there is none."""
    options = every_option(network)
    if options is not None:
        answer = any_plan(network, options, balance.prices)
        if answer.bound == np.inf or (
            answer.values is not None and network.fits(network.plan(answer.values))
        ):
            return answer.values, answer.values is None
    if (values := repair.first_plan(_PATIENT_STEPS // 2)) is not None:
        return values, False
    # Cost no longer matters, only room.
    prices = network.rows.vector(balance.prices[network.rows.limits], balance.weight * _LITTLE_WEIGHT)
    patient = Repair(
        network, repair.nearest, repair.moves.pool, Goal(prices, network.room, thrift=_THRIFT), rng
    )
    return patient.first_plan(_PATIENT_STEPS), False


def _short(network: Network, left: Floats, balance: Balance, *, proven: bool) -> NoPlanError:
    """Where only other rules are broken, the years whose money has a price are taken to be a little short."""
    problem, of_money = network.problem, network.rows.of_money
    over = np.maximum(-left[of_money], 0.0)
    if problem.carry_over:  # These are running totals
        over = np.diff(np.maximum.accumulate(over), prepend=0.0)
    if problem.budget is None:
        return short_of_money(problem, over, proven=proven)
    if not over.any():
        over = _LEAST_TOP_UP * problem.budget.max() * (balance.prices[network.rows.limits][of_money] > 0)
    return short_of_money(problem, problem.budget + over, proven=proven)
