"""One scenario in plain words. Every PCI here is by area, and all money is in each year's prices."""

import math
from collections.abc import Sequence
from statistics import fmean

from paveplan_io.records import JobError
from paveplan_io.scenario_kinds import HOLD, NEEDS
from paveplan_io.scenarios.comparison import Forecast, Scenario
from paveplan_io.schemas.overview import VERY_POOR_PCI
from paveplan_io.views.headline import least_budget_figure, worst_words
from paveplan_io.views.wording import percent, year_name

# Smaller swings between the start and the end go unmentioned.
_NOTABLE_PCI, _NOTABLE_SHARE = 1.0, 0.02
_MOSTLY_SPENT = 0.95
# The errors that are about the problem itself. Only the first is proven.
NO_PLAN_TYPES = {"infeasible": "Cannot be met.", "no-feasible-plan-found": "No plan was found."}


def is_unmet(scenario: Scenario) -> bool:
    return scenario.error is not None and scenario.error.type in NO_PLAN_TYPES


def finding(scenario: Scenario) -> str:
    if scenario.forecast is not None:
        return f"{_money(scenario, scenario.forecast)} {condition(scenario, scenario.forecast)}"
    if scenario.error is None:
        return _fate(scenario)
    return f"{_fate(scenario)} {_out_of_reach(scenario, scenario.error) or scenario.error.detail}"


def verdict(scenario: Scenario) -> str:
    """Why it has no plan, in a few words."""
    if scenario.budget_needed is None:
        return _fate(scenario)
    enough = _enough(scenario, scenario.budget_needed.amount)
    return f"{_fate(scenario)} A first-year budget of {enough} would do."


def _fate(scenario: Scenario) -> str:
    if scenario.error is None:
        return "Cancelled before it had a plan."
    return NO_PLAN_TYPES.get(scenario.error.type, "The run failed.")


def _out_of_reach(scenario: Scenario, error: JobError) -> str:
    """The solver's advice is to ease the target, but the preset's own is not the user's to change."""
    if not error.rules or not all(rule.id in scenario.goal_ids and rule.reachable for rule in error.rules):
        return ""
    goal = error.rules[0]
    misses = zip(goal.reachable, goal.limits, goal.years, strict=True)
    reached, asked, year = max(misses, key=lambda miss: abs(miss[0] - miss[1]))
    if goal.id == scenario.goal_id:
        aim, best = f"a PCI by area of {asked:.1f}", f"{reached:.1f}"
    else:
        aim, best = f"at most {asked:.1%} below PCI {VERY_POOR_PCI:g}", f"{reached:.1%}"
    return (
        f"The goal{f' for the class {goal.group}' if goal.group else ''} is {aim}, but with unlimited money "
        f"the best plan found has {best} in {year_name(year)}."
    )


def _money(scenario: Scenario, forecast: Forecast) -> str:
    units, spend = scenario.units, [year.spend for year in forecast.programme]
    if scenario.budget is None:
        first = f"{units.money(spend[0])} in {year_name(forecast.years[0].year)}"
        later = f", then {units.money(fmean(spend[1:]))} a year on average" if spend[1:] else ""
        if scenario.kind == NEEDS:
            return f"Needs {first}{later}.{_beyond_backlog(scenario, forecast)}"
        return f"{scenario.plan_meaning} It spends {first}{later}."
    words = f"{'Needs' if scenario.seeks_budget else 'Has'} {yearly_money(scenario, scenario.budget)}"
    if sum(spend) < _MOSTLY_SPENT * sum(scenario.budget[: len(spend)]):
        words += f", and spends {units.money(fmean(spend))} in an average year"
    if (
        scenario.kind == HOLD
        and forecast.end.average_pci_by_area > scenario.today.average_pci_by_area + _NOTABLE_PCI
    ):
        return f"{words}. The hardest years set that budget, so in other years it does more than hold."
    return f"{words}."


def _beyond_backlog(scenario: Scenario, forecast: Forecast) -> str:
    if forecast.programme_spend <= scenario.backlog_today:
        return ""
    total, backlog = map(scenario.units.money, (forecast.programme_spend, scenario.backlog_today))
    return (
        f" In all that is {total}, which is more than today's backlog of {backlog}. The backlog "
        "counts one work on each street that is not good. The needs also preserve the good streets, pay for "
        "any set-ups, and treat every street again as it wears."
    )


def budget_amount(scenario: Scenario, amount: float) -> str:
    if scenario.seeks_budget or scenario.units.illustrative:
        return _enough(scenario, amount)
    return scenario.units.exact_money(amount)


def _enough(scenario: Scenario, amount: float) -> str:
    """A least budget is rounded up, so that it is enough as printed. An illustrative one is only rough."""
    units = scenario.units
    return units.money(amount) if units.illustrative else units.exact_money(math.ceil(amount))


def yearly_money(scenario: Scenario, budget: Sequence[float]) -> str:
    budget = budget[: scenario.idle.programme_years]
    first, low, high = (budget_amount(scenario, each) for each in (budget[0], min(budget), max(budget)))
    steady = low == high
    if scenario.seeks_budget and scenario.budget_needed:
        first = least_budget_figure(scenario.units, scenario.budget_needed)
    if steady:
        return f"{first} a year"
    if list(budget) == sorted(budget):
        return f"{first} a year at first, rising to {high}"
    if list(budget) == sorted(budget, reverse=True):
        return f"{first} a year at first, falling to {low}"
    return f"between {low} and {high} a year"


def pci_course(scenario: Scenario, forecast: Forecast) -> str:
    start, end = round(scenario.today.average_pci_by_area, 1), round(forecast.end.average_pci_by_area, 1)
    when = year_name(forecast.end.year)
    change = f"{'rises' if end > start else 'falls'} from {start} to {end} by {when}"
    words = f"PCI by area {change if end != start else f'is {start} both today and in {when}'}"
    lowest = min(forecast.programme, key=lambda year: year.average_pci_by_area)
    if lowest.average_pci_by_area > min(start, end) - _NOTABLE_PCI:
        return words
    return f"{words}, after a low of {lowest.average_pci_by_area:.1f} in {year_name(lowest.year)}"


def condition(scenario: Scenario, forecast: Forecast) -> str:
    return f"{pci_course(scenario, forecast)}. The poor share {poor_course(scenario, forecast)}."


def worst(scenario: Scenario, forecast: Forecast) -> str:
    return worst_words(scenario.today.share_very_poor, forecast.share_very_poor, forecast.declining)


def backlog_course(scenario: Scenario, forecast: Forecast) -> str:
    before, after = map(scenario.units.money, (scenario.backlog_today, forecast.backlog_in_todays_money))
    change = f"stays at {after}" if before == after else f"goes from {before} to {after}"
    return f"the backlog {change} by {year_name(forecast.end.year)}, in today's money"


def poor_course(scenario: Scenario, forecast: Forecast) -> str:
    before, after = percent(scenario.today.share_poor), percent(forecast.end.share_poor)
    words = f"ends at {after}, as it is today" if before == after else f"goes from {before} to {after}"
    worst = max(forecast.programme, key=lambda year: year.share_poor)
    if worst.share_poor < max(scenario.today.share_poor, forecast.end.share_poor) + _NOTABLE_SHARE:
        return words
    return f"{words}, after a peak of {percent(worst.share_poor)} in {year_name(worst.year)}"
