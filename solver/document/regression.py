"""The `regression` model's part of a document."""

import numpy as np

from solver.document.magnitudes import LARGEST
from solver.document.sections import yearly_column
from solver.document.wording import Document, quoted, refuse_fields
from solver.errors import Faults
from solver.models.regression import PAPER_COEFFICIENTS, SECTION_TERMS, RegressionModel
from solver.treatment import Treatment

_CURVES_TREATMENT_FIELDS = ("pci_range", "families", "reset_pci", "pci_gain", "becomes", "hold_years")


def read_regression(document: Document, treatments: tuple[Treatment, ...], faults: Faults) -> RegressionModel:
    sections = document["sections"]
    refuse_fields(sections, "sections", ("pci", "family"), "regression", faults)
    refuse_fields(document["treatments"], "treatments", _CURVES_TREATMENT_FIELDS, "regression", faults)
    if "families" in document["deterioration"]:
        faults.add(
            "/deterioration/families", "The regression model has no families. Remove them, or use 'curves'."
        )
    if tail_years := document.get("tail_years"):
        faults.add("/tail_years", f"{tail_years} tail years need the curves model. Remove 'tail_years'.")
    for place, entry in enumerate(document["treatments"]):
        if "thickness" not in entry:
            detail = (
                f"Treatment {quoted(entry['id'])} has no 'thickness'. Give the overlay's thickness in inches."
            )
            faults.add(f"/treatments/{place}/thickness", detail)

    coefficients = PAPER_COEFFICIENTS | document["deterioration"].get("coefficients", {})
    steady = np.ones(int(document["years"]))
    untreated = np.full((len(sections), len(steady)), float(coefficients["intercept"]))
    for term in SECTION_TERMS:
        untreated += float(coefficients[term]) * yearly_column(sections, term, steady, faults)
    lift = float(coefficients["thickness"]) * np.array(
        [0.0, *(treatment.thickness for treatment in treatments)]
    )
    for place in np.flatnonzero(~(np.abs(untreated) <= LARGEST).all(axis=1)).tolist():
        detail = (
            f"This section's cracking and age give a PCI of {max(untreated[place], key=abs):g}, so large "
            "that sums would overflow. Check them, and the coefficients."
        )
        faults.add(f"/sections/{place}", detail)
    for code in np.flatnonzero(~(np.abs(lift) <= LARGEST)):
        detail = f"{treatments[code - 1].thickness:g} times its coefficient would overflow. Give inches."
        faults.add(f"/treatments/{code - 1}/thickness", detail)
    return RegressionModel(untreated, lift)
