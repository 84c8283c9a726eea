"""The paper's model (Eq. 5): a treatment acts in its own year only."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Works

PAPER_COEFFICIENTS = {
    "intercept": 97.744,
    "cracking_area": -0.15,
    "cracking_length": -0.064,
    "age": -0.515,
    "thickness": 3.748,
}
SECTION_TERMS = ("cracking_area", "cracking_length", "age")


@dataclass(frozen=True, eq=False)
class RegressionModel:
    untreated: Floats  # (sections, years): Eq. 5 with no work, not yet held to 0–100
    lift: Floats  # (treatments + 1,): the thickness term, by the codes of Works

    def pci_after(self, works: Works) -> Floats:
        return np.clip(self.untreated + self.lift.take(works), 0.0, 100.0)

    def pci_before(self, works: Works) -> Floats:
        return self.pci_after(np.zeros_like(works))

    def unit_backlog(self, works: Works, unit_costs: Floats, target: float) -> Floats:
        """(sections, years): the further cost per unit of area of getting to the target, or nearest to it."""
        pci = self.pci_after(works)
        aim = np.minimum(target, np.clip(self.untreated + self.lift.max(), 0.0, 100.0))
        cheapest = np.full(works.shape, np.inf)
        for lift, unit_cost in zip(self.lift, unit_costs, strict=True):
            reaches = np.clip(self.untreated + lift, 0.0, 100.0) >= aim
            np.minimum(cheapest, unit_cost, out=cheapest, where=reaches)
        return np.where(pci < aim, np.maximum(cheapest - unit_costs[works], 0.0), 0.0)
