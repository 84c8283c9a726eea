"""Synthetic networks that each stress the solver in one way."""

from collections.abc import Callable

import numpy as np

from benchmarks.synthetic import Document, network

_SECTIONS = 1500


def long_holds() -> Document:
    document = network(_SECTIONS, seed=2)
    for treatment, hold in zip(document["treatments"], (6, 8, 12, 15), strict=True):
        treatment["hold_years"] = hold
    return document


def unrestricted_gains() -> Document:
    steps = ((2, 2.1), (7, 6.3), (19, 15.5), (48, 33.0), (110, 64.7))
    treatments = [{"id": f"gain-{gain}", "unit_cost": cost, "pci_gain": gain} for cost, gain in steps]
    return {**network(_SECTIONS, seed=3), "treatments": treatments}


def uneven_budgets() -> Document:
    """Three of the years have no money at all."""
    document = network(_SECTIONS, seed=4)
    shares = np.random.default_rng(4).lognormal(-0.3, 0.9, int(document["years"]))
    shares[[0, 6, 7]] = 0.0
    return {**document, "annual_budget": np.rint(shares * document["annual_budget"]).tolist()}


def many_commitments() -> Document:
    document, rng = network(_SECTIONS, seed=5), np.random.default_rng(5)
    works = [None, None, "crack-seal", "crack-seal", "microsurface", "mill-and-overlay"]
    document["annual_budget"] *= 2
    document["committed"] = [
        {
            "section": section["id"],
            "year": document["start_year"] + int(year),
            "treatment": works[rng.integers(6)],
        }
        for section in document["sections"][::2]
        for year in rng.choice(document["years"], size=rng.integers(1, 4), replace=False)
    ]
    return document


def forty_years() -> Document:
    return {**network(_SECTIONS, years=40, seed=6), "tail_years": 10}


def dozens_of_families() -> Document:
    """36 families. A seal moves a section to its family's sealed twin, which cannot be sealed again."""
    document, rng = network(_SECTIONS, seed=7), np.random.default_rng(7)
    seal, *others = document["treatments"]
    families, seals = {}, []
    for kind, curve in document["deterioration"]["families"].items():
        for variant in range(6):
            name, life = f"{kind}-{variant}", 0.7 + 0.12 * variant
            families[name] = [[age * life, pci] for age, pci in curve]
            families[f"{name}-sealed"] = [[age * life * 1.1, pci] for age, pci in curve]
            seals.append({**seal, "id": f"seal-{name}", "families": [name], "becomes": f"{name}-sealed"})
    for section in document["sections"]:
        section["family"] += f"-{rng.integers(6)}"
    return {
        **document,
        "deterioration": {"model": "curves", "families": families},
        "treatments": seals + others,
    }


def tight_floor() -> Document:
    document = network(_SECTIONS, seed=8)
    return {
        **document,
        "min_pci": 40,
        "annual_budget": [3 * document["annual_budget"]] + [1.6 * document["annual_budget"]] * 19,
    }


def no_budget() -> Document:
    document = network(_SECTIONS, seed=9)
    del document["annual_budget"]
    return document


def eighty_sections() -> Document:
    """A single reconstruction can take more than a year's budget."""
    return network(80, seed=10)


def regression(sections: int = _SECTIONS, years: int = 10, seed: int = 11) -> Document:
    rng = np.random.default_rng(seed)
    area = np.rint(rng.lognormal(6.3, 0.5, sections))
    overlays = ((1, 10), (2, 33), (4, 41), (6, 78))
    return {
        "name": f"Synthetic network of {sections:,} sections, under the regression model",
        "years": years,
        "annual_budget": 15 * float(area.sum()),
        "deterioration": {"model": "regression"},
        "treatments": [
            {"id": f"overlay-{inches}in", "unit_cost": cost, "thickness": inches} for inches, cost in overlays
        ],
        "sections": [
            {
                "id": f"S{number}",
                "area": size,
                "aadt": round(rng.lognormal(8, 0.7)),
                "cracking_area": np.round(rng.exponential(8, years).cumsum(), 1).tolist(),
                "cracking_length": np.round(rng.exponential(25, years).cumsum(), 1).tolist(),
                "age": (rng.integers(15) + np.arange(years)).tolist(),
            }
            for number, size in enumerate(area.tolist(), start=1)
        ],
    }


VARIATIONS: tuple[Callable[[], Document], ...] = (
    long_holds,
    unrestricted_gains,
    uneven_budgets,
    many_commitments,
    forty_years,
    dozens_of_families,
    tight_floor,
    no_budget,
    eighty_sections,
    regression,
)
