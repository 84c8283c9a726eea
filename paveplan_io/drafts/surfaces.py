"""Whether to plan the sections that are not asphalt."""

from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.questions import question
from paveplan_io.inventory.errors import counted, quoted
from paveplan_io.inventory.surfaces import other_surfaces
from solver.document.wording import pointer_token


def ask_about_surfaces(mapping: DraftMapping) -> None:
    if "leave_out" in mapping.options or (found := other_surfaces(mapping.table)) is None:
        return
    detail = (
        f"Which surfaces in {quoted(found.heading)} should be left out of the plan? Any that stay are given "
        "the same treatments as asphalt, unless you have treatments of their own for them."
    )
    rows = {**found.unpaved, **found.concrete}
    labelled = ((value, f"{value} ({counted(count, 'row')})") for value, count in rows.items())
    suggested = rows if sum(rows.values()) < len(mapping.table.rows) else ()
    option = f"leave_out/{pointer_token(found.heading)}"
    mapping.questions.append(question(option, detail, labelled, kind="several", suggested=suggested))
