"""What the `council` preset leads with: the cost of sustaining the roads, and what a smaller sum gives up."""

from collections.abc import Iterator

from paveplan_io.scenario_kinds import DEARER, FASTER_WEAR, HOLD, SUSTAIN
from paveplan_io.scenarios.comparison import Comparison, Scenario
from paveplan_io.scenarios.findings import backlog_course, budget_amount, is_unmet, worst, yearly_money
from paveplan_io.schemas.overview import VERY_POOR_PCI

_RISKS = {DEARER: "prices are 20% higher", FASTER_WEAR: "pavement's life is 20% shorter"}


def cost_of_sustaining(comparison: Comparison) -> Iterator[str]:
    sustain = comparison.find(SUSTAIN)
    if sustain is None:
        return
    if sustain.forecast is None or sustain.budget is None:
        if is_unmet(sustain):
            yield f"On any budget, no plan was found that sustains every class of road{_also(sustain)}."
        return
    yield (
        f"Sustaining the roads{_also(sustain)} takes {yearly_money(sustain, sustain.budget)}. "
        "Then no class of road declines, and from the fifth year none has more pavement below "
        f"PCI {VERY_POOR_PCI:g} than today."
    )
    risks = {condition: each for kind, condition in _RISKS.items() if (each := comparison.find(kind))}
    sums = [
        f"{budget_amount(each, each.budget[0])} if {condition}"
        for condition, each in risks.items()
        if each.forecast and each.budget
    ]
    if sums:
        yield f"The first year takes {', and '.join(sums)}."
    yield from (
        f"If {condition}, no plan was found." for condition, each in risks.items() if not each.forecast
    )


def _also(scenario: Scenario) -> str:
    return " while keeping your own rules" if scenario.has_own_rules else ""


def cost_of_holding(comparison: Comparison) -> Iterator[str]:
    """An average can be held while a class fails and the backlog grows, so these are told with it."""
    hold = comparison.find(HOLD)
    if hold is None or hold.forecast is None or hold.budget is None:
        return
    yield f"Holding only the average PCI{_also(hold)} takes {yearly_money(hold, hold.budget)}."
    yield f"On that budget, {backlog_course(hold, hold.forecast)}."
    yield worst(hold, hold.forecast)


def shortfall(comparison: Comparison, current: Scenario) -> Iterator[str]:
    sustain = comparison.find(SUSTAIN)
    if not (current.budget and sustain and sustain.forecast and sustain.budget):
        return
    given, needed = (
        sum(each[: sustain.forecast.programme_years]) for each in (current.budget, sustain.budget)
    )
    if given < needed:
        yield f"The current budget is {int(100 * given / needed)}% of what sustaining takes."
