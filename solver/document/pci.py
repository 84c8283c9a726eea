"""Refuses a PCI that is out of range or not a number, for callers that have passed no schema."""

from collections.abc import Iterator
from numbers import Real
from typing import Any

from solver.document.wording import Document, pointer_token
from solver.errors import Faults


def check_pcis(document: Document, faults: Faults) -> None:
    for pointer, value in _doubtful(document):
        if not _is_number(value):
            faults.add(pointer, f"{value!r:.60} is not a number. Give a PCI from 0 to 100.")
        elif not 0 <= value <= 100:
            faults.add(
                pointer, f"A PCI runs from 0 to 100, so it cannot be {value}. Correct it, or rescale it."
            )
    for place, treatment in enumerate(document["treatments"]):
        if (gain := treatment.get("pci_gain")) is not None and not (_is_number(gain) and gain >= 0):
            faults.add(f"/treatments/{place}/pci_gain", f"{gain!r:.60} is no gain. Give 0 points or more.")


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and value == value  # NaN differs


def _doubtful(document: Document) -> Iterator[tuple[str, Any]]:
    """Every PCI of the document, but for those of sections that are plainly right."""
    for place, section in enumerate(document["sections"]):
        pci = section.get("pci", 0)
        if type(pci) not in (int, float) or not 0 <= pci <= 100:
            yield f"/sections/{place}/pci", pci
    for place, treatment in enumerate(document["treatments"]):
        if treatment.get("reset_pci") is not None:
            yield f"/treatments/{place}/reset_pci", treatment["reset_pci"]
        for end, pci in enumerate(treatment.get("pci_range", ())):
            yield f"/treatments/{place}/pci_range/{end}", pci
    for band, pci in (document.get("condition_bands") or {}).items():
        yield f"/condition_bands/{pointer_token(band)}", pci
    if document.get("min_pci") is not None:
        yield "/min_pci", document["min_pci"]
    for name, curve in (document["deterioration"].get("families") or {}).items():
        for place, (_, pci) in enumerate(curve):
            if not _is_number(pci):  # A curve may run on past either end of the scale
                yield f"/deterioration/families/{pointer_token(name)}/{place}/1", pci
