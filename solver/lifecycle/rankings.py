"""How agencies plan without an optimiser: rank each year's candidates, and fund down the list."""

from collections.abc import Callable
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
        ranked, codes = rule(
            candidates, price[sections], exposure[sections], model.pci[condition[sections]], money
        )
        if floor is None or nodes is None:
            works[sections[ranked], year] = codes
            spend[year] += price[sections[ranked]] @ problem.unit_costs[codes]
        else:
            floor.add_work(works, nodes, year, sections[ranked], codes)
            spend = problem.yearly_spend(works)
        done = works[:, year]
        free_from = np.where(done != NO_WORK, year + 1 + model.hold_years[done], free_from)
        condition = model.aged[model.treated[done, condition]]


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
