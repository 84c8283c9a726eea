"""The sections' `past_works`: the condition that they leave, and the holds that still run."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple, TypeAlias

import numpy as np

from solver.arrays import NO_WORK, UNCOMMITTED, Ints
from solver.document.surveys import OLDEST_SURVEY, aged_to_start
from solver.document.wording import Document, add_unknown, quoted
from solver.errors import Faults
from solver.models.curves import CurvesModel
from solver.problem import Problem
from solver.programme.history import PastWorks


class _PastWork(NamedTuple):
    section: int
    code: int
    in_survey: bool


# By how many years before the plan's first they were done.
ByYearsAgo: TypeAlias = Mapping[int, list[_PastWork]]


def read_past_works(document: Document, treatments: Mapping[str, int], faults: Faults) -> ByYearsAgo:
    first, by_years_ago = int(document.get("start_year", 1)), defaultdict(list)
    for place, section in enumerate(document["sections"]):
        years = set()
        for number, work in enumerate(section.get("past_works") or ()):
            pointer, year = f"/sections/{place}/past_works/{number}", int(work["year"])
            if work["treatment"] not in treatments:
                add_unknown(faults, f"{pointer}/treatment", "treatment", work["treatment"], treatments)
            elif year in years:
                detail = f"Section {quoted(section['id'])} already has a past work in {year}. Keep one."
                faults.add(f"{pointer}/year", detail)
            elif not first - OLDEST_SURVEY <= year < first:
                faults.add(f"{pointer}/year", _not_past(year, first))
            else:
                code = treatments[work["treatment"]] + 1
                by_years_ago[first - year].append(_PastWork(place, code, bool(work.get("in_survey"))))
            years.add(year)
    return by_years_ago


def _not_past(year: int, first: int) -> str:
    if year < first:
        return (
            f"{year} is over {OLDEST_SURVEY} years before the plan's first, {first}. Write the year in full."
        )
    return (
        f"Past work comes before the plan's first year, {first}, so it cannot be in {year}. "
        f"Set 'start_year' to {year + 1} or later, or list this work under 'committed'."
    )


def brought_to_start(problem: Problem, model: CurvesModel, since_survey: Ints, past: ByYearsAgo) -> Problem:
    """The problem with each section aged from its survey, through its past work, and held where it is."""
    if not past:
        return replace(problem, model=aged_to_start(model, since_survey))
    start = model.start.copy()
    last = PastWorks(np.zeros(len(start), dtype=np.int32), np.zeros(len(start), dtype=np.int32))
    for years_ago in range(max(int(since_survey.max()), *past), 0, -1):
        surveyed = since_survey >= years_ago
        if years_ago in past:
            section, code, in_survey = np.array(past[years_ago]).T
            lifts, before = surveyed[section] & (in_survey == 0), start[section]
            treated = model.treated[code, before]
            start[section] = np.where(lifts, treated, model.moved(before, model.family[treated]))
            last.year[section], last.code[section] = -years_ago, code
        start = np.where(surveyed, model.aged[start], start)
    held = np.arange(problem.years) <= (last.year + model.hold_years[last.code])[:, None]
    held &= (last.code != NO_WORK)[:, None] & (problem.committed == UNCOMMITTED)
    held &= ~np.logical_or.accumulate(problem.committed > NO_WORK, axis=1)  # Committed work ends a hold
    committed = np.where(held, np.int16(NO_WORK), problem.committed)
    return replace(
        problem, model=replace(model, start=start), committed=committed, past=last, past_holds=held
    )
