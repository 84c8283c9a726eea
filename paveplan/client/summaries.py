"""Answers of the API, in a few lines for a person."""

import math
from collections.abc import Sequence

from paveplan.client.inventory_note import note_inventory as note_inventory
from paveplan.library.jobs import Answer
from paveplan.library.terminal import note, print_table, say
from solver.currency import around_money

_CUT_SHORT = {
    "time_limit": " The time limit cut the search short.",
    "cancelled": " The search was cancelled.",
}
_MOST_RULES_LISTED = 20


def print_result(source: str, plan: Answer, archive: Answer, metrics: Answer) -> None:
    """`plan` is the recommended plan."""
    print_plan(source, plan, metrics["budget_needed"])
    print_choices(archive)
    say(headline(archive, metrics))


def print_plan(source: str, plan: Answer, budget_needed: Answer | None = None) -> None:
    overview, years = plan["overview"], plan["years"]
    today, last, currency = overview["today"], years[-1], overview["currency"]
    spend, end = sum(year["spend"] for year in years), _year(last["year"])
    start_pci, end_pci = today["average_pci_by_area"], last["average_pci_by_area"]
    yearly, untreated = _money(spend / len(years), currency), overview["sections_untreated"]
    say(f"{source}: the recommended plan is plan {plan['index']}.")
    if budget_needed:
        say(f"  {_budget_line(budget_needed, currency)}")
    say(f"  PCI by area: {start_pci:.1f} today, {end_pci:.1f} in {end}.")
    say(f"  Poor pavement: {today['share_poor']:.1%} today, {last['share_poor']:.1%} in {end}.")
    say(f"  Spend: {yearly} in an average year, {_money(spend, currency)} in all.")
    if untreated:
        say(f"  No work: {overview['share_untreated']:.1%} of the area, in {untreated:,} of the sections.")
    else:
        say("  Every section gets work.")
    if rules := dict.fromkeys(rule["id"] for rule in plan["rules"]):
        say(f"  Targets and quotas met: {', '.join(rules)}.")


def _budget_line(needed: Answer, currency: str | None = None) -> str:
    """Rounded outwards, so that both figures stay true."""
    amount, least = (
        _money(math.ceil(needed["amount"]), currency),
        _money(math.floor(needed["lower_bound"]), currency),
    )
    return f"Budget needed: {amount} in the first year. It is proven that no plan needs less than {least}."


def headline(archive: Answer, metrics: Answer) -> str:
    count, gap = len(archive["plans"]), metrics["optimality_gap"]
    most_gap = None if gap is None else math.ceil(gap * 1e4) / 1e4  # Rounded up, so that it stays proven
    return (
        f"{count} {'plan' if count == 1 else 'plans'} in {metrics['seconds']:.1f} s, seed {metrics['seed']}."
        + ("" if most_gap is None else f" Proven gap to the optimum: {most_gap:.2%}.")
        + _CUT_SHORT.get(metrics["stop_reason"], "")
    )


def print_choices(archive: Answer) -> None:
    plans = archive["plans"]
    indices = {
        "Recommended": archive.get("recommended_index"),
        "Cheapest": 0,
        "Compromise": archive["compromise_index"],
        "Best condition": len(plans) - 1,
    }
    print_table(
        ("Plan", "Index", "Present value", "Long-run PCI"),
        (
            (
                label,
                str(index),
                f"{plans[index]['objectives']['cost']:,.0f}",
                f"{plans[index]['average_pci']:.1f}",
            )
            for label, index in indices.items()
            if index is not None
        ),
    )


def note_failure(source: str, error: Answer) -> None:
    note(f"{source}: failed ({error['type']}). {error['detail']}")
    rules = error.get("rules") or ()
    if rules:
        note("  The rules that stand in the way:")
    for rule in rules[:_MOST_RULES_LISTED]:
        note(f"    {_unmet(rule)}")
    if len(rules) > _MOST_RULES_LISTED:
        note(f"    and {len(rules) - _MOST_RULES_LISTED:,} more, which --out writes to job.json.")
    if needed := error.get("budget_needed"):
        note(f"  {_budget_line(needed)}")


def _unmet(rule: Answer) -> str:
    name = rule["id"] if rule["group"] is None else f"{rule['id']} ({rule['group']})"
    words = f"{name}, in {_spans(rule['years'])}" if rule["years"] else name
    if not (rule["reachable"] and rule["limits"]):
        return f"{words}."
    pairs = list(zip(rule["limits"], rule["reachable"], strict=True))
    worst = max(range(len(pairs)), key=lambda place: abs(pairs[place][0] - pairs[place][1]))
    when = f" in {_year(rule['years'][worst])}" if len(pairs) > 1 else ""
    limit, reachable = (f"{each:,.0f}" if each >= 1000 else f"{each:.4g}" for each in pairs[worst])
    return f"{words}: its limit{when} is {limit}, and {reachable} can be reached."


def _spans(years: Sequence[int]) -> str:
    """Such as "2027 to 2030, 2034"."""
    firsts = [year for year in years if year - 1 not in years]
    lasts = [year for year in years if year + 1 not in years]
    return ", ".join(
        _year(a) if a == b else f"{_year(a)} to {_year(b)}" for a, b in zip(firsts, lasts, strict=True)
    )


def _year(label: int) -> str:
    return str(label) if label > 1000 else f"year {label}"


def _money(value: float, currency: str | None) -> str:
    return f"{value:,.0f}".join(around_money(currency))
