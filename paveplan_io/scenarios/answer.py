"""The whole comparison in plain words."""

from collections.abc import Iterator

from paveplan_io.scenario_kinds import CURRENT, HOLD
from paveplan_io.scenarios.comparison import Comparison
from paveplan_io.scenarios.findings import (
    condition,
    finding,
    is_unmet,
    pci_course,
    poor_course,
    worst,
    yearly_money,
)
from paveplan_io.scenarios.sustaining import cost_of_holding, cost_of_sustaining, shortfall
from paveplan_io.views.headline import ILLUSTRATIVE
from paveplan_io.views.wording import counted

# With more scenarios than this, the table serves better than a paragraph for each.
MOST_DESCRIBED = 8


def headline(comparison: Comparison) -> str:
    return " ".join(paragraphs(comparison))


def paragraphs(comparison: Comparison) -> list[str]:
    """The headline in its parts, of which the first is the most important."""
    sustaining, current = " ".join(cost_of_sustaining(comparison)), " ".join(_on_current_budget(comparison))
    if sustaining:
        parts = [sustaining, " ".join(cost_of_holding(comparison)), current]
    else:
        parts = [current, _holding(comparison, is_first=not current)]
    caution = ILLUSTRATIVE if any(each.units.illustrative for each in comparison.scenarios) else ""
    return [part for part in (*(parts if any(parts) else [_count(comparison)]), caution) if part]


def _on_current_budget(comparison: Comparison) -> Iterator[str]:
    current = comparison.find(CURRENT)
    if current and current.forecast:
        course, poor = pci_course(current, current.forecast), poor_course(current, current.forecast)
        yield from shortfall(comparison, current)
        yield f"On the current budget, {course}, and the poor share {poor}."
        yield worst(current, current.forecast)
    elif current and is_unmet(current):
        yield "No plan was found that keeps every rule on the current budget."


def _holding(comparison: Comparison, *, is_first: bool) -> str:
    hold = comparison.find(HOLD)
    if not (hold and hold.forecast and hold.budget):
        return ""
    cost, pci = yearly_money(hold, hold.budget), hold.today.average_pci_by_area
    if not is_first:
        return f"Holding today's PCI in every year takes {cost}."
    return (
        f"Holding PCI by area at today's {pci:.1f} takes {cost}. On that budget, the poor share "
        f"{poor_course(hold, hold.forecast)}. {worst(hold, hold.forecast)}"
    )


def _count(comparison: Comparison) -> str:
    planned = sum(each.forecast is not None for each in comparison.scenarios)
    total = counted(len(comparison.scenarios), "scenario")
    if planned < len(comparison.scenarios):
        return f"{planned} of {total} gave a plan."
    return f"{total}, beside doing nothing."


def points(comparison: Comparison) -> Iterator[tuple[str, str]]:
    """Each a title and a few sentences."""
    few = comparison.preset is not None or len(comparison.scenarios) <= MOST_DESCRIBED
    for each in comparison.scenarios:
        if each.forecast is None:
            yield each.title, finding(each)
        elif few:
            yield each.title, f"{finding(each)} {worst(each, each.forecast)}"
    first = comparison.scenarios[0]
    yield idle_title(comparison), condition(first, first.idle)


def caveats(comparison: Comparison) -> Iterator[str]:
    yield from (warning.detail for warning in comparison.warnings)
    if hurried := [f'"{each.title}"' for each in comparison.scenarios if each.cut_short]:
        yield (
            f"A cancel or a time limit stopped the search early for {', '.join(hurried)}. What is shown "
            "keeps every rule, but a full run may find a better plan or a smaller budget."
        )
    if not comparison.one_start:
        yield (
            "These scenarios differ in their network, years, curves or costs, so money is not the only cause "
            'of the differences between them. "Today" and doing nothing are those of the first.'
        )


def idle_title(comparison: Comparison) -> str:
    return "Committed work only" if comparison.scenarios[0].idle.spend else "Do nothing"
