"""Sorts `previous_works` into those that are still possible and those that are not."""

from collections import defaultdict

import numpy as np

from solver.arrays import NO_WORK, UNCOMMITTED, Ints
from solver.document.course import Course
from solver.document.wording import Document, quoted
from solver.problem import Problem
from solver.programme.history import Lapsed, Obstacle, PreviousWorks


def read_previous_works(document: Document, problem: Problem) -> PreviousWorks | None:
    entries = document.get("previous_works")
    if not entries:
        return None
    places = {name: place for place, name in enumerate(problem.sections.ids)}
    codes = {treatment.id: code for code, treatment in enumerate(problem.treatments, start=1)}
    obstacles: dict[int, tuple[Obstacle, str]] = {}
    by_year: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
    for number, entry in enumerate(entries):
        year = int(entry["year"]) - problem.start_year
        if entry["section"] not in places:
            obstacles[number] = "no_section", "the section is not in this problem"
        elif entry["treatment"] not in codes:
            obstacles[number] = "no_treatment", "the treatment is not in this problem"
        elif year < 0 and _was_built(entry, document["sections"][places[entry["section"]]]):
            obstacles[number] = "settled", "it was built"
        elif not 0 <= year < problem.years:
            obstacles[number] = "outside_plan", "its year is outside this plan"
        else:
            by_year[year].append((number, places[entry["section"]], codes[entry["treatment"]]))
    possible, course = [], Course(problem, np.arange(len(places)))
    for year in range(max(by_year, default=-1) + 1):
        works, (_, rows, kinds) = np.maximum(problem.committed[:, year], NO_WORK), _columns(by_year[year])
        for (number, section, code), barred in zip(by_year[year], course.bars(rows, kinds), strict=True):
            if (promised := problem.promised[section, year]) != UNCOMMITTED:
                what = quoted(problem.treatments[promised - 1].id) if promised else "no work"
                obstacle: Obstacle = "settled" if promised == code else "committed"
                obstacles[number] = obstacle, f"the section is committed to {what} in that year"
            elif barred:
                obstacles[number] = next(iter(course.reasons(section, code).items()))
            else:
                works[section] = code
                possible.append((section, year, code))
        course.advance(works)
    sections, years, kinds = _columns(possible)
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
        years=range(min(max(last, 0) + 1, problem.years)),
    )


def _was_built(entry: Document, section: Document) -> bool:
    built = ((work["year"], work["treatment"]) for work in section.get("past_works") or ())
    return (entry["year"], entry["treatment"]) in built


def _columns(rows: list[tuple[int, int, int]]) -> Ints:
    return np.array(rows, dtype=np.intp).reshape(-1, 3).T
