"""The plans that a report shows, each reduced to what the page needs."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from paveplan_io.report.packing import WorksPacker
from paveplan_io.views.condition import pci_today, today
from paveplan_io.views.headline import Headline, headline
from paveplan_io.views.labels import BASELINE_LABELS, plan_label, recommended_of
from paveplan_io.views.overview import Group, period
from solver.appraisal import Appraisal, YearSummary
from solver.evaluation import violations
from solver.policy import RuleOutcome
from solver.problem import Problem
from solver.result import Result

# The most section-years appraised for one report, which keeps the largest networks within a request's time.
MOST_SECTION_YEARS = 100_000_000
_NO_HEADLINE = Headline("", "", "", "", "", "")


@dataclass(frozen=True)
class ShownPlan:
    """`cost`, `average_pci`, `years` and `rules` cover every year. The rest is of the programme's years."""

    key: str  # The archive's index, or a baseline's name
    label: str
    cost: float
    average_pci: float
    years: tuple[YearSummary, ...]
    works: int
    sections_treated: int
    broken_rules: set[str]
    share_untreated: float = 0.0
    groups: tuple[Group, ...] = ()
    rules: tuple[RuleOutcome, ...] = ()
    is_recommended: bool = False
    untreated_pci: tuple[float, float] | None = None  # By area, today and at the end, if only some get work
    outlook_years: int = 0
    headline: Headline = _NO_HEADLINE
    projects: tuple[int, ...] = ()  # How many there are in each year
    kept_share: float | None = None

    @property
    def programme(self) -> tuple[YearSummary, ...]:
        return self.years[: len(self.years) - self.outlook_years]

    @property
    def last(self) -> YearSummary:
        return self.programme[-1]

    @property
    def is_baseline(self) -> bool:
        return self.key in BASELINE_LABELS

    @property
    def spend(self) -> float:
        return sum(year.spend for year in self.programme)

    @property
    def yearly_spend(self) -> float:
        return self.spend / len(self.programme)

    @property
    def final_pci(self) -> float:
        last = self.last
        return last.average_pci_by_area if last.average_pci is None else last.average_pci


def shown_plans(
    problem: Problem, result: Result, packer: WorksPacker, opening: int | None = None
) -> dict[str, ShownPlan]:
    """The archive's by rising cost, then the baselines. Works go to the packer, the most wanted first."""
    recommended, count = recommended_of(problem, result), len(result.plans)
    leading = list(dict.fromkeys((recommended if opening is None else opening, recommended)))
    landmarks = list(dict.fromkeys((*leading, result.compromise_index, count - 1, 0)))
    most = max(len(landmarks), MOST_SECTION_YEARS // (len(problem.sections) * problem.horizon))
    indices = list(dict.fromkeys((*landmarks, *_spread(count))))[:most]
    baselines = [name for name in BASELINE_LABELS if name in result.baselines]
    plans = {}
    wanted: list[int | str] = [*indices[:2], *baselines, *indices[2:]]
    for each in wanted:
        if isinstance(each, int):
            works, label, broken = result.plans[each].works(), plan_label(problem, result, each), set[str]()
        else:
            works, label = result.baselines[each](), BASELINE_LABELS[each]
            broken = {violation.rule for violation in violations(problem, works)}
        packer.offer(each, works)
        plans[str(each)] = _shown(Appraisal(problem, works), str(each), label, broken, each == recommended)
    return {str(each): plans[str(each)] for each in (*sorted(indices), *baselines)}


def starting_pci(problem: Problem) -> float:
    """Before the first year's work, by area and traffic; by area alone with no traffic in that year."""
    start = today(problem)
    return start.average_pci_by_area if start.average_pci is None else start.average_pci


def backlog_today(problem: Problem) -> float:
    no_work = np.zeros_like(problem.committed_works())
    unit_backlog = problem.model.unit_backlog(no_work, problem.unit_costs, problem.good_pci)
    return float(problem.paid_area @ unit_backlog[:, 0])


def _untreated_pci(appraisal: Appraisal) -> tuple[float, float] | None:
    problem, years = appraisal.problem, appraisal.problem.programme_years
    untreated = ~appraisal.works[:, :years].any(axis=1)
    if untreated.all() or not untreated.any():
        return None
    area, last = problem.sections.area * untreated, appraisal.pci_after[:, years - 1]
    return float(np.average(pci_today(problem), weights=area)), float(np.average(last, weights=area))


def _spread(count: int) -> Iterator[int]:
    """Ever finer steps, so that any first few span the front."""
    step = 1 << count.bit_length()
    while step := step // 2:
        yield from range(step, count, 2 * step)


def _shown(appraisal: Appraisal, key: str, label: str, broken: set[str], is_recommended: bool) -> ShownPlan:
    problem, works = appraisal.problem, appraisal.works
    summary, opens = (
        period(appraisal, problem.programme_years),
        problem.opens(works) | problem.contracted(works),
    )
    return ShownPlan(
        key=key,
        label=label,
        cost=appraisal.cost,
        average_pci=appraisal.average_pci,
        years=appraisal.years,
        works=int(np.count_nonzero(works[:, : problem.programme_years])),
        sections_treated=len(works) - summary.sections_untreated,
        broken_rules=broken,
        share_untreated=summary.share_untreated,
        groups=summary.groups,
        rules=tuple(appraisal.rules),
        is_recommended=is_recommended,
        untreated_pci=_untreated_pci(appraisal),
        outlook_years=problem.outlook_years,
        headline=headline(appraisal),
        projects=tuple(opens.sum(axis=0).tolist()),
        kept_share=appraisal.kept_share,
    )
