"""Seeded tiny problems, and their whole solution space worked out the slow way, with no solver code."""

import itertools
import math
import random
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import numpy as np


def tiny_problem(seed, model, shapes=((1, 4), (2, 4), (3, 3), (3, 3), (4, 2), (5, 1))):
    rng = random.Random(seed)
    years, count = rng.choice(shapes)
    document = (_curves if model == "curves" else _regression)(rng, years, count)
    for number, section in enumerate(document["sections"]):
        section |= {"id": f"s{number}", "area": rng.choice([100, 100, 250, 730.5])}
        section["aadt"] = rng.choice([1, 40, 900, 900, 0] if number else [1, 40, 900])
        section["cost_factor"] = rng.choice([1, 1, 1.7])
    document |= {
        "years": years,
        "start_year": rng.choice([1, 2030]),
        "discount_rate": rng.choice([0, 0.04, 0.3]),
    }
    document |= {"inflation_rate": rng.choice([0, 0.05]), "traffic_growth": rng.choice([0, 0.1, -0.2])}
    if rng.random() < 0.75:
        amounts = [0, 1000, 2500, 5000, 9000, 20_000]
        document["annual_budget"] = rng.choice([rng.choice(amounts), rng.choices(amounts, k=years)])
    if rng.random() < 0.5:
        document["min_pci"] = rng.choice([20, 40, 55.55, 70])
    places = rng.sample([(s, y) for s in range(count) for y in range(years)], rng.choice([0, 0, 1, 2]))
    document["committed"] = [
        {"section": f"s{s}", "year": document["start_year"] + y, "treatment": rng.choice([None, "a", "b"])}
        for s, y in places
    ]
    if model == "curves":
        document["hold_before_commitments"] = rng.random() < 0.7
    return document


def _curves(rng, years, count):
    families = {"fast": [[0, 100], [2, 81], [7, 12.5]], "slow": [[1, 95], [9, 60], [14, 30]]}
    treatments = [
        {"id": "a", "unit_cost": rng.choice([0, 3, 3, 10]), "pci_gain": rng.choice([4.25, 15])},
        {"id": "b", "unit_cost": rng.choice([10, 24]), "reset_pci": rng.choice([70, 100])},
    ]
    for treatment in treatments:
        treatment["hold_years"] = rng.choice([0, 0, 1, 3])
        treatment["pci_range"] = rng.choice([[0, 100], [0, 100], [40, 85], [0, 60]])
        if rng.random() < 0.25:
            treatment["families"] = [rng.choice(list(families))]
        if rng.random() < 0.3:
            treatment["becomes"] = rng.choice(list(families))
    return {
        "deterioration": {"model": "curves", "families": families},
        "tail_years": rng.choice([0, 0, 3]),
        "treatments": treatments,
        "sections": [
            {"pci": rng.choice([0, 35, 60, 72.45, 85, 100]), "family": rng.choice(list(families))}
            for _ in range(count)
        ],
    }


def _regression(rng, years, count):
    return {
        "deterioration": {"model": "regression"},
        "treatments": [
            {"id": "a", "unit_cost": rng.choice([0, 3, 10]), "thickness": rng.choice([0, 1, 2])},
            {"id": "b", "unit_cost": rng.choice([10, 24]), "thickness": rng.choice([2, 6])},
        ],
        "sections": [
            {
                "cracking_area": rng.choices([0, 90, 200, 330, 900], k=years),
                "cracking_length": rng.choice([0, 150]),
                "age": rng.choice([0, 11]),
            }
            for _ in range(count)
        ],
    }


class Strategy(NamedTuple):
    spend: list
    residual: float
    pcis: list
    has_idle_work: bool  # Chosen work that leaves the section as it was


@dataclass
class Space:
    strategies: list  # Per section, those that are valid: {treatment numbers by year: Strategy}
    points: np.ndarray  # (cost, residual) of every valid plan

    def holds(self, works):
        return all(tuple(row) in valid for row, valid in zip(works.tolist(), self.strategies, strict=True))


