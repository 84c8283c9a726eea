"""Which column gives the traffic. A street that was never counted must not drop out of the plan for it."""

from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.inventory.errors import quoted


def suggest_traffic(mapping: DraftMapping) -> None:
    found = mapping.candidates("aadt")
    if found and not mapping.settle(
        "aadt", "the daily traffic", [each for each in found if any(each.numbers)]
    ):
        mapping.suggest("columns", "aadt", None)
        mapping.warn(
            "draft-no-traffic", f"{quoted(found[0].heading)} is all 0, so it is not used.", "columns/aadt"
        )
    column = mapping.column("aadt")
    is_answered = "aadt" in mapping.part("defaults") or "bad_rows" in mapping.options
    if column and column.has_blanks and not is_answered:
        blanks = len(column.texts) - column.counts.total()
        mapping.ask_column(
            "aadt",
            f"What traffic do the sections with no count have? {quoted(column.heading)} is blank in "
            f"{blanks:,} of {len(column.texts):,} rows.",
            [],
            none="Leave traffic out of the plan",
            number=("defaults/aadt", "Vehicles a day to assume where there is no count"),
        )
