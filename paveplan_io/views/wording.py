"""Numbers as a reader would say them."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from solver.currency import around_money

_LARGE = ((1e12, "trillion"), (1e9, "billion"), (1e6, "million"))
_COARSE_DIGITS = 2


def amount(value: float) -> str:
    for size, word in _LARGE:
        if (scaled := float(f"{value / size:.3g}")) >= 1:
            return f"{scaled:,g} {word}"
    return whole(value)


def coarse(value: float) -> float:
    return float(f"{value:.{_COARSE_DIGITS}g}")


def whole(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def percent(share: float) -> str:
    """Never 0% or 100% for what is only near them."""
    if 0 < share < 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= share < 1 - 1e-9 else f"{share:.0%}"


def rounded_up(value: float, decimals: int) -> str:
    """A proven limit stays true only if it is rounded outwards."""
    return f"{math.ceil(value * 10**decimals - 1e-6) / 10**decimals + 0:.{decimals}f}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def in_a_row(parts: Sequence[str]) -> str:
    """Such as "a, b and c"."""
    return " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))


def with_unit(heading: str, unit: str) -> str:
    return f"{heading} ({unit})" if unit else heading


def year_name(label: int) -> str:
    return str(label) if label > 1000 else f"year {label}"


def long_date(day: date) -> str:
    return f"{day.day} {day:%B %Y}"


@dataclass(frozen=True)
class Units:
    """A problem's `currency` and `area_unit`. Figures go bare where it names none."""

    currency: str | None = None
    area_unit: str | None = None
    illustrative: bool = False  # Placeholders remain, so `money` is rounded coarsely

    @property
    def around_money(self) -> tuple[str, str]:
        return around_money(self.currency)

    @property
    def of_area(self) -> str:
        return re.sub(r"^(m|km|ft|yd)2$", r"\1²", self.area_unit or "")

    @property
    def of_length(self) -> str:
        """The unit whose square is the area's, if the area's is written as a square."""
        return self.of_area.removesuffix("²") if self.of_area.endswith("²") else ""

    def money(self, value: float) -> str:
        return amount(coarse(value) if self.illustrative else value).join(self.around_money)

    def exact_money(self, value: float) -> str:
        return whole(value).join(self.around_money)

    def area(self, value: float) -> str:
        return f"{whole(value)} {self.of_area}".rstrip()

    def money_heading(self, words: str) -> str:
        return with_unit(words, ", ".join(filter(None, (self.currency, "illustrative" * self.illustrative))))

    def price_heading(self, words: str) -> str:
        unit = " ".join(filter(None, (self.currency, self.of_area and f"per {self.of_area}")))
        return with_unit(words, unit)
