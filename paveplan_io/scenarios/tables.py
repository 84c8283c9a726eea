"""The rows of the comparison's tables, as text."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from paveplan_io.report.facts import Facts
from paveplan_io.scenarios.answer import idle_title
from paveplan_io.scenarios.comparison import Comparison, Forecast, Scenario
from paveplan_io.scenarios.findings import budget_amount, verdict
from paveplan_io.scenarios.funding import YEARS_TO_ADD_THEM
from paveplan_io.schemas.overview import VERY_POOR_PCI
from paveplan_io.views.wording import Units, percent, year_name
from solver.appraisal import YearSummary

Column = tuple[str, str]  # A heading, and class names
_NUMBER, _WIDE = "number", "number wide-only"
_NONE = "–"


@dataclass(frozen=True)
class Row:
    title: str
    cells: Sequence[str]
    scenario: Scenario | None = None
    trouble: str | None = None  # It takes the place of every cell after the budget


@dataclass(frozen=True)
class Line:
    """A plan that is charted, and tabled by year."""

    title: str
    forecast: Forecast
    scenario: Scenario
    is_idle: bool = False


def lines(comparison: Comparison) -> list[Line]:
    first = comparison.scenarios[0]
    planned = [Line(each.title, each.forecast, each) for each in comparison.scenarios if each.forecast]
    return [*planned, Line(idle_title(comparison), first.idle, first, is_idle=True)]


class Overview:
    """One row for today, one for each scenario, and one for doing nothing."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison, self._first = comparison, comparison.scenarios[0]
        idle = self._first.idle
        spans = {(each.idle.years[0].year, each.idle.end.year) for each in comparison.scenarios}
        self._end = f"in {year_name(idle.end.year)}" if len(spans) == 1 else "at the end"
        self._has_midway = len(spans) == 1 and len(idle.programme) > YEARS_TO_ADD_THEM
        self.has_outlook = len(spans) == 1 and len(idle.years) > len(idle.programme)
        self.has_traffic = any(each.has_traffic for each in comparison.scenarios)

    def columns(self) -> list[Column]:
        idle, end = self._first.idle, self._end
        midway = idle.years[:YEARS_TO_ADD_THEM][-1].year
        return [
            ("Yearly budget", _NUMBER),
            (f"Spend to {year_name(idle.end.year)}" if self.has_outlook else "Total spend", _WIDE),
            *[(f"PCI by area in {year_name(midway)}", _WIDE)] * self._has_midway,
            (f"PCI by area {end}", _NUMBER),
            *[(f"PCI by area in {year_name(idle.years[-1].year)}", _WIDE)] * self.has_outlook,
            *[(f"PCI by traffic {end}", _WIDE)] * self.has_traffic,
            (f"Poor {end}", _NUMBER),
            (f"Below PCI {VERY_POOR_PCI:g} {end}", _WIDE),
            (f"Backlog {end}, in today's money", _NUMBER),
            ("Area given no work", _WIDE),
        ]

    def rows(self) -> Iterator[Row]:
        first, now = self._first, self._first.today
        by_area = [f"{now.average_pci_by_area:.1f}"] * (1 + self._has_midway + self.has_outlook)
        by_traffic = self._by_traffic(first, now.average_pci)
        backlog = first.units.money(first.backlog_today)
        shares = map(percent, (now.share_poor, now.share_very_poor))
        yield Row("Today, to compare", ["", "", *by_area, *by_traffic, *shares, backlog, ""])
        for each in self._comparison.scenarios:
            figures = self._figures(each, each.forecast) if each.forecast else []
            yield Row(each.title, [yearly_budget(each), *figures], each, None if figures else verdict(each))
        yield Row(idle_title(self._comparison), [_NONE, *self._figures(first, first.idle)])

    def _figures(self, scenario: Scenario, forecast: Forecast) -> list[str]:
        end, money = forecast.end, scenario.units.money
        years = [forecast.years[YEARS_TO_ADD_THEM - 1], end] if self._has_midway else [end]
        years += forecast.years[-1:] * self.has_outlook
        return [
            money(forecast.programme_spend),
            *(f"{year.average_pci_by_area:.1f}" for year in years),
            *self._by_traffic(scenario, end.average_pci),
            percent(end.share_poor),
            percent(forecast.share_very_poor),
            money(forecast.backlog_in_todays_money),
            percent(forecast.share_untreated),
        ]

    def _by_traffic(self, scenario: Scenario, pci: float | None) -> list[str]:
        return [f"{pci:.1f}" if scenario.has_traffic and pci is not None else _NONE] * self.has_traffic


def yearly_budget(scenario: Scenario) -> str:
    if scenario.budget is None:
        return _NONE if scenario.seeks_budget else "No limit"
    budget = scenario.budget[: scenario.idle.programme_years]
    if len(budget) > 1 and all(this < following for this, following in pairwise(budget)):
        return f"{budget_amount(scenario, budget[0])}, rising"
    return " to ".join(dict.fromkeys(budget_amount(scenario, pick(budget)) for pick in (min, max)))


def by_year(
    charted: Sequence[Line], figure: Callable[[YearSummary, Units], str]
) -> tuple[list[Column], list[list[str]]]:
    """A column for each plan."""
    texts = [
        {year.year: figure(year, line.scenario.units) for year in line.forecast.years} for line in charted
    ]
    years = sorted({year for column in texts for year in column})
    columns = [("Year", ""), *((line.title, _NUMBER) for line in charted)]
    return columns, [[str(year), *(column.get(year, _NONE) for column in texts)] for year in years]


def shared_assumptions(comparison: Comparison) -> Facts:
    first, *others = comparison.scenarios
    return [fact for fact in first.assumptions if all(fact in each.assumptions for each in others)]
