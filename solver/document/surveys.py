"""Brings each section from the year of its survey to the plan's first year."""

from dataclasses import replace

import numpy as np

from solver.arrays import Ints
from solver.document.wording import Document
from solver.errors import Faults
from solver.models.curves import CurvesModel

OLDEST_SURVEY = 100  # Years. Anything older is a slip, such as 19 for 2019


def years_since_survey(document: Document, faults: Faults) -> Ints:
    """(sections,)."""
    first = int(document.get("start_year", 1))
    surveys = (entry.get("survey_year") for entry in document["sections"])
    years = np.array([first if year is None else year for year in surveys], dtype=np.int64)
    latest = years.max(initial=first)
    for place in np.flatnonzero((years > first) | (years < first - OLDEST_SURVEY)).tolist():
        detail = (
            f"is after the plan's first, {first}. Set 'start_year' to {latest} or later, or correct it."
            if years[place] > first
            else f"is over {OLDEST_SURVEY} years before the plan's first, {first}. Write the year in full."
        )
        faults.add(f"/sections/{place}/survey_year", f"The survey year {years[place]} {detail}")
    return first - years


def aged_to_start(model: CurvesModel, since_survey: Ints) -> CurvesModel:
    if not since_survey.any():
        return model
    start = model.start
    for year in range(since_survey.max()):
        start = np.where(since_survey > year, model.aged[start], start)
    return replace(model, start=start)
