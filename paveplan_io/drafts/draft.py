"""A problem drafted from an inventory, and tried on it as a job would be."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from paveplan_io.drafts.condition import suggest_condition
from paveplan_io.drafts.groups import suggest_families, suggest_tags
from paveplan_io.drafts.identity import suggest_identity
from paveplan_io.drafts.limits import suggest_limits
from paveplan_io.drafts.look_ahead import with_trial_answers
from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.names import suggest_name
from paveplan_io.drafts.past_works import suggest_past_works
from paveplan_io.drafts.placeholders import (
    SHOWN_YEARS,
    budget_notices,
    completed,
    placeholder_notices,
    without_stand_in_curve,
)
from paveplan_io.drafts.projects import with_projects
from paveplan_io.drafts.questions import Question
from paveplan_io.drafts.refusals import about_opening, about_reading, as_invalid_input, file_limits
from paveplan_io.drafts.sizes import suggest_sizes
from paveplan_io.drafts.stand_ins import stand_in_notices, with_class_weights, with_reachable_target
from paveplan_io.drafts.surfaces import ask_about_surfaces
from paveplan_io.drafts.traffic import suggest_traffic
from paveplan_io.intake.capacity import check_counts
from paveplan_io.intake.defaults import without_nulls
from paveplan_io.intake.problem import AcceptedProblem, accept_document, located_in
from paveplan_io.intake.refusals import InvalidInputError
from paveplan_io.intake.structure import check_structure
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.inventory import Inventory, InventoryError, InventorySummary, open_table, read_inventory
from paveplan_io.limits import Limits
from paveplan_io.schemas.drafts import DraftProblemSchema
from paveplan_io.views.overview import today
from paveplan_io.views.validation import validation_view
from solver.errors import Notice
from solver.fitting.surveys import ONLY_FAMILY
from solver.starter import starter_treatments


@dataclass(frozen=True)
class Draft:
    """Described by DraftSchema."""

    problem: dict[str, Any]
    questions: list[Question]
    warnings: list[Notice]
    inventory: InventorySummary | None = None
    columns: list[str] = field(default_factory=list)
    pci_today: float | None = None
    summary: dict[str, Any] | None = None
    sections: list[dict[str, Any]] | None = None


def draft_problem(file: InventoryFile, given: Any, limits: Limits, include_sections: bool = False) -> Draft:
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
    problem = with_class_weights(
        completed(given, file.name, mapping.options, _suggest(mapping, given)), mapping
    )
    headings = [column.heading for column in mapping.file.all]
    inventory = _read(file, problem, mapping, limits)
    if inventory is None:
        notices = [*budget_notices(problem), *stand_in_notices(problem), *placeholder_notices(problem)]
        return Draft(problem, mapping.questions, [*mapping.warnings, *notices], None, headings)
    problem, accepted = _accepted(problem, given, inventory, limits)
    problem, lowered = with_reachable_target(problem, accepted.problem)
    notices = [*budget_notices(problem), *lowered, *stand_in_notices(problem)]
    return Draft(
        problem,
        [],
        [*mapping.warnings, *notices, *inventory.warnings, *accepted.warnings],
        inventory.summary,
        headings,
        today(accepted.problem).average_pci_by_area,
        validation_view(accepted)["summary"],
        accepted.document["sections"] if include_sections else None,
    )


def _check(given: Any, limits: Limits) -> None:
    check_counts(given, limits)
    check_structure(given, DraftProblemSchema)
    if given.get("deterioration", {}).get("model", "curves") != "curves":
        raise InvalidInputError.at(
            "/deterioration/model",
            "A draft is for the curves model. Leave out 'deterioration', or use 'curves'.",
        )


def _suggest(mapping: DraftMapping, given: Mapping[str, Any]) -> list[str]:
    """Completes the mapping, and gives the names of the families. The surest columns are taken first."""
    own_families = given.get("deterioration", {}).get("families")
    mapping.ask_about_absent_columns()
    suggest_condition(mapping)
    suggest_past_works(mapping, [each["id"] for each in given.get("treatments", starter_treatments("yd2"))])
    suggest_traffic(mapping)
    suggest_identity(mapping)
    suggest_sizes(mapping, given.get("treatments"))
    ask_about_surfaces(mapping)
    families = suggest_families(mapping, own_families)
    suggest_name(mapping)
    suggest_limits(mapping)
    suggest_tags(mapping)
    return families


def _read(
    file: InventoryFile, problem: dict[str, Any], mapping: DraftMapping, limits: Limits
) -> Inventory | None:
    """None while there are questions, to which it adds any that the rows raise."""
    is_trial = bool(mapping.questions)
    options = with_trial_answers(mapping.options, mapping.questions) if is_trial else mapping.options
    if options is None:
        return None
    document = without_nulls(problem | {"inventory": options})
    mapping.table.grid.geometries = {}  # The reader holds them again, and they can be most of the memory
    try:
        inventory = read_inventory(file.content, file.name, document, file_limits(limits))
    except InventoryError as error:
        raised = about_reading(error, mapping)
        mapping.questions += [
            each for each in raised if not is_trial or each.pointer == "/inventory/bad_rows"
        ]
        return None
    return None if is_trial else inventory


def _accepted(
    problem: dict[str, Any], given: Mapping[str, Any], inventory: Inventory, limits: Limits
) -> tuple[dict[str, Any], AcceptedProblem]:
    """What the draft adds must not get it refused, as when a network is too large for an outlook."""

    def tried(draft: dict[str, Any]) -> tuple[dict[str, Any], AcceptedProblem]:
        document = {key: value for key, value in draft.items() if key != "inventory"}
        with located_in(inventory):
            return draft, accept_document(document | {"sections": inventory.sections}, limits, spare_seed=0)

    drafts = [with_projects(problem, inventory.sections), problem]
    if not given.keys() & {"years", "programme_years"}:
        drafts.append(problem | {"years": problem.get("programme_years", SHOWN_YEARS)})
    refusals = []
    for place, draft in enumerate(drafts):
        try:
            if draft not in drafts[:place]:
                return tried(draft)
        except InvalidInputError as refusal:
            refusals.append(refusal)
    raise refusals[0]
