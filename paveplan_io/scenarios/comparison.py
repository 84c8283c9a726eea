"""A batch's members, each reduced to the figures that are compared, so that no two networks are held."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from paveplan_io.records import JobError, Status
from paveplan_io.report import facts
from paveplan_io.report.plans import backlog_today
from paveplan_io.report.rule_words import rule_sentence
from paveplan_io.scenario_kinds import DEARER, FASTER_WEAR, NEEDS, Kind, folder_of, is_about_batch, title_of
from paveplan_io.views.condition import Condition, Decline, declines, share_very_poor, today
from paveplan_io.views.headline import budget_words, units_of
from paveplan_io.views.wording import Units
from solver.appraisal import Appraisal, YearSummary
from solver.arrays import Works
from solver.errors import BudgetNeeded, Notice
from solver.policy import as_solved, recommended_index
from solver.problem import Problem
from solver.result import Result


@dataclass(frozen=True)
class Forecast:
    """Where one plan takes the network."""

    years: tuple[YearSummary, ...]
    cost: float
    share_untreated: float
    programme_years: int | None = None  # The rest are an outlook. The fields below are of its last year
    share_very_poor: float = 0.0
    declining: tuple[Decline, ...] = ()
    backlog_in_todays_money: float = 0.0

    @classmethod
    def of(cls, problem: Problem, works: Works) -> "Forecast":
        appraisal, last = Appraisal(problem, works), problem.programme_years - 1
        pci = appraisal.pci_after[:, last]
        return cls(
            appraisal.years,
            appraisal.cost,
            float(np.average(~works[:, : last + 1].any(axis=1), weights=problem.sections.area)),
            problem.programme_years,
            share_very_poor(problem, pci),
            declines(problem, pci),
            appraisal.years[last].backlog / float(problem.inflation[last]),
        )

    @property
    def programme(self) -> tuple[YearSummary, ...]:
        return self.years[: self.programme_years]

    @property
    def spend(self) -> float:
        return sum(year.spend for year in self.years)

    @property
    def programme_spend(self) -> float:
        return sum(year.spend for year in self.programme)

    @property
    def end(self) -> YearSummary:
        return self.programme[-1]


@dataclass(frozen=True)
class Member:
    """A finished job, wherever it ran."""

    place: int  # In the batch, from 0
    kind: Kind | None
    status: Status
    outcome: Result | JobError | None
    warnings: Sequence[Notice]
    job_id: str | None = None


@dataclass(frozen=True)
class Scenario:
    job_id: str | None
    kind: Kind | None
    title: str
    folder: str  # Where `paveplan scenarios` writes its files
    status: Status
    error: JobError | None
    warnings: tuple[Notice, ...]
    goal_id: str | None  # Of the target that the preset added
    plan_index: int | None
    plan_meaning: str
    forecast: Forecast | None
    cut_short: bool
    budget: tuple[float, ...] | None
    seeks_budget: bool
    budget_needed: BudgetNeeded | None
    proof: str  # Of `budget_needed`, in words
    today: Condition
    backlog_today: float
    idle: Forecast  # With no work but what is committed
    has_traffic: bool
    bands: tuple[float, float]  # Good, and poor
    units: Units
    assumptions: facts.Facts
    curves: facts.Facts
    treatments: Sequence[Sequence[str]]
    goal_ids: tuple[str, ...] = ()  # Of all the targets that the preset added
    has_own_rules: bool = False  # Targets, quotas or a floor, beside those


@dataclass(frozen=True)
class Comparison:
    name: str | None
    preset: str | None
    made_on: date
    scenarios: Sequence[Scenario]  # Never empty

    @property
    def warnings(self) -> list[Notice]:
        return [found for each in self.scenarios for found in each.warnings if is_about_batch(found)]

    @property
    def one_start(self) -> bool:
        """Whether the members have one network and one future without work, as variations of a budget do."""
        starts = {(each.today.average_pci_by_area, *_course(each.idle)) for each in self.alike}
        return len(starts) == 1

    @property
    def alike(self) -> Sequence[Scenario]:
        """All but those that a preset gave other prices or curves on purpose."""
        return [each for each in self.scenarios if each.kind not in (DEARER, FASTER_WEAR)] or self.scenarios

    def find(self, kind: Kind) -> Scenario | None:
        return next((each for each in self.scenarios if each.kind == kind), None)


def scenario_of(member: Member, given: Problem) -> Scenario:
    kind = member.kind
    result = member.outcome if isinstance(member.outcome, Result) else None
    error = member.outcome if isinstance(member.outcome, JobError) else None
    problem = as_solved(given, result) if result else given
    index = _compared_index(kind, given, result) if result else None
    needed = result.metrics.budget_needed if result else error.budget_needed if error else None
    goal_ids = tuple(rule.id for rule in given.targets[-kind.goals :]) if kind and kind.goals else ()
    return Scenario(
        job_id=member.job_id,
        kind=kind,
        title=title_of(kind, given.name, member.place),
        folder=folder_of(kind, member.place),
        status=member.status,
        error=error,
        warnings=tuple(dict.fromkeys((*member.warnings, *(result.warnings if result else ())))),
        goal_id=goal_ids[0] if goal_ids else None,
        plan_index=index,
        plan_meaning=kind.meaning if kind else _meaning(given),
        forecast=Forecast.of(problem, result.plans[index].works()) if result and index is not None else None,
        cut_short=result is not None and result.metrics.stop_reason in ("time_limit", "cancelled"),
        budget=None if problem.budget is None else tuple(problem.budget.tolist()),
        seeks_budget=given.least_budget,
        budget_needed=needed,
        proof=" ".join(budget_words(given, needed)).strip() if needed else "",
        today=today(problem),
        backlog_today=backlog_today(problem),
        idle=Forecast.of(problem, problem.committed_works()),
        has_traffic=problem.has_traffic,
        bands=(problem.good_pci, problem.poor_pci),
        units=units_of(problem),
        assumptions=[*facts.assumptions(given), *_rules(given)],
        curves=facts.curves(problem),
        treatments=facts.treatments(problem),
        goal_ids=goal_ids,
        has_own_rules=len(given.targets) > len(goal_ids) or bool(given.quotas) or given.min_pci is not None,
    )


def _compared_index(kind: Kind | None, problem: Problem, result: Result) -> int:
    count = len(result.plans)
    return count - 1 if kind == NEEDS else recommended_index(problem, count, result.compromise_index)


def _rules(problem: Problem) -> facts.Facts:
    lists = {"Targets": problem.targets, "Quotas": problem.quotas}
    return [
        (name, " ".join(rule_sentence(problem, rule) for rule in rules))
        for name, rules in lists.items()
        if rules
    ]


def _meaning(problem: Problem) -> str:
    if problem.least_budget:
        return "The least budget that keeps its rules, and the best condition that this budget can buy."
    if problem.budget is not None:
        return "The best condition that its budget can buy."
    if problem.targets:
        return "It has no budget, so this is the cheapest plan that meets its targets."
    return "It has no budget and no targets, so this is the compromise between cost and condition."


def _course(forecast: Forecast) -> list[tuple[float, ...]]:
    return [(year.year, year.average_pci_by_area, year.share_poor, year.backlog) for year in forecast.years]
