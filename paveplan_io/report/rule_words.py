"""A target or a quota in words."""

from paveplan_io.views.wording import Units, year_name
from solver.policy import Rule
from solver.policy.measures import measure_named
from solver.policy.rules import Limit
from solver.policy.wording import measure_label
from solver.problem import Problem

_MOST_DECIMALS = 4


def rule_sentence(problem: Problem, rule: Rule) -> str:
    """Such as: PCI by area, for each family: at least today's in each year from 2027 to 2036."""
    limits = {"at least": rule.at_least, "at most": rule.at_most}
    asked = (f"{side} {_limit(problem, rule, limit)}" for side, limit in limits.items() if limit is not None)
    each = f", for each {rule.for_each}" if rule.for_each else ""
    period = rule_period(rule, *(problem.start_year + rule.years[end] for end in (0, -1)))
    return f"{rule_subject(problem, rule)}{each}: {' and '.join(asked)} {period}."


def rule_subject(problem: Problem, rule: Rule) -> str:
    parts = [] if rule.treatments is None else [", ".join(rule.treatments)]
    parts += [
        ("" if tag == "name" else f"{tag} ") + " or ".join(values) for tag, values in rule.where.items()
    ]
    return measure_label(problem, rule.measure, rule.below) + (f" ({'; '.join(parts)})" if parts else "")


def rule_period(rule: Rule, first: int, last: int) -> str:
    if first == last:
        return f"in {year_name(first)}"
    return f"{'in all,' if rule.per_plan else 'in each year'} from {year_name(first)} to {year_name(last)}"


def rule_figure(problem: Problem, measure: str, value: float, margin: float | None = None) -> str:
    """With enough decimals to show a `margin`, so that a miss does not print the same as its limit."""
    units, unit = Units(problem.currency, problem.area_unit), measure_named(measure).unit
    scale, decimals = 100 if unit == "share" else 1, int(unit in ("pci", "share"))
    while margin is not None and decimals < _MOST_DECIMALS and margin * scale < 10**-decimals:
        decimals += 1
    around = {
        "money": units.around_money,
        "area": ("", f" {units.of_area}".rstrip()),
        "carbon": ("", " kg CO₂e"),
        "share": ("", "%"),
    }
    return f"{value * scale:,.{decimals}f}".join(around.get(unit, ("", "")))


def _limit(problem: Problem, rule: Rule, limit: Limit) -> str:
    if limit is None or limit == "current":
        return "today's"
    ends = (limit[0], limit[-1]) if isinstance(limit, tuple) else (limit,)
    return ", changing to ".join(dict.fromkeys(rule_figure(problem, rule.measure, end) for end in ends))
