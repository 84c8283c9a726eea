"""Ageing an old survey assumes that no work was done since, which can halve a network's PCI unnoticed."""

from collections.abc import Iterator

import numpy as np

from solver.document.surveys import years_since_survey
from solver.document.wording import Document
from solver.errors import Faults, Notice
from solver.models.curves import CurvesModel
from solver.problem import Problem

_OLD = 5  # Years. Agencies survey every two to four
_NOTABLE_LOSS = 5.0  # Points of the whole network's PCI by area


def old_survey_notices(document: Document, problem: Problem) -> Iterator[Notice]:
    if not isinstance(model := problem.model, CurvesModel):
        return
    since, area = years_since_survey(document, Faults()), problem.sections.area
    if not (old := since >= _OLD).any():
        return
    surveyed, today = np.array([section["pci"] for section in document["sections"]]), model.pci[model.start]
    if np.average((surveyed - today) * old, weights=area) < _NOTABLE_LOSS:
        return
    before, after = (np.average(pci, weights=area) for pci in (surveyed, today))
    yield Notice(
        "old-surveys",
        f"Today's PCI is an estimate, because {old.sum():,} of the {len(old):,} sections had their last "
        f"survey in {problem.start_year - since[old].min()} or before. Surveys are aged along the curves as "
        f"if no {'other ' if problem.past else ''}work had been done since, which takes PCI by area from "
        f"{before:.1f} to {after:.1f}. If there has been work, list it as past work, give newer ratings, or "
        "leave out the dates to take the ratings as today's.",
        "/sections",
    )
