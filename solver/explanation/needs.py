"""The needs that a plan leaves unfunded."""

import math
from dataclasses import dataclass

import numpy as np

from solver.appraisal import Appraisal
from solver.arrays import NO_WORK, UNCOMMITTED, Flags
from solver.explanation.explainer import Explainer
from solver.models.curves import CurvesModel


@dataclass(frozen=True)
class Need:
    place: int  # Among the problem's sections
    section: str
    year: int
    pci: float  # In that year
    final_pci: float
    treatment: str
    cost: float
    value_for_money: float | None  # None if the work is free
    reason: str
    title: str
    detail: str
    label: str = ""


def unfunded_needs(appraisal: Appraisal) -> list[Need]:
    """One for each section that `NEEDS_NOTE` describes, the best value for money first."""
    problem, explainer, needs = appraisal.problem, Explainer(appraisal), []
    pci = appraisal.pci_after[:, : problem.years]
    wanting: Flags = (pci < problem.good_pci) & (appraisal.works == NO_WORK)
    wanting = np.logical_and.accumulate(wanting[:, ::-1], axis=1)[:, ::-1]  # From then to the end
    wanting &= problem.committed == UNCOMMITTED
    if isinstance(model := problem.model, CurvesModel):  # Spares wording the years that have no treatment
        treatable = np.asarray(model.allowed[1:].any(axis=0))
        for year, (before, _) in zip(range(problem.years), model.conditions(appraisal.works), strict=False):
            wanting[:, year] &= treatable[before]
    for place in np.flatnonzero(wanting.any(axis=1)).tolist():
        for year in wanting[place].nonzero()[0].tolist():
            told = explainer.year(place, year)
            if work := told.weighed:
                needs.append(
                    Need(
                        place=place,
                        section=problem.sections.ids[place],
                        year=told.year,
                        pci=told.pci,
                        final_pci=float(pci[place, -1]),
                        treatment=work.treatment,
                        cost=work.cost,
                        value_for_money=work.value_for_money,
                        reason=told.reason,
                        title=told.title,
                        detail=told.detail,
                        label=problem.sections.label(place),
                    )
                )
                break
    return sorted(
        needs, key=lambda need: -math.inf if need.value_for_money is None else -need.value_for_money
    )
