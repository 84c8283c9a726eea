"""A plan as a workbook: its works, its years, the PCI of each section, and what it means for the council."""

import numpy as np

from paveplan_io.exports import council_sheets
from paveplan_io.exports.columns import PCI, SECTION, WHOLE, WORK, YEAR, YEARLY, tag_columns, yearly_cells
from paveplan_io.exports.sheets import Column, Sheet, as_xml, write_workbook
from paveplan_io.exports.works import tag_cells, work_rows
from paveplan_io.views.overview import pci_today
from solver.appraisal import Appraisal


def plan_xlsx(appraisal: Appraisal, label: str | None = None, index: int | None = None) -> bytes:
    """`label` and `index` say which plan it is, such as "Recommended plan" and 99."""
    sheets = [_works(appraisal), _years(appraisal), _condition(appraisal)]
    sheets += council_sheets.sheets_of(appraisal, label, index)
    name = appraisal.problem.name or "Work programme"
    return write_workbook(sheets, f"{name}: {label}" if label else name)


def _works(appraisal: Appraisal) -> Sheet:
    columns = [*WORK, *tag_columns(appraisal.problem.sections, WORK)]
    return Sheet("Works", columns, int(np.count_nonzero(appraisal.works)), work_rows(appraisal, as_xml))


def _years(appraisal: Appraisal) -> Sheet:
    problem = appraisal.problem
    has_carbon = bool(problem.unit_carbons.any())
    columns = [
        YEAR,
        *YEARLY,
        *(Column(f"Spend on {treatment.id}", WHOLE, 18) for treatment in problem.treatments),
        *([Column("Carbon (kg CO2e)", WHOLE, 18)] if has_carbon else []),
    ]
    rows = (
        (year.year, *yearly_cells(year), *year.spend_by_treatment.values(), *[year.carbon] * has_carbon)
        for year in appraisal.years
    )
    return Sheet("Yearly summary", columns, len(appraisal.years), rows)


def _condition(appraisal: Appraisal) -> Sheet:
    problem, sections = appraisal.problem, appraisal.problem.sections
    years = range(problem.start_year, problem.start_year + problem.years)
    columns = [*SECTION, *(Column(str(year), PCI, 8) for year in years), Column("Starting PCI", PCI)]
    pci = np.column_stack([appraisal.pci_after[:, : problem.years], pci_today(problem)]).round(2)
    rows = (
        (as_xml(section), as_xml(name or ""), *yearly.tolist(), *tags)
        for section, name, yearly, *tags in zip(
            sections.ids, sections.names, pci, *tag_cells(sections, as_xml), strict=True
        )
    )
    columns += tag_columns(sections, columns)
    return Sheet("PCI by section", columns, len(sections), rows, frozen_columns=2)
