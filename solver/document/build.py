"""Puts the parts of a document together."""

from dataclasses import replace

import numpy as np

from solver.arrays import Floats, Ints
from solver.document.commitments import read_commitments
from solver.document.corridors import read_corridors
from solver.document.curves import check_stretches, read_curves, read_family_weights
from solver.document.magnitudes import check_magnitudes
from solver.document.past_works import ByYearsAgo, brought_to_start, read_past_works
from solver.document.pci import check_pcis
from solver.document.previous_works import read_previous_works
from solver.document.regression import read_regression
from solver.document.requirements import with_policy
from solver.document.sections import read_sections
from solver.document.support import refuse_unsupported
from solver.document.surveys import years_since_survey
from solver.document.tags import with_family_tag
from solver.document.wording import Document, index_ids, outside_plan, wrong_length
from solver.errors import Faults
from solver.models.curves import CurvesModel
from solver.problem import FAIR_PCI, GOOD_PCI, Problem
from solver.treatment import Treatment


@np.errstate(all="ignore")  # Overflow is looked for, and reported as a fault
def problem_from_document(document: Document) -> Problem:
    """Raises InvalidProblemError with every fault that it finds."""
    faults = Faults()
    check_pcis(document, faults)
    faults.raise_any()
    years, start_year = int(document["years"]), int(document.get("start_year", 1))
    traffic_growth = float(document.get("traffic_growth", 0.0))
    treatments = tuple(map(_treatment, document["treatments"]))
    treatment_places = index_ids(document["treatments"], "treatments", faults)
    section_places = index_ids(document["sections"], "sections", faults)
    if not section_places:
        faults.add("/sections", "There are no sections. Give at least one.")
    read_model = read_regression if document["deterioration"]["model"] == "regression" else read_curves
    refuse_unsupported(document, faults)
    labels, budget_growth = range(start_year, start_year + years), float(document.get("budget_growth", 0.0))
    budget = _budget(document.get("annual_budget"), years, budget_growth, faults)
    sections = read_sections(document["sections"], years, traffic_growth, faults)
    model = read_model(document, treatments, faults)
    since_survey = years_since_survey(document, faults)
    past = read_past_works(document, treatment_places, faults)
    committed, contracts = read_commitments(document, labels, section_places, treatment_places, faults)
    good_pci, poor_pci = _bands(document.get("condition_bands") or {}, faults)
    problem = Problem(
        name=document.get("name"),
        years=years,
        start_year=start_year,
        tail_years=int(document.get("tail_years", 0)),
        discount_rate=float(document.get("discount_rate", 0.04)),
        inflation_rate=float(document.get("inflation_rate", 0.0)),
        traffic_growth=traffic_growth,
        budget=budget,
        min_pci=document.get("min_pci"),
        treatments=treatments,
        sections=replace(sections, family_weight=read_family_weights(document, faults)),
        model=model,
        committed=committed,
        contracts=contracts,
        least_budget=isinstance(document.get("annual_budget"), str),
        budget_growth=budget_growth,
        carry_over=document.get("carry_over", False),
        floor_from=_floor_from(document.get("min_pci_from_year"), labels, faults),
        hold_before_commitments=document.get("hold_before_commitments", True),
        traffic_exponent=float(document.get("traffic_exponent", 1.0)),
        good_pci=good_pci,
        poor_pci=poor_pci,
        currency=document.get("currency"),
        area_unit=document.get("area_unit"),
        outlook_years=_outlook_years(document.get("programme_years"), years, faults),
        family_weights=dict(document.get("family_weights") or {}),
        given_corridors=read_corridors(document, section_places, faults),
        prices_confirmed=bool(document.get("prices_confirmed")),
        keep_share=_keep_share(document.get("keep_share") or 0.0, faults),
    )
    faults.raise_any()
    if isinstance(model, CurvesModel):
        problem = _on_curves(problem, model, since_survey, past, faults)
    check_magnitudes(problem, faults)
    faults.raise_any()
    return with_policy(replace(problem, previous=read_previous_works(document, problem)), document, faults)


def _on_curves(
    problem: Problem, model: CurvesModel, since_survey: Ints, past: ByYearsAgo, faults: Faults
) -> Problem:
    """What can be worked out only once the curves and the sections are known to be sound."""
    model = replace(model, years_followed=int(since_survey.max()) + problem.horizon)
    check_stretches(model, faults)
    faults.raise_any()
    problem = replace(problem, sections=with_family_tag(problem.sections, model, faults))
    return brought_to_start(problem, model, since_survey, past)


def _treatment(entry: Document) -> Treatment:
    low, high = entry.get("pci_range", (0.0, 100.0))
    return Treatment(
        id=entry["id"],
        unit_cost=float(entry["unit_cost"]),
        thickness=float(entry.get("thickness", 0.0)),
        pci_range=(low, high),
        families=None if entry.get("families") is None else tuple(entry["families"]),
        reset_pci=entry.get("reset_pci"),
        pci_gain=entry.get("pci_gain"),
        becomes=entry.get("becomes"),
        hold_years=int(entry.get("hold_years", 0)),
        unit_carbon=float(entry.get("unit_carbon", 0.0)),
        setup_cost=float(entry.get("setup_cost") or 0.0),
    )


def _budget(
    budget: float | list[float] | str | None, years: int, growth: float, faults: Faults
) -> Floats | None:
    if budget is None or isinstance(budget, str):
        return None
    if not isinstance(budget, list):
        return float(budget) * np.power(1.0 + growth, np.arange(years))
    if len(budget) != years:
        faults.add("/annual_budget", wrong_length(budget, years))
    return np.array(budget, dtype=float)


def _floor_from(year: float | None, labels: range, faults: Faults) -> int:
    if year is None:
        return 0
    if int(year) not in labels:
        faults.add("/min_pci_from_year", outside_plan(int(year), labels))
    return int(year) - labels.start


def _outlook_years(programme_years: float | None, years: int, faults: Faults) -> int:
    if programme_years is None:
        return 0
    if not 1 <= programme_years <= years:
        detail = (
            f"The programme is the first of the plan's {years} year(s), so it cannot have {programme_years}. "
            f"Give 1 to {years}, or raise 'years'."
        )
        faults.add("/programme_years", detail)
    return years - int(programme_years)


def _keep_share(share: float, faults: Faults) -> float:
    if not 0 <= share <= 1:
        faults.add("/keep_share", f"A share runs from 0 to 1, so it cannot be {share}. For 90%, write 0.9.")
    return float(share)


def _bands(bands: Document, faults: Faults) -> tuple[float, float]:
    good, poor = float(bands.get("good", GOOD_PCI)), float(bands.get("poor", FAIR_PCI))
    if poor > good:
        detail = (
            f"Poor is below {poor:g} and good is {good:g} or more, so a section could be both. "
            "Give a 'poor' that is no higher than 'good'."
        )
        faults.add("/condition_bands", detail)
    return good, poor
