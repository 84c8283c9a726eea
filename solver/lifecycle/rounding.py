"""Turns a cleared market into a plan."""

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.guided.plans import Plan
from solver.knapsack import admit
from solver.lifecycle.dive import dive
from solver.lifecycle.exchange import Exchange
from solver.lifecycle.market import Demand
from solver.lifecycle.master import Balance
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, least, merged

_MOST_MOVES = 1000
_MOST_MENDS = 40  # For each overspent year
# Running sums of spend drift; this share of the budget's tolerance is kept back so that a recount still fits.
_DRIFT = 1e-13


def round_to_plan(
    network: Network, balance: Balance, thrifty: Ints, leeway: float, rng: np.random.Generator
) -> Plan:
    """The plan costs within about `leeway` of the balance's cost. It may still be overspent.

    `thrifty` gives each section a cheap strategy to fall back on.
    """
    values = np.empty(len(network.size), dtype=np.int32)
    values[balance.options.section] = balance.options.strategy
    contested = balance.demand.market.options
    if not len(contested):
        return network.plan(values)
    negligible = 0.02 * balance.demand.market.temperature * network.size.sum()
    values[contested.section[contested.starts]] = dive(balance.demand, negligible, rng, network.watch)

    room = np.append(network.room * (1 - _DRIFT), balance.cost + leeway - network.committed_cost)
    room -= network.total_usage(values)
    moves = _promising_moves(balance.demand, contested.strategy == values[contested.section], room)
    sections = np.unique(contested.section[moves])
    held = sections << 32 | values[sections]
    options = Options.of(network, merged(contested.keys[moves], held, sections << 32 | thrifty[sections]))
    exchange = Exchange(options, np.searchsorted(options.keys, held), room, balance.demand.prices)
    exchange.mend()
    if not exchange.overspent:
        exchange.improve(2 * leeway, negligible)
    values[sections] = options.strategy[exchange.picks]
    return network.plan(values)


def _promising_moves(demand: Demand, held: Flags, room: Floats) -> Ints:
    """The options that give up least, and for each overspent year those that do so for the most relief."""
    options, others = demand.market.options, np.flatnonzero(~held)
    moves = [others[least((demand.reduced * options.size)[others], _MOST_MOVES)]]
    rows, held_rows = options.row[others], options.row[held][options.owner[others]]
    for year in np.flatnonzero(room[:-1] < 0):
        spend = options.usage[:, year].copy()
        relief = spend.take(held_rows) - spend.take(rows)
        relieving = np.flatnonzero(relief > 0)
        candidates = others[relieving]
        useful = np.minimum(relief[relieving], -room[year] / options.size[candidates])
        moves.append(
            candidates[least((demand.reduced[candidates] + demand.market.temperature) / useful, _MOST_MENDS)]
        )
    return np.concatenate(moves)


def within_budgets(network: Network, plan: Plan, cheapest: Plan, prices: Floats) -> Plan:
    """The last resort: from the cheapest plan, as many of this one's strategies as fit, best first."""
    parts = np.flatnonzero(plan.values != cheapest.values)
    needs = network.spend(parts, plan.values[parts]) - network.spend(parts, cheapest.values[parts])
    gain = network.residual(parts, cheapest.values[parts]) - network.residual(parts, plan.values[parts])
    outlay = np.maximum(needs, 0.0) @ (prices[:-1] + prices[-1] * network.problem.discount)
    order = np.argsort(outlay / np.maximum(gain, 1e-100), kind="stable")
    room = network.room * (1 - _DRIFT) - (cheapest.spend - network.committed_spend)
    taken = parts[order[admit(needs[order], room)]]
    values = cheapest.values.copy()
    values[taken] = plan.values[taken]
    return network.plan(values)
