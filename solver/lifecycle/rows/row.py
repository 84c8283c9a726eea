"""One priced row, and what a work or a condition adds to it."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver.arrays import Flags, Floats
from solver.policy.measures import Weight
from solver.policy.rules import Requirement

# Room for rounding, as a share of a row's sums, so that a limit can be met exactly.
TOLERANCE = 1e-11


@dataclass(frozen=True, eq=False)
class Gauge:
    """What a section adds in one year, for each unit of its weight."""

    reads: Literal["work", "condition"]
    readings: Floats  # By the codes of Works, or by the model's conditions; never negative
    weight: Weight = "paid_area"
    per_project: Floats | None = None  # By the codes of Works: what a project's first section adds beside


@dataclass(frozen=True, eq=False)
class Term:
    """`factor` × the sum, over the members and the years, of weight × reading × `by_year`."""

    gauge: Gauge
    by_year: Floats  # (years,), never negative
    members: Flags | None = None  # (sections,); None for all
    factor: float = 1.0


@dataclass(frozen=True, eq=False)
class Row:
    """The sum of its terms may not pass its room. Committed work is in no term: it is taken from the room."""

    name: str
    terms: tuple[Term, ...]
    room: float = np.inf
    funding: float = 0.0  # The room that each unit of a budget yet to be found adds
    requirement: Requirement | None = None  # That which it enforces, if it is not about the budget
    limit: float = np.inf  # That requirement's limit, as it was written


def in_years(years: range, by_year: Floats) -> Floats:
    """`by_year`, with 0 outside those years."""
    return np.where(np.isin(np.arange(len(by_year)), years), by_year, 0.0)
