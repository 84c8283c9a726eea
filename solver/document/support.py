"""Refuses the fields that the chosen model or algorithm would have to ignore."""

from collections.abc import Iterator

from solver.document.wording import Document
from solver.errors import Faults
from solver.settings import ALGORITHMS


def refuse_unsupported(document: Document, faults: Faults) -> None:
    algorithm = (document.get("solver") or {}).get("algorithm", ALGORITHMS[0])
    if document["deterioration"]["model"] == "regression":
        for pointer, what, remedy in (*_priced_fields(document), *_life_cycle_fields(document)):
            detail = f"The regression model cannot honour {what}. {remedy}, or use the curves model."
            faults.add(pointer, detail)
    elif algorithm != ALGORITHMS[0]:
        for pointer, what, remedy in _priced_fields(document):
            detail = (
                f"The algorithm '{algorithm}' cannot honour {what}. {remedy}, or remove /solver/algorithm to "
                f"use the default, '{ALGORITHMS[0]}'."
            )
            faults.add(pointer, detail)


def _priced_fields(document: Document) -> Iterator[tuple[str, str, str]]:
    """What only the life-cycle decomposition can plan for: the pointer, its name, and how to do without."""
    for field in ("targets", "quotas", "carry_over", "keep_share"):
        if document.get(field):
            yield f"/{field}", f"'{field}'", "Remove that field"
    for place, entry in enumerate(document["treatments"]):
        if entry.get("setup_cost"):
            yield f"/treatments/{place}/setup_cost", "'setup_cost'", "Remove that field"
    if isinstance(document.get("annual_budget"), str):
        yield "/annual_budget", 'a budget of "least"', "Give an amount"


def _life_cycle_fields(document: Document) -> Iterator[tuple[str, str, str]]:
    if document.get("min_pci_from_year") is not None:
        yield "/min_pci_from_year", "'min_pci_from_year'", "Remove that field"
    for field in ("family_weights", "previous_works"):
        if document.get(field):
            yield f"/{field}", f"'{field}'", "Remove that field"
    for place, entry in enumerate(document.get("committed") or ()):
        if entry.get("cost") is not None:
            yield f"/committed/{place}/cost", "a contract's 'cost'", "Remove that field"
    for place, entry in enumerate(document["sections"]):
        if entry.get("survey_year") is not None:
            yield f"/sections/{place}/survey_year", "'survey_year'", "Remove that field"
        if entry.get("past_works"):
            yield f"/sections/{place}/past_works", "'past_works'", "Remove that field"
