"""Blends an overspent plan into a valid one."""

import numpy as np

from solver.arrays import Floats
from solver.guided.plans import Plan
from solver.knapsack import admit
from solver.lifecycle.network import Network
from solver.lifecycle.rounding import DRIFT


def within_budgets(network: Network, plan: Plan, cheapest: Plan, prices: Floats) -> Plan:
    """From a valid plan, as many of this one's strategies as fit, best first."""
    parts = np.flatnonzero(plan.values != cheapest.values)
    needs = network.needs(parts, plan.values[parts]) - network.needs(parts, cheapest.values[parts])
    gain = network.residual(parts, cheapest.values[parts]) - network.residual(parts, plan.values[parts])
    cost = (network.spend(parts, plan.values[parts]) - network.spend(parts, cheapest.values[parts])).clip(0.0)
    rows = network.rows
    outlay = needs.clip(0.0) @ prices[rows.limits] + cost @ network.problem.discount * prices[rows.cost]
    order = np.argsort(outlay / np.maximum(gain, 1e-100), kind="stable")
    taken = parts[order[admit(needs[order], network.left(cheapest) - DRIFT * np.abs(network.room))]]
    values = cheapest.values.copy()
    values[taken] = plan.values[taken]
    return network.plan(values)
