"""What came before this plan: the work that was built, and the work that an earlier plan listed."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from solver.arrays import Flags, Floats, Ints, Works

Obstacle: TypeAlias = Literal[
    "settled", "no_section", "no_treatment", "outside_plan", "committed", "hold", "family", "pci_range"
]


@dataclass(frozen=True, eq=False)
class PastWorks:
    """Each section's last work before the plan. Each array is (sections,)."""

    year: Ints  # −1 is the year before the first
    code: Ints  # NO_WORK where there was none


@dataclass(frozen=True)
class Lapsed:
    """A previous work that is no longer possible. It is "settled" if it was built, or is now committed."""

    entry: int  # Its place in the document's list
    section: str
    year: int  # As the document counts them
    treatment: str
    obstacle: Obstacle
    why: str  # A clause, such as "its PCI is 61, outside 68 to 88"


@dataclass(frozen=True, eq=False)
class PreviousWorks:
    """The arrays are of the works that are still possible, by year. Each is (works,)."""

    section: Ints
    year: Ints  # From 0
    code: Ints
    worth: Floats  # The spend without set-up
    lapsed: tuple[Lapsed, ...]
    years: range  # From 0: the planned years up to the last that the earlier plan speaks of

    @cached_property
    def shares(self) -> dict[tuple[int, int, int], float]:
        """What each adds to `kept_share`, by its section, year and code."""
        shares: dict[tuple[int, int, int], float] = defaultdict(float)
        cells = zip(self.section.tolist(), self.year.tolist(), self.code.tolist(), strict=True)
        for cell, share in zip(cells, (self.worth / (self.worth.sum() or 1.0)).tolist(), strict=True):
            shares[cell] += share
        return dict(shares)

    def kept(self, works: Works) -> Flags:
        """(works,), from a plan of shape (sections, years)."""
        kept: Flags = works[self.section, self.year] == self.code
        return kept

    def kept_share(self, works: Works) -> float | None:
        """None if nothing of any worth can be kept."""
        total = float(self.worth.sum())
        return float(self.worth[self.kept(works)].sum()) / total if total else None
