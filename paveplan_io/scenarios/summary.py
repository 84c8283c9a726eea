"""The figures of a batch's report."""

from paveplan_io.scenarios.answer import headline
from paveplan_io.scenarios.comparison import Comparison, Forecast, Scenario
from paveplan_io.scenarios.findings import finding
from paveplan_io.views.results import View


def summary_view(comparison: Comparison) -> View:
    return {
        "name": comparison.name,
        "preset": comparison.preset,
        "headline": headline(comparison),
        "warnings": comparison.warnings,
        "scenarios": [_scenario(each) for each in comparison.scenarios],
        "do_nothing": _forecast(comparison.scenarios[0].idle),
    }


def _scenario(scenario: Scenario) -> View:
    return {
        "id": scenario.job_id,
        "scenario": scenario.kind and scenario.kind.key,
        "title": scenario.title,
        "folder": scenario.folder,
        "status": scenario.status,
        "finding": finding(scenario),
        "error": scenario.error,
        "currency": scenario.units.currency,
        "budget": scenario.budget,
        "budget_needed": scenario.budget_needed,
        "today": scenario.today,
        "plan_index": scenario.plan_index,
        "forecast": scenario.forecast and _forecast(scenario.forecast),
        "illustrative": scenario.units.illustrative,
    }


def _forecast(forecast: Forecast) -> View:
    return {"spend": forecast.spend, **vars(forecast)}
