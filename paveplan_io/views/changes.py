"""How a plan differs from the earlier one, in words."""

import math

from paveplan_io.views.headline import units_of
from paveplan_io.views.wording import counted, in_a_row, rounded_up, year_name
from solver.appraisal import Appraisal
from solver.explanation import Change, Changes
from solver.problem import Problem
from solver.result import Metrics

CHANGE_LABELS = {"moved": "Moved", "retreated": "Other treatment", "dropped": "Dropped", "added": "Added"}
_DONE_TO_WORKS = {
    "moved": "moved",
    "retreated": "given another treatment",
    "dropped": "dropped",
    "added": "added",
}


def changes_words(appraisal: Appraisal, changes: Changes, metrics: Metrics | None = None) -> list[str]:
    """What is kept, what changed, what that does to PCI and spend, and at most what the keeping costs."""
    counts = [
        f"{counted(count, 'work')} {_DONE_TO_WORKS[kind]}" for kind, count in changes.counts.items() if count
    ]
    sentences = [kept_words(appraisal.kept_share)]
    if counts:
        sentences += [
            f"The changes are {in_a_row(counts)}.",
            *changes.displaced,
            _effect(appraisal.problem, changes),
        ]
    else:
        sentences.append("No work has changed.")
    if metrics and metrics.keeping_cost is not None and metrics.keep_share:
        sentences.append(
            f"Having to keep {_rounded_down(metrics.keep_share)} costs the best plan at most "
            f"{rounded_up(metrics.keeping_cost, 2)} points of long-run PCI."
        )
    return sentences


def kept_words(share: float | None) -> str:
    if share is None:
        return "None of the earlier plan's work is still possible."
    return (
        f"This plan keeps {_rounded_down(share)}, by cost, of the earlier plan's work that is still possible."
    )


def programme_changes(problem: Problem, changes: Changes) -> list[Change]:
    """Those that touch the programme's years: by year, and then the largest sums first."""
    end = problem.start_year + problem.programme_years
    listed = (each for each in changes.entries if not problem.outlook_years or _first_year(each) < end)
    return sorted(listed, key=lambda each: (_first_year(each), -abs(each.spend_change)))


def _first_year(change: Change) -> int:
    return min(year for year in (change.previous_year, change.year) if year is not None)


def _effect(problem: Problem, changes: Changes) -> str:
    pci, spend = round(changes.pci_change, 1), round(changes.spend_change)
    condition = f"{abs(pci):.1f} points {'higher' if pci > 0 else 'lower'}" if pci else "level"
    money = (
        f"{units_of(problem).money(abs(spend))} {'more' if spend > 0 else 'less'}" if spend else "the same"
    )
    return (
        f"Against doing the earlier plan as it was listed, PCI by area in {year_name(changes.last_year)} "
        f"is {condition}, and the spending up to then is {money}."
    )


def _rounded_down(share: float) -> str:
    """So that 89.96% does not pass for 90%."""
    return f"{math.floor(share * 1000 + 1e-6) / 10:g}%"