def brute_force(document):
    years = document["years"]
    strategies = [valid_strategies(document, section) for section in document["sections"]]
    totals = np.zeros((1, years + 1))
    for valid in strategies:
        own = np.array([[*strategy.spend, strategy.residual] for strategy in valid.values()])
        totals = (totals[:, None] + own).reshape(-1, years + 1)
    totals = totals[
        (totals[:, :-1] <= np.array(document.get("annual_budget", np.inf)) * (1 + 1e-11)).all(axis=1)
    ]
    cost = totals[:, :-1] @ (1 + document["discount_rate"]) ** -np.arange(1.0, years + 1)
    return Space(strategies, np.column_stack([cost, totals[:, -1]]))


def valid_strategies(document, section):
    treatments = [None, *document["treatments"]]
    fixed = {
        entry["year"] - document["start_year"]: [None, "a", "b"].index(entry["treatment"])
        for entry in document["committed"]
        if entry["section"] == section["id"]
    }
    contracts = {
        entry["year"] - document["start_year"]: entry["cost"]
        for entry in document["committed"]
        if entry["section"] == section["id"] and "cost" in entry
    }
    floor_from = document.get("min_pci_from_year", document["start_year"]) - document["start_year"]
    found, exponent = {}, document.get("traffic_exponent", 1)
    for row in itertools.product(range(3), repeat=document["years"]):
        chosen = [treatments[number] for number in row]
        if any(row[year] != number for year, number in fixed.items()):
            continue
        idle = []
        if (pcis := _pcis(document, section, chosen, fixed, idle)) is None:
            continue
        price = section["area"] * section["cost_factor"]
        spend = [
            contracts.get(y, (t["unit_cost"] if t else 0) * price * (1 + document["inflation_rate"]) ** y)
            for y, t in enumerate(chosen)
        ]
        residual = sum(
            (100 - pci)
            * section["area"]
            * (section["aadt"] * (1 + document["traffic_growth"]) ** y) ** exponent
            for y, pci in enumerate(pcis)
        )
        shortfall = sum(
            max(0, document.get("min_pci", 0) - pci) for pci in pcis[floor_from : document["years"]]
        )
        found[row] = (shortfall, Strategy(spend, residual, pcis, any(idle)))
    least = min(shortfall for shortfall, _ in found.values())
    return {row: strategy for row, (shortfall, strategy) in found.items() if shortfall < least + 1e-6}


def _pcis(document, section, chosen, fixed, idle):
    """None if some work is not allowed. Adds to `idle` whether each chosen work changes nothing."""
    if document["deterioration"]["model"] == "regression":
        rest = 97.744 - 0.064 * section["cracking_length"] - 0.515 * section["age"]
        lifts = [3.748 * treatment["thickness"] if treatment else 0 for treatment in chosen]
        return [
            min(100, max(0, rest - 0.15 * area + lift))
            for area, lift in zip(section["cracking_area"], lifts, strict=True)
        ]
    pci, family, held, pcis = _in_tenths(section["pci"]), section["family"], 0, []
    for year, treatment in enumerate(chosen + [None] * document["tail_years"]):
        held -= 1
        if treatment:
            low, high = treatment["pci_range"]
            if year not in fixed and (
                held >= 0 or not low <= pci <= high or family not in treatment.get("families", [family])
            ):
                return None
            covered = (fixed.get(year + later) for later in range(1, treatment["hold_years"] + 1))
            if year not in fixed and document["hold_before_commitments"] and any(covered):
                return None
            before = pci, family
            pci = min(100, max(pci + _in_tenths(treatment.get("pci_gain", 0)), treatment.get("reset_pci", 0)))
            family, held = treatment.get("becomes", family), treatment["hold_years"]
            idle.append(year not in fixed and before == (pci, family))
        pcis.append(float(pci))
        pci = _aged(tuple(map(tuple, document["deterioration"]["families"][family])), pci)
    return pcis


@cache
def _in_tenths(value):
    return Fraction(math.floor(Fraction(str(value)) * 10 + Fraction(1, 2)), 10)


@cache
def _aged(curve, pci):
    """For a curve of three points, in exact arithmetic."""
    (age0, pci0), (knee, knee_pci), (age2, pci2) = [map(Fraction, point) for point in curve]
    early, late = (pci0 - knee_pci) / (knee - age0), (knee_pci - pci2) / (age2 - knee)
    past_knee = 1 + (knee_pci - pci) / (early if pci > knee_pci else late)
    later = knee_pci - past_knee * (early if past_knee < 0 else late)
    return max(0, min(pci - Fraction(1, 10), _in_tenths(later)))
