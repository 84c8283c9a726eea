"""Spends the last of the money, so that no street waits for a work that the plan could still pay for."""

import numpy as np

from solver.guided.plans import Plan
from solver.knapsack import admit
from solver.lifecycle.network import Network
from solver.lifecycle.rounding import DRIFT

_SECTIONS_AT_ONCE = 192
_MOST_SECTION_ROWS = 12_000
_MOST_ROUNDS = 6
_BARRED = 1e6  # Times the most that a section could lose


def filled(network: Network, plan: Plan, rng: np.random.Generator) -> Plan:
    """Sections take turns at their best strategy that fits what the others leave."""
    rows, problem = network.rows, network.problem
    counted = np.flatnonzero(rows.of_work_alone[rows.limits] & network.limited)
    cheapest_work = network.size * problem.unit_costs[problem.unit_costs > 0].min(initial=np.inf)
    at_once = min(_SECTIONS_AT_ONCE, _MOST_SECTION_ROWS // (len(counted) + 1) + 1)
    for _ in range(_MOST_ROUNDS):
        left = network.left(plan) - DRIFT * np.abs(network.room)
        sections = np.flatnonzero(cheapest_work * problem.inflation.min() <= left[rows.of_money].max())
        if not len(sections):
            break
        chance = 1 / network.size[sections]
        sections = rng.choice(sections, min(at_once, len(sections)), False, chance / chance.sum())
        held = network.needs(sections, plan.values[sections])
        too_much = (network.work_adds(sections, counted) > (left + held)[:, counted]).any(axis=3)
        too_much[:, 0] = False
        most_loss = network.size[sections] * network.ratio.max() * 100 * problem.growth.sum()
        best = network.tailored(sections, np.zeros(len(rows)), too_much * most_loss * _BARRED) & 0xFFFFFFFF
        gain = network.residual(sections, plan.values[sections]) - network.residual(sections, best)
        order = np.argsort(-gain, kind="stable")[: np.count_nonzero(gain > 1e-9 * most_loss)]
        taken = order[admit((network.needs(sections, best) - held)[order], left)]
        values = plan.values.copy()
        values[sections[taken]] = best[taken]
        if not len(taken) or not network.fits(better := network.plan(values)):
            break
        plan = better
    return plan
