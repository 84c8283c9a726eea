"""The answer in plain words, for whichever plan is shown."""

from collections.abc import Mapping
from dataclasses import dataclass

from api.report.plans import ShownPlan
from api.report.wording import amount, counted, percent, rounded_up
from solver.problem import Problem
from solver.result import Metrics

_SAME_PCI = 0.05
_NOTABLE_PCI = 3.0
_SAME_SPEND = 0.005
_CUT_SHORT = {"time_limit": "reached its time limit", "cancelled": "was cancelled", None: "has not finished"}


@dataclass(frozen=True)
class Answer:
    problem: Problem
    metrics: Metrics
    plans: Mapping[str, ShownPlan]
    starting_pci: float

    def headline(self, plan: ShownPlan) -> str:
        span, start, end = (
            counted(self.problem.years, "year"),
            f"{self.starting_pci:.1f}",
            f"{plan.final_pci:.1f}",
        )
        subject = (
            f"Spending {amount(plan.spend)} over {span}" if plan.spend else f"Spending nothing for {span}"
        )
        last_year = self._year(plan.years[-1].year)
        if start == end:
            return f"{subject} holds the average PCI at {end} in {last_year}."
        if plan.final_pci > self.starting_pci:
            return f"{subject} raises the average PCI from {start} to {end} by {last_year}."
        return f"{subject} lets the average PCI fall from {start} to {end} by {last_year}."

    def points(self, plan: ShownPlan) -> list[tuple[str, str]]:
        """Each a title and a few sentences."""
        points = [("What it costs", self._cost(plan)), ("What it buys", self._condition(plan))]
        if (worst := self.plans.get("worst_first")) and worst is not plan:
            words = _against(plan, worst, "Repairing the worst sections first") + self._match(plan, worst)
            points.append(("Against worst first", words))
        if (idle := self.plans.get("do_nothing")) and idle is not plan:
            subject = "Doing only the committed work" if idle.works else "Doing nothing"
            points.append(("Against doing nothing", _against(plan, idle, subject)))
        points.append(("How near to optimal", self._proof(plan)))
        best = [each for each in self.plans.values() if not each.is_baseline][-1]
        if not plan.is_baseline and best.average_pci > plan.average_pci + _SAME_PCI:
            words = (
                f"The best-condition plan spends {amount(best.spend)} and averages PCI {best.average_pci:.1f}"
            )
            points.append(
                ("With more money", f"{words}, ending with {percent(best.years[-1].share_poor)} poor.")
            )
        return points

    def caveats(self) -> list[str]:
        caveats = []
        if self.metrics.stop_reason in _CUT_SHORT:
            caveats.append(
                f"The search {_CUT_SHORT[self.metrics.stop_reason]}, so these are the best plans found "
                "so far. They obey every rule, but a full run may find better ones."
            )
        if sum(not plan.is_baseline for plan in self.plans.values()) == 1:
            caveats.append("The search gave only one plan, so there is no trade-off to choose from.")
        return caveats

    def _year(self, label: int) -> str:
        return str(label) if self.problem.start_year > 1000 else f"year {label}"

    def _cost(self, plan: ShownPlan) -> str:
        if not plan.works:
            return "Nothing: it has no works."
        words = (
            f"{amount(plan.spend)} for {counted(plan.works, 'work')} on {plan.sections_treated:,} of "
            f"{counted(len(self.problem.sections), 'section')}, or {amount(plan.cost)} at present value."
        )
        if self.problem.budget is None:
            peak = max(plan.years, key=lambda year: year.spend)
            when = self._year(peak.year)
            return f"{words} No budget was set; spending peaks at {amount(peak.spend)} in {when}."
        if plan.broken_rules or not plan.spend:
            return words
        share = plan.spend / float(self.problem.budget.sum())
        return f"{words} That is {percent(share)} of the budget, and no year goes over."

    def _condition(self, plan: ShownPlan) -> str:
        last, tail = plan.years[-1], self.problem.tail_years
        span = counted(self.problem.years, "year") + (f" and the {tail} after" if tail else "")
        words = (
            f"An average PCI of {plan.average_pci:.1f} over the {span}. In {self._year(last.year)}, "
            f"{percent(last.share_good)} of the pavement is good and {percent(last.share_poor)} is poor."
        )
        if last.average_pci_by_area > plan.final_pci - _NOTABLE_PCI:
            return words
        return f"{words} Busy roads come first: by area alone, PCI ends at {last.average_pci_by_area:.1f}."

    def _match(self, plan: ShownPlan, worst: ShownPlan) -> str:
        """A plan that spends less and gets less says nothing of the method, so name one that does."""
        if plan.is_baseline or plan.average_pci >= worst.average_pci - _SAME_PCI:
            return ""
        for other in self.plans.values():
            if (
                not other.is_baseline
                and other.average_pci >= worst.average_pci
                and other.spend <= worst.spend
            ):
                return f" {other.label} matches or beats worst first for {amount(other.spend)}."
        return ""

    def _proof(self, plan: ShownPlan) -> str:
        if plan.is_baseline:
            return f"This is a rule of thumb, shown for comparison, and is not optimised.{_breaches(plan)}"
        gap, bounds = self.metrics.optimality_gap, self.metrics.bounds
        if gap is None or not bounds:
            return "Not proven: this run gave no measure of how much better a plan could be."
        # Any plan has residual_pci ≥ bound − weight × cost, and a cheaper plan's limit is only tighter.
        least_residual = max(bound.bound - bound.weight * plan.cost for bound in bounds)
        ceiling = min(100.0, max(plan.average_pci, self.problem.average_pci(least_residual)))
        margin = rounded_up(ceiling - plan.average_pci, 2)
        own = f"can average more than {margin} PCI points higher" if float(margin) else "does better"
        return (
            f"It is proven that no plan of the same present value or less {own}. At every trade-off tested, "
            f"the best plan found misses at most {rounded_up(gap * 100, 2)}% of the possible gain."
        )


def _against(plan: ShownPlan, other: ShownPlan, subject: str) -> str:
    gain = round(plan.average_pci, 1) - round(other.average_pci, 1)  # So that the printed figures add up
    condition = f"is {abs(gain):.1f} points {'better' if gain > 0 else 'worse'}"
    if abs(gain) < _SAME_PCI:
        condition = "gives the same condition"
    if not other.spend:
        poor = percent(other.years[-1].share_poor)
        return (
            f"{subject} averages PCI {other.average_pci:.1f}, and leaves {poor} "
            f"of the pavement poor. This plan {condition}.{_breaches(other)}"
        )
    extra = plan.spend - other.spend
    money = f"{amount(abs(extra))} {'more' if extra > 0 else 'less'}"
    if abs(extra) < _SAME_SPEND * other.spend:
        money = "about the same money"
    return (
        f"{subject} spends {amount(other.spend)} and averages PCI {other.average_pci:.1f}. "
        f"This plan {condition}, for {money}.{_breaches(other)}"
    )


def breach(plan: ShownPlan) -> str:
    """What a baseline does that no optimised plan may; empty if nothing."""
    if not plan.broken_rules:
        return ""
    return "falls below the minimum PCI" if plan.broken_rules == {"min_pci"} else "breaks the rules"


def _breaches(plan: ShownPlan) -> str:
    return f' "{plan.label}" {breach(plan)}, so it is not an allowed plan.' if plan.broken_rules else ""
