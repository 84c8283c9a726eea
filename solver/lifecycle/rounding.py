"""Turns a fractional plan into a real one."""

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.guided.plans import Plan
from solver.lifecycle.dive import BRISK, CAREFUL, Pace, dive
from solver.lifecycle.dual import DualIterate
from solver.lifecycle.exchange import Exchange
from solver.lifecycle.master import FractionalPlan
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, least, merged

_MOST_MOVES = 700
_MOST_MENDS = 40  # For each broken limit
_MOST_ROWS_MENDED = 24  # Exchanges of one or two sections would not mend more
# Running sums of spend drift; this share of the budget's tolerance is kept back so that a recount still fits.
DRIFT = 1e-13
_NEGLIGIBLE = 0.02  # Of the loss that the dual's smoothing already allows


def drawn_plan(
    network: Network, fractional: FractionalPlan, rng: np.random.Generator, pace: Pace = CAREFUL
) -> Ints:
    """Each section's strategy. The plan comes near every limit, and may pass some."""
    values = np.empty(len(network.size), dtype=np.int32)
    values[fractional.options.section] = fractional.options.strategy
    contested = fractional.iterate.dual.options
    if len(contested):
        strategies = dive(fractional.iterate, _negligible(network, fractional), rng, network.watch, pace)
        values[contested.section[contested.starts]] = strategies
    return values


def _negligible(network: Network, fractional: FractionalPlan) -> float:
    return float(_NEGLIGIBLE * fractional.iterate.dual.temperature * network.size.sum())


def round_to_plan(
    network: Network,
    fractional: FractionalPlan,
    thrifty: Ints,
    leeway: float,
    rng: np.random.Generator,
    pace: Pace = BRISK,
) -> Plan:
    """The plan costs within about `leeway` of the fractional plan's cost. It may still be overspent.

    `thrifty` gives each section a cheap strategy to fall back on.
    """
    values, contested = drawn_plan(network, fractional, rng, pace), fractional.iterate.dual.options
    if not len(contested):
        return network.plan(values)
    limits = network.room - DRIFT * np.abs(network.room)
    room = network.rows.vector(limits, fractional.cost + leeway - network.committed_cost)
    room -= network.total_usage(values)
    if np.count_nonzero(room[network.rows.limits] < 0) > _MOST_ROWS_MENDED:
        return network.plan(values)
    moves = _promising_moves(fractional.iterate, contested.strategy == values[contested.section], room)
    sections = np.unique(contested.section[moves])
    held = sections << 32 | values[sections]
    options = Options.of(network, merged(contested.keys[moves], held, sections << 32 | thrifty[sections]))
    exchange = Exchange(options, np.searchsorted(options.keys, held), room, fractional.iterate.prices)
    exchange.mend()
    unused = np.maximum(exchange.room, 0.0)[network.rows.limits] @ fractional.prices[network.rows.limits]
    if not exchange.overspent and unused > pace.waste * _negligible(network, fractional):
        exchange.improve(2 * leeway, _negligible(network, fractional))
    values[sections] = options.strategy[exchange.picks]
    return network.plan(values)


def _promising_moves(iterate: DualIterate, held: Flags, room: Floats) -> Ints:
    """The options that give up least, and for each broken limit those that do so for the most relief."""
    options, others = iterate.dual.options, np.flatnonzero(~held)
    moves = [others[least((iterate.reduced * options.size)[others], _MOST_MOVES)]]
    holders, rows = np.flatnonzero(held)[options.owner[others]], options.rows
    for row in np.flatnonzero(room[rows.limits] < 0):
        adds = options.priced(1.0 * (np.arange(len(rows)) == row))
        relief = adds.take(holders) - adds.take(others)
        relieving = np.flatnonzero(relief > 0)
        candidates = others[relieving]
        useful = np.minimum(relief[relieving], -room[row] / options.size[candidates])
        moves.append(
            candidates[least((iterate.reduced[candidates] + iterate.dual.temperature) / useful, _MOST_MENDS)]
        )
    return np.concatenate(moves)
