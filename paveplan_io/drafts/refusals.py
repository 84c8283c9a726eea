"""What the reader refuses, asked as a question where an option of the mapping would mend it."""

from collections.abc import Sequence

from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.questions import Question, question
from paveplan_io.intake.refusals import InputFault, InvalidInputError
from paveplan_io.inventory import InventoryError, InventoryFault, InventoryLimits
from paveplan_io.inventory.errors import counted, quoted
from paveplan_io.limits import Limits

_FAULTS_QUOTED = 2
_SKIP_HINT = " To leave bad rows out"  # The question says it better
_FILLABLE = ("width", "lanes", "pci", "area", "length", "survey_date")


def file_limits(limits: Limits) -> InventoryLimits:
    return InventoryLimits(limits.sections, limits.unpacked_bytes)


def as_invalid_input(error: InventoryError) -> InvalidInputError:
    return InvalidInputError([InputFault(**vars(fault)) for fault in error.faults], error.count)


def about_opening(error: InventoryError) -> Question | None:
    """None if no option would help, as with a file that is not an inventory."""
    fault = error.faults[0]
    if fault.pointer == "/inventory":
        return None
    choices = list(error.candidates)
    return Question(fault.pointer, fault.detail, "choice" if choices else "text", choices, choices)


def about_reading(error: InventoryError, mapping: DraftMapping) -> list[Question]:
    first = error.faults[0]
    if first.pointer == "/inventory/decimal":
        return [question("decimal", first.detail, [(".", "A point, as in 1.5"), (",", "A comma, as in 1,5")])]
    if first.pointer == "/inventory" and first.row is not None and mapping.options.get("bad_rows") != "skip":
        return [_about_bad_rows(error, mapping)]
    if error.candidates or first.pointer in ("/inventory/encoding", "/inventory/projection"):
        return list(filter(None, [about_opening(error)]))
    return [Question(fault.pointer, fault.detail, "fault") for fault in error.faults[:_FAULTS_QUOTED]]


def _about_bad_rows(error: InventoryError, mapping: DraftMapping) -> Question:
    examples = " ".join(fault.detail.partition(_SKIP_HINT)[0] for fault in error.faults[:_FAULTS_QUOTED])
    faults = f"{counted(error.count, 'cell')} cannot be used."
    detail = f"What should be done with the rows that have faults? {faults} {examples}"
    skip = [("skip", "Leave those rows out of the plan")]
    return question("bad_rows", detail, skip, number=_default_for_blanks(error.faults, mapping))


def _default_for_blanks(faults: Sequence[InventoryFault], mapping: DraftMapping) -> tuple[str, str] | None:
    at_fault = {fault.column for fault in faults}
    for field in _FILLABLE:
        column = mapping.column(field)
        if column is None or column.heading not in at_fault or field in mapping.part("defaults"):
            continue
        if column.has_blanks or mapping.part("missing").get(field):
            return f"defaults/{field}", f"A value to assume where {quoted(column.heading)} has none"
    return None
