"""Which column gives the traffic. A street that was never counted must not drop out of the plan for it."""

from api.drafts.mapping import DraftMapping
from api.inventory.errors import quoted


def suggest_traffic(mapping: DraftMapping) -> None:
    mapping.settle("aadt", "the daily traffic")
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
