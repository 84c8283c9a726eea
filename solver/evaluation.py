"""Judges a plan that the solver did not make."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solver.appraisal import Appraisal
from solver.arrays import NO_WORK, UNCOMMITTED, Floats, Ints, Works
from solver.document.course import Course
from solver.document.wording import Document, add_unknown, quoted
from solver.errors import Faults
from solver.lifecycle.graph import build_graph
from solver.lifecycle.ratios import linked_families
from solver.models.curves import CurvesModel
from solver.policy.rules import exceeds
from solver.policy.wording import how_missed
from solver.problem import Problem
from solver.watch import Watch
from solver.yearly.choices import Choices

RULES = (
    "budget",
    "commitment",
    "family",
    "hold",
    "keep_share",
    "min_pci",
    "one_work_per_year",
    "pci_range",
    "plan_years",
    "quota",
    "target",
)

_SHORTFALL_ROUNDING = 1e-4


@dataclass(frozen=True)
class Violation:
    rule: str
    detail: str
    section: str | None = None
    year: int | None = None
    treatment: str | None = None


@dataclass(frozen=True, kw_only=True)
class MissedRule(Violation):
    """A target or a quota, for one group and one period, of which `year` is the first."""

    id: str
    group: str | None


@dataclass(frozen=True, eq=False)
class Evaluation:
    works: Works
    violations: list[Violation]


def evaluate(problem: Problem, entries: Sequence[Document]) -> Evaluation:
    """Work that breaks a rule is scored as if done, unless the plan has no place for it."""
    sections = {name: place for place, name in enumerate(problem.sections.ids)}
    codes = {treatment.id: code for code, treatment in enumerate(problem.treatments, start=1)}
    years = range(problem.start_year, problem.start_year + problem.years)
    works, faults, misplaced = np.zeros(problem.committed.shape, dtype=np.uint8), Faults(), []
    for place, entry in enumerate(entries):
        section, year, treatment = entry["section"], int(entry["year"]), entry["treatment"]
        if section not in sections:
            add_unknown(faults, f"/works/{place}/section", "section", section, sections)
        if treatment is not None and treatment not in codes:
            add_unknown(faults, f"/works/{place}/treatment", "treatment", treatment, codes)
        if section not in sections or treatment not in codes:
            continue
        if year not in years:
            detail = f"The plan runs from {years[0]} to {years[-1]}, so this work in {year} is not scored."
            misplaced.append(Violation("plan_years", detail, section, year, treatment))
        elif works[sections[section], year - years.start] != NO_WORK:
            detail = (
                f"Section {quoted(section)} already has work in {year}, so this second work is not scored."
            )
            misplaced.append(Violation("one_work_per_year", detail, section, year, treatment))
        else:
            works[sections[section], year - years.start] = codes[treatment]
    faults.raise_any()
    return Evaluation(works, misplaced + violations(problem, works))


def violations(problem: Problem, works: Works) -> list[Violation]:
    return Judge(problem).violations(works)


class Judge:
    """Finds the rules that plans of one problem break, working out only once what they share."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem

    def violations(self, works: Works, sections: Ints | None = None) -> list[Violation]:
        """Given `sections`, the rules of single sections are judged for those alone. Sums stay whole."""
        problem = self._problem
        places = np.arange(len(works)) if sections is None else sections
        own = works[places]
        found = [*_over_budget(problem, works), *_broken_commitments(problem, own, places)]
        if isinstance(problem.model, CurvesModel):
            found += _barred_work(problem, own, places)
        found += self._below_floor(own, places)
        return [*found, *_missed_rules(problem, works), *_too_little_kept(problem, works)]

    def _below_floor(self, works: Works, places: Ints) -> Iterator[Violation]:
        """A section that cannot keep to the floor breaks the rule only by falling further than it must."""
        problem, model = self._problem, self._problem.model
        if problem.min_pci is None:
            return
        if isinstance(model, CurvesModel):
            pci = model.pci[model.after(works, places)]
        else:
            pci = replace(model, untreated=model.untreated[places]).pci_after(works)
        shortfall = np.maximum(problem.min_pci - pci, 0.0)
        shortfall[:, : problem.floor_from] = 0.0
        if not shortfall.any():
            return
        least = self._least_shortfall[places]
        for row in np.flatnonzero(shortfall.sum(axis=1) > least + _SHORTFALL_ROUNDING).tolist():
            name, years = (
                problem.sections.ids[places[row]],
                np.flatnonzero(shortfall[row]) + problem.start_year,
            )
            detail = (
                f"Section {quoted(name)} is below min_pci {problem.min_pci:g} in year(s) "
                f"{', '.join(map(str, years))}, by {shortfall[row].sum():.1f} points in all, where the "
                f"least possible is {least[row]:.1f}."
            )
            yield Violation("min_pci", detail, name, int(years[0]))

    @cached_property
    def _least_shortfall(self) -> Floats:
        problem, model = self._problem, self._problem.model
        if not isinstance(model, CurvesModel):
            return Choices(problem, model).least_shortfall()
        groups = np.unique(linked_families(model)[model.family[model.start]], return_inverse=True)[1]
        graph = build_graph(problem, model, groups, np.full(problem.years, np.inf), Watch())
        assert graph is not None  # Money is aside
        return graph.least_shortfall / 1e6


