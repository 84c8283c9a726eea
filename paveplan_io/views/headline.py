"""A plan's headline. The API, the report, the workbook and the commands all use these words."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from paveplan_io.schemas.overview import VERY_POOR_PCI
from paveplan_io.views.condition import Condition, Decline, declines, share_very_poor, today
from paveplan_io.views.wording import Units, in_a_row, percent, rounded_up, year_name
from solver.appraisal import Appraisal
from solver.errors import BudgetNeeded
from solver.problem import Problem
from solver.starter import placeholders_in

_EVEN_SPEND = 0.05  # Years that differ by less than this share spend "about" the same
_CLOSE_TO_BOUND = 1.05  # A least budget further than this above its bound is given as a range
_MOST_CLASSES_NAMED = 12
ILLUSTRATIVE = "These sums are illustrative, because some prices are still placeholders."


@dataclass(frozen=True)
class Headline:
    """Whole sentences. Those that do not apply are empty."""

    budget: str  # The least budget
    proof: str  # Of the least budget
    outcome: str  # What the programme spends, and what that does to the network
    worst: str  # What an average hides: the very poor pavement, and the classes that decline
    outlook: str  # The years after the programme
    caution: str

    @property
    def sentences(self) -> list[str]:
        parts = (self.budget, self.proof, self.outcome, self.worst, self.outlook, self.caution)
        return [part for part in parts if part]

    @property
    def text(self) -> str:
        return " ".join(self.sentences)


def units_of(problem: Problem) -> Units:
    return Units(problem.currency, problem.area_unit, illustrative=placeholders_in(problem).in_sums)


def headline(appraisal: Appraisal, needed: BudgetNeeded | None = None) -> Headline:
    """`needed` is the run's `budget_needed`."""
    problem, units, start = appraisal.problem, units_of(appraisal.problem), today(appraisal.problem)
    budget, proof = budget_words(problem, needed) if needed else ("", "")
    return Headline(
        budget=budget,
        proof=proof,
        outcome=_outcome(appraisal, start, units),
        worst=_worst(appraisal, start),
        outlook=_outlook(appraisal, units) if problem.programme_years < problem.years else "",
        caution=ILLUSTRATIVE if units.illustrative else "",
    )


def least_budget_figure(units: Units, needed: BudgetNeeded) -> str:
    """Such as "$83,591", "between $70,000 and $83,591" or, with placeholders, "roughly $84,000"."""
    low, high = _budget_ends(units, needed)
    figure = f"between {low} and {high}" if _is_loose(needed) and low != high else high
    return f"roughly {figure}" if units.illustrative else figure


def budget_words(problem: Problem, needed: BudgetNeeded) -> tuple[str, str]:
    """The least budget, and its proof. While placeholders remain, the proof is empty."""
    units, shape, span = units_of(problem), problem.budget_shape, "a year"
    if shape[-1] != 1:
        trend = f"{'growing' if shape[1] > 1 else 'falling'} by {abs(shape[1] - 1) * 100:.3g}% a year"
        span = f"in {year_name(problem.start_year)}, {trend}"
    aim = "meet the targets" if problem.targets else "keep the rules"
    finding = f"The budget needed to {aim} is {least_budget_figure(units, needed)} {span}."
    if units.illustrative:
        return finding, ""
    if needed.lower_bound >= needed.amount:
        return finding, "It is proven that no smaller budget would do."
    if _is_loose(needed):
        return (
            finding,
            "A plan was found for the higher sum, and it is proven that none exists below the lower.",
        )
    room = rounded_up(100 * (1 - needed.lower_bound / needed.amount), 1)
    least, _ = _budget_ends(units, needed)
    return (
        finding,
        f"It is proven that no plan can do it on less than {least}, so at most {room}% could be saved.",
    )


def _is_loose(needed: BudgetNeeded) -> bool:
    return needed.amount > _CLOSE_TO_BOUND * needed.lower_bound


def _budget_ends(units: Units, needed: BudgetNeeded) -> tuple[str, str]:
    """Rounded outwards, so that both stay true."""
    if units.illustrative:
        return units.money(needed.lower_bound), units.money(needed.amount)
    low, high = math.floor(needed.lower_bound), math.ceil(needed.amount)
    return f"{low:,}".join(units.around_money), f"{high:,}".join(units.around_money)


def _outcome(appraisal: Appraisal, start: Condition, units: Units) -> str:
    years = appraisal.years[: appraisal.problem.programme_years]
    last, when = years[-1], year_name(years[-1].year)
    first, end = f"{start.average_pci_by_area:.1f}", f"{last.average_pci_by_area:.1f}"
    if first == end:
        outcome = f"leaves PCI by area at today's {end} in {when}"
    elif float(end) > float(first):
        outcome = f"raises PCI by area from {first} today to {end} in {when}"
    else:
        outcome = f"lets PCI by area fall from {first} today to {end} in {when}"
    before, after = percent(start.share_poor), percent(last.share_poor)
    verb = "grows" if last.share_poor > start.share_poor else "shrinks"
    change = f"ends at today's {after}" if before == after else f"{verb} from {before} to {after}"
    return f"Spending {_yearly([year.spend for year in years], units)} {outcome}. The poor share {change}."


def _yearly(spends: Sequence[float], units: Units) -> str:
    if not any(spends):
        return "nothing"
    money, is_even = units.money(sum(spends) / len(spends)), min(spends) >= (1 - _EVEN_SPEND) * max(spends)
    if units.illustrative:
        return f"an illustrative {money} a year{'' if is_even else ' on average'}"
    return f"{'about' if is_even else 'an average of'} {money} a year"


def _worst(appraisal: Appraisal, start: Condition) -> str:
    problem = appraisal.problem
    pci = appraisal.pci_after[:, problem.programme_years - 1]
    return worst_words(start.share_very_poor, share_very_poor(problem, pci), declines(problem, pci))


def worst_words(share_today: float, share_at_end: float, declining: Sequence[Decline]) -> str:
    """The shares are of the area that is very poor."""
    before, after = percent(share_today), percent(share_at_end)
    today_words = "as today" if before == after else f"against {before} today"
    words = f"In all, {after} of the pavement ends below PCI {VERY_POOR_PCI:g}, {today_words}."
    return words + _declining("PCI by area declines", declining)


def _outlook(appraisal: Appraisal, units: Units) -> str:
    problem, later = appraisal.problem, appraisal.years[appraisal.problem.programme_years :]
    pci, last = appraisal.pci_after[:, problem.years - 1], later[-1]
    spend = _yearly([year.spend for year in later], units)
    words = (
        f"In the outlook to {year_name(last.year)}, spending {spend} "
        f"leaves PCI by area at {last.average_pci_by_area:.1f}, with "
        f"{percent(share_very_poor(problem, pci))} below PCI {VERY_POOR_PCI:g}."
    )
    return words + _declining("By then it has declined", declines(problem, pci))


def _declining(opening: str, classes: Sequence[Decline]) -> str:
    named = [
        f"{each.family} ({each.pci_today:.1f} to {each.pci_at_end:.1f})"
        for each in classes[:_MOST_CLASSES_NAMED]
    ]
    others = [f"{len(classes) - len(named):,} more"] if len(classes) > len(named) else []
    return f" {opening} for the class{'es' * (len(named) > 1)} {in_a_row(named + others)}." if named else ""
