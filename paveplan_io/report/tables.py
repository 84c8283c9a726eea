"""A plan's tables as text: its targets and quotas, and what each ward or class gets."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from paveplan_io.report.plans import ShownPlan
from paveplan_io.report.rule_words import rule_figure, rule_period, rule_subject
from paveplan_io.views.headline import units_of
from paveplan_io.views.ordering import reading_order
from paveplan_io.views.overview import Group
from paveplan_io.views.wording import coarse, percent, whole, year_name
from solver.policy import Rule, RuleOutcome
from solver.problem import Problem


@dataclass(frozen=True)
class Table:
    columns: Sequence[tuple[str, str]]  # Each a heading and its class names
    rows: Sequence[Sequence[str]]


def rule_table(problem: Problem, plan: ShownPlan) -> Table:
    """A row for each rule and group, which shows the year that comes closest to the limit."""
    outcomes: dict[str, dict[str | None, list[RuleOutcome]]] = defaultdict(lambda: defaultdict(list))
    for outcome in plan.rules:
        outcomes[outcome.id][outcome.group].append(outcome)
    rows = [
        _rule_row(problem, rule, outcomes[rule.id][group])
        for rule in (*problem.targets, *problem.quotas)
        for group in sorted(outcomes[rule.id], key=reading_order)
    ]
    return Table([("Rule", ""), ("What it asks", ""), ("This plan reaches", ""), ("Met", "")], rows)


def tag_tables(problem: Problem, plan: ShownPlan) -> list[Table]:
    units, area = units_of(problem), float(problem.sections.area.sum())
    last = year_name(plan.last.year)
    columns = [
        ("Sections", "number wide-only"),
        ("Share of area", "number"),
        (units.money_heading("Total spend"), "number wide-only"),
        ("Share of spend", "number"),
        (f"PCI by area, today → {last}", "number"),
        (f"Poor, today → {last}", "number wide-only"),
        ("Area with no work", "number"),
    ]

    def row(group: Group) -> list[str]:
        return [
            "Not given" if group.value is None else group.value,
            f"{group.sections:,}",
            percent(group.area / area),
            whole(coarse(group.spend) if units.illustrative else group.spend),
            percent(group.spend / plan.spend) if plan.spend else "–",
            f"{group.pci_today:.1f} → {group.pci_at_end:.1f}",
            f"{percent(group.share_poor_today)} → {percent(group.share_poor_at_end)}",
            percent(group.share_untreated),
        ]

    return [
        Table([(_heading(tag), ""), *columns], list(map(row, groups)))
        for tag, groups in groupby(plan.groups, key=lambda group: group.tag)
    ]


def _heading(tag: str) -> str:
    return "Class (family)" if tag == "family" else (tag[:1].upper() + tag[1:]).replace("_", " ")


def _rule_row(problem: Problem, rule: Rule, outcomes: list[RuleOutcome]) -> list[str]:
    closest, missed = min(outcomes, key=_room), sum(not outcome.met for outcome in outcomes)
    limits = {"at least": closest.at_least, "at most": closest.at_most}
    figure = partial(rule_figure, problem, rule.measure, margin=None if closest.met else -_room(closest))
    asked = " and ".join(f"{side} {figure(limit)}" for side, limit in limits.items() if limit is not None)
    asked += " (today's)" if "current" in (rule.at_least, rule.at_most) else ""
    period = rule_period(rule, outcomes[0].from_year, outcomes[-1].to_year)
    when = year_name(closest.from_year)
    if len({(outcome.at_least, outcome.at_most) for outcome in outcomes}) > 1:
        period = f"in {when}, with a limit of its own {period}"
    if rule.per_plan and rule.years[0] < problem.programme_years <= rule.years[-1]:
        period += ", which takes in the outlook"  # The tables by tag stop at the programme's end
    reached = "Nothing is spent" if closest.value is None else figure(closest.value)
    if len(outcomes) > 1 and closest.value is not None:
        reached += f" in {when}, its {'worst' if missed else 'closest'} year"
    how_often = f", in {missed} of {len(outcomes)} years" if len(outcomes) > 1 else ""
    return [
        rule.id if closest.group is None else f"{rule.id}: {rule.for_each} {closest.group}",
        f"{rule_subject(problem, rule)}: {asked} {period}",
        reached,
        f"✗ No{how_often}" if missed else "✓ Yes",
    ]


def _room(outcome: RuleOutcome) -> float:
    """To the nearer limit; negative past it."""
    if outcome.value is None:
        return math.inf
    above = math.inf if outcome.at_least is None else outcome.value - outcome.at_least
    return above if outcome.at_most is None else min(above, outcome.at_most - outcome.value)
