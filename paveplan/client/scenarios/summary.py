"""A batch's summary, in a few lines for a person."""

import math
from collections.abc import Sequence

from paveplan.library.jobs import Answer
from paveplan.library.terminal import note_warnings, print_table, say
from paveplan_io.scenario_kinds import NEEDS, is_about_batch, merged_warnings
from paveplan_io.views.wording import Units, percent
from solver.errors import Notice


def extra_plans(scenario: str | None, plan_index: int | None) -> list[int]:
    """The plan that is compared, where it is not the recommended one, which is written anyway."""
    return [plan_index] if scenario == NEEDS.key and plan_index is not None else []


def note_each_once(source: str, members: Sequence[tuple[str, Sequence[Notice]]]) -> None:
    """From each member's title and warnings."""
    of_batch = [found.detail for _, warnings in members for found in warnings if is_about_batch(found)]
    note_warnings(source, ({"detail": detail} for detail in (*of_batch, *merged_warnings(members))))


def print_summary(summary: Answer) -> None:
    scenarios, idle = summary["scenarios"], summary["do_nothing"]
    today, idle_title = scenarios[0]["today"], "Committed work only" if idle["spend"] else "Do nothing"
    say(summary["headline"])
    print_table(
        (
            "Scenario",
            "First year's budget",
            "Total spend",
            "Final PCI by area",
            "Final poor",
            "Final backlog, in today's money",
        ),
        [
            (
                "Today, to compare",
                "",
                "",
                f"{today['average_pci_by_area']:.1f}",
                percent(today["share_poor"]),
            ),
            *((each["title"], _budget(each), *_figures(each["forecast"], each)) for each in scenarios),
            (idle_title, "", *_figures(idle, scenarios[0])),
        ],
    )
    for each in scenarios:
        if each["forecast"] is None:
            say(f"{each['title']}: {each['finding']}")
        elif each["status"] == "cancelled":
            say(f"{each['title']}: Cancelled. This is the best plan found by then.")


def _budget(scenario: Answer) -> str:
    if scenario["budget"] is None:
        return "No limit" if scenario["forecast"] else ""
    first = scenario["budget"][0]
    if scenario.get("illustrative") and scenario["budget_needed"]:
        return _units(scenario).money(first)
    return Units(scenario["currency"]).exact_money(math.ceil(first) if scenario["budget_needed"] else first)


def _figures(forecast: Answer | None, scenario: Answer) -> tuple[str, ...]:
    if forecast is None:
        return ("No plan",)
    programme = forecast["years"][: forecast.get("programme_years")]
    money, end = _units(scenario).money, programme[-1]
    spend, backlog = (
        sum(year["spend"] for year in programme),
        forecast.get("backlog_in_todays_money", end["backlog"]),
    )
    return money(spend), f"{end['average_pci_by_area']:.1f}", percent(end["share_poor"]), money(backlog)


def _units(scenario: Answer) -> Units:
    return Units(scenario["currency"], illustrative=scenario.get("illustrative", False))
