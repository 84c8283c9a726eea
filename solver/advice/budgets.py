"""Budgets that cannot pay for what the problem seems to expect of them."""

from collections.abc import Iterator

import numpy as np

from solver.appraisal import Appraisal
from solver.arrays import Floats
from solver.document.wording import listed, quoted
from solver.errors import Notice
from solver.problem import Problem

_SOUND_YEARS = 20  # About one life of a pavement


def budget_advice(problem: Problem, unit_costs: Floats) -> Iterator[Notice]:
    """`unit_costs` are those of the treatments that can improve some section."""
    if problem.least_budget:
        yield from _nothing_to_fund(problem)
        yield from _too_few_years(problem)
    if problem.budget is None:
        return
    committed = problem.yearly_spend(problem.committed_works())
    carried = problem.carried_in(committed)
    # Chosen work that joins two committed projects may save a set-up, so only the rest is certain.
    certain = problem.overspent(problem.without_setups().yearly_spend(problem.committed_works())).any()
    for year in np.flatnonzero(problem.overspent(committed)).tolist():
        saved = f", with at most {carried[year]:,.2f} carried over" if carried[year] else ""
        detail = (
            f"Committed work in {problem.start_year + year} costs {committed[year]:,.2f}, but the budget is "
            f"{problem.budget[year]:,.2f}{saved}, so the job {'will' if certain else 'may'} fail as "
            "infeasible. Raise the budget, or commit less."
        )
        yield Notice("commitments-over-budget", detail, "/annual_budget")
    if not unit_costs.any():
        return
    most = problem.spending_limit + carried
    smallest = problem.paid_area.min() * problem.unit_costs + problem.setup_costs
    least = smallest[np.isin(problem.unit_costs, unit_costs[unit_costs > 0])].min() * problem.inflation
    empty = (least > most) & (committed == 0)
    # A year of exactly 0 among funded ones is a decision, and so is one whose money is saved up.
    years = np.flatnonzero(empty & (empty.all() | ((problem.budget > 0) & (not problem.carry_over))))
    if len(years):
        when = "in any year" if empty.all() else "in " + ", ".join(map(str, years + problem.start_year))
        detail = (
            f"The budget buys nothing {when}: it is {problem.budget[years[0]]:,.2f}, and the cheapest work "
            f"costs {least[years[0]]:,.2f}. Check that it is in the same money as 'unit_cost', not in "
            "thousands."
        )
        yield Notice("budget-buys-nothing", detail, "/annual_budget")
    if not empty.all():
        yield from _oversized_sections(
            problem, most if problem.carry_over else np.full_like(most, most.max())
        )


def _oversized_sections(problem: Problem, most: Floats) -> Iterator[Notice]:
    """Those that, left alone, come to need work that `most` cannot pay for in any year that they need it."""
    if (problem.paid_area.max() * problem.unit_costs.max() * problem.inflation <= most).all():
        return
    works = problem.committed_works()
    unit_needs = problem.model.unit_backlog(works, problem.unit_costs, problem.good_pci)
    needs = np.where(unit_needs > 0, unit_needs * problem.paid_area[:, None] * problem.inflation, np.inf)
    cheapest = needs.min(axis=1)
    places = np.flatnonzero(np.isfinite(cheapest) & (needs > most).all(axis=1) & ~works.any(axis=1))
    if not len(places):
        return
    places = places[np.argsort(-cheapest[places], kind="stable")]
    first, *others = (problem.sections.ids[place] for place in places.tolist())
    year = needs[places[0]].argmin()
    limit, remedy = (
        (f"can be saved up by then ({most[year]:,.2f})", "or raise the budget")
        if problem.carry_over
        else (f"any year's budget ({most[year]:,.2f} at most)", "or set 'carry_over' to save up for it")
    )
    likewise = f" The same goes for {listed(others)}." if others else ""
    detail = (
        f"The work that section {quoted(first)} needs costs {cheapest[places[0]]:,.2f} in "
        f"{problem.start_year + year}, which is more than {limit}, so no plan will do it.{likewise} "
        f"Split such a section into parts, {remedy}."
    )
    yield Notice("section-over-budget", detail, f"/sections/{places[0]}")


def _too_few_years(problem: Problem) -> Iterator[Notice]:
    if problem.years < _SOUND_YEARS:
        detail = (
            f"This least budget is for {problem.years} year(s) only. It can be met with cheap work that "
            "wears out just after the plan ends, so the years that follow may need far more. Set 'years' to "
            f"25, and 'programme_years' to {problem.programme_years} to list the same years of work."
        )
        yield Notice("least-budget-short-horizon", detail, "/years")


def _nothing_to_fund(problem: Problem) -> Iterator[Notice]:
    idle = Appraisal(problem, problem.committed_works())
    if idle.spend.any() or not all(outcome.met for outcome in idle.rules):
        return
    if idle.pci_after[:, problem.floor_from : problem.years].min() >= (problem.min_pci or 0):
        detail = (
            'The budget is "least", but every rule is kept with no spending at all, so the answer will be 0. '
            'Add a target, such as {"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}.'
        )
        yield Notice("least-budget-is-zero", detail, "/annual_budget")
