"""The work programme as rows, for both the CSV and the workbook."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from paveplan_io.views.ordering import street_order
from solver.appraisal import Appraisal
from solver.policy import Tag
from solver.problem import Sections

WORK_FIELDS = ("section", "name", "year", "treatment", "area", "spend", "pci_before", "pci_after")
AFTER_TAGS = ("project", "setup_cost", "starts_at", "ends_at")


def work_headings(sections: Sections, first: Sequence[str] = ()) -> list[str]:
    fields = [*first, *WORK_FIELDS]
    fields += tag_headings(sections, fields)
    return fields + free_headings(AFTER_TAGS, fields, "work_")


def work_rows(
    appraisal: Appraisal, as_cell: Callable[[str], str], years: int | None = None
) -> Iterator[tuple[Any, ...]]:
    """WORK_FIELDS, the tags and AFTER_TAGS, for the first `years`, by year and then by street.

    Each text passes through `as_cell` once.
    """
    problem = appraisal.problem
    ids = [as_cell(section) for section in problem.sections.ids]
    names = [as_cell(name or "") for name in problem.sections.names]
    treatments = ["", *(as_cell(treatment.id) for treatment in problem.treatments)]
    figures = (appraisal.spend, appraisal.pci_before, appraisal.pci_after)
    order, tags = street_order(problem.sections), tag_cells(problem.sections, as_cell)
    limits = limit_cells(problem.sections, as_cell)
    for year in range(years or problem.years):
        sections = order[np.flatnonzero(appraisal.works[order, year])]
        places = sections.tolist()
        yield from zip(
            map(ids.__getitem__, places),
            map(names.__getitem__, places),
            [problem.start_year + year] * len(sections),
            (treatments[code] for code in appraisal.works[sections, year].tolist()),
            problem.sections.area[sections].round(6).tolist(),
            *(table[sections, year].round(2).tolist() for table in figures),
            *(map(cells.__getitem__, places) for cells in tags),
            project_ids(appraisal, places, year),
            appraisal.setups[sections, year].round(2).tolist(),
            *(map(cells.__getitem__, places) for cells in limits),
            strict=True,
        )


def project_ids(appraisal: Appraisal, places: Iterable[int], year: int) -> list[str]:
    """Empty for a section that is in no project that year."""
    found = (appraisal.project_at.get((place, year)) for place in places)
    return [(project and project.id) or "" for project in found]


def limit_cells(sections: Sections, as_cell: Callable[[str], str]) -> list[list[str]]:
    """Where each section starts, and where each ends."""
    return [
        [as_cell(limit or "") for limit in limits] if limits else [""] * len(sections)
        for limits in (sections.starts_at, sections.ends_at)
    ]


def carried_tags(sections: Sections) -> dict[str, Tag]:
    """The tags that lists of sections show. A family that every section has says nothing."""
    return {name: tag for name, tag in sections.tags.items() if name != "family" or len(tag.values) > 1}


def tag_cells(sections: Sections, as_cell: Callable[[str], str]) -> list[list[str]]:
    """For each tag, each section's value; empty where it has none."""
    columns = []
    for tag in carried_tags(sections).values():
        cells = [*map(as_cell, tag.values), ""]
        columns.append([cells[code] for code in tag.codes.tolist()])
    return columns


def tag_headings(sections: Sections, taken: Collection[str]) -> list[str]:
    """A tag called "year" must not pass for the column of that name, so it becomes "tag_year"."""
    return free_headings(carried_tags(sections), taken, "tag_")


def free_headings(wanted: Iterable[str], taken: Collection[str], prefix: str) -> list[str]:
    """A column keeps its heading, and a later one that wants the same gets the prefix."""
    used, headings = {heading.casefold() for heading in taken}, []
    for heading in wanted:
        while heading.casefold() in used:
            heading = prefix + heading
        used.add(heading.casefold())
        headings.append(heading)
    return headings
