"""The sheets that answer a council: which plan this is, its promises, each ward's part, and what waits."""

from collections.abc import Iterator

from paveplan_io.exports.columns import LIMITS, PCI, PLAIN, SECTION, SHARE, WHOLE, with_tags
from paveplan_io.exports.sheets import TEXT, Column, Sheet, small_sheet
from paveplan_io.exports.works import limit_cells, tag_cells
from paveplan_io.schemas.overview import VERY_POOR_PCI
from paveplan_io.views.changes import changes_words
from paveplan_io.views.condition import today
from paveplan_io.views.headline import headline
from paveplan_io.views.overview import Period, period
from solver.appraisal import Appraisal
from solver.explanation import NEEDS_NOTE, VALUE_NOTE, Changes, unfunded_needs
from solver.policy.wording import measure_label
from solver.result import Metrics

# A rule's figure may be a share, a PCI or a sum of money, all in one column.
_ANY_FIGURE = "[<=1]0.000;[<=100]0.00;#,##0"
_OUTLOOK = (
    "{} to {}. These years are planned too, but only the yearly figures show them. "
    "The CSV lists their work. The totals here are the programme's."
)


def sheets_of(
    appraisal: Appraisal,
    label: str | None,
    index: int | None,
    metrics: Metrics | None = None,
    changes: Changes | None = None,
) -> Iterator[Sheet]:
    summary = period(appraisal, appraisal.problem.programme_years)
    yield _about(appraisal, summary, label, index, metrics, changes)
    if appraisal.rules:
        yield _rules(appraisal)
    if summary.groups:
        yield _groups(summary)
    yield _needs(appraisal)


def _about(
    appraisal: Appraisal,
    summary: Period,
    label: str | None,
    index: int | None,
    metrics: Metrics | None,
    changes: Changes | None,
) -> Sheet:
    problem, start = appraisal.problem, today(appraisal.problem)
    last, *outlook = appraisal.years[problem.programme_years - 1 :]
    present_value = (appraisal.spend.sum(axis=0) * problem.discount)[: problem.programme_years].sum()
    no_traffic = "The problem weighs no traffic, so both averages of PCI are by area alone."
    items = {
        "Problem": problem.name,
        "Plan": label,
        "Index in the archive": None if index is None else str(index),
        "Headline": headline(appraisal, metrics.budget_needed if metrics else None).text,
        "Changes": changes and " ".join(changes_words(appraisal, changes, metrics)),
        "Years": f"{problem.start_year} to {last.year}",
        "Outlook": _OUTLOOK.format(outlook[0].year, outlook[-1].year) if outlook else None,
        "Currency": problem.currency,
        "Unit of area": problem.area_unit,
        "Total spend, in each year's money": f"{summary.spend:,.0f}",
        "Total spend at present value": f"{present_value:,.0f}",
        "Starting PCI by area": f"{start.average_pci_by_area:.1f}",
        "PCI by area in the last year": f"{last.average_pci_by_area:.1f}",
        "Area poor at the start": f"{start.share_poor:.1%}",
        "Area poor in the last year": f"{last.share_poor:.1%}",
        f"Area below PCI {VERY_POOR_PCI:g} in the last year": f"{summary.share_very_poor:.1%}",
        "Area that gets no work": f"{summary.share_untreated:.1%}",
        "Good and poor": f"Good is PCI {problem.good_pci:g} or more. Poor is below {problem.poor_pci:g}.",
        "Traffic": None if problem.weighted_by else no_traffic,
        "Unfunded needs": NEEDS_NOTE,
        "Value for money": VALUE_NOTE,
    }
    rows = [(item, value) for item, value in items.items() if value]
    return small_sheet("About", [Column("Item", TEXT, 34), Column("Value", TEXT, 90, wraps=True)], rows)


def _rules(appraisal: Appraisal) -> Sheet:
    columns = [
        *(Column(heading, TEXT, 20) for heading in ("Rule", "Group", "Kind")),
        Column("Measure", TEXT, 32),
        *(Column(heading, PLAIN) for heading in ("From year", "To year")),
        *(Column(name, _ANY_FIGURE, 16, may_be_empty=True) for name in ("Reached", "At least", "At most")),
        Column("Met", TEXT, 8),
    ]
    rows = [
        (
            *(rule.id, rule.group, rule.kind, measure_label(appraisal.problem, rule.measure, rule.below)),
            *(rule.from_year, rule.to_year, rule.value, rule.at_least, rule.at_most),
            "yes" if rule.met else "no",
        )
        for rule in appraisal.rules
    ]
    return small_sheet("Targets and quotas", columns, rows)


def _groups(summary: Period) -> Sheet:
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
    own, tags = [*SECTION, *columns.values()], [*tag_cells(sections, str), *limit_cells(sections, str)]
    rows = [
        (
            *(need.section, sections.names[need.place]),
            *(getattr(need, field) for field in columns),
            *(values[need.place] for values in tags),
        )
        for need in unfunded_needs(appraisal)
    ]
    return small_sheet("Unfunded needs", with_tags(sections, own, LIMITS), rows, frozen_columns=2)
