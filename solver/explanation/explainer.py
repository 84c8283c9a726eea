"""A section's years in one plan, each with its work or the reason for having none."""

import math
from dataclasses import dataclass

from solver.appraisal import Appraisal
from solver.explanation.facts import Facts
from solver.explanation.why import why
from solver.explanation.why_not import why_not
from solver.explanation.wording import TITLES


@dataclass(frozen=True)
class Weighed:
    """The work that a reason speaks of: the one that is done, or one that is not."""

    treatment: str
    cost: float
    value_for_money: float | None  # None if it helps and is free
    typical_value_for_money: float | None  # Of the work chosen that year; None if there is none


@dataclass(frozen=True)
class SectionYear:
    year: int
    pci: float  # After the year's work
    treatment: str | None
    reason: str
    title: str
    detail: str
    rule: str | None
    weighed: Weighed | None


class Explainer:
    def __init__(self, appraisal: Appraisal) -> None:
        """The appraisal's problem is the one that `solver.policy.as_solved` gives."""
        self._facts = Facts(appraisal)

    def years(self, section: int) -> list[SectionYear]:
        """`section` is its place among the problem's sections."""
        return [self.year(section, year) for year in range(self._facts.problem.years)]

    def year(self, section: int, year: int) -> SectionYear:
        """`year` counts from 0."""
        facts = self._facts
        code = int(facts.appraisal.works[section, year])
        finding, weighed = (why if code else why_not)(facts, section, year), None
        if option := finding.option:
            value = None if option.value == math.inf else option.value
            typical = facts.values.ranking(year).typical
            weighed = Weighed(facts.phrases.treatment(option.code), option.cost, value, typical)
        return SectionYear(
            year=facts.problem.start_year + year,
            pci=float(facts.appraisal.pci_after[section, year]),
            treatment=facts.phrases.treatment(code) if code else None,
            reason=finding.reason,
            title=TITLES[finding.reason],
            detail=" ".join(finding.sentences),
            rule=finding.rule,
            weighed=weighed,
        )
