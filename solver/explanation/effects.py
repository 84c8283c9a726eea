"""What one work does to one section of a plan, in either deterioration model."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.arrays import NO_WORK, UNCOMMITTED, Floats, Ints, Works
from solver.models.curves import CurvesModel
from solver.models.regression import RegressionModel
from solver.problem import Problem


class Without(NamedTuple):
    """A section's course if one of its works were dropped, and the rest were done all the same."""

    pci: list[float]  # (years,), after each year's work
    barred_year: int | None  # The first later year whose chosen work would not be allowed


class CurveEffects:
    lasting = True

    def __init__(self, problem: Problem, model: CurvesModel, works: Works) -> None:
        self._problem, self._model, self._works = problem, model, works
        befores = [before for before, _ in model.conditions(works)][: problem.years]
        self._before = np.stack(befores, axis=-1)  # (sections, years)

    def allowed(self, section: int, year: int) -> Ints:
        return self._model.allowed[1:, self._before[section, year]].nonzero()[0] + 1

    def highest_treated(self, section: int, year: int) -> float | None:
        """The highest PCI at which the section's family can take any treatment."""
        return self._highest[int(self._model.family[self._before[section, year]])]

    def gain(self, sections: int | Ints, year: int, codes: int | Ints) -> Floats:
        """The PCI added over all the years left if no work follows, with traffic's growth."""
        before, to_come = self._before[sections, year], self._pci_to_come[year]
        return np.asarray(to_come[self._model.treated[codes, before]] - to_come[before])

    def put_off(self, section: int, year: int) -> Iterator[tuple[int, float]]:
        """Each later year to which this year's work could be put off, with the PCI that it would find."""
        model, code, condition = self._model, self._works[section, year], self._before[section, year]
        for later in range(year + 1, self._problem.years):
            if not model.allowed[code, condition := model.aged[condition]]:
                return
            yield later, float(model.pci[condition])

    def weight(self, sections: int | Ints, year: int) -> Floats:
        """What a gain is multiplied by, to give the fall in `residual_pci`."""
        return np.asarray(self._problem.exposure[sections, 0])

    def without(self, section: int, dropped: int) -> Without:
        model, condition = self._model, self._model.start[section]
        pci, barred = [], []
        for year, planned in enumerate(self._works[section].tolist()):
            code = NO_WORK if year == dropped else planned
            was_allowed = model.allowed[code, self._before[section, year]]
            if (
                was_allowed
                and not model.allowed[code, condition]
                and self._problem.committed[section, year] == UNCOMMITTED
            ):
                barred.append(year)
            condition = model.treated[code, condition]
            pci.append(float(model.pci[condition]))
            condition = model.aged[condition]
        return Without(pci, min(barred, default=None))

    @cached_property
    def _highest(self) -> list[float | None]:
        return highest_treated(self._model)

    @cached_property
    def _pci_to_come(self) -> list[Floats]:
        """For each year, (conditions,): Σ PCI × traffic growth from then on, with no more work."""
        tables: list[Floats] = [np.zeros(len(self._model.pci))]
        for growth in self._problem.growth[::-1]:
            tables.append(self._model.pci * growth + tables[-1][self._model.aged])
        return tables[::-1]


class RegressionEffects:
    """Any treatment is allowed at any time, and acts in its own year only."""

    lasting = False

    def __init__(self, problem: Problem, model: RegressionModel, works: Works) -> None:
        self._problem, self._model, self._works = problem, model, works

    def allowed(self, section: int, year: int) -> Ints:
        return np.arange(1, len(self._model.lift))

    def highest_treated(self, section: int, year: int) -> float | None:
        return None

    def gain(self, sections: int | Ints, year: int, codes: int | Ints) -> Floats:
        untreated = self._model.untreated[sections, year]
        return np.asarray(_on_scale(untreated + self._model.lift[codes]) - _on_scale(untreated))

    def weight(self, sections: int | Ints, year: int) -> Floats:
        return np.asarray(self._problem.exposure[sections, year])

    def without(self, section: int, dropped: int) -> Without:
        lifts = self._model.lift[self._works[section]]
        lifts[dropped] = 0.0
        return Without(_on_scale(self._model.untreated[section] + lifts).tolist(), None)


def effects_of(problem: Problem, works: Works) -> CurveEffects | RegressionEffects:
    if isinstance(problem.model, CurvesModel):
        return CurveEffects(problem, problem.model, works)
    return RegressionEffects(problem, problem.model, works)


def highest_treated(model: CurvesModel) -> list[float | None]:
    """For each family, the highest PCI at which it can take any treatment."""
    highest, treatable = np.full(len(model.families), -1.0), model.allowed[1:].any(axis=0)
    np.maximum.at(highest, model.family[treatable], model.pci[treatable])
    return [None if pci < 0 else pci for pci in highest.tolist()]


def _on_scale(pci: Floats) -> Floats:
    return np.minimum(np.maximum(pci, 0.0), 100.0)
