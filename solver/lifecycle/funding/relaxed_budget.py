"""The least budget of fractional plans, which is the lower bound on that of real ones."""

from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Floats
from solver.lifecycle.building import build_network
from solver.lifecycle.master import Aim, FractionalPlan, Master
from solver.lifecycle.network import Network
from solver.lifecycle.pool import keys_of, merged
from solver.lifecycle.relaxation import at_highest, overriding_weight, proves_infeasible
from solver.lifecycle.warm_start import WARM_SMOOTHING, WarmStart

_DEAREST = 1e3  # Times the worth of the budget: the price beyond which a rule is broken instead
_MOST_GUESSES = 6
_GOOD_GUESS = (0.7, 2.0)  # The budget found, as a share of the guess that set the dual's smoothing
_NO_BUDGET = 1e-9
# Real plans need a little more than fractional ones, so work up to this much dearer is left in.
_HEADROOM = 1.03
_MOST_PROBES = 9
_GIANTS_LOOKED_AT = 500


@dataclass(frozen=True, eq=False)
class RelaxedBudget:
    network: Network
    fractional: FractionalPlan
    amount: float  # Infinite if no budget lets a fractional plan keep the rules
    lower_bound: float
    most_amount: float = np.inf  # Its network lacks work that a larger budget could pay for


def relaxed_budget(
    network: Network, guess: float, near: RelaxedBudget | None = None, worth: float = 0.0
) -> RelaxedBudget:
    """`worth` is the `residual_pci` that a unit of budget outweighs; by default, condition only breaks ties.

    The dual takes the least square of the budget, which makes the budget a plain sum of the prices.
    """
    rows, master, worth = network.rows, Master(network), worth or overriding_weight(network)
    prices, smoothing = 1.0 * (rows.funding > 0), 1.0
    pool = keys_of(network.price(prices * worth / rows.funding.sum())[1])
    if near is not None and rows.funding @ near.fractional.prices > 0:
        warm = WarmStart.of(near.network, near.fractional)
        prices, pool, smoothing = warm.prices, warm.pool(network), WARM_SMOOTHING
    prices = prices * (worth / (rows.funding @ prices))
    pool, amount = merged(pool, keys_of(network.price(prices)[1])), guess
    for _ in range(_MOST_GUESSES):
        guess = amount
        aim = Aim(0.0, 0.0, _DEAREST * worth, worth * guess, network.room)
        fractional = master.generate_columns(
            pool, prices, replace(aim, stretch=rows.funding * np.sqrt(guess / worth)), smoothing
        )
        pool, ratio = fractional.pool, float(rows.funding @ fractional.prices) / worth
        amount = guess * ratio
        if (at_highest(fractional) & (rows.funding == 0)).any():
            unfunded = replace(
                fractional,
                iterate=replace(fractional.iterate, prices=fractional.prices * (rows.funding == 0)),
            )
            if proves_infeasible(network, unfunded):
                return RelaxedBudget(network, fractional, np.inf, np.inf)
        if _GOOD_GUESS[0] < ratio < _GOOD_GUESS[1] or ratio < _NO_BUDGET:
            break
        prices, smoothing = fractional.prices / ratio, 0.0
    priced = float(rows.funding @ fractional.prices)
    bound = network.least_excess(fractional.prices) / priced if priced else 0.0
    return RelaxedBudget(network, fractional, amount, max(bound, 0.0))


def without_giants(whole: RelaxedBudget) -> RelaxedBudget:
    """A fractional plan may spread one work over several years' budgets, and no real plan can.

    Each work needs some budget to be possible at all. This bisects over those budgets for the least on which
    fractional plans, left with the work that is possible, keep the rules.
    """
    problem, watch = whole.network.problem, whole.network.watch
    needs = _needs_of_giants(whole.network, whole.lower_bound)
    best, bound = whole, whole.lower_bound
    low, high = 0, len(needs)  # On needs[place] or more, the works up to that place are possible
    probe = int(np.searchsorted(needs, whole.amount * _HEADROOM))
    for _ in range(_MOST_PROBES):
        if probe >= high:
            break
        network = build_network(problem, watch, needs[probe] * (1 - 1e-9))
        relaxed = None if network is None else relaxed_budget(network, best.amount, best)
        # A plan either has work that is left out here, or is held to this bound.
        bound = max(bound, min(needs[probe] * (1 - 1e-9), np.inf if relaxed is None else relaxed.lower_bound))
        if relaxed is not None and relaxed.amount <= needs[probe]:
            best, high = replace(relaxed, most_amount=needs[probe]), probe
            if low >= high or needs[probe - 1] <= max(bound, relaxed.amount) * _HEADROOM:
                break
        else:
            low = probe + 1
        probe = (low + high) // 2
    return replace(best, lower_bound=bound)


def _needs_of_giants(network: Network, above: float) -> Floats:
    """The distinct budgets, above that one and rising, that single works need."""
    rows = np.flatnonzero(network.rows.funding)
    adds = network.work_adds(np.arange(min(_GIANTS_LOOKED_AT, len(network.size))), rows)
    needs = np.where(adds > 0, (adds - network.room[rows]) / network.rows.funding[rows], 0.0).max(axis=3)
    return np.unique(needs[needs > above])
