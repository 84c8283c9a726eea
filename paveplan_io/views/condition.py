"""The network's condition today and at the end of a year, for the whole of it and for each class."""

from dataclasses import dataclass

import numpy as np

from paveplan_io.schemas.overview import VERY_POOR_PCI
from solver.arrays import Floats
from solver.models.curves import CurvesModel
from solver.problem import Problem


@dataclass(frozen=True)
class Condition:
    average_pci: float | None  # By area and traffic; None with no traffic in the first year
    average_pci_by_area: float
    share_good: float
    share_fair: float
    share_poor: float
    share_very_poor: float = 0.0


@dataclass(frozen=True)
class Decline:
    """A class of road, which is a starting family, whose PCI by area ends lower than it is today."""

    family: str
    pci_today: float
    pci_at_end: float


def pci_today(problem: Problem) -> Floats:
    """(sections,): before the first year's work, with old surveys aged."""
    model = problem.model
    if isinstance(model, CurvesModel):
        return model.pci[model.start]
    return np.clip(model.untreated[:, 0], 0.0, 100.0)


def today(problem: Problem) -> Condition:
    pci, area, exposure = pci_today(problem), problem.sections.area, problem.exposure[:, 0]
    good, poor = pci >= problem.good_pci, pci < problem.poor_pci
    by_area, share_good, share_fair, share_poor = (
        float(np.average(each, weights=area)) for each in (pci, good, ~good & ~poor, poor)
    )
    weighted = float(np.average(pci, weights=exposure)) if exposure.any() else None
    return Condition(weighted, by_area, share_good, share_fair, share_poor, share_very_poor(problem, pci))


def share_very_poor(problem: Problem, pci: Floats) -> float:
    return float(np.average(pci < VERY_POOR_PCI, weights=problem.sections.area))


def declines(problem: Problem, pci: Floats) -> tuple[Decline, ...]:
    """From a PCI of shape (sections,), the steepest first. One too slight to show in tenths is none."""
    families, area = problem.sections.tags.get("family"), problem.sections.area
    if families is None:
        return ()
    places = families.codes.astype(np.intp) + 1  # The first is for sections that have no family
    sums = (np.bincount(places, area * each)[1:].tolist() for each in (1, pci_today(problem), pci))
    classes = [
        Decline(name, start / size, end / size)
        for name, size, start, end in zip(families.values, *sums, strict=False)
        if size
    ]
    if len(classes) < 2:  # The network's own figure tells of a lone class
        return ()
    fallen = (each for each in classes if round(each.pci_at_end, 1) < round(each.pci_today, 1))
    return tuple(sorted(fallen, key=lambda each: each.pci_at_end - each.pci_today))
