"""The rest of a problem, where the user has not given it."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePath
from typing import Any

from paveplan_io.drafts.groups import starter_class
from solver.errors import Notice
from solver.fitting.surveys import ONLY_FAMILY
from solver.starter import CURRENCY, CURVES, notices_about, starter_treatments

HOLD_TARGET: dict[str, Any] = {
    "id": "hold-todays-pci",
    "measure": "average_pci_by_area",
    "at_least": "current",
}
SHOWN_YEARS = 10
_PLANNED_YEARS = 25  # About a road's life. A shorter plan can put off what falls due just after it
_USUAL = {
    "tail_years": 10,  # Or work in the last years would look worthless
    "inflation_rate": 0.03,
    "traffic_exponent": 0.2,  # At 1, a busy road outweighs a hundred quiet ones, which then never get work
}
_MIDDLE_CURVE = "collector"
_AREA_SIGNS = {"yd2": "yd²", "ft2": "ft²", "m2": "m²"}
_LONGEST_NAME = 200


def completed(
    given: Mapping[str, Any], filename: str | None, options: Mapping[str, Any], families: Sequence[str]
) -> dict[str, Any]:
    cost_per = options.get("units", {}).get("cost_per")
    name = PurePath(filename or "").stem[:_LONGEST_NAME].replace("_", " ") or "Pavement plan"
    problem: dict[str, Any] = {
        "name": name[0].upper() + name[1:],
        "start_year": datetime.date.today().year + 1,
        **_years(given),
        **_USUAL,
        "annual_budget": "least",
    }
    if isinstance(given.get("annual_budget", "least"), str | int | float):
        problem["budget_growth"] = given.get("inflation_rate", _USUAL["inflation_rate"])
    if given.get("annual_budget", "least") == "least" and given.get("min_pci") is None:
        problem["targets"] = [HOLD_TARGET]
    if cost_per:
        problem["area_unit"] = _AREA_SIGNS[cost_per]
    if "treatments" not in given:
        problem |= {"currency": CURRENCY, "treatments": starter_treatments(cost_per or "yd2")}
    curves = {name: CURVES[starter_class(name) or _MIDDLE_CURVE] for name in families}
    deterioration = {"model": "curves", "families": curves} | given.get("deterioration", {})
    problem |= dict(given) | {"deterioration": deterioration, "inventory": options}
    if problem["programme_years"] == SHOWN_YEARS:  # An earlier draft's, whose years may since have been cut
        problem["programme_years"] = min(SHOWN_YEARS, problem["years"])
    return problem


def _years(given: Mapping[str, Any]) -> dict[str, int]:
    """A budget that is given year by year leaves no room for an outlook."""
    budget = given.get("annual_budget")
    years = len(budget) if isinstance(budget, list) else _PLANNED_YEARS
    return {"years": max(years, given.get("programme_years") or SHOWN_YEARS), "programme_years": SHOWN_YEARS}


def are_starter_treatments(treatments: Sequence[Mapping[str, Any]]) -> bool:
    """At their starter prices, and with no word on set-ups."""
    prices = [(each["id"], each["unit_cost"]) for each in treatments if "setup_cost" not in each]
    return len(prices) == len(treatments) and any(
        prices == [(each["id"], each["unit_cost"]) for each in starter_treatments(unit)]
        for unit in _AREA_SIGNS
    )


def starter_cost_unit(treatments: Sequence[Mapping[str, Any]]) -> str | None:
    """The unit of area of the starter prices among these treatments, as in a draft that is sent back."""
    prices = {(each["id"], each["unit_cost"]) for each in treatments}
    starters = ((unit, each) for unit in _AREA_SIGNS for each in starter_treatments(unit))
    return next((unit for unit, each in starters if (each["id"], each["unit_cost"]) in prices), None)


def without_stand_in_curve(given: Mapping[str, Any]) -> dict[str, Any]:
    """A draft made before its file could be opened has one curve, which must not hide the file's classes."""
    stand_in = {"model": "curves", "families": {ONLY_FAMILY: CURVES[_MIDDLE_CURVE]}}
    is_unopened = given.get("deterioration") == stand_in and "columns" not in given.get("inventory", {})
    return {key: value for key, value in given.items() if not (is_unopened and key == "deterioration")}


def placeholder_notices(problem: Mapping[str, Any]) -> Iterator[Notice]:
    doubted = [] if problem.get("prices_confirmed") else problem["treatments"]
    prices = [(each["id"], each["unit_cost"]) for each in doubted]
    setups = [(each["id"], each.get("setup_cost") or 0) for each in doubted]
    return notices_about(prices, problem["deterioration"]["families"], setups)


def budget_notices(problem: Mapping[str, Any]) -> Iterator[Notice]:
    targets = [each.get("id") for each in problem.get("targets") or ()]
    if HOLD_TARGET["id"] in targets and problem["annual_budget"] not in ("least", None):
        detail = (
            f"The target {HOLD_TARGET['id']!r} is still there beside a budget, so a run fails if the budget "
            "cannot hold today's PCI. To see the best that the budget can buy, remove the target."
        )
        yield Notice("draft-hold-with-budget", detail, "/targets")
