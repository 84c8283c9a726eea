"""Explains why there is no plan, and which sections cannot keep the floor."""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np

from solver.arrays import Flags, Floats, Ints, Works
from solver.document.wording import quoted
from solver.errors import BudgetNeeded, NoPlanError, Notice, ShortYear, UnmetRule
from solver.problem import BUDGET_TOLERANCE, Problem

_MOST_SECTIONS_NAMED = 100
_MOST_RULES_NAMED = 8
_TIDY_SHARE = 3e-4  # The most that is added to a budget to make it a round figure
_COMMITTED, _FLOOR = "committed", "min_pci"
_OWN_NEEDS = {_COMMITTED: ("the committed work", "commit less"), _FLOOR: ("the floor", "lower 'min_pci'")}


def least_amount(problem: Problem, spend: Floats) -> float:
    """The least first-year budget that pays for this spending."""
    if problem.carry_over:
        return float((np.cumsum(spend) / np.cumsum(problem.budget_shape)).max())
    return float((spend / problem.budget_shape).max())


def tidy_amount(amount: float) -> float:
    """A round figure that is enough, and only just."""
    return _up_to(amount, 10.0 ** math.floor(math.log10(amount * _TIDY_SHARE))) if amount > 0 else 0.0


def rounded_up(amount: float) -> float:
    """To the digits that a message shows, so that following the message is enough."""
    return _up_to(amount, min(1.0, 10.0 ** (math.floor(math.log10(amount)) - 2))) if amount > 0 else 0.0


def _up_to(amount: float, step: float) -> float:
    return float(f"{math.ceil(amount * (1 - BUDGET_TOLERANCE / 10) / step) * step:.15g}")


def top_ups(problem: Problem, spend: Floats) -> Floats:
    """(years,): what each year lacks for this spending."""
    return np.array([rounded_up(over) for over in (problem.overspent(spend) > 0) * _lack(problem, spend)])


def _lack(problem: Problem, spend: Floats) -> Floats:
    budget = spend if problem.budget is None else problem.budget
    return np.asarray(spend - budget - problem.carried_in(spend))


def own_needs(problem: Problem, short: Flags) -> tuple[UnmetRule, ...]:
    """The committed work and the floor, as far as they take money in the years that are short."""
    labels, committed = np.array(problem.year_labels), (problem.committed > 0).any(axis=0)
    needs = []
    if committed.any():
        years = labels[committed & short] if (committed & short).any() else labels[committed]
        needs.append(UnmetRule(_COMMITTED, tuple(years.tolist())))
    if problem.min_pci is not None:
        years = np.unique(np.maximum(labels[short], labels[problem.floor_from]))
        needs.append(UnmetRule(_FLOOR, tuple(years.tolist()), limits=(problem.min_pci,) * len(years)))
    return tuple(needs)


def short_of_money(
    problem: Problem,
    spend: Floats,
    *,
    proven: bool,
    needed: BudgetNeeded | None = None,
    rules: Sequence[UnmetRule] | None = None,
) -> NoPlanError:
    """`spend` is that of the plan nearest to the budgets."""
    budget = problem.spending_limit if problem.budget is None else problem.budget
    lack = top_ups(problem, spend)
    short = tuple(
        ShortYear(problem.start_year + year, float(budget[year]), float(lack[year]))
        for year in np.flatnonzero(lack).tolist()
    )
    rules = own_needs(problem, lack > 0) if rules is None else rules
    what = _named(problem, rules) or "the rules"
    verdict = (
        f"No plan can pay for {what}"
        if proven
        else f"No plan was found that pays for {what}, though one may exist"
    )
    amounts = "; ".join(f"year {year.year} by about {_figure(year.short_by)}" for year in short)
    remedies = dict.fromkeys(_OWN_NEEDS.get(rule.id, ("", "ease those rules"))[1] for rule in rules)
    detail = (
        f"{verdict}. The budget is short in {amounts}. {', or '.join(['Raise the budget there', *remedies])}."
    )
    if needed is not None:
        growing = " in the first year" if problem.budget_growth else " a year"
        detail += (
            f" An 'annual_budget' of {_figure(needed.amount)}{growing} would also do, and none below "
            f"{_figure(needed.lower_bound)} would."
        )
    return NoPlanError(
        "infeasible" if proven else "no-feasible-plan-found", detail, short, tuple(rules), needed
    )


def beyond_any_budget(problem: Problem, rules: Sequence[UnmetRule], proven: bool) -> NoPlanError:
    eased = [rule for rule in rules if rule.reachable]
    what = _named(problem, eased) or "the targets and quotas"
    if others := _named(problem, [rule for rule in rules if not rule.reachable]):
        what += f" together with {others}"
    verdict = (
        f"No budget would be enough: no plan can meet {what}."
        if proven
        else f"No plan was found that meets {what}, on any budget, though one may exist."
    )
    reaches = "; ".join(
        f"{_rule(problem, rule)} reaches {', '.join(map(_figure, rule.reachable))}"
        for rule in eased[:_MOST_RULES_NAMED]
    )
    advice = (
        f" With money no object, {reaches}. Ease the limits of those years to these values." if eased else ""
    )
    return NoPlanError(
        "infeasible" if proven else "no-feasible-plan-found", verdict + advice, rules=tuple(rules)
    )


def _named(problem: Problem, rules: Sequence[UnmetRule]) -> str:
    names = [
        _OWN_NEEDS[rule.id][0] if rule.id in _OWN_NEEDS else f"{_rule(problem, rule)} in {_years(rule.years)}"
        for rule in rules[:_MOST_RULES_NAMED]
    ]
    if len(rules) > len(names):
        names.append(f"{len(rules) - len(names)} more")
    return " and ".join(names)


def _rule(problem: Problem, rule: UnmetRule) -> str:
    written = next(written for written in (*problem.targets, *problem.quotas) if written.id == rule.id)
    group = "" if rule.group is None else f" for {quoted(written.for_each or '')} {quoted(rule.group)}"
    return f"the {written.kind} {quoted(rule.id)}{group}"


def _years(years: Sequence[int]) -> str:
    runs = [[year for _, year in run] for _, run in groupby(enumerate(years), lambda pair: pair[1] - pair[0])]
    return ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs)


def _figure(amount: float) -> str:
    return f"{math.floor(amount):,}" if amount >= 1e4 else f"{amount:,.6g}"


def floor_warnings(problem: Problem, sections: Ints, works: Works) -> tuple[Notice, ...]:
    """For the sections that cannot keep the floor, given a plan that holds them to their least shortfall."""
    if problem.min_pci is None or not len(sections):
        return ()
    named = sections[:_MOST_SECTIONS_NAMED].tolist()
    pci = problem.model.pci_after(works)[named, problem.floor_from : problem.years]
    notices = []
    for section, row in zip(named, pci, strict=True):
        years = ", ".join(
            map(str, np.flatnonzero(row < problem.min_pci) + problem.start_year + problem.floor_from)
        )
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
