"""Puts the parts of a document together."""

from collections.abc import Mapping

import numpy as np

from solver.arrays import NO_WORK, UNCOMMITTED, Floats, Ints
from solver.document.curves import read_curves
from solver.document.magnitudes import check_magnitudes
from solver.document.regression import read_regression
from solver.document.sections import read_sections
from solver.document.wording import Document, add_unknown, index_ids, quoted, wrong_length
from solver.errors import Faults
from solver.problem import Problem
from solver.treatment import Treatment


@np.errstate(all="ignore")  # Overflow is looked for, and reported as a fault
def problem_from_document(document: Document) -> Problem:
    """Raises InvalidProblemError with every fault that it finds."""
    faults = Faults()
    years, start_year = int(document["years"]), int(document.get("start_year", 1))
    traffic_growth = float(document.get("traffic_growth", 0.0))
    treatments = tuple(map(_treatment, document["treatments"]))
    treatment_places = index_ids(document["treatments"], "treatments", faults)
    section_places = index_ids(document["sections"], "sections", faults)
    if not section_places:
        faults.add("/sections", "There are no sections. Give at least one.")
    read_model = read_regression if document["deterioration"]["model"] == "regression" else read_curves
    problem = Problem(
        name=document.get("name"),
        years=years,
        start_year=start_year,
        tail_years=int(document.get("tail_years", 0)),
        discount_rate=float(document.get("discount_rate", 0.04)),
        inflation_rate=float(document.get("inflation_rate", 0.0)),
        traffic_growth=traffic_growth,
        budget=_budget(document.get("annual_budget"), years, faults),
        min_pci=document.get("min_pci"),
        treatments=treatments,
        sections=read_sections(document["sections"], years, traffic_growth, faults),
        model=read_model(document, treatments, faults),
        committed=_committed(
            document, range(start_year, start_year + years), section_places, treatment_places, faults
        ),
    )
    faults.raise_any()
    check_magnitudes(problem, faults)
    faults.raise_any()
    return problem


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
    )


def _budget(budget: float | list[float] | None, years: int, faults: Faults) -> Floats | None:
    if isinstance(budget, list) and len(budget) != years:
        faults.add("/annual_budget", wrong_length(budget, years))
        return None
    return None if budget is None else np.full(years, budget, dtype=float)


def _committed(
    document: Document,
    years: range,
    sections: Mapping[str, int],
    treatments: Mapping[str, int],
    faults: Faults,
) -> Ints:
    committed = np.full((len(document["sections"]), len(years)), UNCOMMITTED, dtype=np.int16)
    for place, entry in enumerate(document.get("committed") or ()):
        pointer, year, treatment = f"/committed/{place}", int(entry["year"]), entry["treatment"]
        section = sections.get(entry["section"])
        if section is None:
            add_unknown(faults, f"{pointer}/section", "section", entry["section"], sections)
        if treatment is not None and treatment not in treatments:
            add_unknown(faults, f"{pointer}/treatment", "treatment", treatment, treatments)
        if year not in years:
            detail = (
                f"Year {year} is outside the plan. Use {years[0]} to {years[-1]}, or change 'start_year'."
            )
            faults.add(f"{pointer}/year", detail)
        elif section is not None:
            if committed[section, year - years.start] != UNCOMMITTED:
                detail = f"Section {quoted(entry['section'])} already has a commitment in {year}. Keep one."
                faults.add(pointer, detail)
            committed[section, year - years.start] = (
                treatments[treatment] + 1 if treatment in treatments else NO_WORK
            )
    return committed