def _over_budget(problem: Problem, works: Works) -> Iterator[Violation]:
    if problem.budget is None:
        return
    spend = problem.yearly_spend(works)
    carried = problem.carried_in(spend)
    for year in np.flatnonzero(spend > (problem.budget + carried) * (1 + 1e-9)).tolist():
        label, budget = problem.start_year + year, problem.budget[year]
        saved = f" and the {carried[year]:,.2f} carried over" if carried[year] else ""
        detail = (
            f"{label} spends {spend[year]:,.2f}, which is "
            f"{spend[year] - budget - carried[year]:,.2f} over its budget of {budget:,.2f}{saved}."
        )
        yield Violation("budget", detail, year=label)


def _broken_commitments(problem: Problem, works: Works, places: Ints) -> Iterator[Violation]:
    names, promised = ["no work", *(quoted(each.id) for each in problem.treatments)], problem.promised[places]
    for row, year in np.argwhere((promised != UNCOMMITTED) & (promised != works)).tolist():
        name, label, code = problem.sections.ids[places[row]], problem.start_year + year, promised[row, year]
        detail = (
            f"Section {quoted(name)} is committed to {names[code]} in {label}, "
            f"but has {names[works[row, year]]}."
        )
        yield Violation("commitment", detail, name, label, problem.treatments[code - 1].id if code else None)


def _barred_work(problem: Problem, works: Works, places: Ints) -> Iterator[Violation]:
    course = Course(problem, places)
    for year, codes in enumerate(works.T):
        chosen = np.flatnonzero((codes != NO_WORK) & (codes != course.promised[:, year]))
        for row in chosen[course.bars(chosen, codes[chosen])].tolist():
            name, label = problem.sections.ids[places[row]], problem.start_year + year
            treatment = problem.treatments[codes[row] - 1].id
            for rule, reason in course.reasons(row, int(codes[row])).items():
                detail = f"Section {quoted(name)} cannot take {quoted(treatment)} in {label}: {reason}."
                yield Violation(rule, detail, name, label, treatment)
        course.advance(codes)


def _missed_rules(problem: Problem, works: Works) -> Iterator[Violation]:
    for outcome in Appraisal(problem, works).rules:
        if not outcome.met:
            first, last, group = outcome.from_year, outcome.to_year, outcome.group
            when = f"in {first}" if first == last else f"from {first} to {last}"
            where = "" if group is None else f" for {quoted(group)}"
            detail = (
                f"The {outcome.kind} {quoted(outcome.id)} is missed{where} {when}: {how_missed(outcome)}."
            )
            yield MissedRule(outcome.kind, detail, year=first, id=outcome.id, group=group)


def _too_little_kept(problem: Problem, works: Works) -> Iterator[Violation]:
    kept = problem.kept_share(works)
    if kept is not None and exceeds(problem.keep_share, kept, 1.0):
        detail = (
            f"The plan keeps {math.floor(kept * 1e4) / 1e4:.2%} of the previous works that are still "
            f"possible, and 'keep_share' asks for {problem.keep_share:.2%}."
        )
        yield Violation("keep_share", detail)
