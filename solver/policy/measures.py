"""Every measure that a target or a quota can limit. A new one needs only an entry here.

A measure adds up, over a rule's sections, a weight for the section times a reading. A target reads each
section's condition, and a quota reads its work.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, Literal, TypeAlias

import numpy as np

from solver.arrays import Floats

if TYPE_CHECKING:
    from solver.problem import Problem

Kind: TypeAlias = Literal["target", "quota"]
Unit: TypeAlias = Literal["pci", "share", "money", "area", "carbon"]
Weight: TypeAlias = Literal["paid_area", "area", "exposure"]


def section_weights(problem: Problem, weight: Weight) -> Floats:
    """(sections,). Traffic grows alike everywhere, so the first year's exposure serves for all."""
    if weight == "paid_area":
        return problem.paid_area
    return problem.sections.area * problem.traffic if weight == "exposure" else problem.sections.area


@dataclass(frozen=True, kw_only=True)
class Measure:
    kind: ClassVar[Kind]

    name: str
    unit: Unit
    weight: Weight
    label: str  # As a heading
    words: str  # Within a sentence
    meaning: str  # For the API's description

    def weights(self, problem: Problem) -> Floats:
        return section_weights(problem, self.weight)


@dataclass(frozen=True, kw_only=True)
class TargetMeasure(Measure):
    kind = "target"

    read: Callable[[Problem, float], Floats]  # Given the PCI below which a section is poor
    perfect: float  # The best reading
    averaged: bool = True  # Or else summed
    words_below: str | None = None  # With a place for the target's `below`, if the measure takes one

    @property
    def side(self) -> Literal["at_least", "at_most"]:
        """The limit that asks for better roads."""
        return "at_least" if self.perfect else "at_most"

    def readings(self, problem: Problem, below: float | None = None) -> Floats:
        """(conditions,)."""
        return self.read(problem, problem.poor_pci if below is None else below)


@dataclass(frozen=True, kw_only=True)
class QuotaMeasure(Measure):
    kind = "quota"

    read: Callable[[Problem], Floats]
    is_spend: bool = False  # It inflates, and takes in contracts and set-ups
    of_all_spending: bool = False  # It is divided by all that its period spends
    treatment_field: str | None = None  # An optional field of a treatment, without which it reads 0

    def readings(self, problem: Problem, below: float | None = None) -> Floats:
        """(treatments + 1,), by the codes of Works. No quota has a `below`."""
        return self.read(problem)


_DEFINITIONS = (
    TargetMeasure(
        name="average_pci",
        unit="pci",
        weight="exposure",
        read=lambda problem, _: problem.curves.pci,
        perfect=100.0,
        label="PCI by traffic",
        words="the average PCI",
        meaning="PCI, weighed by area, traffic and `family_weights`",
    ),
    TargetMeasure(
        name="average_pci_by_area",
        unit="pci",
        weight="area",
        read=lambda problem, _: problem.curves.pci,
        perfect=100.0,
        label="PCI by area",
        words="the average PCI by area",
        meaning="PCI, weighed by area alone",
    ),
    TargetMeasure(
        name="share_good",
        unit="share",
        weight="area",
        read=lambda problem, _: 1.0 * (problem.curves.pci >= problem.good_pci),
        perfect=1.0,
        label="Share in good condition",
        words="the share in good condition",
        meaning="the share of the area that is good, from 0 to 1",
    ),
    TargetMeasure(
        name="share_poor",
        unit="share",
        weight="area",
        read=lambda problem, poor: 1.0 * (problem.curves.pci < poor),
        perfect=0.0,
        label="Share in poor condition",
        words="the share in poor condition",
        words_below="the share below PCI {:g}",
        meaning="the share of the area that is poor, or under `below`, from 0 to 1",
    ),
    TargetMeasure(
        name="backlog",
        unit="money",
        weight="paid_area",
        read=lambda problem, _: problem.curves.backlog_by_condition(problem.unit_costs, problem.good_pci),
        perfect=0.0,
        averaged=False,
        label="Backlog, in the first year's money",
        words="the backlog",
        meaning="the cost of making every section good, in the first year's money",
    ),
    QuotaMeasure(
        name="spend",
        unit="money",
        weight="paid_area",
        read=lambda problem: problem.unit_costs,
        is_spend=True,
        label="Spend",
        words="the spending",
        meaning="in each year's own money",
    ),
    QuotaMeasure(
        name="spend_share",
        unit="share",
        weight="paid_area",
        read=lambda problem: problem.unit_costs,
        is_spend=True,
        of_all_spending=True,
        label="Share of spend",
        words="the share of spending",
        meaning="the share of all spending in the same period, from 0 to 1",
    ),
    QuotaMeasure(
        name="area",
        unit="area",
        weight="area",
        read=lambda problem: np.ones(len(problem.unit_costs)),
        label="Area treated",
        words="the area treated",
        meaning="the area treated",
    ),
    QuotaMeasure(
        name="carbon",
        unit="carbon",
        weight="area",
        read=lambda problem: problem.unit_carbons,
        treatment_field="unit_carbon",
        label="Carbon",
        words="the carbon",
        meaning="in kg CO2e",
    ),
)

MEASURES: dict[str, TargetMeasure | QuotaMeasure] = {measure.name: measure for measure in _DEFINITIONS}


def measure_named(name: str) -> TargetMeasure | QuotaMeasure:
    if name not in MEASURES:
        raise ValueError(f"There is no measure {name!r}. Use one of: {', '.join(MEASURES)}.")
    return MEASURES[name]


def names_of(kind: Kind) -> tuple[str, ...]:
    return tuple(name for name, measure in MEASURES.items() if measure.kind == kind)
