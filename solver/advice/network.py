"""Curves and sections that will not behave as they seem to say."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from solver.document.wording import listed, pointer_token, quoted
from solver.errors import Notice
from solver.models.ageing import FINEST_STEP, Curve, tenths
from solver.models.curves import CurvesModel
from solver.problem import Problem

_LEAST_YEARLY_LOSS = 0.1  # PCI is held in tenths
_TOLERATED_DRIFT = 0.2  # Of a segment's years, and at least one year


def gentle_curves(problem: Problem) -> Iterator[Notice]:
    if not isinstance(problem.model, CurvesModel):
        return
    curves = problem.model.curves
    gentle = [(name, place) for name in curves if (place := _first_gentle_point(curves[name])) is not None]
    if not gentle:
        return
    (name, place), others = gentle[0], [name for name, _ in gentle[1:]]
    (last_age, last_pci), (age, pci) = curves[name][place - 1 : place + 1]
    likewise = f" The same goes for {listed(others)}." if others else ""
    detail = (
        f"From age {last_age:g} to {age:g}, the curve of {quoted(name)} falls "
        f"{(last_pci - pci) / (age - last_age):.2g} a year. That is too gentle to be followed, since a "
        "falling section loses whole tenths of a point, and at least one tenth a year. Write the stretch "
        f"level, as [{last_age:g}, {last_pci:g}], [{age:g}, {last_pci:g}].{likewise}"
    )
    yield Notice("curve-too-gentle", detail, f"/deterioration/families/{pointer_token(name)}/{place}")


def _first_gentle_point(curve: Curve) -> int | None:
    """The end of the first segment that a section would cross in quite another time than the curve says."""
    for place, ((last_age, last_pci), (age, pci)) in enumerate(pairwise(curve), start=1):
        years, fall = age - last_age, last_pci - pci
        if fall < FINEST_STEP or fall >= years:  # Rounding is slight beside a point a year
            continue
        if fall / years < _LEAST_YEARLY_LOSS - FINEST_STEP:
            return place
        rounded_loss = 100 - int(tenths(100 - fall / years)) / 10
        if abs(fall / rounded_loss - years) > max(1.0, _TOLERATED_DRIFT * years):
            return place
    return None


def sections_without_traffic(problem: Problem) -> Iterator[Notice]:
    yearly = problem.sections.yearly_aadt
    places = np.flatnonzero(problem.sections.aadt == 0 if yearly is None else ~yearly.any(axis=1)).tolist()
    if places and problem.traffic_exponent > 0:
        names = listed([problem.sections.ids[place] for place in places])
        detail = (
            f"{len(places):,} section(s) have an 'aadt' of 0: {names}. Their condition counts for nothing, "
            "so they get no work unless a rule forces it. Give each an estimate of its traffic, or set "
            "'traffic_exponent' to 0 to weigh by area alone."
        )
        yield Notice("section-without-traffic", detail, f"/sections/{places[0]}/aadt")
