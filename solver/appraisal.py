"""One plan in a planner's terms: its years and its works."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import Floats, Works
from solver.policy.outcomes import RuleOutcome, outcomes_of
from solver.problem import FAIR_PCI, GOOD_PCI, Problem
from solver.programme.projects import Project, projects_of

__all__ = ["FAIR_PCI", "GOOD_PCI", "Appraisal", "Work", "YearSummary"]


@dataclass(frozen=True)
class YearSummary:
    year: int
    spend: float
    budget: float | None
    spend_by_treatment: dict[str, float]
    average_pci: float | None  # By area and traffic; None in a year with no traffic
    average_pci_by_area: float
    share_good: float
    share_fair: float
    share_poor: float
    backlog: float
    carbon: float = 0.0
    carried_in: float = 0.0  # What earlier years left unspent, which this one has beside its budget


@dataclass(frozen=True)
class Work:
    section: str
    year: int
    treatment: str
    spend: float
    pci_before: float
    pci_after: float
    project: str | None = None  # None at a price of its own
    setup_cost: float = 0.0  # Part of `spend`


@dataclass(frozen=True, eq=False)
class Appraisal:
    """Each figure is worked out when first asked for."""

    problem: Problem
    works: Works

    @cached_property
    def pci_after(self) -> Floats:
        """(sections, horizon): the PCI that is scored."""
        return self.problem.model.pci_after(self.works)

    @cached_property
    def pci_before(self) -> Floats:
        return self.problem.model.pci_before(self.works)

    @cached_property
    def spend(self) -> Floats:
        """(sections, years), in each year's money."""
        return self.problem.spend_table(self.works)

    @cached_property
    def setups(self) -> Floats:
        """(sections, years): the part of `spend` that is set-up."""
        return self.problem.setup_table(self.works)

    @cached_property
    def projects_and_contracts(self) -> tuple[Project, ...]:
        """All the work, so that spends add up: the projects, and committed work at a price of its own."""
        return tuple(projects_of(self.problem, self.works, self.spend, self.setups))

    @cached_property
    def projects(self) -> tuple[Project, ...]:
        return tuple(project for project in self.projects_and_contracts if project.id is not None)

    @cached_property
    def project_at(self) -> dict[tuple[int, int], Project]:
        """By a section's place and the year from 0."""
        first = self.problem.start_year
        return {(place, each.year - first): each for each in self.projects for place in each.places}

    @property
    def kept_share(self) -> float | None:
        return self.problem.kept_share(self.works)

    @cached_property
    def cost(self) -> float:
        return float(self.spend.sum(axis=0) @ self.problem.discount)

    @cached_property
    def residual_pci(self) -> float:
        return float(self._yearly_residual.sum())

    @property
    def average_pci(self) -> float:
        return self.problem.average_pci(self.residual_pci)

    @property
    def carbon(self) -> float:
        return float(self._yearly_carbon.sum())

    @cached_property
    def rules(self) -> tuple[RuleOutcome, ...]:
        """One for each of the problem's requirements, in their order."""
        if not self.problem.requirements:
            return ()
        return outcomes_of(self.problem, self.works, self.spend)

    @cached_property
    def years(self) -> tuple[YearSummary, ...]:
        problem, area = self.problem, self.problem.sections.area
        share, pci = area / area.sum(), self.pci_after
        good, poor = pci >= problem.good_pci, pci < problem.poor_pci
        share_good, share_fair, share_poor = (
            np.minimum(share @ band, 1.0) for band in (good, ~good & ~poor, poor)
        )
        by_area, traffic = share @ pci, problem.exposure.sum(axis=0)
        unit_backlog = problem.model.unit_backlog(self.works, problem.unit_costs, problem.good_pci)
        backlog = problem.paid_area @ unit_backlog * problem.inflation
        spend = self.spend.sum(axis=0)
        carried_in = problem.carried_in(spend)
        return tuple(
            YearSummary(
                year=problem.start_year + year,
                spend=float(spend[year]),
                budget=None if problem.budget is None else float(problem.budget[year]),
                spend_by_treatment=self._spend_by_treatment(year),
                average_pci=float(100 - self._yearly_residual[year] / traffic[year])
                if traffic[year]
                else None,
                average_pci_by_area=float(by_area[year]),
                share_good=float(share_good[year]),
                share_fair=float(share_fair[year]),
                share_poor=float(share_poor[year]),
                backlog=float(backlog[year]),
                carbon=float(self._yearly_carbon[year]),
                carried_in=float(carried_in[year]),
            )
            for year in range(problem.years)
        )

    def work_list(self) -> Iterator[Work]:
        """Real work only, by year and then in the order of the sections."""
        problem = self.problem
        years, sections = np.nonzero(self.works.T)
        columns = (
            table[sections, years].tolist()
            for table in (self.works, self.spend, self.pci_before, self.pci_after, self.setups)
        )
        for section, year, code, spend, before, after, setup in zip(
            sections.tolist(), years.tolist(), *columns, strict=True
        ):
            name, treatment = problem.sections.ids[section], problem.treatments[code - 1].id
            project = self.project_at.get((section, year))
            yield Work(
                name,
                problem.start_year + year,
                treatment,
                spend,
                before,
                after,
                project.id if project else None,
                setup,
            )

    @cached_property
    def _yearly_residual(self) -> Floats:
        residual: Floats = np.einsum("st,st->t", 100.0 - self.pci_after, self.problem.exposure)
        return residual

    @cached_property
    def _yearly_carbon(self) -> Floats:
        problem = self.problem
        if not problem.unit_carbons.any():
            return np.zeros(problem.years)
        return problem.sections.area @ problem.unit_carbons[self.works]

    def _spend_by_treatment(self, year: int) -> dict[str, float]:
        treatments = self.problem.treatments
        totals = np.bincount(self.works[:, year], self.spend[:, year], minlength=len(treatments) + 1)
        return {treatment.id: float(total) for treatment, total in zip(treatments, totals[1:], strict=True)}
