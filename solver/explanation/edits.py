"""A plan with some of one year's work changed, and what that work would then cost."""

from collections.abc import Mapping
from typing import NamedTuple

from solver.appraisal import Appraisal
from solver.arrays import NO_WORK
from solver.programme.corridors import NO_NEIGHBOUR


class Edit(NamedTuple):
    """Each list has the sections that are changed, and any neighbour that might gain or lose a set-up."""

    year: int
    sections: list[int]
    codes: list[int]
    spends: list[float]
    added: float  # To the year's spend


class Editor:
    def __init__(self, appraisal: Appraisal) -> None:
        self._appraisal, self._problem = appraisal, appraisal.problem
        self._in_projects = appraisal.works * ~appraisal.problem.contracted(appraisal.works)

    def edit(self, year: int, changes: Mapping[int, int]) -> Edit:
        """`changes` gives sections other codes. None of them has work at a price of its own."""
        problem, codes = self._problem, dict(changes)

        def code_at(section: int) -> int:
            return (
                NO_WORK
                if section == NO_NEIGHBOUR
                else codes.get(section, int(self._in_projects[section, year]))
            )

        if problem.has_setups:
            followers = problem.corridors.after[list(changes)].tolist()
            codes |= {section: code_at(section) for section in followers if code_at(section)}
        spends = []
        for section, code in codes.items():
            spend = self.bare_cost(section, year, code)
            if problem.has_setups and code != code_at(int(problem.corridors.before[section])):
                spend += self.setup(year, code)
            spends.append(spend)
        added = sum(spends) - sum(float(self._appraisal.spend[section, year]) for section in codes)
        return Edit(year, list(codes), list(codes.values()), spends, added)

    def bare_cost(self, section: int, year: int, code: int) -> float:
        """Without a set-up."""
        problem = self._problem
        return float(problem.unit_costs[code] * problem.paid_area[section] * problem.inflation[year])

    def setup(self, year: int, code: int) -> float:
        return float(self._problem.setup_costs[code] * self._problem.inflation[year])

    def setups_added(self, section: int, year: int, code: int) -> int:
        """By giving an idle section this work: 1 alone, 0 beside a project, and −1 if it joins two."""
        corridors = self._problem.corridors
        neighbours = int(corridors.before[section]), int(corridors.after[section])
        return 1 - sum(
            each != NO_NEIGHBOUR and int(self._in_projects[each, year]) == code for each in neighbours
        )
