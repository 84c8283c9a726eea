"""The one way in for a problem, whether for a job, a validation, a batch or `paveplan solve`."""

import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from paveplan_io.intake.capacity import check_counts, check_solver
from paveplan_io.intake.corridors import with_corridors
from paveplan_io.intake.defaults import with_defaults, without_nulls
from paveplan_io.intake.old_surveys import old_survey_notices
from paveplan_io.intake.refusals import InputFault, InvalidInputError, faults_as_refusal
from paveplan_io.intake.spellings import other_spellings
from paveplan_io.intake.structure import check_structure
from paveplan_io.intake.submission import InventoryFile, Submission
from paveplan_io.inventory import Inventory, InventoryError, InventoryLimits, InventorySummary, read_inventory
from paveplan_io.limits import Limits
from paveplan_io.schemas.problem import InventoryProblemSchema, ProblemSchema
from solver.advice import advice
from solver.advice.commitments import needless_commitments
from solver.document import problem_from_document
from solver.errors import Notice
from solver.problem import Problem
from solver.settings import SolverSettings


@dataclass(frozen=True)
class AcceptedProblem:
    document: dict[str, Any]  # Defaults and seed filled in; it can be submitted again as it is
    problem: Problem
    settings: SolverSettings
    warnings: tuple[Notice, ...]
    inventory: InventorySummary | None = None


def draw_seed() -> int:
    return secrets.randbits(32)


def accept_problem(submission: Submission, limits: Limits) -> AcceptedProblem:
    """Raises InvalidInputError, which names every fault of the first stage that found any."""
    if submission.inventory is None:
        return accept_document(submission.body, limits, draw_seed())
    inventory = read_sections(submission.inventory, submission.body, limits)
    document = {key: value for key, value in submission.body.items() if key != "inventory"}
    with located_in(inventory):
        accepted = accept_document(document | {"sections": inventory.sections}, limits, draw_seed())
    warnings = (*inventory.warnings, *accepted.warnings)
    return replace(accepted, warnings=warnings, inventory=inventory.summary)


def accept_document(
    document: Any, limits: Limits, spare_seed: int, filled_sections: list[Any] | None = None
) -> AcceptedProblem:
    """`filled_sections` are the document's sections as an earlier call gave them back.

    They have passed the schema and have their defaults, so the problems of a batch can share them.
    """
    unchecked = document if filled_sections is None else document | {"sections": filled_sections[:1]}
    check_counts(document, limits)
    check_structure(unchecked, ProblemSchema)
    document = with_corridors(without_nulls(document))
    with faults_as_refusal():
        problem = problem_from_document(document)
    complete = with_defaults(document | {"sections": unchecked["sections"]}, spare_seed)
    if filled_sections is not None:
        complete["sections"] = filled_sections
    settings = SolverSettings(**complete["solver"])
    check_solver(problem, settings, limits)
    warnings = (
        *advice(problem),
        *needless_commitments(problem, complete.get("committed", ())),
        *other_spellings(problem),
        *old_survey_notices(complete, problem),
    )
    return AcceptedProblem(complete, problem, settings, warnings)


def read_sections(file: InventoryFile, document: Mapping[str, Any], limits: Limits) -> Inventory:
    check_counts(document, limits)
    check_structure(document, InventoryProblemSchema)
    file_limits = InventoryLimits(sections=limits.sections, unpacked_bytes=limits.unpacked_bytes)
    try:
        return read_inventory(file.content, file.name, without_nulls(document), file_limits)
    except InventoryError as error:
        raise InvalidInputError([InputFault(**vars(fault)) for fault in error.faults], error.count) from None


@contextmanager
def located_in(inventory: Inventory) -> Iterator[None]:
    """Gives the faults of a refusal their rows and columns in the file."""
    try:
        yield
    except InvalidInputError as error:
        located = (inventory.locate(fault.pointer, fault.detail) for fault in error.faults)
        raise InvalidInputError([InputFault(**vars(fault)) for fault in located], error.count) from None
