"""The cheapest plan, which is also the proof that there is a plan at all."""

from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Floats, Ints
from solver.guided.plans import Plan
from solver.lifecycle.master import Aim, Master
from solver.lifecycle.network import Network
from solver.lifecycle.pool import keys_of, merged
from solver.lifecycle.rounding import round_to_plan
from solver.shortage import short_of_money

# The most that a short year's money may be worth beyond its face value. Raising it in steps keeps prices
# steady.
_PREMIUMS = (0.25, 1.0, 4.0, 16.0, 100.0, 1000.0)
_MOST_TRIES = 24


@dataclass(frozen=True, eq=False)
class Cheapest:
    plan: Plan
    prices: Floats
    edges: Ints  # (nodes,): the thrifty way on from anywhere


def _overriding_weight(network: Network) -> float:
    """A weight on cost at which condition only breaks ties."""
    problem = network.problem
    least_price = problem.unit_costs[problem.unit_costs > 0].min(initial=problem.unit_costs.max() or 1.0)
    most_loss = network.ratio.max() * 100 * problem.growth.sum()
    return float(1e4 * most_loss / (least_price * (problem.inflation * problem.discount).min()))


def cheapest_budgets_aside(network: Network) -> Cheapest:
    prices = np.append(np.zeros(network.problem.years), _overriding_weight(network))
    return Cheapest(network.plan(network.price(prices)[1][0]), prices, network.pricer.best_edges())


def find_cheapest(network: Network, rng: np.random.Generator, *, known_infeasible: bool = False) -> Cheapest:
    """Raises NoPlanError if the floor cannot be paid for."""
    start = cheapest_budgets_aside(network)
    if network.fits(start.plan):
        return start

    nearest, thrifty, prices = start.plan, start.plan.values, start.prices
    weight, discount = float(prices[-1]), float(network.problem.discount.max())
    master, keep = Master(network), keys_of(thrifty)
    stake = weight * (nearest.objectives[0] - network.committed_cost)
    aim, pool = Aim(weight, weight, 0.0, stake, network.room), keep
    for premium in _PREMIUMS:
        aim = replace(aim, dearest_money=premium * weight * discount, stake=stake * (1 + premium / 4))
        balance = master.settle(pool, prices, aim, heat=1.0, keep=keep)
        pool, prices = balance.options.keys, balance.prices
        if prices[:-1].max() < aim.dearest_money:
            break
        if premium > _PREMIUMS[1] and (known_infeasible or network.proves_infeasible(prices)):
            # Only a year whose price has hit the limit is truly short; the others are within tolerance.
            short = (prices[:-1] >= aim.dearest_money) & (balance.demand.excess[:-1] > 0)
            spend = np.where(short, network.problem.spending_limit + balance.demand.excess[:-1], 0.0)
            if (spend > network.problem.spending_limit).any():
                raise short_of_money(network.problem, spend, proven=True)
            known_infeasible = True

    for attempt in range(_MOST_TRIES):
        plan = round_to_plan(network, balance, thrifty, np.inf, rng)
        if network.fits(plan):
            network.price(balance.prices)
            return Cheapest(plan, balance.prices, network.pricer.best_edges())
        nearest = min(nearest, plan, key=lambda plan: _overspent(network, plan).sum())
        # Aiming below the budget in the years that overran leaves rounding more slack there.
        room = np.maximum(aim.room - _overspent(network, plan), 0.0) if attempt % 4 < 3 else network.room
        aim = replace(aim, room=room, dearest_money=2 * prices[:-1].max() + weight * discount)
        balance = master.settle(merged(balance.options.keys, keep), prices, aim, heat=0.0, keep=keep)
    raise short_of_money(network.problem, nearest.spend, proven=known_infeasible)


def _overspent(network: Network, plan: Plan) -> Floats:
    return np.maximum(plan.spend - network.problem.spending_limit, 0.0)
