"""A plan's headline, how much of the network it leaves alone, and what each ward or class gets."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from paveplan_io.schemas.overview import MOST_TAG_VALUES
from paveplan_io.views.condition import Condition, Decline, declines, pci_today, share_very_poor, today
from paveplan_io.views.headline import headline, units_of
from paveplan_io.views.ordering import reading_order
from solver.appraisal import Appraisal
from solver.arrays import Flags
from solver.errors import BudgetNeeded

__all__ = ["Condition", "Group", "Overview", "Period", "overview", "pci_today", "period", "today"]


@dataclass(frozen=True)
class Group:
    """The sections that have one value of a tag. Averages and shares are by area."""

    tag: str
    value: str | None  # None for the sections that lack the tag
    sections: int
    area: float
    spend: float
    share_untreated: float
    pci_today: float
    pci_at_end: float
    share_poor_today: float
    share_poor_at_end: float


@dataclass(frozen=True)
class Period:
    """A plan from its first year to `last_year`."""

    last_year: int
    spend: float
    sections_untreated: int
    share_untreated: float
    share_very_poor: float
    declining: tuple[Decline, ...]
    groups: tuple[Group, ...]


@dataclass(frozen=True)
class Overview:
    currency: str | None
    area_unit: str | None
    today: Condition
    sections_untreated: int
    share_untreated: float
    groups: tuple[Group, ...]
    headline: str = ""
    illustrative: bool = False
    programme: Period | None = None


def overview(appraisal: Appraisal, needed: BudgetNeeded | None = None) -> Overview:
    """`needed` is the run's `budget_needed`, with which the headline then opens."""
    problem = appraisal.problem
    periods = {years: period(appraisal, years) for years in {problem.years, problem.programme_years}}
    whole = periods[problem.years]
    return Overview(
        currency=problem.currency,
        area_unit=problem.area_unit,
        today=today(problem),
        sections_untreated=whole.sections_untreated,
        share_untreated=whole.share_untreated,
        groups=whole.groups,
        headline=headline(appraisal, needed).text,
        illustrative=units_of(problem).illustrative,
        programme=periods[problem.programme_years],
    )


def period(appraisal: Appraisal, years: int) -> Period:
    problem, last = appraisal.problem, appraisal.pci_after[:, years - 1]
    untreated = np.logical_not(appraisal.works[:, :years].any(axis=1))
    return Period(
        last_year=problem.start_year + years - 1,
        spend=float(appraisal.spend[:, :years].sum()),
        sections_untreated=int(untreated.sum()),
        share_untreated=float(np.average(untreated, weights=problem.sections.area)),
        share_very_poor=share_very_poor(problem, last),
        declining=declines(problem, last),
        groups=tuple(_groups(appraisal, years, untreated)),
    )


def _groups(appraisal: Appraisal, years: int, untreated: Flags) -> Iterator[Group]:
    problem, area = appraisal.problem, appraisal.problem.sections.area
    first, last = pci_today(problem), appraisal.pci_after[:, years - 1]
    averaged = (untreated, first, last, first < problem.poor_pci, last < problem.poor_pci)
    summed = (area, appraisal.spend[:, :years].sum(axis=1), *(area * each for each in averaged))
    for name, tag in problem.sections.tags.items():
        if len(tag.values) > MOST_TAG_VALUES:
            continue
        values, codes = (None, *tag.values), (tag.codes + 1).astype(np.intp)
        counts = np.bincount(codes).tolist()
        present = [place for place, count in enumerate(counts) if count]
        if len(present) < 2:
            continue
        sums = np.array([np.bincount(codes, each) for each in summed]).T.tolist()
        for place in sorted(present, key=lambda place: reading_order(values[place])):
            size, spend, *weighted = sums[place]
            yield Group(name, values[place], counts[place], size, spend, *(each / size for each in weighted))
