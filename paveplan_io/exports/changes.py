"""The sheet of what changed from the earlier plan."""

from paveplan_io.exports.columns import PLAIN
from paveplan_io.exports.sheets import TEXT, Column, Sheet, small_sheet
from paveplan_io.views.changes import CHANGE_LABELS, programme_changes
from solver.explanation import Changes
from solver.problem import Problem


def changes_sheet(problem: Problem, changes: Changes) -> Sheet:
    columns = {
        "label": Column("Street", TEXT, 44),
        "section": Column("Section", TEXT, 14),
        "previous_year": Column("Earlier year", PLAIN, 10, may_be_empty=True),
        "previous_treatment": Column("Earlier treatment", TEXT, 20),
        "year": Column("Year", PLAIN, 8, may_be_empty=True),
        "treatment": Column("Treatment", TEXT, 20),
        "spend_change": Column(f"Change in spend to {changes.last_year}", "+#,##0;-#,##0;0", 16),
        "pci_change": Column(
            f"Change in the section's PCI in {changes.last_year}", "+0.0;-0.0;0.0", 18, may_be_empty=True
        ),
        "reason": Column("Why", TEXT, 100),
    }
    rows = [
        (CHANGE_LABELS[each.change], *(getattr(each, field) for field in columns))
        for each in programme_changes(problem, changes)
    ]
    return small_sheet("Changes", [Column("Change", TEXT, 16), *columns.values()], rows, frozen_columns=2)
