"""The columns that several sheets have."""

from collections.abc import Sequence

from paveplan_io.exports.sheets import TEXT, Column
from paveplan_io.exports.works import tag_headings
from solver.appraisal import YearSummary
from solver.problem import Sections

WHOLE, PCI, SHARE, PLAIN = "#,##0", "0.0", "0.0%", "0"

SECTION = (Column("Section", TEXT, 14), Column("Name", TEXT, 28))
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
