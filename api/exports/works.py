"""The work programme as rows, for both the CSV and the workbook."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from solver.appraisal import Appraisal

WORK_FIELDS = ("section", "name", "year", "treatment", "area", "spend", "pci_before", "pci_after")


def work_rows(appraisal: Appraisal, as_cell: Callable[[str], str]) -> Iterator[tuple[Any, ...]]:
    """By year, then in the order of the sections. Each text passes through `as_cell` once."""
    problem = appraisal.problem
    ids = [as_cell(section) for section in problem.sections.ids]
    names = [as_cell(name or "") for name in problem.sections.names]
    treatments = ["", *(as_cell(treatment.id) for treatment in problem.treatments)]
    figures = (appraisal.spend, appraisal.pci_before, appraisal.pci_after)
    for year in range(problem.years):
        sections = np.flatnonzero(appraisal.works[:, year])
        yield from zip(
            (ids[section] for section in sections.tolist()),
            (names[section] for section in sections.tolist()),
            [problem.start_year + year] * len(sections),
            (treatments[code] for code in appraisal.works[sections, year].tolist()),
            problem.sections.area[sections].round(6).tolist(),
            *(table[sections, year].round(2).tolist() for table in figures),
            strict=True,
        )
