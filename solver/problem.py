"""The planning problem, as arrays. `solver.document` builds it from a problem document."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.models.curves import CurvesModel
from solver.models.regression import RegressionModel
from solver.treatment import Treatment

# Room for rounding in sums of money, so that a budget can be spent to the last cent.
BUDGET_TOLERANCE = 1e-11


@dataclass(frozen=True, eq=False)
class Sections:
    ids: tuple[str, ...]
    names: tuple[str | None, ...]
    area: Floats  # (sections,)
    cost_factor: Floats  # (sections,)
    aadt: Floats  # (sections,) in the first year
    yearly_aadt: Floats | None = None  # (sections, years), if any section gives one per year

    def __len__(self) -> int:
        return len(self.ids)


@dataclass(frozen=True, eq=False)
class Problem:
    name: str | None
    years: int
    start_year: int
    tail_years: int
    discount_rate: float
    inflation_rate: float
    traffic_growth: float
    budget: Floats | None  # (years,)
    min_pci: float | None
    treatments: tuple[Treatment, ...]
    sections: Sections
    model: RegressionModel | CurvesModel
    committed: Ints  # (sections, years): UNCOMMITTED, or a code as in Works

    @property
    def horizon(self) -> int:
        """Years that are scored: those planned, and the tail."""
        return self.years + self.tail_years

    @cached_property
    def unit_costs(self) -> Floats:
        """(treatments + 1,), by the codes of Works."""
        return np.array([0.0, *(treatment.unit_cost for treatment in self.treatments)])

    @cached_property
    def paid_area(self) -> Floats:
        """(sections,): what a unit cost is multiplied by."""
        return self.sections.area * self.sections.cost_factor

    @cached_property
    def inflation(self) -> Floats:
        return np.power(1.0 + self.inflation_rate, np.arange(self.years))

    @cached_property
    def discount(self) -> Floats:
        return np.power(1.0 + self.discount_rate, -np.arange(1, self.years + 1))

    @cached_property
    def growth(self) -> Floats:
        """(horizon,): traffic as a multiple of the first year's."""
        return np.power(1.0 + self.traffic_growth, np.arange(self.horizon))

    @cached_property
    def exposure(self) -> Floats:
        """(sections, horizon): area × AADT, the weight of one PCI point in `residual_pci`."""
        aadt = self.sections.yearly_aadt
        return self.sections.area[:, None] * (
            np.outer(self.sections.aadt, self.growth) if aadt is None else aadt
        )

    @cached_property
    def total_exposure(self) -> float:
        return float(self.exposure.sum())

    @cached_property
    def spending_limit(self) -> Floats:
        """(years,): the most that a plan may spend; infinite with no budget."""
        return np.full(self.years, np.inf) if self.budget is None else self.budget * (1 + BUDGET_TOLERANCE)

    def committed_works(self) -> Works:
        return np.maximum(self.committed, 0).astype(np.uint8)

    def yearly_spend(self, works: Works) -> Floats:
        """(..., years) from works of shape (..., sections, years)."""
        return (self.paid_area @ self.unit_costs.take(works)) * self.inflation

    def objectives(self, works: Works) -> Floats:
        """(..., 2): `cost` and `residual_pci` (Eq. 3, 4) from works of shape (..., sections, years)."""
        residual = np.einsum("...st,st->...", 100.0 - self.model.pci_after(works), self.exposure)
        return np.stack([self.yearly_spend(works) @ self.discount, residual], axis=-1)

    def average_pci(self, residual_pci: float) -> float:
        return 100.0 - residual_pci / self.total_exposure
