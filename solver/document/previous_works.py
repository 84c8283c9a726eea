"""Sorts `previous_works` into those that are still possible and those that are not."""

from collections import defaultdict

import numpy as np

from solver.arrays import NO_WORK, UNCOMMITTED, Ints
from solver.document.wording import Document, listed, quoted
from solver.problem import Problem
from solver.programme.history import Lapsed, Obstacle, PreviousWorks


def read_previous_works(document: Document, problem: Problem) -> PreviousWorks | None:
    entries = document.get("previous_works")
    if not entries:
        return None
    places = {name: place for place, name in enumerate(problem.sections.ids)}
    codes = {treatment.id: code for code, treatment in enumerate(problem.treatments, start=1)}
    obstacles: dict[int, tuple[Obstacle, str]] = {}
    by_year = defaultdict(list)
    for number, entry in enumerate(entries):
        year = int(entry["year"]) - problem.start_year
        if entry["section"] not in places:
            obstacles[number] = "no_section", "the section is not in this problem"
        elif entry["treatment"] not in codes:
            obstacles[number] = "no_treatment", "the treatment is not in this problem"
        elif not 0 <= year < problem.years:
            obstacles[number] = "outside_plan", "its year is outside this plan"
        else:
            by_year[year].append((number, places[entry["section"]], codes[entry["treatment"]]))
    possible, course = [], _Course(problem)
    for year in range(max(by_year, default=-1) + 1):
        works = np.maximum(problem.committed[:, year], NO_WORK)
        for number, section, code in by_year[year]:
            if obstacle := course.obstacle(section, year, code):
                obstacles[number] = obstacle
            else:
                works[section] = code
                possible.append((section, year, code))
        course.advance(year, works)
    sections, years, kinds = np.array(possible, dtype=np.intp).reshape(-1, 3).T
    last = max(int(entry["year"]) for entry in entries) - problem.start_year
    return PreviousWorks(
        section=sections,
        year=years,
        code=kinds,
        worth=problem.unit_costs[kinds] * problem.paid_area[sections] * problem.inflation[years],
        lapsed=tuple(
            Lapsed(number, entry["section"], int(entry["year"]), entry["treatment"], *obstacles[number])
            for number, entry in enumerate(entries)
            if number in obstacles
        ),
        years=range(min(last + 1, problem.years)),
    )


class _Course:
    """Follows every section through its commitments and the previous works that it can still have."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._model = problem, problem.curves
        self._condition, self._free_from = self._model.start, problem.first_free_year

    def advance(self, year: int, works: Ints) -> None:
        model = self._model
        self._condition = model.aged[model.treated[works, self._condition]]
        self._free_from = np.where(works != NO_WORK, year + 1 + model.hold_years[works], self._free_from)

    def obstacle(self, section: int, year: int, code: int) -> tuple[Obstacle, str] | None:
        problem, model, condition = self._problem, self._model, self._condition[section]
        treatment, promised = problem.treatments[code - 1], problem.promised[section].tolist()
        if promised[year] != UNCOMMITTED:
            what = quoted(problem.treatments[promised[year] - 1].id) if promised[year] else "no work"
            return "committed", f"the section is committed to {what} in that year"
        if (free := self._free_from[section]) > year:
            return "hold", f"earlier work bars any more until {problem.start_year + free}"
        if not model.allowed[code, condition]:
            family, (low, high) = model.families[model.family[condition]], treatment.pci_range
            if treatment.families is not None and family not in treatment.families:
                return "family", f"its family is {quoted(family)}, not one of {listed(treatment.families)}"
            return "pci_range", f"its PCI would be {model.pci[condition]:g}, outside {low:g} to {high:g}"
        if problem.hold_before_commitments:
            for due, work in enumerate(promised[year + 1 : year + 1 + treatment.hold_years], year + 1):
                if work > NO_WORK:
                    label = problem.start_year + due
                    return "covers_commitment", f"its hold would cover the work that is committed for {label}"
        return None
