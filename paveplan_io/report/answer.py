"""The answer in plain words, for whichever plan is shown. Each average and each sum says which it is."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from paveplan_io.report import comparison, proof
from paveplan_io.report.comparison import breach
from paveplan_io.report.plans import ShownPlan, backlog_today
from paveplan_io.views.changes import kept_words
from paveplan_io.views.condition import Condition, today
from paveplan_io.views.headline import units_of
from paveplan_io.views.wording import Units, counted, percent, year_name
from solver.problem import Problem
from solver.result import Metrics

__all__ = ["Answer", "breach"]

_NOTABLE_DIP = 1.0  # PCI points below both today and the end
_NOTABLE_PEAK = 0.02  # Of the area, above both
_CUT_SHORT = {"time_limit": "reached its time limit", "cancelled": "was cancelled", None: "has not finished"}


@dataclass(frozen=True)
class Answer:
    problem: Problem
    metrics: Metrics
    plans: Mapping[str, ShownPlan]
    starting_pci: float  # By area and traffic

    @cached_property
    def today(self) -> Condition:
        return today(self.problem)

    @cached_property
    def _backlog_today(self) -> float:
        return backlog_today(self.problem)

    @cached_property
    def units(self) -> Units:
        return units_of(self.problem)

    def headline(self, plan: ShownPlan) -> str:
        return plan.headline.text

    def tiles(self, plan: ShownPlan) -> list[tuple[str, str, str]]:
        """Each a name, a figure and a few words."""
        start, last, sections = self.today, plan.last, len(self.problem.sections)
        span, money = f"today and in {year_name(last.year)}", self.units.money
        low, high = (money(pick(year.spend for year in plan.programme)) for pick in (min, max))
        return [
            ("PCI by area", f"{start.average_pci_by_area:.1f} → {last.average_pci_by_area:.1f}", span),
            ("Poor pavement", f"{percent(start.share_poor)} → {percent(last.share_poor)}", span),
            (
                "Illustrative spend" if self.units.illustrative else "Yearly spend",
                money(plan.yearly_spend),
                "in every year" if low == high else f"a year on average; from {low} to {high}",
            ),
            (
                "Gets no work",
                percent(plan.share_untreated),
                f"of the area: {sections - plan.sections_treated:,} of {counted(sections, 'section')}",
            ),
        ]

    def points(self, plan: ShownPlan) -> list[tuple[str, str]]:
        """Each a title and a few sentences."""
        points = [("Why this plan", self._why())] if plan.is_recommended and self._has_choice else []
        return [
            *points,
            ("What it costs", self._cost(plan)),
            ("What it buys", self._condition(plan)),
            ("What it leaves", self._left_undone(plan)),
            *([("What it keeps", kept_words(plan.kept_share))] if self.problem.previous else []),
            *comparison.points(plan, self.plans, self.units),
            ("How near to optimal", proof.nearness(self.problem, self.metrics, plan)),
        ]

    def caveats(self) -> list[str]:
        caveats = []
        if self.metrics.stop_reason in _CUT_SHORT:
            caveats.append(
                f"The search {_CUT_SHORT[self.metrics.stop_reason]}, so these are the best plans found "
                "so far. They obey every rule, but a full run may find better ones."
            )
        if not self._has_choice and self.metrics.budget_needed is None:
            caveats.append("The search gave only one plan, so there is no trade-off to choose from.")
        return caveats

    def glossary(self) -> str:
        problem = self.problem
        span = counted(problem.years, "planned year")
        span += f" and the {problem.tail_years} after" if problem.tail_years else ""
        weight = f", weighted by {problem.weighted_by} as well as area" if problem.weighted_by else ""
        return (
            "PCI is the pavement condition index, from 0 (failed) to 100 (new). "
            f"Poor is below {problem.poor_pci:g}, and good is {problem.good_pci:g} or more. "
            "PCI by area is one year's average over all the pavement. "
            f"Long-run PCI is the average over the {span}{weight}. Plans are chosen by it."
            + ("" if problem.currency else " Money is in the currency of the unit costs.")
        )

    @property
    def _has_choice(self) -> bool:
        return sum(not plan.is_baseline for plan in self.plans.values()) > 1

    def _why(self) -> str:
        problem = self.problem
        if problem.budget is not None:
            rules = " and keep the rules below" if problem.requirements else ""
            return f"Of the plans found that fit the budget{rules}, it has the best long-run PCI."
        if problem.targets:
            return "No budget was set. It is the cheapest plan found that meets every target."
        return "No budget or target was set, so this is the compromise between cost and condition."

    def _cost(self, plan: ShownPlan) -> str:
        problem, money = self.problem, self.units.money
        if not plan.works:
            return "It costs nothing, because its programme has no works."
        years, projects = problem.programme_years, sum(plan.projects[: problem.programme_years])
        span = f"up to {year_name(plan.last.year)}" if problem.outlook_years else "in all"
        words = f"It spends {money(plan.spend)} {span}, on {counted(projects, 'project')}"
        words += f" that treat {counted(plan.sections_treated, 'section')}."
        present_value = float(problem.discount[:years] @ [year.spend for year in plan.programme])
        if problem.budget is None:
            peak = max(plan.programme, key=lambda year: year.spend)
            words += f" No budget was set; spending peaks at {money(peak.spend)} in {year_name(peak.year)}."
        elif plan.spend and "budget" not in plan.broken_rules:
            share = percent(plan.spend / float(problem.budget[:years].sum()))
            kept = "with unspent money carried over" if problem.carry_over else "and no year goes over"
            words += f" That is {share} of the budget, {kept}."
        if money(present_value) != money(plan.spend):
            rate = f"{problem.discount_rate * 100:g}%"
            words += f" Discounted at {rate} a year, its present value is {money(present_value)}."
        return words

    def _left_undone(self, plan: ShownPlan) -> str:
        """The best average often comes from giving up on the worst streets, and a council must hear that."""
        last, money = plan.last, self.units.money
        words = (
            f"The backlog, which is the cost of making every section good, is {money(self._backlog_today)} "
            f"today and {money(last.backlog)} in {year_name(last.year)}"
        )
        deflated = money(last.backlog / self.problem.inflation[self.problem.programme_years - 1])
        words += (
            f", at that year's prices. That is {deflated} at today's." if self.problem.inflation_rate else "."
        )
        if plan.untreated_pci is None:
            return words
        start, end = plan.untreated_pci
        return f"The pavement that gets no work goes from PCI {start:.1f} to {end:.1f}. {words}"

    def _condition(self, plan: ShownPlan) -> str:
        last, lowest = plan.last, min(plan.programme, key=lambda year: year.average_pci_by_area)
        words = (
            f"In {year_name(last.year)}, {percent(last.share_good)} of the pavement is good, against "
            f"{percent(self.today.share_good)} today."
        )
        ends = min(self.today.average_pci_by_area, last.average_pci_by_area)
        if lowest.average_pci_by_area < ends - _NOTABLE_DIP:
            words += f" PCI by area dips to {lowest.average_pci_by_area:.1f} in {year_name(lowest.year)}."
        worst = max(plan.programme, key=lambda year: year.share_poor)
        if worst.share_poor > max(self.today.share_poor, last.share_poor) + _NOTABLE_PEAK:
            words += f" The poor share peaks at {percent(worst.share_poor)} in {year_name(worst.year)}."
        if self.problem.weighted_by and last.average_pci is not None:
            words += (
                f" Weighted by {self.problem.weighted_by}, so that some roads count for more, "
                f"PCI goes from {self.starting_pci:.1f} to {last.average_pci:.1f}."
            )
        return words
