"""The sections of a network, as columns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from solver.arrays import Floats
from solver.policy.tags import Tag
from solver.programme.labels import Limits, distinct_labels, street_label


@dataclass(frozen=True, eq=False)
class Sections:
    ids: tuple[str, ...]
    names: tuple[str | None, ...]
    area: Floats  # (sections,)
    cost_factor: Floats  # (sections,)
    aadt: Floats  # (sections,) in the first year
    yearly_aadt: Floats | None = None  # (sections, years), if any section gives one per year
    tags: Mapping[str, Tag] = field(default_factory=dict)  # With curves, "family" is among them
    starts_at: tuple[str | None, ...] | None = None  # Each of these is None if no section has one
    ends_at: tuple[str | None, ...] | None = None
    length: Floats | None = None  # (sections,); NaN where it is not known
    family_weight: Floats | None = None  # (sections,)

    def __len__(self) -> int:
        return len(self.ids)

    def limits(self, place: int) -> Limits:
        starts, ends = self.starts_at, self.ends_at
        return starts[place] if starts else None, ends[place] if ends else None

    def label(self, place: int) -> str:
        """Such as "Beacon St, from Park St to Kent St"."""
        return self.labels[place]

    @cached_property
    def labels(self) -> tuple[str, ...]:
        names = (name or own for own, name in zip(self.ids, self.names, strict=True))
        return distinct_labels(
            self.ids, [street_label(name, *self.limits(n)) for n, name in enumerate(names)]
        )
