"""A plan, as the API answers it, in a line for each finding. An older service's answer gives fewer lines."""

import math
from collections.abc import Iterator

from paveplan.library.jobs import Answer
from paveplan_io.views.wording import Units, counted, year_name
from solver.errors import BudgetNeeded

_COURSES = (
    ("PCI by area", "average_pci_by_area", ".1f"),
    ("Poor pavement", "share_poor", ".1%"),
    ("Below PCI 25", "share_very_poor", ".1%"),
)


def plan_lines(plan: Answer, budget_needed: Answer | None) -> Iterator[str]:
    overview = plan["overview"]
    units = Units(overview["currency"], illustrative=overview.get("illustrative", False))
    programme = overview.get("programme") or overview | {"last_year": plan["years"][-1]["year"]}
    years = [year for year in plan["years"] if year["year"] <= programme["last_year"]]
    today, last, end = overview["today"], years[-1], year_name(programme["last_year"])
    if budget_needed:
        yield budget_line(budget_needed, units)
    for title, figure, form in _COURSES:
        if figure in today:
            yield f"{title}: {today[figure]:{form}} today, {(last | programme)[figure]:{form}} in {end}."
    if declining := programme.get("declining"):
        classes = (
            f"{each['family']} ({each['pci_today']:.1f} to {each['pci_at_end']:.1f})" for each in declining
        )
        yield f"Classes that decline: {', '.join(classes)}."
    spend, money = (
        sum(year["spend"] for year in years),
        units.money if units.illustrative else units.exact_money,
    )
    yield f"Spend: {money(spend / len(years))} in an average year, {money(spend)} in all."
    yield from _work(plan, programme)
    if (final := plan["years"][-1]) is not last:
        yield f"Outlook: PCI by area is {final['average_pci_by_area']:.1f} in {year_name(final['year'])}."
    if rules := dict.fromkeys(rule["id"] for rule in plan["rules"]):
        yield f"Targets and quotas met: {', '.join(rules)}."
    yield from plan.get("changes_summary", {}).get("sentences", ())
    if units.illustrative:
        yield "These sums are illustrative, because some prices are still placeholders."


def budget_line(needed: Answer, units: Units) -> str:
    from paveplan_io.views.headline import least_budget_figure  # Here, since it loads numpy

    figure = least_budget_figure(units, BudgetNeeded(needed["amount"], needed["lower_bound"]))
    least = f"{math.floor(needed['lower_bound']):,}".join(units.around_money)
    proof = "" if units.illustrative else f" It is proven that no plan needs less than {least}."
    return f"Budget needed: {figure} in the first year.{proof}"


def _work(plan: Answer, programme: Answer) -> Iterator[str]:
    projects = [each for each in plan.get("projects", ()) if each["year"] <= programme["last_year"]]
    if (works := sum(len(each["sections"]) for each in projects)) > len(projects):
        yield f"Work: {counted(len(projects), 'project')}, averaging {works / len(projects):.1f} sections."
    if untreated := programme["sections_untreated"]:
        yield f"No work: {programme['share_untreated']:.1%} of the area, in {untreated:,} of the sections."
    else:
        yield "Every section gets work."
