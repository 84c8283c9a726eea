"""The works that were really done in the plan's first year, and how they differ from those planned."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from paveplan_io.intake.refusals import InputFault, InvalidInputError, quoted
from paveplan_io.limits import Limits
from paveplan_io.rolling.account import Account, called
from paveplan_io.rolling.built_lists import Entry, read_entries
from solver.arrays import Floats, Works
from solver.document.wording import add_unknown
from solver.errors import Faults, InvalidProblemError
from solver.problem import Problem


@dataclass(frozen=True, eq=False)
class Built:
    year: int
    treatments: Mapping[str, str]  # By section
    works: Works  # (sections, years), with work in the first year alone
    spend: Floats  # (sections,)


def read_built(
    given: Any, planned: Mapping[str, str], problem: Problem, limits: Limits, account: Account
) -> Built:
    """`planned` is the treatment of each section in the plan's first year, which is the default."""
    if given is None:
        return _priced(planned, problem)
    year = problem.start_year
    entries = read_entries(given, problem.sections.ids, planned, limits)
    due = [entry for entry in entries if entry.treatment and (entry.year is None or entry.year <= year)]
    _check(due, problem)
    if later := sum(entry.year is not None and entry.year > year for entry in entries):
        detail = (
            f"The list of what was built has {later:,} work(s) of years after {year}, which were not taken "
            f"as built. If one was done early, give it the year {year}."
        )
        account.warn("built-later-years", detail)
    built = _priced({entry.section: str(entry.treatment) for entry in due}, problem)
    _put_true_costs(built, due, _priced(planned, problem), problem)
    return built


def name_differences(
    built: Built, planned: Mapping[str, str], sections: Iterable[Mapping[str, Any]], account: Account
) -> None:
    missed, extra = {}, {}
    for section in sections:
        meant, done = planned.get(section["id"]), built.treatments.get(section["id"])
        if meant and meant != done:
            missed[section["id"]] = f"{quoted(meant)} on {called(section)}"
        if done and meant != done:
            extra[section["id"]] = f"{quoted(done)} on {called(section)}"
    account.name(
        "work-not-built", f"Work planned for {built.year} was not built, and is planned afresh", missed
    )
    account.name("work-not-planned", f"Work built in {built.year} was not in the plan", extra)


def _priced(treatments: Mapping[str, str], problem: Problem) -> Built:
    codes = {treatment.id: code for code, treatment in enumerate(problem.treatments, start=1)}
    works = np.zeros(problem.committed.shape, dtype=np.uint8)
    works[:, 0] = [codes[treatments[name]] if name in treatments else 0 for name in problem.sections.ids]
    return Built(problem.start_year, treatments, works, problem.spend_table(works)[:, 0].copy())


def _put_true_costs(built: Built, entries: Sequence[Entry], planned: Built, problem: Problem) -> None:
    """A `spend` that is still the plan's own says nothing, and is wrong if the treatment was changed."""
    places = {name: place for place, name in enumerate(problem.sections.ids)}
    for entry in entries:
        place = places[entry.section]
        if entry.spend is not None and abs(entry.spend - planned.spend[place]) > 0.01:
            built.spend[place] = entry.spend


def _check(entries: Sequence[Entry], problem: Problem) -> None:
    sections, treatments = set(problem.sections.ids), [each.id for each in problem.treatments]
    faults, year, seen = Faults(), problem.start_year, set[str]()
    for entry in entries:
        if entry.section not in sections:
            add_unknown(faults, f"{entry.pointer}/section", "section", entry.section, sections)
        elif entry.treatment not in treatments:
            add_unknown(faults, f"{entry.pointer}/treatment", "treatment", str(entry.treatment), treatments)
        elif entry.year not in (None, year):
            detail = (
                f"The year being closed is {year}, not {entry.year}. Correct the year, or remove this work."
            )
            faults.add(f"{entry.pointer}/year", detail)
        elif entry.section in seen:
            detail = f"Section {quoted(entry.section)} already has a work in {year}. Keep the greater one."
            faults.add(f"{entry.pointer}/section", detail)
        seen.add(entry.section)
    try:
        faults.raise_any()
    except InvalidProblemError as error:
        rows = {entry.pointer: entry.row for entry in entries}
        placed = [_placed(fault.pointer, fault.detail, rows) for fault in error.faults]
        raise InvalidInputError(placed, error.count) from None


def _placed(pointer: str, detail: str, rows: Mapping[str, int | None]) -> InputFault:
    entry, _, field = pointer.rpartition("/")
    return InputFault(pointer, detail, rows[entry], field if rows[entry] else None)
