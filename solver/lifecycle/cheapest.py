"""The cheapest plan, which is also the proof that there is a plan at all."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.guided.plans import Plan
from solver.lifecycle.master import Aim, Master
from solver.lifecycle.network import Network
from solver.lifecycle.pool import keys_of, merged
from solver.lifecycle.rounding import round_to_plan
from solver.shortage import short_of_money

_MOST_TRIES = 24


@dataclass(frozen=True, eq=False)
class Cheapest:
    plan: Plan
    prices: Floats
    edges: Ints  # (nodes,): the thrifty way on from anywhere


def overriding_weight(network: Network) -> float:
    """A weight on cost at which condition only breaks ties."""
    problem = network.problem
    least_price = problem.unit_costs[problem.unit_costs > 0].min(initial=problem.unit_costs.max() or 1.0)
    most_loss = network.ratio.max() * 100 * problem.growth.sum()
    return float(1e4 * most_loss / (least_price * (problem.inflation * problem.discount).min()))


def find_cheapest(network: Network, rng: np.random.Generator, *, known_infeasible: bool = False) -> Cheapest:
    """Raises NoPlanError if the floor cannot be paid for."""
    weight = overriding_weight(network)
    prices = np.append(np.zeros(network.problem.years), weight)
    thrifty = network.price(prices)[1][0]
    nearest = network.plan(thrifty)
    if network.fits(nearest):
        return Cheapest(nearest, prices, network.pricer.best_edges())

    # Each year's money may rise to this many times its face value before overspending is preferred.
    master = Master(network, dearest_money=1e3 * weight * network.problem.discount.max())
    stake = weight * (nearest.objectives[0] - network.committed_cost)
    pool, room = keys_of(thrifty), network.room
    for attempt in range(_MOST_TRIES):
        balance = master.settle(
            pool, prices, Aim(weight, weight), stake, heat=1.0, keep=keys_of(thrifty), room=room
        )
        prices, edges = balance.prices, network.pricer.best_edges()
        plan = round_to_plan(network, balance, thrifty, np.inf, rng)
        if network.fits(plan):
            return Cheapest(plan, prices, edges)
        nearest = min(nearest, plan, key=lambda plan: _overspent(network, plan).sum())
        if known_infeasible or network.proves_infeasible(prices):
            raise short_of_money(network.problem, nearest.spend, proven=True)
        # Aiming below the budget in the years that overran leaves rounding more slack there.
        room = network.room if attempt % 4 == 3 else np.maximum(room - _overspent(network, plan), room / 2)
        pool = merged(balance.options.keys, keys_of(plan.values))
    raise short_of_money(network.problem, nearest.spend, proven=False)


def _overspent(network: Network, plan: Plan) -> Floats:
    return np.maximum(plan.spend - network.problem.spending_limit, 0.0)
