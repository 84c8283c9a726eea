"""The best mix of items' options for a goal, and the prices that go with it."""

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.pool import run_starts
from solver.projects.goal import Goal
from solver.projects.interior import best_mix
from solver.projects.roads import COST, LIMITS, Roads

IN_USE = 0.02  # The least share of an option that counts as taken
ACCURACY = 1e-5  # Of the stake
_REACH = 1.0  # Times the most that one item adds


def mix(
    roads: Roads,
    goal: Goal,
    item: Ints,
    adds: Floats,
    sums: Floats,
    prices: Floats,
    give: Floats,
    stake: float,
) -> tuple[Floats, Floats]:
    """Each option's share, and (rows,) prices near those given.

    `adds` is (options, rows), beyond `sums`. A limit gives way by `give` for each unit that its price rises.
    """
    starts, centre, count = run_starts(item), prices[LIMITS], len(item)
    reach = np.maximum.reduceat(adds, starts)
    most = sums + reach.sum(axis=0)
    most[LIMITS] += give * centre
    # A limit that is far off gets the price 0. Should the mix break it, it will be near the next time.
    likely = sums[LIMITS] + _REACH * reach[:, LIMITS].max(axis=0, initial=0.0) + give * centre
    binding = np.flatnonzero(np.minimum(most[LIMITS], likely) > goal.room)
    if goal.funding is not None:
        binding = np.union1d(binding, np.flatnonzero(goal.funding))
    values, needs = adds[:, COST:] @ prices[COST:], adds[:, binding]
    if goal.funding is not None and (amount := 2 * goal.amount(most)):  # The amount is one more item
        item, values = np.append(item, [len(starts)] * 2), np.append(values, (0.0, amount))
        needs = np.vstack([needs, np.outer((0.0, -amount), goal.funding[binding])])
    room = (goal.room - sums[LIMITS])[binding]
    found = best_mix(item, values, needs, room, centre[binding], give[binding], ACCURACY * stake, roads.watch)
    roads.effort += found.steps * (
        250 + needs.size * (1 + len(binding) / 100) / 150 + len(binding) ** 3 / 8000
    )
    of_limits = np.zeros(len(centre))
    of_limits[binding] = found.prices
    return found.shares[:count], goal.prices(of_limits)
