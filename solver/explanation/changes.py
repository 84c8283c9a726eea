"""How a plan differs from `previous_works`, and what that does to condition and spend."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias, get_args

import numpy as np

from solver.appraisal import Appraisal
from solver.arrays import NO_WORK, Works
from solver.explanation.causes import Causes
from solver.problem import Problem
from solver.programme.history import Lapsed, PreviousWorks

ChangeKind: TypeAlias = Literal["moved", "retreated", "dropped", "added"]


@dataclass(frozen=True)
class Change:
    section: str
    change: ChangeKind
    year: int | None  # Both are None for work that is dropped
    treatment: str | None
    previous_year: int | None  # Both are None for work that is added
    previous_treatment: str | None
    reason: str
    cause: str  # A key of CAUSES
    label: str
    spend_change: float  # Up to `last_year`
    pci_change: float | None  # Of all the section's changes, in `last_year`; None if the section is gone


@dataclass(frozen=True)
class Changes:
    """The totals set the plan against the earlier one, done as it was listed, up to `last_year`."""

    entries: tuple[Change, ...]
    counts: dict[ChangeKind, int]
    spend_change: float
    pci_change: float  # By area, in `last_year`
    last_year: int  # The earlier plan's. Later work is not called added
    displaced: tuple[str, ...] = ()  # A sentence for each year in which work gives way to a new commitment


class _Earlier(NamedTuple):
    year: int  # From 0, and perhaps outside the plan
    treatment: str
    lapsed: Lapsed | None


def changes_of(appraisal: Appraisal) -> Changes | None:
    """None without `previous_works`. The appraisal's problem is the one that `as_solved` gives."""
    problem, previous = appraisal.problem, appraisal.problem.previous
    if previous is None:
        return None
    comparison = _Comparison(appraisal, previous)
    entries = sorted(
        comparison.entries(),
        key=lambda each: min(y for y in (each.previous_year, each.year) if y is not None),
    )
    spend = (appraisal.spend - comparison.as_listed.spend)[:, : previous.years.stop]
    return Changes(
        entries=tuple(entries),
        counts={kind: sum(each.change == kind for each in entries) for kind in get_args(ChangeKind)},
        spend_change=float(spend.sum()),
        pci_change=float(np.average(comparison.pci_change, weights=problem.sections.area)),
        last_year=problem.start_year + previous.years[-1],
        displaced=tuple(comparison.displaced(entries)),
    )


class _Comparison:
    def __init__(self, appraisal: Appraisal, previous: PreviousWorks) -> None:
        self._appraisal, self._problem, self._years = appraisal, appraisal.problem, previous.years
        self._causes = Causes(appraisal)
        self._places = {name: place for place, name in enumerate(self._problem.sections.ids)}
        self._codes = {each.id: code for code, each in enumerate(self._problem.treatments, start=1)}
        self._earlier = _by_section(self._problem, previous)
        self.as_listed = Appraisal(self._problem, self._works_as_listed())
        self.pci_change = (appraisal.pci_after - self.as_listed.pci_after)[:, self._years[-1]]

    def entries(self) -> Iterator[Change]:
        ids, works = self._problem.sections.ids, self._appraisal.works
        treated = (ids[place] for place in np.flatnonzero(works[:, : self._years.stop].any(axis=1)))
        for section in dict.fromkeys([*self._earlier, *treated]):
            place = self._places.get(section)
            row = [] if place is None else works[place].tolist()
            planned = {year: self._problem.treatments[code - 1].id for year, code in enumerate(row) if code}
            for earlier, year in _paired(self._earlier.get(section, []), planned):
                if earlier or year in self._years:
                    yield self._change(section, place, earlier, year, None if year is None else planned[year])

    def displaced(self, entries: list[Change]) -> Iterator[str]:
        by_year = defaultdict(list)
        for each in entries:
            if each.cause == "committed_work" and each.previous_year is not None:
                by_year[each.previous_year - self._problem.start_year].append(self._places[each.section])
        for year, places in sorted(by_year.items()):
            yield self._causes.say_displaced(
                year, len(places), float(self.as_listed.spend[places, year].sum())
            )

    def _change(
        self,
        section: str,
        place: int | None,
        earlier: _Earlier | None,
        year: int | None,
        treatment: str | None,
    ) -> Change:
        first, spend = self._problem.start_year, 0.0
        kind: ChangeKind = (
            "added"
            if not earlier
            else "dropped"
            if year is None
            else "retreated"
            if year == earlier.year
            else "moved"
        )
        if place is not None and year is not None and year in self._years:
            spend += self._appraisal.spend[place, year]
        if place is not None and earlier and earlier.year in self._years and earlier.treatment in self._codes:
            spend -= self.as_listed.spend[place, earlier.year]
        if earlier and earlier.lapsed:
            cause, reason = self._causes.of_lapse(earlier.lapsed, place, year)
        else:
            assert place is not None
            was = earlier and (earlier.year, self._codes[earlier.treatment])
            cause, reason = self._causes.of_choice(place, was, year)
        return Change(
            section=section,
            change=kind,
            year=None if year is None else first + year,
            treatment=treatment,
            previous_year=first + earlier.year if earlier else None,
            previous_treatment=earlier.treatment if earlier else None,
            reason=reason,
            cause=cause,
            label=section if place is None else self._problem.sections.label(place),
            spend_change=float(spend),
            pci_change=None if place is None else round(float(self.pci_change[place]), 1),
        )

    def _works_as_listed(self) -> Works:
        works = np.full_like(self._appraisal.works, NO_WORK)
        for section, listed in self._earlier.items():
            for year, treatment, _ in listed:
                if section in self._places and year in self._years and treatment in self._codes:
                    works[self._places[section], year] = self._codes[treatment]
        return works


def _by_section(problem: Problem, previous: PreviousWorks) -> dict[str, list[_Earlier]]:
    """Without the work that has been built."""
    earlier = defaultdict(list)
    for place, year, code in np.column_stack([previous.section, previous.year, previous.code]).tolist():
        earlier[problem.sections.ids[place]].append(_Earlier(year, problem.treatments[code - 1].id, None))
    for each in previous.lapsed:
        if each.obstacle != "settled" or each.year >= problem.start_year:
            earlier[each.section].append(_Earlier(each.year - problem.start_year, each.treatment, each))
    return dict(earlier)


def _paired(earlier: list[_Earlier], planned: dict[int, str]) -> Iterator[tuple[_Earlier | None, int | None]]:
    """Each work of one section that differs, with the year of the work that has taken its place, if any.

    Work has moved if the section's nearest work before or after it is new, and has the same treatment.
    """
    changed = sorted(
        (each for each in earlier if planned.get(each.year) != each.treatment), key=lambda each: each.year
    )
    new = set(planned) - {each.year for each in earlier if planned.get(each.year) == each.treatment}
    homeless = []
    for each in changed:
        if each.year in new:
            new.remove(each.year)
            yield each, each.year
        else:
            homeless.append(each)
    for each in homeless:
        before = max((year for year in planned if year < each.year), default=None)
        after = min((year for year in planned if year > each.year), default=None)
        near = [year for year in (before, after) if year in new and planned[year] == each.treatment]
        home = min(near, key=lambda year: abs(year - each.year), default=None)
        new.discard(home)
        yield each, home
    yield from ((None, year) for year in sorted(new))
