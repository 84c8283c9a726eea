"""Which target or quota one work more, or one work fewer, would take past its limit."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from solver.appraisal import Appraisal
from solver.explanation.phrases import SAME
from solver.explanation.values import Option
from solver.policy.rules import Requirement, exceeds


class Breach(NamedTuple):
    requirement: Requirement
    value: float
    side: str
    limit: float


class Limits:
    """Only what the plan meets is looked at: no one work is to blame for a rule that a baseline ignores."""

    def __init__(self, appraisal: Appraisal) -> None:
        self._appraisal, self._problem = appraisal, appraisal.problem
        self._yearly_spend: list[float] = appraisal.spend.sum(axis=0).tolist()
        self._targets: list[tuple[Requirement, float]] = []
        self._quotas: dict[int, list[tuple[Requirement, float]]] = defaultdict(list)  # By year
        for requirement, outcome in zip(self._problem.requirements, appraisal.rules, strict=True):
            if outcome.met and requirement.kind == "quota":
                for year in requirement.years:
                    self._quotas[year].append((requirement, outcome.value or 0.0))
            elif outcome.met and outcome.value is not None:
                self._targets.append((requirement, outcome.value))

    def quota_broken_by(self, section: int, year: int, option: Option) -> Breach | None:
        for quota, value in self._quotas[year]:
            if breach := self._changed(quota, value, section, option, +1):
                return breach
        return None

    def quota_missed_without(self, section: int, year: int, work: Option) -> Breach | None:
        for quota, value in self._quotas[year]:
            breach = self._changed(quota, value, section, work, -1)
            if breach and breach.side == "at least":
                return breach
        return None

    def target_missed_with(self, section: int, pci: Sequence[float]) -> Breach | None:
        """`pci` is (years,): the section's course in place of the plan's."""
        planned = self._appraisal.pci_after[section]
        for target, value in self._targets:
            year = target.years[0]
            if not target.members[section]:
                continue
            if change := self._score(target, pci[year]) - self._score(target, float(planned[year])):
                # Traffic grows alike everywhere, so the first year's weights serve for all.
                by_traffic = target.measure == "average_pci"
                weights = self._problem.exposure[:, 0] if by_traffic else self._problem.sections.area
                share = float(weights[section] / weights[target.members].sum())
                if breach := _breach(target, value + share * change):
                    return breach
        return None

    def _score(self, target: Requirement, pci: float) -> float:
        if target.measure == "share_good":
            return float(pci >= self._problem.good_pci)
        return float(pci < self._problem.poor_pci) if target.measure == "share_poor" else pci

    def _changed(
        self, quota: Requirement, value: float, section: int, work: Option, sign: int
    ) -> Breach | None:
        counts = quota.members[section] and quota.treatments[work.code]
        if quota.measure != "spend_share":
            return _breach(quota, value + sign * self._amount(quota, section, work)) if counts else None
        total = sum(self._yearly_spend[quota.years.start : quota.years.stop])
        new_total = total + sign * work.cost
        if new_total <= SAME * total:  # A period with no spending has no shares
            return None
        return _breach(quota, (value * total + (sign * work.cost if counts else 0.0)) / new_total)

    def _amount(self, quota: Requirement, section: int, work: Option) -> float:
        if quota.measure == "spend":
            return work.cost
        area = float(self._problem.sections.area[section])
        return area if quota.measure == "area" else area * float(self._problem.unit_carbons[work.code])


def _breach(requirement: Requirement, value: float) -> Breach | None:
    low, high = requirement.at_least, requirement.at_most
    if low is not None and exceeds(low, value, low):
        return Breach(requirement, value, "at least", low)
    if high is not None and exceeds(value, high, high):
        return Breach(requirement, value, "at most", high)
    return None
