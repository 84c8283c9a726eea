"""Takes in problems that share a network, without checking, reading or holding it once for each."""

from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import replace
from typing import Any

from paveplan_io.intake.problem import AcceptedProblem, accept_document, draw_seed, located_in, read_sections
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.inventory import Inventory
from paveplan_io.limits import Limits


class MemberIntake:
    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.inventory: Inventory | None = None
        self._seed = draw_seed()  # One for all, so that scenarios differ only in what the user varied
        # By the identities of the sections and of the model that gives their defaults. The batch holds both.
        self._filled: dict[tuple[int, int], list[dict[str, Any]]] = {}

    def read(self, file: InventoryFile | None, document: Mapping[str, Any]) -> None:
        """The file's sections, if there is one, become those of every member."""
        if file is not None:
            self.inventory = read_sections(file, document, self.limits)

    def section_count(self, document: Mapping[str, Any]) -> int:
        return len(self.inventory.sections if self.inventory else document.get("sections", ()))

    def accept(self, document: Mapping[str, Any]) -> AcceptedProblem:
        inventory = self.inventory
        if inventory is not None:
            fields = {field: value for field, value in document.items() if field != "inventory"}
            document = {"sections": inventory.sections} | fields
        network = id(document.get("sections")), id(document.get("deterioration"))
        with located_in(inventory) if inventory else nullcontext():
            accepted = accept_document(document, self.limits, self._seed, self._filled.get(network))
        self._filled[network] = accepted.document["sections"]
        return (
            replace(accepted, warnings=(*inventory.warnings, *accepted.warnings)) if inventory else accepted
        )
