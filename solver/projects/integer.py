"""Choosing one strategy for each section as an integer programme, which HiGHS solves."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.highs import new_highs, run_highs
from solver.projects.goal import Goal
from solver.projects.pool import Pool
from solver.projects.roads import COST, LIMITS

_FEASIBILITY = 1e-9
_DOUBT = 1e-7  # The share of its sums that a bound gives up, for HiGHS's own tolerances
_GAP = 1e-6


@dataclass(frozen=True, eq=False)
class Answer:
    plan: Ints | None  # The best found. It may break a limit by HiGHS's tolerance
    bound: float  # No plan from the pool is better; infinite if there is none at all
    settled: bool  # Whether HiGHS searched to the end


def best_plan(pool: Pool, goal: Goal, known: Ints | None, nodes: int) -> Answer:
    """Its limit is on nodes and not on time, so that results repeat.

    The columns are the options, each paying its own set-ups; the set-ups that may be shared, each saving one;
    and the goal's amount.
    """
    roads, count = pool.roads, len(pool)
    alone = roads.sums_of(roads.readings(pool.section, pool.strategy, None), roads.scope[pool.section])
    # What every option of a section has is no matter of choice, and would only blur the sums.
    common = np.minimum.reduceat(alone, pool.starts)
    later, earlier = pool.shared_slots()
    adds = np.vstack([alone - common[pool.section], -_setup_sums(pool, later)])
    room, base = (
        goal.room - common.sum(axis=0)[LIMITS],
        common.sum(axis=0)[COST:] @ (goal.weight, goal.condition),
    )
    most = np.maximum.reduceat(adds[:count], pool.starts).sum(axis=0) + adds[count:].clip(0).sum(axis=0)
    binding = np.flatnonzero(most[LIMITS] > room)
    unit = np.maximum(np.abs(adds[:, binding]).max(axis=0), np.abs(room[binding]))
    funding = np.zeros(len(binding)) if goal.funding is None else goal.funding[binding]
    amount_unit = float((unit / np.where(funding > 0, funding, np.inf)).max(initial=0.0))
    value = np.append(adds[:, COST:] @ (goal.weight, goal.condition), amount_unit)
    scale = float(np.abs(value).max()) / 1e3 or 1.0

    highs = new_highs(
        roads.watch,
        mip_rel_gap=_GAP,
        mip_max_nodes=nodes,
        mip_feasibility_tolerance=_FEASIBILITY,
        mip_allow_restart=False,
        mip_pscost_minreliable=0,  # Strong branching and these heuristics take most of the time otherwise
        mip_heuristic_run_rens=False,
        mip_heuristic_run_rins=False,
        mip_heuristic_run_root_reduced_cost=False,
    )
    columns = np.arange(len(value), dtype=np.int32)
    highs.addVars(len(value), np.zeros(len(value)), np.append(np.ones(len(adds)), np.inf))
    highs.changeColsCost(len(value), columns, value / scale)
    highs.changeColsIntegrality(len(adds), columns[:-1], np.ones(len(adds), dtype=np.uint8))
    ones = np.ones(roads.count)
    highs.addRows(
        roads.count, ones, ones, count, pool.starts.astype(np.int32), columns[:count], np.ones(count)
    )
    _tie_shared_setups(highs, pool, later, earlier, may_shun=adds[count:].max(axis=1) > 0)
    for row, own_unit, funded in zip(binding, unit, funding, strict=True):
        terms = np.append(adds[:, row], -funded * amount_unit) / own_unit
        used = columns[terms != 0]
        highs.addRow(-np.inf, room[row] / own_unit, len(used), used, terms[used])
    if known is not None:
        highs.setSolution(count, columns[:count], 1.0 * (pool.strategy == known[pool.section]))

    status = run_highs(highs, roads.watch)
    if status not in ("kOptimal", "kSolutionLimit"):  # The second is how it reports the limit on nodes
        proven = status == "kInfeasible" and known is None
        return Answer(None, np.inf if proven else -np.inf, proven)
    solution, bound = highs.getSolution(), float(highs.getInfo().mip_dual_bound * scale)
    plan = pool.strategy[np.array(solution.col_value[:count]) > 0.5] if solution.value_valid else None
    return Answer(plan, bound + base - _DOUBT * (abs(bound) + 1e3 * scale), status == "kOptimal")


def _setup_sums(pool: Pool, slots: Ints) -> Floats:
    """(slots, rows): what one set-up adds."""
    roads, years = pool.roads, pool.roads.problem.years
    year, code = np.divmod(pool.slot_cell[slots], roads.codes)
    readings = np.zeros((len(slots), len(roads.rows.gauges) * years + 2))
    for number, gauge in enumerate(roads.rows.gauges):
        if gauge.per_project is not None:
            readings[np.arange(len(slots)), number * years + year] = gauge.per_project[code]
    return roads.sums_of(readings, roads.scope[pool.slot_section[slots]])


def _tie_shared_setups(highs: Any, pool: Pool, later: Ints, earlier: Ints, may_shun: Flags) -> None:
    """A set-up is shared only if both sections have the work. Where a minimum on spending could gain by
    paying it twice, it must then be shared.
    """
    by_slot = np.argsort(pool.work_slot, kind="stable")
    options = np.split(pool.work_option[by_slot], np.cumsum(np.bincount(pool.work_slot)))

    def add(low: float, high: float, column: int, slots: list[int]) -> None:
        used = np.concatenate([[column], *(options[slot] for slot in slots)]).astype(np.int32)
        highs.addRow(low, high, len(used), used, np.where(used == column, 1.0, -1.0))

    for place, slots in enumerate(np.column_stack([later, earlier]).tolist()):
        for slot in slots:
            add(-np.inf, 0.0, len(pool) + place, [slot])
        if may_shun[place]:
            add(-1.0, np.inf, len(pool) + place, slots)
