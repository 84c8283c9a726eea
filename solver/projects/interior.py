"""The master's programme: a mix of options for each item, within limits that give way at a rising price.

It is solved by Mehrotra's interior-point method. Each item's own equation is eliminated, so a step takes one
system as large as the limits are many, however many items there are.
"""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.pool import run_starts
from solver.watch import Watch

_MOST_STEPS = 40
_TO_THE_EDGE = 0.99


@dataclass(frozen=True, eq=False)
class Mix:
    shares: Floats  # (options,), summing to 1 in each item
    prices: Floats  # (limits,)
    steps: int


def best_mix(
    item: Ints,
    values: Floats,
    needs: Floats,
    room: Floats,
    centre: Floats,
    give: Floats,
    tolerance: float,
    watch: Watch,
) -> Mix:
    """The prices maximise the dual less Σ give × (price − centre)² ÷ 2, to within `tolerance`.

    `item` is sorted and has no gaps, and `needs` is (options, limits).
    """
    starts, count = run_starts(item), len(item) + len(room)
    shares = 1 / np.bincount(item).take(item)
    priced = values + needs @ centre
    regret = priced - np.minimum.reduceat(priced, starts).take(item)
    start = max(float(shares @ regret) / max(len(item), 1), tolerance)
    slack = np.maximum(np.abs(room - shares @ needs), np.sqrt(start * give))
    prices = centre + start / slack
    priced = values + needs @ prices
    regret = priced - np.minimum.reduceat(priced, starts).take(item) + start / shares
    steps = 0
    while steps < _MOST_STEPS:
        watch.check()
        unmet = shares @ needs - room - give * (prices - centre) + slack
        gap = float(shares @ regret + prices @ slack)
        if gap + np.abs(unmet) @ prices < tolerance and unmet @ (unmet / give) < tolerance:
            break
        steps += 1
        weight = shares / regret
        total = np.bincount(item, weight)
        centred = needs - (np.add.reduceat(needs * weight[:, None], starts) / total[:, None]).take(
            item, axis=0
        )
        rooted = centred * np.sqrt(weight)[:, None]
        system = rooted.T @ rooted + np.diag(slack / prices + give)
        unit = 1 / np.sqrt(system.diagonal())
        system = system * np.outer(unit, unit) + 1e-13 * np.eye(len(room))

        pull, push = -shares, -slack  # What the step should add to them, if the duals stood still
        for correcting in (False, True):
            d_prices = unit * np.linalg.solve(system, unit * (unmet + pull @ centred + push))
            d_regret = centred @ d_prices + (np.bincount(item, pull) / total).take(item)
            d_shares, d_slack = pull - weight * d_regret, push - slack / prices * d_prices
            length = min(
                _longest(shares, d_shares),
                _longest(slack, d_slack),
                _longest(regret, d_regret),
                _longest(prices, d_prices),
            )
            if not correcting:
                reached = (shares + length * d_shares) @ (regret + length * d_regret)
                reached += (prices + length * d_prices) @ (slack + length * d_slack)
                aim = (reached / gap) ** 2 * gap / count
                pull = (aim - d_shares * d_regret) / regret - shares
                push = (aim - d_slack * d_prices) / prices - slack
        shares, slack = shares + length * d_shares, slack + length * d_slack
        regret, prices = regret + length * d_regret, prices + length * d_prices
    return Mix(shares, prices, steps)


def _longest(values: Floats, change: Floats) -> float:
    """The longest step, up to 1, that leaves every value above 0."""
    return _TO_THE_EDGE / max(_TO_THE_EDGE, -float((change / values).min(initial=0.0)))
