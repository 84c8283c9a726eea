"""The `council` preset: the funding scenarios, and what it takes to let no class of road decline."""

from collections.abc import Iterator, Sequence
from typing import Any

from paveplan_io.scenario_kinds import DEARER, FASTER_WEAR, SUSTAIN, Kind
from paveplan_io.scenarios.funding import Document, Funding, scaled
from paveplan_io.schemas.overview import VERY_POOR_PCI
from paveplan_io.views.condition import pci_today
from solver.problem import Problem

_DEARER_PRICES = 1.2
_SHORTER_LIVES = 0.8


class Council(Funding):
    """`sections` are those of the base, wherever they came from."""

    def __init__(self, base: Document, problem: Problem, sections: Sequence[Document]) -> None:
        super().__init__(base, problem)
        self._sections = sections

    def _changes(self) -> Iterator[tuple[Kind, Document]]:
        yield from super()._changes()
        each_class = {"for_each": "family"}
        very_poor = {"measure": "share_poor", "below": VERY_POOR_PCI, "from_year": self._fifth_year}
        sustain = self._least_for(
            SUSTAIN, each_class | {"at_least": "current"}, each_class | very_poor | {"at_most": "current"}
        )
        yield SUSTAIN, sustain
        yield DEARER, {**sustain, "treatments": list(map(_dearer, self._base["treatments"]))}
        faster = _wearing_faster(self._base["deterioration"])
        yield FASTER_WEAR, {**sustain, "deterioration": faster, **self._as_they_are_today()}

    def _as_they_are_today(self) -> Document:
        """Shorter curves would also age an old survey further, and so lower the condition to be sustained."""
        if not any("survey_year" in section for section in self._sections):
            return {}
        aged = zip(self._sections, pci_today(self._problem).tolist(), strict=True)
        undated = [
            {name: value for name, value in each.items() if name != "survey_year"} | {"pci": pci}
            for each, pci in aged
        ]
        return {"sections": undated}


def _dearer(treatment: Document) -> dict[str, Any]:
    """Work that is committed at a price of its own keeps that price."""
    prices = (price for price in ("unit_cost", "setup_cost") if treatment.get(price))
    return {**treatment, **{price: scaled(treatment[price], _DEARER_PRICES) for price in prices}}


def _wearing_faster(deterioration: Document) -> dict[str, Any]:
    curves = {
        family: [[scaled(age, _SHORTER_LIVES), pci] for age, pci in curve]
        for family, curve in deterioration["families"].items()
    }
    return {**deterioration, "families": curves}
