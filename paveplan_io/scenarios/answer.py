"""The whole comparison in plain words."""

from collections.abc import Iterator

from paveplan_io.report.wording import counted
from paveplan_io.scenario_kinds import CURRENT, HOLD
from paveplan_io.scenarios.comparison import Comparison
from paveplan_io.scenarios.findings import condition, finding, is_unmet, pci_course, poor_course, yearly_money

# With more scenarios than this, the table serves better than a paragraph for each.
MOST_DESCRIBED = 8


def headline(comparison: Comparison) -> str:
    sentences = []
    current, hold = comparison.find(CURRENT), comparison.find(HOLD)
    if current and current.forecast:
        course, poor = pci_course(current, current.forecast), poor_course(current, current.forecast)
        sentences.append(f"On the current budget, {course}, and the poor share {poor}.")
    elif current and is_unmet(current):
        sentences.append("No plan was found that keeps every rule on the current budget.")
    if hold and hold.forecast and hold.budget:
        cost, pci = yearly_money(hold, hold.budget), hold.today.average_pci_by_area
        sentences.append(
            f"Holding today's PCI in every year takes {cost}."
            if sentences
            else f"Holding PCI by area at today's {pci:.1f} takes {cost}. On that budget, the poor share "
            f"{poor_course(hold, hold.forecast)}."
        )
    planned = sum(each.forecast is not None for each in comparison.scenarios)
    total = counted(len(comparison.scenarios), "scenario")
    if planned < len(comparison.scenarios):
        return " ".join(sentences) or f"{planned} of {total} gave a plan."
    return " ".join(sentences) or f"{total}, beside doing nothing."


def points(comparison: Comparison) -> Iterator[tuple[str, str]]:
    """Each a title and a few sentences."""
    few = len(comparison.scenarios) <= MOST_DESCRIBED
    for each in comparison.scenarios:
        if few or each.forecast is None:
            yield each.title, finding(each)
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
