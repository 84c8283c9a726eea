"""Warnings about what is legal, but probably a mistake."""

from collections.abc import Iterator

import numpy as np

from solver.arrays import NO_WORK, Flags, Floats
from solver.document.wording import pointer_token, quoted
from solver.errors import Notice
from solver.models.curves import CurvesModel
from solver.problem import Problem

_PLAUSIBLE_RATE = 0.5


def advice(problem: Problem) -> list[Notice]:
    model = problem.model
    if isinstance(model, CurvesModel):
        takers = _conditions_met(problem, model) & model.allowed[1:]
        usable = np.asarray(takers.any(axis=1))
        useful = (takers & (model.treated[1:] != model.treated[NO_WORK])).any(axis=1)
    else:
        usable = np.ones(len(problem.treatments), dtype=bool)
        useful = (model.lift[1:] > 0) & (model.untreated.min() < 100)
    return [
        *_percentages(problem),
        *_other_scale(problem),
        *_idle_treatments(problem, usable, useful),
        *_empty_budgets(problem, problem.unit_costs[1:][useful]),
    ]


def _percentages(problem: Problem) -> Iterator[Notice]:
    for field in ("discount_rate", "inflation_rate", "traffic_growth"):
        if (rate := getattr(problem, field)) >= _PLAUSIBLE_RATE:
            detail = (
                f"'{field}' is {rate:g}, which means {rate:.0%} a year. For {rate:g}%, write {rate / 100:g}."
            )
            yield Notice("rate-looks-like-percent", detail, f"/{field}")


def _other_scale(problem: Problem) -> Iterator[Notice]:
    model = problem.model
    if not isinstance(model, CurvesModel):
        return
    if (best := model.pci[model.start].max()) <= 10:
        detail = (
            f"No section's PCI is above {best:g}, which looks like a 0–10 or 0–5 scale. PCI runs from 0 to "
            "100: convert the values, or give 'pci_scale' for an inventory file."
        )
        yield Notice("pci-scale", detail, "/sections")
        return
    for name, curve in model.curves.items():
        if curve[0][1] <= 10:
            detail = (
                f"The curve of {quoted(name)} starts at PCI {curve[0][1]:g}. "
                "PCI runs from 0 to 100: convert it."
            )
            yield Notice("pci-scale", detail, f"/deterioration/families/{pointer_token(name)}")


def _conditions_met(problem: Problem, model: CurvesModel) -> Flags:
    """(conditions,): all that a section could be in before a year's work, and perhaps more."""
    met = np.zeros(len(model.pci), dtype=bool)
    new = np.unique(model.start)
    committed = np.bincount(problem.committed_works().reshape(-1), minlength=len(model.allowed)) > 0
    for _ in range(problem.years):
        met[new] = True
        following = model.aged[model.treated[:, new][model.allowed[:, new] | committed[:, None]]]
        new = np.flatnonzero((np.bincount(following, minlength=len(met)) > 0) & ~met)
    return met


def _idle_treatments(problem: Problem, usable: Flags, useful: Flags) -> Iterator[Notice]:
    if not problem.treatments:
        yield Notice(
            "no-treatments", "There are no treatments, so the only plan is to do nothing.", "/treatments"
        )
    for place in np.flatnonzero(~useful).tolist():
        name, pointer = quoted(problem.treatments[place].id), f"/treatments/{place}"
        if (problem.committed == place + 1).any():
            continue
        if not usable[place]:
            detail = f"No section can take {name} in any year. Check its 'pci_range' and 'families'."
            yield Notice("treatment-never-allowed", detail, pointer)
        elif problem.unit_costs[place + 1] > 0:
            yield Notice(
                "treatment-without-effect", f"{name} improves no section. Check its effect.", pointer
            )


def _empty_budgets(problem: Problem, unit_costs: Floats) -> Iterator[Notice]:
    if problem.budget is None:
        return
    committed = problem.yearly_spend(problem.committed_works())
    for year in np.flatnonzero(committed > problem.spending_limit).tolist():
        detail = (
            f"Committed work in {problem.start_year + year} costs {committed[year]:,.2f}, but the budget is "
            f"{problem.budget[year]:,.2f}, so the job will fail as infeasible. Raise the budget, or commit "
            "less."
        )
        yield Notice("commitments-over-budget", detail, "/annual_budget")
    if not unit_costs.any():
        return
    least = problem.paid_area.min() * unit_costs[unit_costs > 0].min() * problem.inflation
    empty = (least > problem.spending_limit) & (committed == 0)
    # A year of exactly 0 among funded ones is a decision.
    years = np.flatnonzero(empty & (empty.all() | (problem.budget > 0)))
    if len(years):
        when = "in any year" if empty.all() else "in " + ", ".join(map(str, years + problem.start_year))
        detail = (
            f"The budget buys nothing {when}: it is {problem.budget[years[0]]:,.2f}, and the cheapest work "
            f"costs {least[years[0]]:,.2f}. Check that it is in the same money as 'unit_cost', not in "
            "thousands."
        )
        yield Notice("budget-buys-nothing", detail, "/annual_budget")
