"""Narrows the widest gap between the plans and the bounds, from whichever side has not been tried."""

from collections.abc import Iterator

import numpy as np

from solver.arrays import Floats
from solver.guided.plans import Plan
from solver.lifecycle.cuts.programme import CutProgramme
from solver.lifecycle.local.repair import Goal, Repair
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, keys_of, least, merged
from solver.lifecycle.rounding import drawn_plan
from solver.lifecycle.stations import Stations
from solver.proof import concave_hull
from solver.result import Bound

_GOOD_ENOUGH = 0.0075  # Of the stake
_STILL_LOOSE = 0.5  # Of what cuts have gained: a gap this small is probably the bound's, and not the plans'
_MOST_PASS_WORK = 30_000_000  # Edges × sections, in pricing every section alone
_MOST_ROWS = 150
_FEWEST_PLANS = 12  # So that a caller who asks for few plans, and so for speed, still gets a good best one

# Effort is counted in steps of local search.
_STEPS_PER_PLAN = 40
_STEPS_PER_SEARCH = 150
_MOST_STALLS = 4  # Searches in a row that gain less than this share of the stake:
_PROGRESS = 1e-3
_STEPS_PER_BOUND = 70
_COLUMNS_PER_SECTION = 3
_SETTLED = 3e-4  # Of the stake: the gain at which rounds of cuts stop
_NEIGHBOURS = 4
_NEAR = 0.25  # Of a good gap: so many neighbouring weights need no cuts of their own if they gained as much


def close_gap(
    network: Network, stations: Stations, plans: list[Plan], count: int, rng: np.random.Generator
) -> Iterator[Plan]:
    """Yields better plans, and adds tighter bounds to the stations' own. `plans` are all those so far."""
    bounds, stake = stations.master.bounds, stations.stake
    if (
        not stake
        or len(network.size) * len(network.graph.target) > _MOST_PASS_WORK
        or len(network.rows) > _MOST_ROWS
    ):
        return
    weights, plain = concave_hull(bounds).T
    stakes = stake + weights * (stations.cheapest.objectives[0] - network.committed_cost)
    programme, gained, stations.master.landmarks = None, 0.0, weights
    untried = np.full(
        len(weights), network.limited[network.rows.of_money].any() and not network.problem.carry_over
    )
    searches: dict[int, Repair] = {}
    stalls, reached = np.zeros(len(weights), dtype=int), np.full(len(weights), np.inf)
    effort = _STEPS_PER_PLAN * max(count, _FEWEST_PLANS)
    while effort > 0:
        points = np.array([plan.objectives for plan in plans])
        values = points[:, 1] + np.outer(weights, points[:, 0])
        proven = np.interp(weights, *concave_hull(bounds).T)
        gaps = (values.min(axis=1) - proven) / stakes
        worst = int(gaps.argmax())
        if gaps[worst] <= max(_GOOD_ENOUGH, _STILL_LOOSE * gained):
            return
        weight, plan = float(weights[worst]), plans[int(values[worst].argmin())]
        station = min(stations.all, key=lambda station: abs(station.weight - weight))
        prices: Floats = network.rows.vector(station.prices[network.rows.limits], weight)
        if untried[worst]:
            programme = programme or CutProgramme(network, stake)
            options = Options.of(network, station.pool)
            likely = least(options.values(prices)[1], _COLUMNS_PER_SECTION * len(network.size))
            bound = programme.bound(
                weight, merged(options.keys[likely], keys_of(plan.values)), _SETTLED * stake
            )
            bounds.append(Bound(weight, max(bound, proven[worst])))
            gained = max(gained, (bound - plain[worst]) / stakes[worst])
            lift = (np.interp(weights, *concave_hull(bounds).T) - plain) / stakes
            served = np.abs(lift - lift[worst]) <= _NEAR * _GOOD_ENOUGH
            served &= np.abs(np.arange(len(lift)) - worst) <= _NEIGHBOURS
            untried[1:] &= ~served[1:]  # The best-condition plan's bound always gets cuts of its own
            untried[worst] = False
            effort -= _STEPS_PER_BOUND
            continue
        if stalls[worst] >= _MOST_STALLS or worst not in searches:
            # A search that has stalled is held by where its largest works lie, so it starts afresh.
            start = drawn_plan(network, stations.again(station), rng) if worst in searches else plan.values
            searches[worst] = Repair(network, start, station.pool, Goal(prices, network.room), rng)
            stalls[worst], reached[worst] = 0, np.inf if stalls[worst] else values[worst].min()
        stalls[worst] += 1
        for found in searches[worst].plans(_STEPS_PER_SEARCH):
            plans.append(network.plan(found))
            if (value := plans[-1].objectives @ (weight, 1.0)) < reached[worst] - _PROGRESS * stake:
                stalls[worst], reached[worst] = 0, value
            yield plans[-1]
        effort -= _STEPS_PER_SEARCH
