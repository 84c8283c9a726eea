"""What a resident is told of one section. Each sentence rests on a fact of the plan, and promises no more."""

from functools import cached_property

import numpy as np

from paveplan_io.views.condition import pci_today
from paveplan_io.views.wording import in_a_row, year_name
from solver.appraisal import Appraisal
from solver.arrays import NO_WORK, UNCOMMITTED, Flags
from solver.models.curves import CurvesModel
from solver.policy.measures import QuotaMeasure
from solver.policy.rules import Requirement

_BUDGET_USED_UP = 0.95  # A plan that spends less than this share may not blame the budget


class Sentences:
    def __init__(self, appraisal: Appraisal) -> None:
        self._appraisal, self._problem = appraisal, appraisal.problem
        self._years = appraisal.problem.programme_years
        self._end = self._year(self._years - 1)
        self._today = pci_today(self._problem)

    def planned_years(self, section: int) -> list[int]:
        """Of the programme, from 0."""
        return np.flatnonzero(self._appraisal.works[section, : self._years]).tolist()

    def about(self, section: int) -> str:
        years = self.planned_years(section)
        plan = self._work(section, years) if years else self._wait(section) + self._outlook(section)
        return f"{self._condition(section)} {plan}"

    def _condition(self, section: int) -> str:
        problem, pci, past = self._problem, self._today[section], self._problem.past
        band = "good" if pci >= problem.good_pci else "fair" if pci >= problem.poor_pci else "poor"
        if past is None or past.code[section] == NO_WORK:
            return f"We rate this stretch as {band}."
        return f"We rate this stretch as {band}, and it last had work in {self._year(past.year[section])}."

    def _work(self, section: int, years: list[int]) -> str:
        treatments, codes = self._problem.treatments, self._appraisal.works[section]
        first, *later = (f"{self._year(year)} ({_plain(treatments[codes[year] - 1].id)})" for year in years)
        project = self._appraisal.project_at.get((section, years[0]))
        together = ", together with the road next to it" if project and len(project.places) > 1 else ""
        return f"Work is planned for {first}{together}." + (
            f" More follows in {in_a_row(later)}." if later else ""
        )

    def _wait(self, section: int) -> str:
        worn = self._worn[section]
        if not worn.any():
            return f"It is expected to stay good until {self._end} with no work, so none is planned."
        free = (
            worn & (self._problem.committed[section, : self._years] == UNCOMMITTED) & ~self._barred[section]
        )
        if not free.any():
            held = self._problem.held[section, : self._years][worn].all()
            why = "that work needs time before more is done" if held else "it is being kept free of roadworks"
            return f"No work is planned up to {self._end}, because {why}."
        if not (free & self._treatable[section]).any():
            return f"No work is planned up to {self._end}: none of the kinds of work in this plan suits it."
        when = "is worn" if worn[0] else f"will show wear by {self._year(int(worn.argmax()))}"
        sorry = f"we are sorry that no work is planned up to {self._end}"
        return f"We know that it {when}, and {sorry}. {self._limit(section)}"

    def _outlook(self, section: int) -> str:
        later = np.flatnonzero(self._appraisal.works[section])
        return f" The longer outlook has work for it in about {self._year(later[0])}." if len(later) else ""

    def _year(self, year: int) -> str:
        return year_name(self._problem.start_year + int(year))

    def _limit(self, section: int) -> str:
        if self._is_budget_used_up and not self._capped[section]:
            return "The budget does not reach every street that needs work."
        return "This plan does not include every street that needs work."

    @cached_property
    def _is_budget_used_up(self) -> bool:
        budget, spend = self._problem.budget, self._appraisal.spend[:, : self._years].sum()
        return budget is not None and bool(spend >= _BUDGET_USED_UP * budget[: self._years].sum())

    @cached_property
    def _caps(self) -> list[Requirement]:
        return [
            each for each in self._problem.requirements if each.kind == "quota" and each.at_most is not None
        ]

    @cached_property
    def _capped(self) -> Flags:
        """(sections,): under an upper limit, which may be why it waits."""
        capped = np.zeros(len(self._worn), dtype=bool)
        for cap in self._caps:
            capped |= cap.members
        return capped

    @cached_property
    def _barred(self) -> Flags:
        """(sections, programme years): a quota allows no work at all."""
        barred = np.zeros(self._worn.shape, dtype=bool)
        for cap in self._caps:
            if cap.at_most == 0 and isinstance(measure := cap.definition, QuotaMeasure):
                counts = cap.treatments & (measure.readings(self._problem) > 0)
                barred[cap.members, cap.years.start : cap.years.stop] |= counts[1:].all()
        return barred

    @cached_property
    def _worn(self) -> Flags:
        """(sections, programme years): below good."""
        return self._appraisal.pci_after[:, : self._years] < self._problem.good_pci

    @cached_property
    def _treatable(self) -> Flags:
        """(sections, programme years): some treatment is allowed."""
        model = self._problem.model
        if not isinstance(model, CurvesModel):
            return np.full(self._worn.shape, bool(self._problem.treatments))
        allowed = np.asarray(model.allowed[1:].any(axis=0))
        yearly = zip(range(self._years), model.conditions(self._appraisal.works), strict=False)
        return np.column_stack([allowed[before] for _, (before, _) in yearly])


def _plain(treatment: str) -> str:
    return treatment.replace("-", " ").replace("_", " ")
