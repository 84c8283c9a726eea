"""Each limit of each quota, with the work that counts towards it, in a form that is quick to compare."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import TypeVar

import numpy as np

from solver.arrays import Flags, Ints
from solver.policy.rules import Requirement
from solver.problem import Problem

_Key = TypeVar("_Key", bound=Hashable)


@dataclass(frozen=True)
class QuotaLimit:
    """Each set is held as the bits of an integer."""

    id: str
    amount: float
    years: range
    sections: int
    treatments: int

    @classmethod
    def joined(cls, parts: Sequence["QuotaLimit"]) -> "QuotaLimit":
        """The sum of some limits of one rule. These never count the same work twice."""
        years = range(min(part.years.start for part in parts), max(part.years.stop for part in parts))
        sections = reduce(or_, (part.sections for part in parts))
        return cls(parts[0].id, sum(part.amount for part in parts), years, sections, parts[0].treatments)

    def has_sections(self, places: Ints) -> Flags:
        packed = np.frombuffer(
            self.sections.to_bytes(max(self.sections.bit_length(), int(places.max())) // 8 + 1, "little"),
            np.uint8,
        )
        return np.asarray(packed[places // 8] >> places % 8 & 1, dtype=bool)

    def within(self, other: "QuotaLimit") -> bool:
        return (
            self.years[0] in other.years
            and self.years[-1] in other.years
            and self.treatments & other.treatments == self.treatments
            and (self.sections is other.sections or self.sections & other.sections == self.sections)
        )

    def apart_from(self, other: "QuotaLimit") -> bool:
        return (
            self.years.stop <= other.years.start
            or other.years.stop <= self.years.start
            or not self.treatments & other.treatments
            or not self.sections & other.sections
        )


def minimums_and_caps(quotas: Iterable[Requirement]) -> tuple[list[QuotaLimit], list[QuotaLimit]]:
    minimums, caps = [], []
    groups: dict[int, int] = {}
    for quota in quotas:
        if id(quota.members) not in groups:
            groups[id(quota.members)] = _as_bits(quota.members)
        scope = quota.years, groups[id(quota.members)], _as_bits(quota.treatments)
        if quota.at_least:
            minimums.append(QuotaLimit(quota.id, quota.at_least, *scope))
        if quota.at_most is not None:
            caps.append(QuotaLimit(quota.id, quota.at_most, *scope))
    return minimums, caps


def all_work(problem: Problem) -> tuple[int, int]:
    """Every section and every treatment."""
    return _as_bits(np.ones(len(problem.sections), bool)), _as_bits(np.arange(len(problem.unit_costs)) > 0)


def grouped(limits: Iterable[QuotaLimit], key: Callable[[QuotaLimit], _Key]) -> dict[_Key, list[QuotaLimit]]:
    groups = defaultdict(list)
    for limit in limits:
        groups[key(limit)].append(limit)
    return groups


def _as_bits(flags: Flags) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")
