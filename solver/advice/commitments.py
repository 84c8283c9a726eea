"""Work that is promised to a street that does not need it."""

from collections.abc import Iterator, Sequence

import numpy as np

from solver.document.wording import Document, quoted
from solver.errors import Notice
from solver.models.ageing import tenths
from solver.models.curves import CurvesModel
from solver.problem import Problem
from solver.treatment import Treatment

_MOST_NOTICES = 20


def needless_commitments(problem: Problem, entries: Sequence[Document]) -> Iterator[Notice]:
    """`entries` are the document's. Streets are forecast with no other work, which could only lift them."""
    if not entries or not isinstance(problem.model, CurvesModel):
        return
    places = {name: place for place, name in enumerate(problem.sections.ids)}
    works, found = problem.committed_works(), []
    pci = problem.model.pci_before(works)
    for number, entry in enumerate(entries):
        place, year = places[entry["section"]], int(entry["year"]) - problem.start_year
        if code := works[place, year]:
            treatment = problem.treatments[code - 1]
            if why := _too_good(problem, treatment, pci[place, year]) or _too_soon(problem, place, year):
                found.append(
                    (
                        number,
                        f"{problem.sections.label(place)} is promised {quoted(treatment.id)} "
                        f"in {entry['year']}, but {why}.",
                    )
                )
    for count, (number, finding) in enumerate(found[:_MOST_NOTICES], start=1):
        more = (
            f" The same goes for {len(found) - count:,} more." if count == _MOST_NOTICES < len(found) else ""
        )
        detail = f"{finding} Every plan will pay for it all the same. Check the year and the treatment.{more}"
        yield Notice("commitment-not-needed", detail, f"/committed/{number}")


def _too_good(problem: Problem, treatment: Treatment, pci: float) -> str | None:
    (low, high), forecast = treatment.pci_range, f"it is forecast to be at PCI {pci:g} then"
    if tenths(pci) > tenths(high):
        return f"{forecast}, and that treatment is for PCI {low:g} to {high:g}"
    if treatment.reset_pci is not None and pci >= treatment.reset_pci and treatment.becomes is None:
        return f"{forecast}, which that treatment would not raise"
    if treatment.reset_pci is not None and low < problem.poor_pci and high == 100 and pci >= problem.good_pci:
        return f"{forecast}, which is good"  # Heavy work that has no range to go by
    return None


def _too_soon(problem: Problem, place: int, year: int) -> str | None:
    if (
        problem.past is None
        or year >= problem.first_free_year[place]
        or np.any(problem.promised[place, :year] > 0)
    ):
        return None
    done, treatment = (
        problem.start_year + problem.past.year[place],
        problem.treatments[problem.past.code[place] - 1],
    )
    free = problem.start_year + problem.first_free_year[place]
    return f"it had {quoted(treatment.id)} in {done}, which allows no other work before {free}"
