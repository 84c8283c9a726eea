"""Turns figures into the words of a sentence."""

import math
from dataclasses import dataclass

from solver.currency import around_money
from solver.explanation.wording import SENTENCES
from solver.policy.measures import measure_named
from solver.policy.rules import Requirement
from solver.policy.wording import CARBON_UNIT, measure_words
from solver.problem import Problem

MOST_DECIMALS = 12
# Halves round up, even those that a sum leaves just short of a half.
HALF = 0.5001
# Figures this close, as a fraction of their size, differ only by rounding in sums.
SAME = 1e-9
# Values for money this close are nearer than any forecast of condition can tell apart.
NEAR_TIE = 0.05
_FIRST_CALENDAR_YEAR = 1000


@dataclass(frozen=True)
class Style:
    """How one kind of figure is written."""

    decimals: int = 0
    digits: int = 1  # A small figure gets more decimals, until it shows this many digits
    scale: int = 1
    prefix: str = ""
    suffix: str = ""

    def write(self, value: float) -> str:
        return "unlimited" if value == math.inf else self._fixed(value, self._decimals_for(value))

    def apart(self, first: float, second: float) -> tuple[str, str]:
        """Two figures that a sentence compares, with enough decimals to show which is the greater."""
        one, other = self.write(first), self.write(second)
        if one != other or not (below(first, second) or below(second, first)):
            return one, other
        decimals = self._decimals_for(first)
        while one == other and decimals < MOST_DECIMALS:
            decimals += 1
            one, other = self._fixed(first, decimals), self._fixed(second, decimals)
        return one, other

    def _decimals_for(self, value: float) -> int:
        decimals = self.decimals
        if abs(value) > SAME:
            while self._units(value, decimals + 1) < 10**self.digits:
                decimals += 1
        return decimals

    def _units(self, value: float, decimals: int) -> int:
        return int(abs(value) * self.scale * 10.0**decimals + HALF)

    def _fixed(self, value: float, decimals: int) -> str:
        units = self._units(value, decimals)
        whole, fraction = divmod(units, 10**decimals)
        digits = f"{whole:,}.{fraction:0{decimals}}" if decimals else f"{whole:,}"
        return f"{'-' if value < 0 and units else ''}{self.prefix}{digits}{self.suffix}"


def below(first: float, second: float) -> bool:
    return second - first > SAME * abs(first)


def near_tie(first: float, second: float) -> bool:
    return abs(first - second) < NEAR_TIE * min(first, second)


PCI = Style(decimals=1)
SHARE = Style(scale=100, suffix="%")
VALUE = Style(digits=2)


class Phrases:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        prefix, suffix = around_money(problem.currency)
        self.money = Style(prefix=prefix, suffix=suffix)
        self.keep_share = f"{math.floor(problem.keep_share * 1000 + 1e-6) / 10:g}%"  # Never rounded up
        self.year_prefix = "" if problem.start_year > _FIRST_CALENDAR_YEAR else "year "

    def year(self, year: int) -> str:
        return f"{self.year_prefix}{self._problem.start_year + year}"

    def treatment(self, code: int) -> str:
        return self._problem.treatments[code - 1].id

    def rule(self, requirement: Requirement) -> str:
        rules = (*self._problem.targets, *self._problem.quotas)
        tag = next(rule.for_each for rule in rules if rule.id == requirement.id)
        group = "" if requirement.group is None else f" for {tag} “{requirement.group}”"
        return f"the {requirement.kind} “{requirement.id}”{group}"

    def measure(self, requirement: Requirement) -> str:
        first, last = self.year(requirement.years[0]), self.year(requirement.years[-1])
        period = f"in {first}" if first == last else f"from {first} to {last}"
        return f"{measure_words(requirement.measure, requirement.below)} {period}"

    def style(self, measure: str) -> Style:
        area, carbon = _in_unit(self._problem.area_unit), _in_unit(CARBON_UNIT)
        by_unit = {"pci": PCI, "share": SHARE, "money": self.money, "area": area, "carbon": carbon}
        return by_unit[measure_named(measure).unit]


def _in_unit(unit: str | None) -> Style:
    return Style(suffix=f" {unit}" if unit else "")


def say(sentence: str, **words: str) -> str:
    return SENTENCES[sentence].format_map(words)
