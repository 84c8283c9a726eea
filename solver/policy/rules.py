"""A target or a quota as it was written, and the requirements that it comes to."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from solver.arrays import Flags
from solver.policy.measures import MEASURES, Kind, QuotaMeasure, TargetMeasure, measure_named, names_of

Limit: TypeAlias = float | tuple[float, ...] | Literal["current"] | None

TARGET_MEASURES = names_of("target")
QUOTA_MEASURES = names_of("quota")
SHARES = tuple(name for name, measure in MEASURES.items() if measure.unit == "share")

# Room for rounding, as a share of the limit, or of 1 where the limit is smaller.
RULE_TOLERANCE = 1e-9


@dataclass(frozen=True, eq=False)
class Rule:
    kind: Kind
    id: str
    measure: str
    where: Mapping[str, tuple[str, ...]]
    for_each: str | None
    years: range  # From 0
    at_least: Limit
    at_most: Limit
    treatments: tuple[str, ...] | None = None  # None for all
    per_plan: bool = False
    below: float | None = None  # In place of the problem's poor PCI

    @property
    def definition(self) -> TargetMeasure | QuotaMeasure:
        return measure_named(self.measure)

    @property
    def periods(self) -> list[range]:
        return [self.years] if self.per_plan else [range(year, year + 1) for year in self.years]


@dataclass(frozen=True, eq=False)
class Requirement:
    """What one rule asks of one group of sections in one period."""

    kind: Kind
    id: str
    measure: str
    group: str | None  # The value of the rule's `for_each` tag
    members: Flags  # (sections,); equal groups share one array
    years: range  # From 0; one year, unless the rule is per plan
    at_least: float | None
    at_most: float | None
    treatments: Flags  # (treatments + 1,), by the codes of Works
    below: float | None = None

    @property
    def definition(self) -> TargetMeasure | QuotaMeasure:
        return measure_named(self.measure)

    def is_met_by(self, value: float) -> bool:
        low, high = self.at_least, self.at_most
        return not (
            (low is not None and exceeds(low, value, low))
            or (high is not None and exceeds(value, high, high))
        )


def exceeds(value: float, other: float, limit: float) -> bool:
    """By more than the rounding that a limit of this size allows."""
    return value - other > RULE_TOLERANCE * max(abs(limit), 1.0)
