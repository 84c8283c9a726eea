"""The `curves` model's part of a document."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from solver.arrays import Floats, Ints
from solver.document.wording import Document, add_unknown, listed, pointer_token, quoted, refuse_fields
from solver.errors import Faults
from solver.models.ageing import FINEST_STEP, LEVELS, Ageing, Curve, tenths
from solver.models.curves import CurvesModel
from solver.models.regression import SECTION_TERMS
from solver.treatment import Treatment

_GREATEST_AGE = 1e9  # A greater one would overflow when an end segment is run on
_GREATEST_WEIGHT = 1e6
_MOST_STRETCH_STATES = 100_000  # Each is a column in every treatment's table


def read_curves(document: Document, treatments: tuple[Treatment, ...], faults: Faults) -> CurvesModel:
    curves = document["deterioration"].get("families") or {}
    refuse_fields(document["sections"], "sections", SECTION_TERMS, "curves", faults)
    refuse_fields(document["treatments"], "treatments", ("thickness",), "curves", faults)
    if "coefficients" in document["deterioration"]:
        detail = "The curves model has no coefficients. Remove them, or use 'regression'."
        faults.add("/deterioration/coefficients", detail)
    if not curves:
        detail = 'The curves model needs a family. Add one, such as {"local": [[0, 100], [30, 20]]}.'
        faults.add("/deterioration/families", detail)
        faults.raise_any()
    for name, curve in curves.items():
        _check_curve(curve, f"/deterioration/families/{pointer_token(name)}", faults)
    for place, treatment in enumerate(treatments):
        _check_treatment(treatment, f"/treatments/{place}", curves, faults)
    start = _start_conditions(document["sections"], curves, faults)
    return CurvesModel(curves, treatments, start, int(document.get("tail_years", 0)))


def read_family_weights(document: Document, faults: Faults) -> Floats | None:
    """(sections,), by the family that each states."""
    weights, curves = document.get("family_weights"), document["deterioration"].get("families")
    if not weights or not curves:
        return None
    for name, weight in weights.items():
        pointer = f"/family_weights/{pointer_token(name)}"
        if name not in curves:
            add_unknown(faults, pointer, "family", name, curves)
        elif not 1 / _GREATEST_WEIGHT <= weight <= _GREATEST_WEIGHT:
            detail = (
                f"A weight of {weight:g} is outside {1 / _GREATEST_WEIGHT:g} to {_GREATEST_WEIGHT:g}. "
                "Give a factor, such as 4 for a family that counts four times as much."
            )
            faults.add(pointer, detail)
    only = next(iter(curves))  # A section may leave out its family if there is only one
    return np.array(
        [weights.get(entry.get("family", only), 1) for entry in document["sections"]], dtype=float
    )


def _check_curve(curve: Curve, pointer: str, faults: Faults) -> None:
    if len(curve) < 2:
        faults.add(pointer, f"This curve has {len(curve)} point(s). Give at least two, each as [age, pci].")
    for place, ((last_age, last_pci), (age, pci)) in enumerate(pairwise(curve), start=1):
        if age - last_age < FINEST_STEP:
            faults.add(
                f"{pointer}/{place}/0", f"Age {age} comes after {last_age}. List the points by rising age."
            )
        elif max(age, -last_age) > _GREATEST_AGE:
            faults.add(
                f"{pointer}/{place}/0", f"Age {age:g} is too far off to work with. Give ages in years."
            )
        elif pci - last_pci >= FINEST_STEP:
            detail = f"PCI {pci} at age {age} is above the {last_pci} before it. Make PCI fall or stay level."
            faults.add(f"{pointer}/{place}/1", detail)


def check_stretches(model: CurvesModel, faults: Faults) -> None:
    """For a model whose curves have no other fault."""
    states = 0
    for name, curve in model.curves.items():
        if any(last_pci - pci < FINEST_STEP for (_, last_pci), (_, pci) in pairwise(curve)):
            states += len(Ageing.along(curve, model.years_followed).level) - LEVELS
        if states > _MOST_STRETCH_STATES:
            detail = (
                f"With this curve, there are over {_MOST_STRETCH_STATES:,} places within level stretches "
                "to tell apart, which is the limit. Use fewer level stretches, or fewer families."
            )
            faults.add(f"/deterioration/families/{pointer_token(name)}", detail)
            return


def _check_treatment(treatment: Treatment, pointer: str, curves: Mapping[str, Curve], faults: Faults) -> None:
    if (treatment.reset_pci is None) == (treatment.pci_gain is None):
        has = "neither 'reset_pci' nor" if treatment.reset_pci is None else "both 'reset_pci' and"
        faults.add(pointer, f"Treatment {quoted(treatment.id)} has {has} 'pci_gain'. Give exactly one.")
    low, high = treatment.pci_range
    if low > high:
        faults.add(f"{pointer}/pci_range", f"[{low:g}, {high:g}] is backwards. Write [{high:g}, {low:g}].")
    for place, family in enumerate(treatment.families or ()):
        if family not in curves:
            add_unknown(faults, f"{pointer}/families/{place}", "family", family, curves)
    if treatment.becomes is not None and treatment.becomes not in curves:
        add_unknown(faults, f"{pointer}/becomes", "family", treatment.becomes, curves)


def _start_conditions(sections: list[Document], curves: Mapping[str, Curve], faults: Faults) -> Ints:
    numbers: dict[str | None, int] = {name: number for number, name in enumerate(curves)}
    if len(curves) == 1:
        numbers[None] = 0
    family = np.array([numbers.get(entry.get("family"), -1) for entry in sections], dtype=np.int32)
    pci = np.array([entry.get("pci", -1.0) for entry in sections], dtype=float)
    names = listed(curves)
    for place in np.flatnonzero((family < 0) | (pci < 0)).tolist():
        entry, pointer = sections[place], f"/sections/{place}"
        if pci[place] < 0:
            faults.add(
                f"{pointer}/pci", f"Section {quoted(entry['id'])} has no 'pci'. Give it, from 0 to 100."
            )
        if family[place] < 0 and "family" in entry:
            add_unknown(faults, f"{pointer}/family", "family", entry["family"], curves)
        elif family[place] < 0:
            faults.add(
                f"{pointer}/family", f"Section {quoted(entry['id'])} has no 'family'. Use one of: {names}."
            )
    for place, entry in enumerate(sections):
        if isinstance(entry.get("aadt"), list):
            detail = (
                "The curves model takes one 'aadt', not a list. Give the first year's, and 'traffic_growth'."
            )
            faults.add(f"/sections/{place}/aadt", detail)
    return family * LEVELS + tenths(pci)
