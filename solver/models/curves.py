"""The life-cycle model: each family ages along its curve, and treatments lift it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from solver.arrays import NO_WORK, Flags, Floats, Ints, Works
from solver.models.ageing import LEVELS, Ageing, Curve, tenths
from solver.treatment import Treatment

__all__ = ["LEVELS", "Curve", "CurvesModel", "tenths"]


@dataclass(frozen=True, eq=False)
class CurvesModel:
    """A section's condition is one integer: its family's number × LEVELS + its PCI in tenths.

    After all of those come the conditions that are part of the way along a level stretch.
    """

    curves: Mapping[str, Curve]
    treatments: tuple[Treatment, ...]
    start: Ints  # (sections,) conditions
    tail_years: int
    years_followed: int = 200  # `aged` is true for this many years from a survey or a work

    @cached_property
    def families(self) -> tuple[str, ...]:
        return tuple(self.curves)

    @cached_property
    def family(self) -> Ints:
        """(conditions,): a place in `families`."""
        return _by_condition([np.full(len(ageing.level), n) for n, ageing in enumerate(self._ageings)])

    @cached_property
    def level(self) -> Ints:
        """(conditions,): the PCI in tenths."""
        return _by_condition([ageing.level for ageing in self._ageings])

    @cached_property
    def pci(self) -> Floats:
        """(conditions,)."""
        return self.level / 10

    @cached_property
    def aged(self) -> Ints:
        """(conditions,): the condition a year on."""
        tables, first_within = [], len(self.curves) * LEVELS
        for n, ageing in enumerate(self._ageings):
            following = ageing.following
            tables.append(following + np.where(following < LEVELS, n * LEVELS, first_within - LEVELS))
            first_within += len(following) - LEVELS
        return _by_condition(tables)

    @cached_property
    def treated(self) -> Ints:
        """(treatments + 1, conditions): the condition after the work, allowed or not.

        Work that changes neither PCI nor family leaves a section where it was, on a level stretch too.
        """
        table = np.empty((len(self.treatments) + 1, len(self.level)), dtype=np.int32)
        table[NO_WORK] = np.arange(len(self.level))
        for code, treatment in enumerate(self.treatments, start=1):
            if treatment.reset_pci is not None:
                lifted = np.maximum(self.level, tenths(treatment.reset_pci))
            else:
                lifted = np.minimum(LEVELS - 1, self.level + tenths(treatment.pci_gain or 0.0))
            family = self.family if treatment.becomes is None else self.families.index(treatment.becomes)
            unchanged = (lifted == self.level) & (family == self.family)
            table[code] = np.where(unchanged, table[NO_WORK], family * LEVELS + lifted)
        return table

    @cached_property
    def allowed(self) -> Flags:
        """(treatments + 1, conditions): by range and family. Holds are the caller's concern."""
        table = np.ones((len(self.treatments) + 1, len(self.level)), dtype=bool)
        for code, treatment in enumerate(self.treatments, start=1):
            table[code] = self.in_range(treatment)[self.level]
            if treatment.families is not None:
                table[code] &= np.isin(self.families, treatment.families)[self.family]
        return table

    @staticmethod
    def in_range(treatment: Treatment) -> Flags:
        """(LEVELS,)."""
        low, high = tenths(treatment.pci_range).tolist()
        return (np.arange(LEVELS) >= int(low)) & (np.arange(LEVELS) <= int(high))

    @cached_property
    def hold_years(self) -> Ints:
        """(treatments + 1,)."""
        return np.array([0, *(treatment.hold_years for treatment in self.treatments)], dtype=np.int32)

    def conditions(self, works: Works, sections: Ints | None = None) -> Iterator[tuple[Ints, Ints]]:
        """Each scored year's conditions before and after its work, for works of (..., sections, years)."""
        before = np.broadcast_to(self.start if sections is None else self.start[sections], works.shape[:-1])
        for year in range(works.shape[-1] + self.tail_years):
            after = (
                self.treated.take(works[..., year] * np.intp(len(self.pci)) + before)
                if year < works.shape[-1]
                else before
            )
            yield before, after
            before = self.aged.take(after)

    def moved(self, conditions: Ints, families: Ints) -> Ints:
        """The same PCI in those families."""
        stays = self.family[conditions] == families
        return np.where(stays, conditions, families * LEVELS + self.level[conditions])

    def after(self, works: Works, sections: Ints | None = None) -> Ints:
        """(..., sections, years): the conditions after each planned year's work."""
        planned = islice(self.conditions(works, sections), works.shape[-1])
        return np.stack([after for _, after in planned], axis=-1)

    def pci_after(self, works: Works) -> Floats:
        return self.pci.take(np.stack([after for _, after in self.conditions(works)], axis=-1))

    def pci_before(self, works: Works) -> Floats:
        return self.pci.take(np.stack([before for before, _ in self.conditions(works)], axis=-1))

    def unit_backlog(self, works: Works, unit_costs: Floats, target: float) -> Floats:
        """(sections, years): the unit cost of one work that gets to the target, or nearest to it."""
        return self.backlog_by_condition(unit_costs, target)[self.after(works)]

    def backlog_by_condition(self, unit_costs: Floats, target: float) -> Floats:
        """(conditions,), as `unit_backlog`."""
        outcome = np.where(self.allowed, np.minimum(self.pci[self.treated], target), -1.0)
        return np.asarray(np.where(outcome == outcome.max(axis=0), unit_costs[:, None], np.inf).min(axis=0))

    @cached_property
    def _ageings(self) -> list[Ageing]:
        return [Ageing.along(curve, self.years_followed) for curve in self.curves.values()]


def _by_condition(by_state: list[Ints]) -> Ints:
    """From one array for each family: all their levels, and then all their places within stretches."""
    parts = [states[:LEVELS] for states in by_state] + [states[LEVELS:] for states in by_state]
    return np.concatenate(parts).astype(np.int32)
