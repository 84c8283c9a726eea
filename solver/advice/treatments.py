"""Treatments that can never help, or that help too easily."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.arrays import NO_WORK, Flags
from solver.document.wording import listed, quoted
from solver.errors import Notice
from solver.models.curves import CurvesModel
from solver.problem import Problem


@dataclass(frozen=True, eq=False)
class Uses:
    """Each array is (treatments,)."""

    usable: Flags  # Some section can take it
    useful: Flags  # It changes one that can
    repeatable: Flags  # It can lift one section two years running

    @classmethod
    def of(cls, problem: Problem) -> "Uses":
        model, every = problem.model, np.ones(len(problem.treatments), dtype=bool)
        if not isinstance(model, CurvesModel):  # Its work acts for one year, and is meant to be repeated
            return cls(every, (model.lift[1:] > 0) & (model.untreated.min() < 100), ~every)
        met = np.flatnonzero(_conditions_met(problem, model))
        codes = np.arange(1, len(model.allowed))[:, None]
        allowed, treated = model.allowed[codes, met], model.treated[codes, met]
        year_on = model.aged[treated]
        lifts = allowed & (model.level[treated] > model.level[met])
        lifts_again = model.allowed[codes, year_on] & (
            model.level[model.treated[codes, year_on]] > model.level[year_on]
        )
        return cls(
            usable=np.asarray(allowed.any(axis=1)),
            useful=np.asarray((allowed & (treated != model.treated[NO_WORK, met])).any(axis=1)),
            repeatable=(lifts & lifts_again).any(axis=1) & (model.hold_years[1:] == 0) & (problem.years > 1),
        )


def _conditions_met(problem: Problem, model: CurvesModel) -> Flags:
    """(conditions,): all that a section could be in before a year's work, and perhaps more."""
    met = np.zeros(len(model.pci), dtype=bool)
    new = np.unique(model.start)
    committed = np.bincount(problem.committed_works().reshape(-1), minlength=len(model.allowed)) > 0
    for _ in range(problem.years):
        met[new] = True
        following = model.aged[model.treated[:, new][model.allowed[:, new] | committed[:, None]]]
        new = np.flatnonzero((np.bincount(following, minlength=len(met)) > 0) & ~met)
    return met


def idle_treatments(problem: Problem, uses: Uses) -> Iterator[Notice]:
    if not problem.treatments:
        yield Notice(
            "no-treatments", "There are no treatments, so the only plan is to do nothing.", "/treatments"
        )
    for place in np.flatnonzero(~uses.useful).tolist():
        name, pointer = quoted(problem.treatments[place].id), f"/treatments/{place}"
        if (problem.committed == place + 1).any():
            continue
        if not uses.usable[place]:
            detail = f"No section can take {name} in any year. Check its 'pci_range' and 'families'."
            yield Notice("treatment-never-allowed", detail, pointer)
        elif problem.unit_costs[place + 1] > 0:
            yield Notice(
                "treatment-without-effect", f"{name} improves no section. Check its effect.", pointer
            )


def repeatable_treatments(problem: Problem, uses: Uses) -> Iterator[Notice]:
    if places := np.flatnonzero(uses.repeatable).tolist():
        names = listed([problem.treatments[place].id for place in places])
        detail = (
            f"{names} can be done on the same section every year, with its full effect each time, so plans "
            "may count on more than such work can give. Add 'hold_years', or narrow 'pci_range' so that a "
            "section just treated is outside it."
        )
        yield Notice("treatment-repeats-yearly", detail, f"/treatments/{places[0]}")
