"""The life-cycle model: each family ages along its curve, and treatments lift it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from solver.arrays import NO_WORK, Flags, Floats, Ints, Works
from solver.treatment import Treatment

LEVELS = 1001  # PCI in whole tenths

Curve = Sequence[Sequence[float]]


def tenths(pci: ArrayLike) -> Ints:
    """Halves round up; the nudge keeps a half that binary fractions store just short of it."""
    return np.asarray(np.floor(np.clip(np.asarray(pci), -1.0, 101.0) * 10 + 0.5 + 1e-6), dtype=np.int32)


def _on_polyline(xs: Floats, ys: Floats, x: Floats) -> Floats:
    left = np.clip(np.searchsorted(xs, x) - 1, 0, len(xs) - 2)
    return ys[left] + (ys[left + 1] - ys[left]) * (x - xs[left]) / (xs[left + 1] - xs[left])


def _levels_a_year_on(curve: Curve) -> Ints:
    ages, pcis = np.array(curve, dtype=float).T
    levels = np.arange(LEVELS)
    age = _on_polyline(pcis[::-1], ages[::-1], levels / 10)
    return np.maximum(0, np.minimum(levels - 1, tenths(_on_polyline(ages, pcis, age + 1))))


@dataclass(frozen=True, eq=False)
class CurvesModel:
    """A section's condition is one integer: its family's number × LEVELS + its PCI in tenths."""

    curves: Mapping[str, Curve]
    treatments: tuple[Treatment, ...]
    start: Ints  # (sections,) conditions
    tail_years: int

    @cached_property
    def families(self) -> tuple[str, ...]:
        return tuple(self.curves)

    @cached_property
    def family(self) -> Ints:
        """(conditions,): a place in `families`."""
        return np.repeat(np.arange(len(self.curves)), LEVELS)

    @cached_property
    def pci(self) -> Floats:
        """(conditions,)."""
        return np.tile(np.arange(LEVELS) / 10, len(self.curves))

    @cached_property
    def aged(self) -> Ints:
        """(conditions,): the condition a year on."""
        tables = [_levels_a_year_on(curve) + n * LEVELS for n, curve in enumerate(self.curves.values())]
        return np.concatenate(tables).astype(np.int32)

    @cached_property
    def treated(self) -> Ints:
        """(treatments + 1, conditions): the condition after the work, allowed or not."""
        table = np.empty((len(self.treatments) + 1, len(self.curves), LEVELS), dtype=np.int32)
        levels, own_family = np.arange(LEVELS), np.arange(len(self.curves))[:, None]
        table[NO_WORK] = own_family * LEVELS + levels
        for code, treatment in enumerate(self.treatments, start=1):
            if treatment.reset_pci is not None:
                lifted = np.maximum(levels, tenths(treatment.reset_pci))
            else:
                lifted = np.minimum(LEVELS - 1, levels + tenths(treatment.pci_gain or 0.0))
            family = own_family if treatment.becomes is None else self.families.index(treatment.becomes)
            table[code] = family * LEVELS + lifted
        return table.reshape(len(table), -1)

    @cached_property
    def allowed(self) -> Flags:
        """(treatments + 1, conditions): by range and family. Holds are the caller's concern."""
        table = np.ones((len(self.treatments) + 1, len(self.curves), LEVELS), dtype=bool)
        for code, treatment in enumerate(self.treatments, start=1):
            table[code] = self.in_range(treatment)
            if treatment.families is not None:
                table[code, ~np.isin(self.families, treatment.families)] = False
        return table.reshape(len(table), -1)

    @staticmethod
    def in_range(treatment: Treatment) -> Flags:
        """(LEVELS,)."""
        low, high = tenths(treatment.pci_range).tolist()
        return (np.arange(LEVELS) >= int(low)) & (np.arange(LEVELS) <= int(high))

    @cached_property
    def hold_years(self) -> Ints:
        """(treatments + 1,)."""
        return np.array([0, *(treatment.hold_years for treatment in self.treatments)], dtype=np.int32)

    def conditions(self, works: Works) -> Iterator[tuple[Ints, Ints]]:
        """Each scored year's conditions before and after its work, for works of (..., sections, years)."""
        before = np.broadcast_to(self.start, works.shape[:-1])
        for year in range(works.shape[-1] + self.tail_years):
            after = (
                self.treated.take(works[..., year] * np.intp(len(self.pci)) + before)
                if year < works.shape[-1]
                else before
            )
            yield before, after
            before = self.aged.take(after)

    def pci_after(self, works: Works) -> Floats:
        return self.pci.take(np.stack([after for _, after in self.conditions(works)], axis=-1))

    def pci_before(self, works: Works) -> Floats:
        return self.pci.take(np.stack([before for before, _ in self.conditions(works)], axis=-1))

    def unit_backlog(self, works: Works, unit_costs: Floats, target: float) -> Floats:
        """(sections, years): the unit cost of one work that gets to the target, or nearest to it."""
        outcome = np.where(self.allowed, np.minimum(self.pci[self.treated], target), -1.0)
        by_condition = np.where(outcome == outcome.max(axis=0), unit_costs[:, None], np.inf).min(axis=0)
        yearly = [by_condition[after] for _, after in self.conditions(works)]
        return np.stack(yearly[: works.shape[-1]], axis=-1)
