"""A rule's figures in words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from solver.policy.measures import TargetMeasure, measure_named
from solver.policy.outcomes import RuleOutcome

if TYPE_CHECKING:
    from solver.problem import Problem

CARBON_UNIT = "kg CO2e"
_DECIMALS = range(2, 12)


def measure_words(name: str, below: float | None = None) -> str:
    """Such as "the share below PCI 25"."""
    measure = measure_named(name)
    if below is not None and isinstance(measure, TargetMeasure) and measure.words_below:
        return measure.words_below.format(below)
    return measure.words


def measure_label(problem: Problem, name: str, below: float | None = None) -> str:
    """A heading, such as "Share below PCI 25". An average is named for what weighs it in this problem."""
    measure = measure_named(name)
    if below is not None:
        words = measure_words(name, below).removeprefix("the ")
        return words[0].upper() + words[1:]
    if measure.weight == "exposure":
        return measure.label.replace("traffic", problem.weighted_by or "area")
    return measure.label


def how_missed(outcome: RuleOutcome) -> str:
    """Such as "the spending is 120.00, above the limit of 100.00"."""
    value, low, high = outcome.value, outcome.at_least, outcome.at_most
    assert value is not None  # A rule with no value is met
    side, limit = ("below the minimum", low) if low is not None and value < low else ("above the limit", high)
    unit = measure_named(outcome.measure).unit
    style, suffix = "%" if unit == "share" else "f", f" {CARBON_UNIT}" if unit == "carbon" else ""
    # As many decimals as it takes to tell the two apart.
    pairs = [(f"{value:,.{decimals}{style}}", f"{limit:,.{decimals}{style}}") for decimals in _DECIMALS]
    reached, asked = next((pair for pair in pairs if pair[0] != pair[1]), pairs[-1])
    return f"{measure_words(outcome.measure, outcome.below)} is {reached}{suffix}, {side} of {asked}"
