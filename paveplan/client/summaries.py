"""Answers of the API, in a few lines for a person."""

from collections.abc import Sequence

from paveplan.client.inventory_note import note_inventory as note_inventory
from paveplan.client.plan_lines import budget_line, plan_lines
from paveplan.library.jobs import Answer
from paveplan.library.terminal import note, print_table, say
from paveplan_io.views.wording import Units, rounded_up, year_name

_CUT_SHORT = {
    "time_limit": " The time limit cut the search short.",
    "cancelled": " The search was cancelled.",
}
_MOST_RULES_LISTED = 20


def print_result(source: str, plan: Answer, archive: Answer, metrics: Answer) -> None:
    """`plan` is the recommended plan."""
    print_plan(source, plan, metrics["budget_needed"])
    print_choices(archive)
    say(headline(archive, metrics, with_proof=not plan["overview"].get("illustrative")))


def print_plan(source: str, plan: Answer, budget_needed: Answer | None = None) -> None:
    say(f"{source}: the recommended plan is plan {plan['index']}.")
    for line in plan_lines(plan, budget_needed):
        say(f"  {line}")


def headline(archive: Answer, metrics: Answer, *, with_proof: bool = True) -> str:
    count, gap = len(archive["plans"]), metrics["optimality_gap"] if with_proof else None
    return (
        f"{count} {'plan' if count == 1 else 'plans'} in {metrics['seconds']:.1f} s, seed {metrics['seed']}."
        + ("" if gap is None else f" Proven gap to the optimum: {rounded_up(100 * gap, 2)}%.")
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
        note(f"  {budget_line(needed, Units())}")


def _unmet(rule: Answer) -> str:
    name = rule["id"] if rule["group"] is None else f"{rule['id']} ({rule['group']})"
    words = f"{name}, in {_spans(rule['years'])}" if rule["years"] else name
    if not (rule["reachable"] and rule["limits"]):
        return f"{words}."
    pairs = list(zip(rule["limits"], rule["reachable"], strict=True))
    worst = max(range(len(pairs)), key=lambda place: abs(pairs[place][0] - pairs[place][1]))
    when = f" in {year_name(rule['years'][worst])}" if len(pairs) > 1 else ""
    limit, reachable = (f"{each:,.0f}" if each >= 1000 else f"{each:.4g}" for each in pairs[worst])
    return f"{words}: its limit{when} is {limit}, and {reachable} can be reached."


def _spans(years: Sequence[int]) -> str:
    """Such as "2027 to 2030, 2034"."""
    firsts = [year for year in years if year - 1 not in years]
    lasts = [year for year in years if year + 1 not in years]
    return ", ".join(
        year_name(a) if a == b else f"{year_name(a)} to {year_name(b)}"
        for a, b in zip(firsts, lasts, strict=True)
    )
