"""The plans that a report shows, each reduced to what the page needs."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from api.report.packing import WorksPacker
from solver.appraisal import Appraisal, YearSummary
from solver.arrays import Works
from solver.evaluation import violations
from solver.problem import Problem
from solver.result import Result

# The most section-years appraised for one report, which keeps the largest networks within a request's time.
MOST_SECTION_YEARS = 100_000_000
BASELINE_LABELS = {
    "worst_first": "Worst first",
    "benefit_cost": "Benefit-cost",
    "do_nothing": "Do nothing",
}


@dataclass(frozen=True)
class ShownPlan:
    key: str  # The archive's index, or a baseline's name
    label: str
    cost: float
    average_pci: float
    years: tuple[YearSummary, ...]
    works: int
    sections_treated: int
    broken_rules: set[str]

    @property
    def is_baseline(self) -> bool:
        return self.key in BASELINE_LABELS

    @property
    def spend(self) -> float:
        return sum(year.spend for year in self.years)

    @property
    def final_pci(self) -> float:
        last = self.years[-1]
        return last.average_pci_by_area if last.average_pci is None else last.average_pci


def shown_plans(problem: Problem, result: Result, packer: WorksPacker) -> dict[str, ShownPlan]:
    """The archive's by rising cost, then the baselines. Works go to the packer, the most wanted first."""
    most = max(3, MOST_SECTION_YEARS // (len(problem.sections) * problem.horizon))
    indices = list(dict.fromkeys(_by_interest(len(result.plans), result.compromise_index)))[:most]
    baselines = [name for name in BASELINE_LABELS if name in result.baselines]
    plans = {}
    wanted: list[int | str] = [*indices[:2], *baselines, *indices[2:]]
    for each in wanted:
        if isinstance(each, int):
            works, label, broken = result.plans[each].works(), _label(result, each), set[str]()
        else:
            works, label = result.baselines[each](), BASELINE_LABELS[each]
            broken = {violation.rule for violation in violations(problem, works)}
        packer.offer(each, works)
        plans[str(each)] = _shown(problem, works, str(each), label, broken)
    return {str(each): plans[str(each)] for each in (*sorted(indices), *baselines)}


def starting_pci(problem: Problem) -> float:
    """Before the first year's work, weighted as the yearly averages are."""
    pci = problem.model.pci_before(problem.committed_works())[:, 0]
    weights = problem.exposure[:, 0]
    return float(np.average(pci, weights=weights if weights.any() else problem.sections.area))


def _by_interest(count: int, compromise: int) -> Iterator[int]:
    """The compromise and the ends, then ever finer steps, so that any first few span the front."""
    yield from (compromise, count - 1, 0)
    step = 1 << count.bit_length()
    while step := step // 2:
        yield from range(step, count, 2 * step)


def _label(result: Result, index: int) -> str:
    if len(result.plans) == 1:
        return "The only plan"
    names = {0: "Cheapest plan", len(result.plans) - 1: "Best-condition plan"}
    return (names | {result.compromise_index: "Compromise plan"}).get(index, f"Plan {index}")


def _shown(problem: Problem, works: Works, key: str, label: str, broken: set[str]) -> ShownPlan:
    appraisal = Appraisal(problem, works)
    counts = int(np.count_nonzero(works)), int(works.any(axis=1).sum())
    return ShownPlan(key, label, appraisal.cost, appraisal.average_pci, appraisal.years, *counts, broken)
