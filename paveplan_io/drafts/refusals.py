"""What the reader refuses, asked as a question where an option of the mapping would mend it."""

import re
from collections.abc import Sequence

from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.questions import Question, question
from paveplan_io.intake.refusals import InputFault, InvalidInputError
from paveplan_io.inventory import InventoryError, InventoryFault, InventoryLimits
from paveplan_io.inventory.errors import counted, quoted
from paveplan_io.limits import Limits

_FAULTS_QUOTED = 2
_SENTENCE = re.compile(r'(?:"[^"]*+"|.)+?(?:[.?](?= )|$)')
_NAMES_A_FIELD = re.compile(r'inventory\.\w|\{"|": [\[{]')
_ASKED = {
    "/inventory/sheet": "Which sheet lists the sections?",
    "/inventory/layer": "Which layer holds the sections?",
    "/inventory/encoding": "Which code page is the file in? An example is cp1251, for Cyrillic.",
    "/inventory/projection": "Which coordinate system is the file in? An example is EPSG:2261.",
    "/inventory/decimal": "Which mark comes before the decimals?",
}
_FILLABLE = ("width", "lanes", "pci", "area", "length", "survey_date")


def file_limits(limits: Limits) -> InventoryLimits:
    return InventoryLimits(limits.sections, limits.unpacked_bytes)


def as_invalid_input(error: InventoryError) -> InvalidInputError:
    return InvalidInputError([InputFault(**vars(fault)) for fault in error.faults], error.count)


def about_opening(error: InventoryError) -> Question | None:
    """None if no option would help, as with a file that is not an inventory."""
    fault = error.faults[0]
    if fault.pointer == "/inventory" or fault.pointer.startswith("/inventory/leave_out"):
        return None
    choices = list(error.candidates)
    return Question(fault.pointer, _in_users_words(fault), "choice" if choices else "text", choices, choices)


def _in_users_words(fault: InventoryFault) -> str:
    """A remedy that is written for the problem document is left out, since the answer takes its place."""
    plain = [each for each in _sentences(fault.detail) if not _NAMES_A_FIELD.search(each)]
    return " ".join(filter(None, [_ASKED.get(fault.pointer), *plain])) or fault.detail


def _sentences(text: str) -> list[str]:
    return [each.strip() for each in _SENTENCE.findall(text)]


def about_reading(error: InventoryError, mapping: DraftMapping) -> list[Question]:
    first = error.faults[0]
    if first.pointer == "/inventory/decimal":
        marks = [(".", "A point, as in 1.5"), (",", "A comma, as in 1,5")]
        return [question("decimal", _in_users_words(first), marks)]
    if first.pointer == "/inventory" and first.row is not None and mapping.options.get("bad_rows") != "skip":
        return [_about_bad_rows(error, mapping)]
    if error.candidates or first.pointer in ("/inventory/encoding", "/inventory/projection"):
        return list(filter(None, [about_opening(error)]))
    return [
        Question(fault.pointer, _in_users_words(fault), "fault") for fault in error.faults[:_FAULTS_QUOTED]
    ]


def _about_bad_rows(error: InventoryError, mapping: DraftMapping) -> Question:
    by_column = {fault.column: fault for fault in reversed(error.faults)}
    firsts = sorted(by_column.values(), key=error.faults.index)[:_FAULTS_QUOTED]
    examples = " ".join(_sentences(fault.detail)[0] for fault in firsts)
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
