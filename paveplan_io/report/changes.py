"""The report's part on what changed from the earlier plan."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from paveplan_io.report.plans import ShownPlan
from paveplan_io.report.tables import Table
from paveplan_io.views.changes import CHANGE_LABELS, changes_words, kept_words, programme_changes
from paveplan_io.views.headline import units_of
from paveplan_io.views.wording import year_name
from solver.appraisal import Appraisal
from solver.explanation import Change, changes_of
from solver.problem import Problem
from solver.result import Result

_MOST_ROWS = 1000


@dataclass(frozen=True)
class ShownChanges:
    words: str
    table: Table


def shown_changes(
    problem: Problem, result: Result, plans: Mapping[str, ShownPlan], in_full: Collection[int]
) -> dict[str, ShownChanges]:
    """Empty with no earlier plan. Reasons take time and room, so only the plans `in_full` have their list."""
    if problem.previous is None:
        return {}
    shown = {}
    for key, plan in plans.items():
        listed = "" if plan.is_baseline else " Its workbook lists what changed."
        shown[key] = ShownChanges(kept_words(plan.kept_share) + listed, Table([], []))
    return shown | {str(index): _in_full(problem, result, index) for index in in_full}


def _in_full(problem: Problem, result: Result, index: int) -> ShownChanges:
    appraisal = Appraisal(problem, result.plans[index].works())
    changes = changes_of(appraisal)
    assert changes is not None
    listed, words = programme_changes(problem, changes), changes_words(appraisal, changes, result.metrics)
    if later := len(changes.entries) - len(listed):
        words.append(f"The list leaves out the outlook, which has {later:,} of the changes.")
    if len(listed) > _MOST_ROWS:
        words.append(f"The first {_MOST_ROWS:,} are listed here, and the workbook has them all.")
    last = year_name(changes.last_year)
    columns = [
        ("Street", ""),
        ("Change", ""),
        (units_of(problem).money_heading(f"Change in spend to {last}"), "number wide-only"),
        (f"Change in its PCI in {last}", "number wide-only"),
        ("Why", ""),
    ]
    return ShownChanges(" ".join(words), Table(columns, list(map(_row, listed[:_MOST_ROWS]))))


def _row(change: Change) -> list[str]:
    works = ((change.previous_treatment, change.previous_year), (change.treatment, change.year))
    what = " → ".join(f"{treatment} in {year_name(year)}" for treatment, year in works if year is not None)
    pci = "–" if change.pci_change is None else f"{change.pci_change:+z.1f}"
    spend = f"{change.spend_change:+z,.0f}"
    return [change.label, f"{CHANGE_LABELS[change.change]}: {what}", spend, pci, change.reason]
