"""Placeholders are known by their values, so the warning outlasts any copying of the problem."""

from collections.abc import Iterable, Iterator, Mapping

from solver.document.wording import listed
from solver.errors import Notice
from solver.models.curves import Curve, CurvesModel
from solver.problem import Problem
from solver.starter.values import CURVES, CURVES_SOURCE, PRICES_SOURCE, SQUARE_YARDS, starter_treatments

_PRICES = {(each["id"], each["unit_cost"]) for unit in SQUARE_YARDS for each in starter_treatments(unit)}


def starter_notices(problem: Problem) -> Iterator[Notice]:
    if isinstance(problem.model, CurvesModel):
        yield from notices_about(
            [(each.id, each.unit_cost) for each in problem.treatments], problem.model.curves
        )


def notices_about(prices: Iterable[tuple[str, float]], curves: Mapping[str, Curve]) -> Iterator[Notice]:
    """`prices` are the treatments' ids and unit costs."""
    if priced := [name for name, cost in prices if (name, cost) in _PRICES]:
        detail = (
            f"The costs of {listed(priced)} are still the starter placeholders: {PRICES_SOURCE}. Prices "
            "differ four- to sixfold between cities, so put in your own before you quote any sum of money."
        )
        yield Notice("starter-costs", detail, "/treatments")
    if drawn := [name for name, curve in curves.items() if list(map(list, curve)) in CURVES.values()]:
        detail = (
            f"The curves of {listed(drawn)} are still the starter placeholders, {CURVES_SOURCE}. Put in your "
            "own, or fit them to your past surveys with 'paveplan fit', before you rely on the forecast."
        )
        yield Notice("starter-curves", detail, "/deterioration/families")
