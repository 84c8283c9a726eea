"""A plan beside the usual ways to plan, and beside the plan that is recommended."""

from collections.abc import Iterator, Mapping

from paveplan_io.report.plans import ShownPlan
from paveplan_io.views.wording import Units, percent, year_name

_SAME_PCI = 0.05
_SAME_SPEND = 0.005
_RIVALS = {
    "benefit_cost": ("Against benefit-cost", "Ranking each year's works by benefit and cost"),
    "worst_first": ("Against worst first", "Repairing the worst sections first"),
    "do_nothing": ("Against doing nothing", "Doing only the committed work"),
}
_BREACHES = {
    "min_pci": "falls below the minimum PCI",
    "target": "misses a target",
    "quota": "breaks a quota",
    "keep_share": "keeps too little of the earlier plan",
}


def points(plan: ShownPlan, plans: Mapping[str, ShownPlan], units: Units) -> Iterator[tuple[str, str]]:
    for key, (title, subject) in _RIVALS.items():
        if (rival := plans.get(key)) and rival is not plan:
            idle = key == "do_nothing" and not rival.works
            words = _against(plan, rival, "Doing nothing" if idle else subject, units)
            yield title, words + _match(plan, rival, plans, units)
    optimised = [each for each in plans.values() if not each.is_baseline]
    for other in optimised:
        if other.is_recommended and other is not plan:
            yield "Against the recommended", _against(plan, other, "The recommended plan", units)
    best = optimised[-1]
    if not (plan.is_baseline or best.is_recommended) and best.average_pci > plan.average_pci + _SAME_PCI:
        yield "With more money", f"The best-condition plan {_outcome(best, units)}."


def breach(plan: ShownPlan) -> str:
    """What a baseline does that no optimised plan may; empty if nothing."""
    if not plan.broken_rules <= _BREACHES.keys():
        return "breaks the rules"
    return " and ".join(words for rule, words in _BREACHES.items() if rule in plan.broken_rules)


def breach_sentence(plan: ShownPlan) -> str:
    return f' "{plan.label}" {breach(plan)}, so it is not an allowed plan.' if plan.broken_rules else ""


def _spend(plan: ShownPlan, units: Units) -> str:
    span = f"up to {year_name(plan.last.year)}" if plan.outlook_years else "in all"
    return f"{units.money(plan.spend)} {span}"


def _outcome(plan: ShownPlan, units: Units) -> str:
    last = plan.last
    spends = f"spends {_spend(plan, units)} and " if plan.spend else ""
    return f"{spends}ends at PCI {last.average_pci_by_area:.1f} by area, with {percent(last.share_poor)} poor"


def _against(plan: ShownPlan, other: ShownPlan, subject: str, units: Units) -> str:
    # Rounded first, so that the printed figures add up.
    gain = round(plan.last.average_pci_by_area, 1) - round(other.last.average_pci_by_area, 1)
    ends = f"{abs(gain):.1f} points {'higher' if gain > 0 else 'lower'}" if abs(gain) > _SAME_PCI else "level"
    words = f"{subject} {_outcome(other, units)}. This plan ends {ends}"
    if other.spend:
        extra = plan.spend - other.spend
        money = f"{units.money(abs(extra))} {'more' if extra > 0 else 'less'}"
        words += f", for {'about the same money' if abs(extra) < _SAME_SPEND * other.spend else money}"
        words += f". Its long-run PCI is {plan.average_pci:.1f}, against {other.average_pci:.1f}"
    return f"{words}.{breach_sentence(other)}"


def _match(plan: ShownPlan, rival: ShownPlan, plans: Mapping[str, ShownPlan], units: Units) -> str:
    """A plan that spends less and gets less says nothing of the method, so name one that does."""
    if plan.is_baseline or plan.average_pci >= rival.average_pci - _SAME_PCI:
        return ""
    for other in plans.values():
        is_cheaper = other.spend <= rival.spend and (not other.outlook_years or other.cost <= rival.cost)
        if not other.is_baseline and other.average_pci >= rival.average_pci and is_cheaper:
            return f" {other.label} reaches that long-run PCI for {_spend(other, units)}."
    return ""
