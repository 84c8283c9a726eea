"""Follows sections year by year, and says what work their own rules bar."""

from typing import Literal, TypeAlias

import numpy as np

from solver.arrays import NO_WORK, Flags, Ints
from solver.document.wording import listed, quoted
from solver.problem import Problem

Bar: TypeAlias = Literal["hold", "family", "pci_range"]


class Course:
    """A row is a place in `places`. Work is judged as if chosen, and for the year that has been reached."""

    def __init__(self, problem: Problem, places: Ints) -> None:
        self._problem, self._model, self._year = problem, problem.curves, 0
        self._condition, self._free_from = self._model.start[places], problem.first_free_year[places]
        self.promised = problem.promised[places]

    def advance(self, codes: Ints) -> None:
        """Does each row's work, allowed or not, and goes on to the next year."""
        model, rows = self._model, np.flatnonzero(codes)
        self._year += 1
        self._condition[rows] = model.treated[codes[rows], self._condition[rows]]
        self._condition = model.aged.take(self._condition)
        self._free_from[rows] = self._year + model.hold_years[codes[rows]]

    def bars(self, rows: Ints, codes: Ints) -> Flags:
        barred = (self._free_from[rows] > self._year) | ~self._model.allowed[codes, self._condition[rows]]
        return np.asarray(barred | self._covered(rows, codes).any(axis=1))

    def reasons(self, row: int, code: int) -> dict[Bar, str]:
        """Each is a clause, such as "its PCI is 61, outside 68 to 88"."""
        model, first, condition = self._model, self._problem.start_year, self._condition[row]
        treatment, family = model.treatments[code - 1], model.families[model.family[condition]]
        reasons: dict[Bar, str] = {}
        if self._free_from[row] > self._year:
            reasons["hold"] = f"earlier work bars any more until {first + self._free_from[row]}"
        elif (covered := self._covered(np.array([row]), np.array([code]))).any():
            due = first + self._year + 1 + covered.argmax()
            reasons["hold"] = f"its hold would cover the work that is committed for {due}"
        if treatment.families is not None and family not in treatment.families:
            reasons["family"] = f"its family is {quoted(family)}, not one of {listed(treatment.families)}"
        if not model.in_range(treatment)[model.level[condition]]:
            low, high = treatment.pci_range
            reasons["pci_range"] = f"its PCI is {model.pci[condition]:g}, outside {low:g} to {high:g}"
        return reasons

    def _covered(self, rows: Ints, codes: Ints) -> Flags:
        """(rows, later years): the committed work that would fall within each work's hold."""
        holds = self._model.hold_years[codes] * self._problem.hold_before_commitments
        later = self.promised[rows, self._year + 1 : self._year + 1 + holds.max(initial=0)]
        return np.asarray((later > NO_WORK) & (np.arange(later.shape[1]) < holds[:, None]))
