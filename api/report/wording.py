"""Numbers as a reader would say them. A problem names no currency, so money has no sign."""

import math

_LARGE = ((1e12, "trillion"), (1e9, "billion"), (1e6, "million"))


def amount(value: float) -> str:
    for size, word in _LARGE:
        if (scaled := float(f"{value / size:.3g}")) >= 1:
            return f"{scaled:,g} {word}"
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
