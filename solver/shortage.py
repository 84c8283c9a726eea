"""Explains why there is no plan, and which sections cannot keep the floor."""

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.document.wording import quoted
from solver.errors import NoPlanError, Notice, ShortYear
from solver.problem import Problem

_MOST_SECTIONS_NAMED = 100


def short_of_money(problem: Problem, spend: Floats, *, proven: bool) -> NoPlanError:
    """`spend` is that of the plan nearest to the budgets."""
    budget = problem.spending_limit if problem.budget is None else problem.budget
    short = tuple(
        ShortYear(problem.start_year + year, float(budget[year]), float(spend[year] - budget[year]))
        for year in np.flatnonzero(spend > problem.spending_limit).tolist()
    )
    needs = {}  # What takes the money, and how to ask for less
    if (problem.committed > 0).any():
        needs["the committed work"] = "commit less"
    if problem.min_pci is not None:
        needs["the floor"] = "lower 'min_pci'"
    what = " and ".join(needs)
    verdict = (
        f"No plan can pay for {what}"
        if proven
        else f"No plan was found that pays for {what}, though one may exist"
    )
    amounts = "; ".join(f"year {year.year} by about {_money(year.short_by)}" for year in short)
    detail = (
        f"{verdict}. The budget is short in {amounts}. Raise the budget "
        f"there, or {' or '.join(needs.values())}."
    )
    return NoPlanError("infeasible" if proven else "no-feasible-plan-found", detail, short)


def _money(amount: float) -> str:
    return f"{amount:,.0f}" if amount >= 100 else f"{amount:.3g}"


def floor_warnings(problem: Problem, sections: Ints, works: Works) -> tuple[Notice, ...]:
    """For the sections that cannot keep the floor, given a plan that holds them to their least shortfall."""
    if problem.min_pci is None or not len(sections):
        return ()
    named = sections[:_MOST_SECTIONS_NAMED].tolist()
    pci = problem.model.pci_after(works)[named, : problem.years]
    notices = []
    for section, row in zip(named, pci, strict=True):
        years = ", ".join(map(str, np.flatnonzero(row < problem.min_pci) + problem.start_year))
        detail = (
            f"Section {quoted(problem.sections.ids[section])} cannot keep to min_pci {problem.min_pci:g} at "
            f"any price: it is below in year(s) {years}, at {row.min():.1f} at worst. It is held to its "
            "least shortfall."
        )
        notices.append(Notice("floor-out-of-reach", detail, f"/sections/{section}"))
    if others := len(sections) - len(named):
        detail = (
            f"{others:,} more sections cannot keep to min_pci "
            f"{problem.min_pci:g}. A plan's PCI by year shows them."
        )
        notices.append(Notice("floor-out-of-reach", detail, "/min_pci"))
    return tuple(notices)
