"""The cheapest fractional plan. If even that must break a limit, so must every plan."""

from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Flags, Floats
from solver.guided.plans import Plan
from solver.lifecycle.master import Aim, FractionalPlan, Master
from solver.lifecycle.network import Network
from solver.lifecycle.pool import keys_of, merged
from solver.lifecycle.warm_start import WarmStart

# The most that a row's room may be worth, as a multiple of the weight on cost. Raising it in steps keeps
# prices steady.
_PREMIUMS = (5.0, 40.0, 1000.0)
_OVERRIDING = 1e4
_FIRM = 30.0  # How much dearer it is to break a row that is firm
_BROKEN = 0.999  # Of its highest price
_ROUGH_SMOOTHING = 0.03  # The smoothing that is enough to tell whether a premium is high enough
_LEAST_STAKE = 1e-6  # Of the last guess


@dataclass(frozen=True, eq=False)
class Relaxation:
    fractional: FractionalPlan
    infeasible: bool  # Proven

    @property
    def shortfall(self) -> Floats:
        """(limits,). Only a row at its highest price is truly short; the rest are within tolerance."""
        iterate, limits = self.fractional.iterate, self.fractional.options.rows.limits
        return np.asarray((at_highest(self.fractional) * np.maximum(iterate.excess, 0.0))[limits])


def at_highest(fractional: FractionalPlan) -> Flags:
    """(rows,)."""
    highest = fractional.iterate.dual.highest
    return (fractional.prices >= _BROKEN * highest) & (highest > 0)


def overriding_weight(network: Network) -> float:
    """A weight on cost at which condition only breaks ties."""
    problem = network.problem
    least_price = problem.unit_costs[problem.unit_costs > 0].min(initial=problem.unit_costs.max() or 1.0)
    most_loss = network.ratio.max() * 100 * problem.growth.sum()
    return float(_OVERRIDING * most_loss / (least_price * (problem.inflation * problem.discount).min()))


def relax(
    network: Network, start: Plan, firm: Flags | None = None, warm: WarmStart | None = None
) -> Relaxation:
    """From the cheapest plan, limits aside. Where limits must be broken, it spares those that are `firm`."""
    rows, master, weight = network.rows, Master(network), overriding_weight(network)
    prices, keep = rows.vector(0.0, weight), keys_of(start.values)
    money = start.objectives[0] - network.committed_cost + np.maximum(-network.left(start), 0.0).max()
    firmness = np.ones(len(network.room)) if firm is None else np.where(firm, _FIRM, 1.0)
    aim, pool, infeasible = Aim(weight, weight, 0.0, weight * money, network.room), keep, False
    final_smoothing, master.final_smoothing = master.final_smoothing, _ROUGH_SMOOTHING
    premiums, smoothing = list(_PREMIUMS), 1.0
    if warm is not None:  # Some plan is valid, so no limit need be broken
        level = weight * network.problem.discount.mean() / (warm.prices[rows.limits].max() or 1.0)
        prices, pool = rows.vector(warm.prices[rows.limits] * level, weight), merged(keep, warm.pool(network))
        premiums, smoothing = premiums[-1:], _ROUGH_SMOOTHING
    for premium in premiums:
        ceilings = premium * weight * network.problem.discount.max() * firmness
        aim = replace(aim, dearest_money=float(ceilings.max()), ceilings=ceilings)
        fractional = master.generate_columns(pool, prices, aim, smoothing, keep)
        pool, prices = fractional.pool, fractional.prices
        spent = weight * (fractional.cost - network.committed_cost)
        fines = prices[rows.limits] @ Relaxation(fractional, False).shortfall
        aim = replace(aim, stake=max(float(spent + fines), _LEAST_STAKE * aim.stake))
        if not at_highest(fractional)[rows.limits].any():
            aim = replace(aim, dearest_money=aim.dearest_money * _FIRM, ceilings=ceilings * _FIRM)
            break
        infeasible = infeasible or proves_infeasible(network, fractional)
        if infeasible and firm is None:
            break
    master.final_smoothing = final_smoothing
    fractional = master.generate_columns(pool, prices, aim, _ROUGH_SMOOTHING, keep)
    is_short = bool(at_highest(fractional)[rows.limits].any())
    return Relaxation(fractional, infeasible or (is_short and proves_infeasible(network, fractional)))


def proves_infeasible(network: Network, fractional: FractionalPlan) -> bool:
    """The other rows' prices can hide a small miss, so the broken rows are also tried alone."""
    return any(
        map(network.proves_infeasible, (fractional.prices, fractional.prices * at_highest(fractional)))
    )
