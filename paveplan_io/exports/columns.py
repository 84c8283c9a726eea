"""The columns that several sheets have."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from paveplan_io.exports.sheets import TEXT, Column, Sheet, small_sheet
from paveplan_io.exports.works import free_headings, tag_headings
from solver.appraisal import YearSummary
from solver.errors import Notice
from solver.problem import Sections

WHOLE, PCI, SHARE, PLAIN = "#,##0", "0.0", "0.0%", "0"

SECTION = (Column("Section", TEXT, 14), Column("Name", TEXT, 28))
LIMITS = (Column("From", TEXT, 22), Column("To", TEXT, 22))
YEAR = Column("Year", PLAIN, 8)
WORK = (
    *SECTION,
    YEAR,
    Column("Treatment", TEXT, 22),
    Column("Area", WHOLE),
    Column("Spend", WHOLE, 16),
    Column("PCI before", PCI, 13),
    Column("PCI after", PCI),
)
YEARLY = (
    Column("Spend", WHOLE, 16),
    Column("Budget", WHOLE, 16, may_be_empty=True),
    Column("Average PCI by area and traffic", PCI, 18, may_be_empty=True),
    Column("Average PCI by area", PCI, 14),
    *(Column(f"Area {band}", SHARE) for band in ("good", "fair", "poor")),
    Column("Backlog", WHOLE, 16),
)


def yearly_cells(year: YearSummary) -> tuple[float | None, ...]:
    return (
        *(year.spend, year.budget, year.average_pci, year.average_pci_by_area),
        *(year.share_good, year.share_fair, year.share_poor, year.backlog),
    )


def tag_columns(sections: Sections, beside: Sequence[Column]) -> list[Column]:
    headings = tag_headings(sections, [column.heading for column in beside])
    return [Column(heading, TEXT, 14) for heading in headings]


def with_tags(sections: Sections, before: Sequence[Column], after: Sequence[Column]) -> list[Column]:
    columns = [*before, *tag_columns(sections, before)]
    headings = free_headings([each.heading for each in after], [each.heading for each in columns], "Work's ")
    return columns + [replace(each, heading=heading) for each, heading in zip(after, headings, strict=True)]


def work_columns(sections: Sections, first: Sequence[Column] = ()) -> list[Column]:
    after = (Column("Project", TEXT, 12), Column("Set-up, within the spend", WHOLE, 14), *LIMITS)
    return with_tags(sections, [*first, *WORK], after)


def warning_sheets(warnings: Iterable[Notice]) -> list[Sheet]:
    """One sheet, or none if there is nothing to warn of."""
    rows = list(dict.fromkeys((each.detail, each.code) for each in warnings))
    columns = [Column("Warning", TEXT, 120, wraps=True), Column("Code", TEXT, 28)]
    return [replace(small_sheet("Warnings", columns, rows, 0), tab_colour="#C98500")] if rows else []
