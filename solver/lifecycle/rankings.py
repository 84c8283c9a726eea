"""How agencies plan without an optimiser: rank each year's candidates, and fund down the list."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np

from solver.arrays import NO_WORK, UNCOMMITTED, Floats, Ints, Works
from solver.knapsack import Ladder, Rungs, admit
from solver.lifecycle.paths import Paths
from solver.lifecycle.rows.money import spendable
from solver.lifecycle.strategies import compacted
from solver.models.curves import CurvesModel
from solver.problem import Problem
from solver.watch import Watch

_SETUP_TRIES = 10
_SPENT = 1e-3  # A year's money counts as spent when less than this share is left
_SHORTER = 0.8

# From candidates' rungs, price per unit cost, exposure and PCI, and the money: ranked candidates and their
# work.
Rule: TypeAlias = Callable[[Rungs, Floats, Floats, Floats, float], tuple[Ints, Ints]]


def by_lowest_pci(rungs: Rungs, price: Floats, _: Floats, pci: Floats, money: float) -> tuple[Ints, Ints]:
    """From the lowest PCI up, each section gets its most cost-effective treatment if that still fits."""
    order = np.argsort(np.rint(pci * 10).astype(np.int16), kind="stable")
    order = order[admit((rungs.cost[:, 0] * price)[order, None], np.array([money]))]
    return order, rungs.choice[order, 0]


def by_benefit_cost(
    rungs: Rungs, price: Floats, exposure: Floats, _: Floats, money: float
) -> tuple[Ints, Ints]:
    """By benefit per unit of money, moving a section up to a stronger treatment when that ranks next."""
    ladder = Ladder(rungs, price, exposure)
    codes = ladder.climb(np.zeros(len(price), dtype=int), money)
    order = ladder.item[(ladder.rung == 0) & (codes[ladder.item] != NO_WORK)]
    return order, codes[order]


def add_ranked_work(
    works: Works, problem: Problem, model: CurvesModel, rule: Rule, floor: Paths | None, watch: Watch
) -> None:
    """A treatment's benefit is the PCI that it adds over all the years left.

    A floor's needs are paid first.
    """
    nodes = None if floor is None else floor.first_decisions()
    condition, free_from = model.start, np.zeros(len(works), dtype=int)
    exposure = problem.sections.area * problem.traffic
    spend = problem.yearly_spend(works)
    for year, outlook in enumerate(_pci_to_come(problem, model)):
        watch.check()
        holds = model.hold_years.max() + 1
        kinds, kind = compacted(
            condition * holds + _longest_hold(problem, year, holds - 1), len(model.pci) * holds
        )
        present, longest_hold = np.divmod(kinds, holds)
        allowed = model.allowed[:, present] & (model.hold_years[:, None] <= longest_hold)
        worth = np.where(allowed, outlook[model.treated[:, present]], -np.inf).T
        rungs = Rungs.above(np.zeros(len(present), dtype=int), problem.unit_costs, worth)
        free = (free_from <= year) & (problem.committed[:, year] == UNCOMMITTED) & (works[:, year] == NO_WORK)
        sections = np.flatnonzero(free & (rungs.gain[kind, 0] > 0))
        price = problem.paid_area * problem.inflation[year]
        money = float(spendable(problem, spend)[year])
        candidates = rungs.of_kinds(kind[sections])
        fund = partial(rule, candidates, price[sections], exposure[sections], model.pci[condition[sections]])
        added = partial(_added_spend, problem, works, year, sections)
        ranked, codes = _with_setups(fund, added, money) if problem.has_setups else fund(money)
        if floor is None or nodes is None:
            spend[year] += added(ranked, codes)
            works[sections[ranked], year] = codes
        else:
            _add_above_floor(floor, works, nodes, year, sections[ranked], codes)
            spend = problem.yearly_spend(works)
        done = works[:, year]
        free_from = np.where(done != NO_WORK, year + 1 + model.hold_years[done], free_from)
        condition = model.aged[model.treated[done, condition]]


def _added_spend(
    problem: Problem, works: Works, year: int, sections: Ints, ranked: Ints, codes: Ints
) -> float:
    """What the ranked work adds to the year's spend, with the set-ups that it starts or joins."""
    chosen = sections[ranked]
    spend = problem.paid_area[chosen] @ problem.unit_costs[codes]
    if problem.has_setups:
        both = works[:, [year, year]]  # Before and after
        both[chosen, 1] = codes
        if (contracts := problem.contracts) is not None:
            both[contracts.section[contracts.year == year]] = NO_WORK
        before, after = problem.setup_costs.take(both * problem.corridors.opens(both)).sum(axis=0)
        spend += after - before
    return float(spend * problem.inflation[year])


def _with_setups(
    fund: Callable[[float], tuple[Ints, Ints]], added: Callable[[Ints, Ints], float], money: float
) -> tuple[Ints, Ints]:
    """A ranking knows nothing of set-ups, so it is given as much of the money as leaves enough for them."""
    fitting = np.empty(0, dtype=int), np.empty(0, dtype=int)
    low, high, given = 0.0, money, money
    for _ in range(_SETUP_TRIES):
        ranked = fund(given)
        if (spend := added(*ranked)) <= money:
            fitting, low = ranked, given
        else:
            high = given
        if low == high or 0 <= money - spend < _SPENT * money:
            break
        scaled = given * money / spend if spend > 0 else high
        given = scaled if low < scaled < high else (low + high) / 2
    return fitting


def _add_above_floor(floor: Paths, works: Works, nodes: Ints, year: int, sections: Ints, codes: Ints) -> None:
    """The floor's later needs are judged without set-ups, so the list is cut until those fit too."""
    problem, count = floor.problem, len(sections)
    while True:
        trial, moved = works.copy(), nodes.copy()
        floor.add_work(trial, moved, year, sections[:count], codes[:count])
        if not (count and problem.has_setups and problem.overspent(problem.yearly_spend(trial)).any()):
            works[:], nodes[:] = trial, moved
            return
        count = int(count * _SHORTER)


def _longest_hold(problem: Problem, year: int, most: int) -> Ints:
    """(sections,): the longest hold, up to `most`, that work in this year may start."""
    ahead = problem.committed[:, year + 1 : year + 1 + most] > NO_WORK
    if not (problem.hold_before_commitments and ahead.any()):
        return np.full(len(ahead), most)
    return np.where(ahead.any(axis=1), ahead.argmax(axis=1), most)


def _pci_to_come(problem: Problem, model: CurvesModel) -> list[Floats]:
    """For each planned year, (conditions,): Σ PCI × traffic growth from then on, with no more work."""
    tables: list[Floats] = [np.zeros(len(model.pci))]
    for growth in problem.growth[::-1]:
        tables.append(model.pci * growth + tables[-1][model.aged])
    return tables[::-1][: problem.years]
