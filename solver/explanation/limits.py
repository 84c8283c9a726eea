"""Which target or quota a change to one year's work would take past its limit."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from solver.appraisal import Appraisal
from solver.arrays import NO_WORK, Floats, Ints
from solver.explanation.edits import Edit, Editor
from solver.explanation.phrases import SAME
from solver.explanation.values import Option
from solver.policy.measures import QuotaMeasure, TargetMeasure
from solver.policy.rules import Requirement, exceeds


class Breach(NamedTuple):
    requirement: Requirement
    value: float
    side: str
    limit: float


class Limits:
    """Only what the plan meets is looked at: no one work is to blame for a rule that a baseline ignores."""

    def __init__(self, appraisal: Appraisal) -> None:
        self._appraisal, self._problem, self._editor = appraisal, appraisal.problem, Editor(appraisal)
        self._yearly_spend: list[float] = appraisal.spend.sum(axis=0).tolist()
        self._tables = cache(self._tables_of)
        self._wholes: dict[tuple[int, int], float] = {}
        self._targets: list[tuple[Requirement, TargetMeasure, float]] = []
        self._quotas: dict[int, list[tuple[Requirement, QuotaMeasure, float]]] = defaultdict(list)  # By year
        for asked, outcome in zip(self._problem.requirements, appraisal.rules, strict=True):
            if not outcome.met:
                continue
            if isinstance(measure := asked.definition, TargetMeasure):
                self._targets.append((asked, measure, outcome.value or 0.0))
            else:
                for year in asked.years:
                    self._quotas[year].append((asked, measure, outcome.value or 0.0))

    def quota_broken_by(self, section: int, year: int, option: Option) -> Breach | None:
        if not self._quotas[year]:
            return None
        return next(self.quotas_broken(self._editor.edit(year, {section: option.code})), None)

    def quota_missed_without(self, section: int, year: int, work: Option) -> Breach | None:
        breaches = self.quotas_broken(self._editor.edit(year, {section: NO_WORK}))
        return next((breach for breach in breaches if breach.side == "at least"), None)

    def targets_missed(self, edit: Edit) -> Iterator[Breach]:
        """The sections' later works are done all the same."""
        if not self._targets:
            return
        sections = np.array(edit.sections)
        works = self._appraisal.works[sections]
        works[:, edit.year] = edit.codes
        changed, planned = self._problem.curves.after(works, sections), self._after[sections]
        differ = (changed != planned).any(axis=0).tolist()
        for target, measure, value in self._targets:
            year = target.years[0]
            if not differ[year] or not (members := target.members[sections]).any():
                continue
            weights, readings = self._tables(measure, target.below)
            change = float(
                weights[sections] * members @ (readings[changed[:, year]] - readings[planned[:, year]])
            )
            whole = self._whole(target, weights) if measure.averaged else 1.0
            if breach := _breach(target, value + change / whole):
                yield breach

    def quotas_broken(self, edit: Edit) -> Iterator[Breach]:
        year, appraisal = edit.year, self._appraisal
        for quota, measure, value in self._quotas[year]:
            change = 0.0
            for section, code, spend in zip(edit.sections, edit.codes, edit.spends, strict=True):
                if quota.members[section]:
                    old = int(appraisal.works[section, year]), float(appraisal.spend[section, year])
                    change += self._amount(quota, measure, section, code, spend)
                    change -= self._amount(quota, measure, section, *old)
            whole = new_whole = 1.0
            if measure.of_all_spending:
                whole = sum(self._yearly_spend[quota.years.start : quota.years.stop])
                new_whole = whole + edit.added
            # A period with no spending has no shares.
            if new_whole > SAME * whole and (breach := _breach(quota, (value * whole + change) / new_whole)):
                yield breach

    def _amount(
        self, quota: Requirement, measure: QuotaMeasure, section: int, code: int, spend: float
    ) -> float:
        if not quota.treatments[code]:
            return 0.0
        weights, readings = self._tables(measure, None)
        return spend if measure.is_spend else float(weights[section] * readings[code])

    def _tables_of(self, measure: TargetMeasure | QuotaMeasure, below: float | None) -> tuple[Floats, Floats]:
        problem = self._problem
        return measure.weights(problem), measure.readings(problem, below)

    def _whole(self, target: Requirement, weights: Floats) -> float:
        key = id(target.members), id(weights)
        if key not in self._wholes:
            self._wholes[key] = float(weights[target.members].sum())
        return self._wholes[key]

    @cached_property
    def _after(self) -> Ints:
        return self._problem.curves.after(self._appraisal.works)


def _breach(requirement: Requirement, value: float) -> Breach | None:
    low, high = requirement.at_least, requirement.at_most
    if low is not None and exceeds(low, value, low):
        return Breach(requirement, value, "at least", low)
    if high is not None and exceeds(value, high, high):
        return Breach(requirement, value, "at most", high)
    return None
