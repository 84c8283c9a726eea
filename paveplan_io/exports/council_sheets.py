"""The sheets that answer a council: which plan this is, its promises, each ward's part, and what waits."""

from collections.abc import Iterator

from paveplan_io.exports.columns import PCI, PLAIN, SECTION, SHARE, WHOLE, tag_columns
from paveplan_io.exports.sheets import TEXT, Column, Sheet, small_sheet
from paveplan_io.exports.works import tag_cells
from paveplan_io.views.labels import measure_label
from paveplan_io.views.overview import Overview, overview
from solver.appraisal import Appraisal
from solver.explanation import NEEDS_NOTE, VALUE_NOTE, unfunded_needs

# A rule's figure may be a share, a PCI or a sum of money, all in one column.
_ANY_FIGURE = "[<=1]0.000;[<=100]0.00;#,##0"


def sheets_of(appraisal: Appraisal, label: str | None, index: int | None) -> Iterator[Sheet]:
    summary = overview(appraisal)
    yield _about(appraisal, summary, label, index)
    if appraisal.rules:
        yield _rules(appraisal)
    if summary.groups:
        yield _groups(summary)
    yield _needs(appraisal)


def _about(appraisal: Appraisal, summary: Overview, label: str | None, index: int | None) -> Sheet:
    problem, last = appraisal.problem, appraisal.years[-1]
    no_traffic = "The problem weighs no traffic, so both averages of PCI are by area alone."
    items = {
        "Problem": problem.name,
        "Plan": label,
        "Index in the archive": None if index is None else str(index),
        "Years": f"{problem.start_year} to {last.year}",
        "Currency": problem.currency,
        "Unit of area": problem.area_unit,
        "Total spend, in each year's money": f"{appraisal.spend.sum():,.0f}",
        "Total spend at present value": f"{appraisal.cost:,.0f}",
        "Starting PCI by area": f"{summary.today.average_pci_by_area:.1f}",
        "PCI by area in the last year": f"{last.average_pci_by_area:.1f}",
        "Area poor at the start": f"{summary.today.share_poor:.1%}",
        "Area poor in the last year": f"{last.share_poor:.1%}",
        "Area that gets no work": f"{summary.share_untreated:.1%}",
        "Good and poor": f"Good is PCI {problem.good_pci:g} or more. Poor is below {problem.poor_pci:g}.",
        "Traffic": None if problem.has_traffic else no_traffic,
        "Unfunded needs": NEEDS_NOTE,
        "Value for money": VALUE_NOTE,
    }
    rows = [(item, value) for item, value in items.items() if value]
    return small_sheet("About", [Column("Item", TEXT, 34), Column("Value", TEXT, 90, wraps=True)], rows)


def _rules(appraisal: Appraisal) -> Sheet:
    columns = [
        *(Column(heading, TEXT, 20) for heading in ("Rule", "Group", "Kind", "Measure")),
        *(Column(heading, PLAIN) for heading in ("From year", "To year")),
        *(Column(name, _ANY_FIGURE, 16, may_be_empty=True) for name in ("Reached", "At least", "At most")),
        Column("Met", TEXT, 8),
    ]
    rows = [
        (
            *(rule.id, rule.group, rule.kind, measure_label(appraisal.problem, rule.measure)),
            *(rule.from_year, rule.to_year, rule.value, rule.at_least, rule.at_most),
            "yes" if rule.met else "no",
        )
        for rule in appraisal.rules
    ]
    return small_sheet("Targets and quotas", columns, rows)


def _groups(summary: Overview) -> Sheet:
    columns = {
        "tag": Column("Tag", TEXT, 16),
        "value": Column("Value", TEXT, 22),
        "sections": Column("Sections", WHOLE),
        "area": Column("Area", WHOLE, 14),
        "spend": Column("Total spend", WHOLE, 16),
        "share_untreated": Column("Area with no work", SHARE, 14),
        "pci_today": Column("Starting PCI by area", PCI, 14),
        "pci_at_end": Column("PCI by area in the last year", PCI, 16),
        "share_poor_today": Column("Area poor at the start", SHARE, 14),
        "share_poor_at_end": Column("Area poor in the last year", SHARE, 16),
    }
    rows = [[getattr(group, field) for field in columns] for group in summary.groups]
    return small_sheet("By tag", list(columns.values()), rows, frozen_columns=2)


def _needs(appraisal: Appraisal) -> Sheet:
    sections = appraisal.problem.sections
    columns = {
        "year": Column("First year of need", PLAIN),
        "pci": Column("PCI then", PCI),
        "final_pci": Column("PCI in the last year", PCI),
        "treatment": Column("Treatment", TEXT, 22),
        "cost": Column("Cost then", WHOLE, 16),
        "value_for_money": Column("Value for money", "General", 14, may_be_empty=True),
        "title": Column("Reason", TEXT, 22),
        "detail": Column("Detail", TEXT, 100),
    }
    own, tags = [*SECTION, *columns.values()], tag_cells(sections, str)
    rows = [
        (
            *(need.section, sections.names[need.place]),
            *(getattr(need, field) for field in columns),
            *(values[need.place] for values in tags),
        )
        for need in unfunded_needs(appraisal)
    ]
    return small_sheet("Unfunded needs", [*own, *tag_columns(sections, own)], rows, frozen_columns=2)
