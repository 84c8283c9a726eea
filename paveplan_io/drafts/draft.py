"""A problem drafted from an inventory, and tried on it as a job would be."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from paveplan_io.drafts.condition import suggest_condition
from paveplan_io.drafts.groups import suggest_families, suggest_tags
from paveplan_io.drafts.identity import suggest_identity
from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.placeholders import (
    budget_notices,
    completed,
    placeholder_notices,
    without_stand_in_curve,
)
from paveplan_io.drafts.questions import Question
from paveplan_io.drafts.refusals import about_opening, about_reading, as_invalid_input, file_limits
from paveplan_io.drafts.sizes import suggest_sizes
from paveplan_io.drafts.traffic import suggest_traffic
from paveplan_io.intake.capacity import check_counts
from paveplan_io.intake.defaults import without_nulls
from paveplan_io.intake.problem import accept_document, located_in
from paveplan_io.intake.refusals import InvalidInputError
from paveplan_io.intake.structure import check_structure
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.inventory import InventoryError, InventorySummary, open_table, read_inventory
from paveplan_io.limits import Limits
from paveplan_io.schemas.drafts import DraftProblemSchema
from paveplan_io.views.overview import today
from solver.errors import Notice
from solver.fitting.surveys import ONLY_FAMILY


@dataclass(frozen=True)
class Draft:
    """Described by DraftSchema."""

    problem: dict[str, Any]
    questions: list[Question]
    warnings: list[Notice]
    inventory: InventorySummary | None = None
    columns: list[str] = field(default_factory=list)
    pci_today: float | None = None


def draft_problem(file: InventoryFile, given: Any, limits: Limits) -> Draft:
    """Raises InvalidInputError for a fault in `given`, and for a file that no answer would make readable."""
    _check(given, limits)
    given = without_stand_in_curve(given)
    options = given.get("inventory", {})
    try:
        mapping = DraftMapping(open_table(file.content, file.name, options, file_limits(limits)), options)
    except InventoryError as error:
        if (asked := about_opening(error)) is None:
            raise as_invalid_input(error) from None
        return Draft(completed(given, file.name, options, [ONLY_FAMILY]), [asked], [])
    problem = completed(given, file.name, mapping.options, _suggest(mapping, given))
    questions, warnings = mapping.questions, [*mapping.warnings, *budget_notices(problem)]
    headings = [column.heading for column in mapping.file.all]
    if not questions:
        try:
            inventory = read_inventory(file.content, file.name, without_nulls(problem), file_limits(limits))
        except InventoryError as error:
            questions = about_reading(error, mapping)
        else:
            document = {key: value for key, value in problem.items() if key != "inventory"}
            with located_in(inventory):
                accepted = accept_document(document | {"sections": inventory.sections}, limits, spare_seed=0)
            warnings += [*inventory.warnings, *accepted.warnings]
            pci_today = today(accepted.problem).average_pci_by_area
            return Draft(problem, [], warnings, inventory.summary, headings, pci_today)
    return Draft(problem, questions, [*warnings, *placeholder_notices(problem)], None, headings)


def _check(given: Any, limits: Limits) -> None:
    check_counts(given, limits)
    check_structure(given, DraftProblemSchema)
    if given.get("deterioration", {}).get("model", "curves") != "curves":
        raise InvalidInputError.at(
            "/deterioration/model",
            "A draft is for the curves model. Leave out 'deterioration', or use 'curves'.",
        )


def _suggest(mapping: DraftMapping, given: Mapping[str, Any]) -> list[str]:
    """Completes the mapping, and gives the names of the families."""
    own_families = given.get("deterioration", {}).get("families")
    mapping.ask_about_absent_columns()
    suggest_condition(mapping)
    suggest_identity(mapping)
    suggest_sizes(mapping, given.get("treatments"))
    suggest_traffic(mapping)
    families = suggest_families(mapping, own_families)
    suggest_tags(mapping)
    return families
