"""The roll from end to end. It reads nothing but its arguments, and stores nothing."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from paveplan_io.intake.capacity import check_counts
from paveplan_io.intake.problem import AcceptedProblem, accept_document
from paveplan_io.intake.refusals import InvalidInputError, faults_as_refusal, listed
from paveplan_io.intake.structure import check_structure
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.limits import Limits
from paveplan_io.rolling.account import Account, Document
from paveplan_io.rolling.built import Built, name_differences, read_built
from paveplan_io.rolling.commitments import next_commitments
from paveplan_io.rolling.corridors import mended_corridors
from paveplan_io.rolling.doubts import name_surprises
from paveplan_io.rolling.money import dearer_treatments, next_budget
from paveplan_io.rolling.rules import RuleRoller
from paveplan_io.rolling.sections import aged_sections, surveyed_sections
from paveplan_io.rolling.survey import Survey, read_survey
from paveplan_io.schemas.rolling import RollProblemSchema
from paveplan_io.submissions import laid_over
from solver.arrays import Works
from solver.document.wording import index_ids
from solver.errors import Faults
from solver.problem import Problem
from solver.settings import SolverSettings

YEARS_KEPT, KEEP_SHARE = 3, 0.9

_OF_THE_NETWORK = ("start_year", "years", "deterioration", "treatments", "sections")


def roll(
    document: Mapping[str, Any],
    works: Iterable[Mapping[str, Any]],
    limits: Limits,
    *,
    budget_found: float | None = None,
    inventory: InventoryFile | None = None,
    fields: Any = None,
    built: Any = None,
    mapping: Mapping[str, Any] | None = None,
) -> Document:
    """Described by RolledSchema. Raises InvalidInputError.

    `document` is the problem as it was solved, `works` are the adopted plan's, and `mapping` is how its
    inventory was read. `fields` are next year's own. `built` is a list of works, or a file's bytes.
    """
    fields, account, works = {} if fields is None else fields, Account(), list(works)
    old = accept_document(dict(document), limits, spare_seed=0)
    _check(fields, old, inventory, limits)
    planned = {
        str(work["section"]): work["treatment"] for work in works if work["year"] == old.problem.start_year
    }
    done = read_built(built, planned, old.problem, limits, account)
    name_differences(done, planned, old.document["sections"], account)
    own = {name: value for name, value in fields.items() if name not in ("inventory", "sections")}
    draft = _a_year_on(old, works, done, budget_found, own, account)

    known = aged_sections(old.document, old.problem, done)
    survey = Survey(None, sections=fields.get("sections", []))
    if inventory is not None:
        survey = read_survey(inventory, mapping or {}, fields.get("inventory", {}), known, draft, limits)
    if survey.questions:
        return _answer(own | {"inventory": survey.mapping}, survey, account)
    is_surveyed = bool(survey.sections)
    draft["sections"] = (
        surveyed_sections(known, survey, old.problem, done, account) if is_surveyed else [*known.values()]
    )
    _check_past_treatments(draft)

    network = accept_document({name: draft[name] for name in _OF_THE_NETWORK}, limits, spare_seed=0).problem
    name_surprises(old.problem, network, done, draft["sections"], account)
    draft |= _on_network(old, network, draft["sections"], done, own, account)
    new = accept_document(draft, limits, spare_seed=old.document["solver"]["seed"])
    account.warnings += [*survey.warnings, *new.warnings]
    return _answer(new.document, survey, account)


def works_of(document: Mapping[str, Any], works: Works) -> list[Document]:
    """As much of a plan as a roll reads."""
    years, places = np.nonzero(works[:, : YEARS_KEPT + 1].T)
    return [
        {
            "section": document["sections"][place]["id"],
            "year": document.get("start_year", 1) + year,
            "treatment": document["treatments"][works[place, year] - 1]["id"],
        }
        for year, place in zip(years.tolist(), places.tolist(), strict=True)
    ]


def _a_year_on(
    old: AcceptedProblem,
    works: list[Mapping[str, Any]],
    built: Built,
    budget_found: float | None,
    own: Document,
    account: Account,
) -> Document:
    """The fields that do not depend on the new survey, with the user's own laid over them."""
    document, start, years = old.document, built.year + 1, int(own.get("years", old.problem.years))
    kept = [
        {"section": str(work["section"]), "year": work["year"], "treatment": work["treatment"]}
        for work in works
        if start <= work["year"] < start + min(YEARS_KEPT, years)
    ]
    moved = document | {
        "start_year": start,
        "treatments": dearer_treatments(document, old.problem),
        "previous_works": kept or None,
        "keep_share": KEEP_SHARE if kept else None,
        "labels": None,
    }
    if "annual_budget" not in own:
        given = document.get("annual_budget")
        moved["annual_budget"] = next_budget(given, old.problem, years, built, budget_found, account)
    if "min_pci_from_year" in document:
        moved["min_pci_from_year"] = min(max(document["min_pci_from_year"], start), start + years - 1)
    if "programme_years" in document:
        moved["programme_years"] = min(document["programme_years"], years)
    if kept and old.settings.algorithm != SolverSettings.algorithm and "solver" not in own:
        moved["solver"] = document["solver"] | {"algorithm": SolverSettings.algorithm}
        detail = f"Only {SolverSettings.algorithm} can keep to an earlier plan, so it is now the algorithm."
        account.warn("algorithm-changed", detail, "/solver/algorithm")
    return laid_over(moved, own)


