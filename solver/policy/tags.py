"""The labels by which a rule picks its sections."""

from dataclasses import dataclass
from functools import cached_property

from solver.arrays import Ints

UNTAGGED = -1


@dataclass(frozen=True, eq=False)
class Tag:
    values: tuple[str, ...]
    codes: Ints  # (sections,): a place in `values`, or UNTAGGED

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Each value's code."""
        return {value: code for code, value in enumerate(self.values)}
