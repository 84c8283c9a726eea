"""Which columns identify a section and date its survey, and what a repeated id means."""

import re

from paveplan_io.drafts.columns import Column
from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.questions import question
from paveplan_io.inventory.errors import quoted
from paveplan_io.inventory.headings import MACHINE_IDS

_DATE_WORDS = re.compile("date|year|yr$|dt$|^last|^latest")
_SURVEY_WORDS = re.compile("survey|insp|rating|rated|condition|assess")


def suggest_identity(mapping: DraftMapping) -> None:
    if "survey_date" not in mapping.part("defaults"):
        _suggest_survey_date(mapping)
    if not mapping.is_decided("id"):
        _suggest_id(mapping)
    ids, dates = mapping.column("id"), mapping.column("survey_date")
    is_joined = isinstance(mapping.part("columns").get("id"), list)
    if ids and dates and _repeats(ids) and not is_joined and "repeated_ids" not in mapping.options:
        detail = (
            f"Why do ids repeat in {quoted(ids.heading)}? There are {len(ids.counts):,} of them in "
            f"{len(ids.texts):,} rows. If the rows are different sections, choose another id column."
        )
        latest = ("latest", "The rows are surveys of the same section: use the latest")
        mapping.questions.append(question("repeated_ids", detail, [latest]))


def _suggest_survey_date(mapping: DraftMapping) -> None:
    """A date may be that of another column, as PCI_YEAR is beside OLD_PCI, or of the export."""
    if (condition := mapping.column("pci")) is None:
        return
    others = {column.key for column in mapping.file.all if column is not condition}
    subjects = {
        each: _DATE_WORDS.sub("", each.key) for each in mapping.candidates("survey_date", unlikely_too=True)
    }
    dates = [each for each, subject in subjects.items() if subject not in others]
    own = [each for each in dates if subjects[each] == condition.key]
    sure = own or [each for each in dates if _SURVEY_WORDS.search(subjects[each])]
    if sure:
        mapping.settle("survey_date", "the date of the survey", sure)
    elif dates:
        detail = "Which column gives the date of the survey? An old rating is aged up to the plan's start."
        mapping.ask_column("survey_date", detail, dates, none="None: take the ratings as today's")


def _suggest_id(mapping: DraftMapping) -> None:
    found = mapping.candidates("id", unlikely_too=True)
    own = [column for column in found if column.heading.casefold() not in MACHINE_IDS]
    if own and _repeats(own[0]) and _is_resurveyed(own[0], mapping.column("survey_date")):
        mapping.suggest("columns", "id", own[0].heading)
    elif unique := [column for column in own or found if column.is_unique]:
        mapping.suggest("columns", "id", unique[0].heading)
    elif not own:
        mapping.suggest("columns", "id", None)
    elif not any(each.pointer.endswith(("/pci", "/survey_date")) for each in mapping.questions):
        detail = (
            f"Which column gives each section an id of its own? {quoted(own[0].heading)} has only "
            f"{len(own[0].counts):,} different values in {len(own[0].texts):,} rows."
        )
        unique = [column for column in mapping.unused() if column.is_unique]
        mapping.ask_column("id", detail, unique, none="None: every row is a section, so number the rows")


def _repeats(ids: Column) -> bool:
    return len(ids.counts) < ids.counts.total()


def _is_resurveyed(ids: Column, dates: Column | None) -> bool:
    """Most of the repeats of an id come with a new date."""
    if dates is None:
        return False
    surveys, sections = len(set(zip(ids.texts, dates.texts, strict=True))), len(set(ids.texts))
    return 2 * (surveys - sections) > len(ids.texts) - sections
