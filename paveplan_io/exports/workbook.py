"""A plan as a workbook: its projects, works and years, each section's PCI, and the council's sheets."""

from collections.abc import Sequence

import numpy as np

from paveplan_io.exports import council_sheets
from paveplan_io.exports.changes import changes_sheet
from paveplan_io.exports.columns import (
    LIMITS,
    PCI,
    SECTION,
    WHOLE,
    YEAR,
    YEARLY,
    warning_sheets,
    with_tags,
    work_columns,
    yearly_cells,
)
from paveplan_io.exports.projects import projects_sheet
from paveplan_io.exports.sheets import TEXT, Column, Sheet, as_xml, write_workbook
from paveplan_io.exports.works import limit_cells, tag_cells, work_rows
from paveplan_io.views.condition import pci_today
from solver.appraisal import Appraisal
from solver.errors import Notice
from solver.explanation import changes_of
from solver.result import Metrics
from solver.starter import starter_notices

_MOST_WORKS_REPEATED = 20_000  # Listing more of them twice would only double the file's size and time


def plan_xlsx(
    appraisal: Appraisal,
    label: str | None = None,
    index: int | None = None,
    *,
    warnings: Sequence[Notice] = (),
    metrics: Metrics | None = None,
) -> bytes:
    """`label` and `index` say which plan it is, such as "Recommended plan" and 99."""
    problem = appraisal.problem
    usual = [_works(appraisal), _years(appraisal), _condition(appraisal)]
    changes = changes_of(appraisal)
    usual += council_sheets.sheets_of(appraisal, label, index, metrics, changes)
    # Where no sections are joined, a project is only a work, and programs may count on the sheets' order.
    by_project = bool(problem.corridors.count) or problem.has_setups
    leading = [projects_sheet(appraisal)] if by_project or usual[0].length <= _MOST_WORKS_REPEATED else []
    leading += warning_sheets([*starter_notices(problem), *warnings])
    leading += [changes_sheet(problem, changes)] if changes else []
    sheets = leading + usual if by_project else usual + leading
    name = problem.name or "Work programme"
    return write_workbook(sheets, f"{name}: {label}" if label else name)


def _works(appraisal: Appraisal) -> Sheet:
    problem, years = appraisal.problem, appraisal.problem.programme_years
    count = int(np.count_nonzero(appraisal.works[:, :years]))
    return Sheet("Works", work_columns(problem.sections), count, work_rows(appraisal, as_xml, years))


def _years(appraisal: Appraisal) -> Sheet:
    problem = appraisal.problem
    has_carbon = bool(problem.unit_carbons.any())
    columns = [
        YEAR,
        *YEARLY,
        *(Column(f"Spend on {treatment.id}", WHOLE, 18) for treatment in problem.treatments),
        *([Column("Carbon (kg CO2e)", WHOLE, 18)] if has_carbon else []),
        *([Column("Part", TEXT)] if problem.outlook_years else []),
    ]
    parts = [["Programme"] * bool(problem.outlook_years)] * problem.programme_years
    parts += [["Outlook"]] * problem.outlook_years
    rows = (
        (
            year.year,
            *yearly_cells(year),
            *year.spend_by_treatment.values(),
            *[year.carbon] * has_carbon,
            *part,
        )
        for year, part in zip(appraisal.years, parts, strict=True)
    )
    return Sheet("Yearly summary", columns, len(appraisal.years), rows)


def _condition(appraisal: Appraisal) -> Sheet:
    problem, sections = appraisal.problem, appraisal.problem.sections
    years = [
        Column(str(year) if place < problem.programme_years else f"{year} outlook", PCI, 8)
        for place, year in enumerate(problem.year_labels)
    ]
    limits = limit_cells(sections, as_xml) if sections.starts_at or sections.ends_at else []
    columns = with_tags(sections, [*SECTION, *years, Column("Starting PCI", PCI)], LIMITS if limits else ())
    pci = np.column_stack([appraisal.pci_after[:, : problem.years], pci_today(problem)]).round(2)
    rows = (
        (as_xml(section), as_xml(name or ""), *yearly.tolist(), *tags)
        for section, name, yearly, *tags in zip(
            sections.ids, sections.names, pci, *tag_cells(sections, as_xml), *limits, strict=True
        )
    )
    return Sheet("PCI by section", columns, len(sections), rows, frozen_columns=2)
