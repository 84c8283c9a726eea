"""Synthetic survey histories, whose true curve is known."""

from collections.abc import Sequence

import numpy as np

from solver.fitting.curve import aged

TRUE_CURVE = ((0, 100), (3, 90), (10, 76), (16, 56), (22, 28), (28, 0))
_REPAIR_BELOW, _REPAIR_CHANCE = 60, 0.15
_PACE_SPREAD = 0.25  # Of the log of how fast a section ages

Rows = tuple[list[str], list[float], list[float]]  # Ids, years and PCI


def synthetic_history(
    sections: int,
    *,
    noise: float,
    step: float = 1.0,
    every: int = 1,
    years: int = 14,
    curve: Sequence[Sequence[float]] = TRUE_CURVE,
    seed: int = 1,
) -> Rows:
    """Sections are rated `every` so many years, with `noise`, to the nearest `step`. Repairs go unsaid."""
    random = np.random.default_rng(seed)
    pci = random.uniform(40, 100, sections)
    pace = random.lognormal(-(_PACE_SPREAD**2) / 2, _PACE_SPREAD, sections)
    rows: Rows = ([], [], [])
    for year in range(years):
        rated = np.clip(np.round(random.normal(pci, noise) / step) * step, 0, 100)
        due = np.flatnonzero((np.arange(sections) + year) % every == 0)
        rows[0].extend(map(str, due))
        rows[1].extend([2010.0 + year] * len(due))
        rows[2].extend(rated[due].tolist())
        repaired = (pci < _REPAIR_BELOW) & (random.random(sections) < _REPAIR_CHANCE)
        pci = np.where(repaired, 100.0, aged(curve, pci, pace))
    return rows
