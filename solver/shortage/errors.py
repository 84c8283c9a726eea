"""The errors that say why there is no plan, and what would do."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from operator import attrgetter
from typing import Literal

import numpy as np

from solver.arrays import Flags, Floats
from solver.document.wording import listed, quoted
from solver.errors import BudgetNeeded, NoPlanError, ShortYear, UnmetRule
from solver.problem import Problem
from solver.shortage.amounts import figure, top_ups

_MOST_NAMED = 6
_FEW_SHORT_YEARS = 2  # With more, the one budget that would do is the simpler advice, and comes first
_FEW_VALUES = 3  # With more, the message gives the worst, and the error's 'rules' has each
_COMMITTED, _FLOOR = "committed", "min_pci"
_OWN_NEEDS = {_COMMITTED: "the committed work", _FLOOR: "the floor"}
_REMEDIES = {_COMMITTED: "commit less", _FLOOR: "lower 'min_pci'"}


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
    doubt = f"No plan was found that pays for {what}, though one may exist."
    advice = []
    if short:
        remedies = dict.fromkeys(_REMEDIES.get(rule.id, "ease those rules") for rule in rules)
        remedy = ", or ".join(["Raise the budget there", *remedies])
        advice.append(f"The budget is short in {_shortfalls(short)}. {remedy}.")
    if needed is not None:
        when = "in the first year" if problem.budget_growth else "a year"
        advice.insert(
            len(short) <= _FEW_SHORT_YEARS,
            f"An 'annual_budget' of {figure(needed.amount)} {when} would do, "
            f"and none below {figure(needed.lower_bound)} would.",
        )
    detail = " ".join([f"No plan can pay for {what}." if proven else doubt, *advice])
    return NoPlanError(_error_type(proven), detail, short, tuple(rules), needed)


def beyond_any_budget(problem: Problem, rules: Sequence[UnmetRule], proven: bool) -> NoPlanError:
    eased = [rule for rule in rules if rule.reachable]
    what = _named(problem, eased) or "the targets and quotas"
    if others := _named(problem, [rule for rule in rules if not rule.reachable]):
        what += f" together with {others}"
    doubt = f"No plan was found that meets {what}, on any budget, though one may exist."
    detail = f"No budget would be enough: no plan can meet {what}." if proven else doubt
    if eased:
        reaches = "; ".join(
            f"{_rule(problem, [rule])} reaches {_reached(rule)}" for rule in eased[:_MOST_NAMED]
        )
        more = " The error's 'rules' has the rest." if len(eased) > _MOST_NAMED else ""
        detail += f" With money no object, {reaches}.{more} Ease the limits to these values."
    return NoPlanError(_error_type(proven), detail, rules=tuple(rules))


def _error_type(proven: bool) -> Literal["infeasible", "no-feasible-plan-found"]:
    return "infeasible" if proven else "no-feasible-plan-found"


def _shortfalls(short: Sequence[ShortYear]) -> str:
    runs = [(amount, [year.year for year in run]) for amount, run in groupby(short, attrgetter("short_by"))]
    return "; ".join(
        f"year {years[0]} by about {figure(amount)}"
        if len(years) == 1
        else f"years {_years(years)} by about {figure(amount)} each"
        for amount, years in runs
    )


def _reached(rule: UnmetRule) -> str:
    if len(rule.reachable) != len(rule.years):  # A quota for the whole plan
        return ", ".join(map(figure, rule.reachable))
    sides = {value < limit for value, limit in zip(rule.reachable, rule.limits, strict=True)}
    if len(set(rule.reachable)) > _FEW_VALUES and len(sides) == 1:
        worst = min(rule.reachable) if sides.pop() else max(rule.reachable)
        return f"{figure(worst)} or better in each of those years"
    runs = groupby(zip(rule.reachable, rule.years, strict=True), lambda pair: pair[0])
    return ", ".join(f"{figure(value)} in {_years(year for _, year in run)}" for value, run in runs)


def _named(problem: Problem, rules: Sequence[UnmetRule]) -> str:
    by_id = {rule.id: [same for same in rules if same.id == rule.id] for rule in rules}
    names = [
        _OWN_NEEDS.get(name)
        or f"{_rule(problem, groups)} in {_years(year for rule in groups for year in rule.years)}"
        for name, groups in by_id.items()
    ]
    more = [f"{len(names) - _MOST_NAMED} more"] if len(names) > _MOST_NAMED else []
    return " and ".join(names[:_MOST_NAMED] + more)


def _rule(problem: Problem, groups: Sequence[UnmetRule]) -> str:
    written = next(rule for rule in (*problem.targets, *problem.quotas) if rule.id == groups[0].id)
    values = [rule.group for rule in groups if rule.group is not None]
    where = f" for {quoted(written.for_each)} {listed(values)}" if written.for_each else ""
    return f"the {written.kind} {quoted(written.id)}{where}"


def _years(years: Iterable[int]) -> str:
    places = enumerate(sorted(set(years)))
    runs = [[year for _, year in run] for _, run in groupby(places, lambda pair: pair[1] - pair[0])]
    return ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs)
