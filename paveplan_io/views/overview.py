"""Where the network starts, how much of it a plan leaves alone, and what each ward or class gets."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from paveplan_io.schemas.overview import MOST_TAG_VALUES
from paveplan_io.views.ordering import reading_order
from solver.appraisal import Appraisal
from solver.arrays import Flags, Floats
from solver.models.curves import CurvesModel
from solver.problem import Problem

# Enough for a large city's wards. A tag with more, such as a street's name, makes no table worth reading.


@dataclass(frozen=True)
class Condition:
    average_pci: float | None  # By area and traffic; None with no traffic in the first year
    average_pci_by_area: float
    share_good: float
    share_fair: float
    share_poor: float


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
class Overview:
    currency: str | None
    area_unit: str | None
    today: Condition
    sections_untreated: int
    share_untreated: float
    groups: tuple[Group, ...]


def pci_today(problem: Problem) -> Floats:
    """(sections,): before the first year's work, with old surveys aged."""
    model = problem.model
    if isinstance(model, CurvesModel):
        return model.pci[model.start]
    return np.clip(model.untreated[:, 0], 0.0, 100.0)


def today(problem: Problem) -> Condition:
    pci, area, exposure = pci_today(problem), problem.sections.area, problem.exposure[:, 0]
    good, poor = pci >= problem.good_pci, pci < problem.poor_pci
    return Condition(
        float(np.average(pci, weights=exposure)) if exposure.any() else None,
        *(float(np.average(each, weights=area)) for each in (pci, good, ~good & ~poor, poor)),
    )


def overview(appraisal: Appraisal) -> Overview:
    problem, untreated = appraisal.problem, np.logical_not(appraisal.works.any(axis=1))
    return Overview(
        currency=problem.currency,
        area_unit=problem.area_unit,
        today=today(problem),
        sections_untreated=int(untreated.sum()),
        share_untreated=float(np.average(untreated, weights=problem.sections.area)),
        groups=tuple(_groups(appraisal, untreated)),
    )


def _groups(appraisal: Appraisal, untreated: Flags) -> Iterator[Group]:
    problem, area = appraisal.problem, appraisal.problem.sections.area
    first, last = pci_today(problem), appraisal.pci_after[:, problem.years - 1]
    averaged = (untreated, first, last, first < problem.poor_pci, last < problem.poor_pci)
    summed = (area, appraisal.spend.sum(axis=1), *(area * each for each in averaged))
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
