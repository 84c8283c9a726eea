"""A plan as a workbook: its works, its years, and the PCI of each section in each year."""

import numpy as np

from api.exports.sheets import TEXT, Column, Sheet, as_xml, write_workbook
from api.exports.works import work_rows
from solver.appraisal import Appraisal

_WHOLE, _PCI, _SHARE, _YEAR = "#,##0", "0.0", "0.0%", "0"
_SECTION = (Column("Section", TEXT, 14), Column("Name", TEXT, 28))


def plan_xlsx(appraisal: Appraisal) -> bytes:
    sheets = [_works(appraisal), _years(appraisal), _condition(appraisal)]
    return write_workbook(sheets, appraisal.problem.name or "Work programme")


def _works(appraisal: Appraisal) -> Sheet:
    columns = [
        *_SECTION,
        Column("Year", _YEAR, 8),
        Column("Treatment", TEXT, 22),
        Column("Area", _WHOLE),
        Column("Spend", _WHOLE, 16),
        Column("PCI before", _PCI, 13),
        Column("PCI after", _PCI),
    ]
    return Sheet("Works", columns, int(np.count_nonzero(appraisal.works)), work_rows(appraisal, as_xml))


def _years(appraisal: Appraisal) -> Sheet:
    columns = [
        Column("Year", _YEAR, 8),
        Column("Spend", _WHOLE, 16),
        Column("Budget", _WHOLE, 16, may_be_empty=True),
        Column("Average PCI by area and traffic", _PCI, 18, may_be_empty=True),
        Column("Average PCI by area", _PCI, 14),
        *(Column(f"Area {band}", _SHARE) for band in ("good", "fair", "poor")),
        Column("Backlog", _WHOLE, 16),
        *(Column(f"Spend on {treatment.id}", _WHOLE, 18) for treatment in appraisal.problem.treatments),
    ]
    rows = (
        (
            *(year.year, year.spend, year.budget, year.average_pci, year.average_pci_by_area),
            *(year.share_good, year.share_fair, year.share_poor, year.backlog),
            *year.spend_by_treatment.values(),
        )
        for year in appraisal.years
    )
    return Sheet("Yearly summary", columns, len(appraisal.years), rows)


def _condition(appraisal: Appraisal) -> Sheet:
    problem, sections = appraisal.problem, appraisal.problem.sections
    years = range(problem.start_year, problem.start_year + problem.years)
    columns = [*_SECTION, *(Column(str(year), _PCI, 8) for year in years)]
    pci = appraisal.pci_after[:, : problem.years].round(2)
    rows = (
        (as_xml(section), as_xml(name or ""), *yearly.tolist())
        for section, name, yearly in zip(sections.ids, sections.names, pci, strict=True)
    )
    return Sheet("PCI by section", columns, len(sections), rows, frozen_columns=2)
