"""The planning problem, as arrays. `solver.document` builds it from a problem document."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from solver.arrays import NO_WORK, UNCOMMITTED, Flags, Floats, Ints, Works
from solver.models.curves import CurvesModel
from solver.models.regression import RegressionModel
from solver.policy.rules import Requirement, Rule
from solver.programme.corridors import Corridors
from solver.programme.history import PastWorks, PreviousWorks
from solver.sections import Sections
from solver.treatment import Treatment

__all__ = ["BUDGET_TOLERANCE", "FAIR_PCI", "GOOD_PCI", "Contracts", "Problem", "Sections"]

# Room for rounding in sums of money, so that a budget can be spent to the last cent.
BUDGET_TOLERANCE = 1e-11

# The condition bands, unless a problem gives its own.
GOOD_PCI = 70.0  # And above
FAIR_PCI = 50.0  # Up to good; below it is poor


@dataclass(frozen=True, eq=False)
class Contracts:
    """The committed works that have a price of their own. Each array is (contracts,)."""

    section: Ints
    year: Ints
    price: Floats  # In that year's money


@dataclass(frozen=True, eq=False)
class Problem:
    name: str | None
    years: int
    start_year: int
    tail_years: int
    discount_rate: float
    inflation_rate: float
    traffic_growth: float
    budget: Floats | None  # (years,), growth applied; None also while `least_budget` is unresolved
    min_pci: float | None
    treatments: tuple[Treatment, ...]
    sections: Sections
    model: RegressionModel | CurvesModel
    committed: Ints  # (sections, years): UNCOMMITTED, or a code as in Works; NO_WORK where `held`
    contracts: Contracts | None = None
    least_budget: bool = False
    budget_growth: float = 0.0
    carry_over: bool = False
    floor_from: int = 0  # The first year in which `min_pci` binds, from 0
    hold_before_commitments: bool = True
    traffic_exponent: float = 1.0
    good_pci: float = GOOD_PCI  # And above
    poor_pci: float = FAIR_PCI  # Below it
    currency: str | None = None
    area_unit: str | None = None
    targets: tuple[Rule, ...] = ()
    quotas: tuple[Rule, ...] = ()
    requirements: tuple[Requirement, ...] = ()  # What the targets and quotas come to
    outlook_years: int = 0  # The last of `years`, which are planned but are not the programme
    family_weights: Mapping[str, float] = field(default_factory=dict)
    given_corridors: Corridors | None = None
    past: PastWorks | None = None
    past_holds: Flags | None = None  # As `held`
    previous: PreviousWorks | None = None
    keep_share: float = 0.0
    prices_confirmed: bool = False  # They are the user's own, however like a draft's placeholders

    @property
    def programme_years(self) -> int:
        return self.years - self.outlook_years

    @property
    def curves(self) -> CurvesModel:
        """The model, for what only `curves` allows."""
        assert isinstance(self.model, CurvesModel)
        return self.model

    @cached_property
    def corridors(self) -> Corridors:
        return self.given_corridors or Corridors.of(len(self.sections))

    @cached_property
    def held(self) -> Flags:
        """(sections, years): where the hold of past work bars any more."""
        return np.zeros(self.committed.shape, dtype=bool) if self.past_holds is None else self.past_holds

    @cached_property
    def promised(self) -> Ints:
        """`committed` as the document has it, without the holds of past work."""
        return self.committed if self.past is None else np.where(self.held, UNCOMMITTED, self.committed)

    @cached_property
    def first_free_year(self) -> Ints:
        """(sections,): the first year, from 0, in which no hold of past work runs."""
        if (past := self.past) is None:
            return np.zeros(len(self.sections), dtype=int)
        return np.where(past.code != NO_WORK, past.year + 1 + self.curves.hold_years[past.code], 0).clip(0)

    @property
    def horizon(self) -> int:
        """Years that are scored: those planned, and the tail."""
        return self.years + self.tail_years

    @property
    def year_labels(self) -> range:
        """The planned years, as the document counts them."""
        return range(self.start_year, self.start_year + self.years)

    @cached_property
    def unit_carbons(self) -> Floats:
        """(treatments + 1,), by the codes of Works."""
        return np.array([0.0, *(treatment.unit_carbon for treatment in self.treatments)])

    @cached_property
    def unit_costs(self) -> Floats:
        """(treatments + 1,), by the codes of Works."""
        return np.array([0.0, *(treatment.unit_cost for treatment in self.treatments)])

    @cached_property
    def setup_costs(self) -> Floats:
        """(treatments + 1,), by the codes of Works."""
        return np.array([0.0, *(treatment.setup_cost for treatment in self.treatments)])

    @cached_property
    def has_setups(self) -> bool:
        return bool(self.setup_costs.any())

    def without_setups(self) -> "Problem":
        return replace(self, treatments=tuple(replace(each, setup_cost=0.0) for each in self.treatments))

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
    def traffic(self) -> Floats:
        """(sections,): the first year's AADT to the power of `traffic_exponent`, × the family's weight."""
        traffic, weight = self.sections.aadt**self.traffic_exponent, self.sections.family_weight
        return np.asarray(traffic if weight is None else traffic * weight)

    @cached_property
    def has_traffic(self) -> bool:
        """Whether traffic sets one section above another."""
        aadt = self.sections.aadt if self.sections.yearly_aadt is None else self.sections.yearly_aadt
        return self.traffic_exponent > 0 and bool(np.ptp(aadt, axis=0).any())

    @cached_property
    def weighted_by(self) -> str | None:
        """What `average_pci` weighs besides area: "traffic", "class" or "traffic and class"."""
        by_class = self.sections.family_weight is not None and bool(np.ptp(self.sections.family_weight))
        return " and ".join(["traffic"] * self.has_traffic + ["class"] * by_class) or None

    @cached_property
    def growth(self) -> Floats:
        """(horizon,): `traffic` as a multiple of the first year's."""
        return np.asarray(
            np.power(1.0 + self.traffic_growth, np.arange(self.horizon) * self.traffic_exponent)
        )

    @cached_property
    def exposure(self) -> Floats:
        """(sections, horizon): area × that year's `traffic`, the weight of a PCI point in `residual_pci`."""
        aadt = self.sections.yearly_aadt
        return self.sections.area[:, None] * (
            np.outer(self.traffic, self.growth) if aadt is None else np.power(aadt, self.traffic_exponent)
        )

    @cached_property
    def total_exposure(self) -> float:
        return float(self.exposure.sum())

    @cached_property
    def budget_shape(self) -> Floats:
        """(years,): a growing budget as a multiple of the first year's."""
        return np.power(1.0 + self.budget_growth, np.arange(self.years))

    def funded(self, amount: float) -> "Problem":
        """The same problem on a first-year budget of `amount`."""
        return replace(self, budget=amount * self.budget_shape, least_budget=False)

    @cached_property
    def spending_limit(self) -> Floats:
        """(years,): the most that a plan may spend of each year's own money; infinite with no budget."""
        return np.full(self.years, np.inf) if self.budget is None else self.budget * (1 + BUDGET_TOLERANCE)

    def carried_in(self, spend: Floats) -> Floats:
        """(..., years): what earlier years leave to each, from a spend of that shape. No debt is carried."""
        carried = np.zeros(spend.shape)
        if self.carry_over and self.budget is not None:
            for year in range(self.years - 1):
                left = carried[..., year] + self.budget[year] - spend[..., year]
                carried[..., year + 1] = np.maximum(left, 0.0)
        return carried

    def overspent(self, spend: Floats) -> Floats:
        """(..., years): the excess over what each year has, from a spend of that shape."""
        return np.maximum(spend - self.spending_limit - self.carried_in(spend) * (1 + BUDGET_TOLERANCE), 0.0)

    def committed_works(self) -> Works:
        return np.maximum(self.committed, 0).astype(np.uint8)

    def contracted(self, works: Works) -> Flags:
        """(..., sections, years): the work that is done at a price of its own."""
        flags = np.zeros(works.shape, dtype=bool)
        if (contracts := self.contracts) is not None:
            cells = ..., contracts.section, contracts.year
            flags[cells] = works[cells] == self.committed[cells]
        return flags

    def opens(self, works: Works) -> Flags:
        """(..., sections, years): the first section of each project."""
        return self.corridors.opens(works if self.contracts is None else works * ~self.contracted(works))

    def setup_table(self, works: Works) -> Floats:
        """(..., sections, years): the part of `spend_table` that is set-up."""
        return np.asarray(self.setup_costs.take(works * self.opens(works)) * self.inflation)

    def spend_table(self, works: Works) -> Floats:
        """(..., sections, years), in each year's money and with set-ups, from works of that shape."""
        table = self.unit_costs.take(works) * self.paid_area[:, None] * self.inflation
        if (contracts := self.contracts) is not None:
            cells = ..., contracts.section, contracts.year
            kept: Flags = works[cells] == self.committed[cells]
            table[cells] = np.where(kept, contracts.price, table[cells])
        return table + self.setup_table(works) if self.has_setups else table

    def yearly_spend(self, works: Works) -> Floats:
        """(..., years) from works of shape (..., sections, years)."""
        if self.contracts is not None:
            return np.asarray(self.spend_table(works).sum(axis=-2))
        spend = self.paid_area @ self.unit_costs.take(works)
        if self.has_setups:
            spend += self.setup_costs.take(works * self.opens(works)).sum(axis=-2)
        return spend * self.inflation

    def kept_share(self, works: Works) -> float | None:
        """Of the previous works that are still possible. None if there are none."""
        return None if self.previous is None else self.previous.kept_share(works)

    def objectives(self, works: Works) -> Floats:
        """(..., 2): `cost` and `residual_pci` (Eq. 3, 4) from works of shape (..., sections, years)."""
        residual = np.einsum("...st,st->...", 100.0 - self.model.pci_after(works), self.exposure)
        return np.stack([self.yearly_spend(works) @ self.discount, residual], axis=-1)

    @cached_property
    def idle_objectives(self) -> Floats:
        """(2,): those of doing nothing but the committed work."""
        return self.objectives(self.committed_works())

    def average_pci(self, residual_pci: float) -> float:
        return 100.0 - residual_pci / self.total_exposure