def _on_network(
    old: AcceptedProblem,
    network: Problem,
    sections: list[Document],
    built: Built,
    own: Document,
    account: Account,
) -> Document:
    """The fields that name sections or their tags."""
    given = {name: value for name, value in old.document.items() if value and name not in own}
    rules = RuleRoller(old.problem, network, built, account)
    moved: Document = {
        name: rules.rolled(given[name], name) for name in ("targets", "quotas") if name in given
    }
    if "committed" in given:
        moved["committed"] = next_commitments(
            given["committed"], built, network.year_labels, sections, account
        )
    corridors = given.get("corridors") and mended_corridors(
        given["corridors"], set(old.problem.sections.ids), sections
    )
    return {name: value or None for name, value in moved.items()} | (
        {} if corridors is None else {"corridors": corridors}
    )


def _answer(problem: Document, survey: Survey, account: Account) -> Document:
    return {
        "problem": problem,
        "questions": survey.questions,
        "warnings": account.warnings,
        "sections": account.sections,
        "columns": survey.columns,
        "mapping": survey.mapping,
    }


def _check(fields: Any, old: AcceptedProblem, inventory: InventoryFile | None, limits: Limits) -> None:
    check_counts(fields, limits)
    check_structure(fields, RollProblemSchema)
    start = old.problem.start_year + 1
    if any(each.get("deterioration", {}).get("model") == "regression" for each in (old.document, fields)):
        detail = (
            "In the regression model, work acts for one year only, so there is nothing to carry into the "
            "next. Use the curves model, or submit next year's figures as a new problem."
        )
        raise InvalidInputError.at("/deterioration/model", detail)
    if fields.get("start_year", start) != start:
        detail = f"Rolling moves the start to {start}, not {fields['start_year']}. Remove this field."
        raise InvalidInputError.at("/start_year", detail)
    if inventory is not None and "sections" in fields:
        raise InvalidInputError.at("/sections", "Give the new survey either here or as a file, not as both.")
    with faults_as_refusal():
        faults = Faults()
        index_ids(fields.get("sections", []), "sections", faults)
        faults.raise_any()
    if inventory is None and fields.get("inventory"):
        raise InvalidInputError.at(
            "/inventory", "This describes a survey, but none was sent. Send the file too."
        )


def _check_past_treatments(draft: Document) -> None:
    used = {work["treatment"] for section in draft["sections"] for work in section.get("past_works") or ()}
    if lacking := used - {treatment["id"] for treatment in draft["treatments"]}:
        detail = (
            f"Sections have had {listed(sorted(lacking))}, whose lift and hold still count. Keep each in "
            "this list. To stop using one, give it a quota of 0."
        )
        raise InvalidInputError.at("/treatments", detail)
