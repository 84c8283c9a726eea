"""The last work on each section, which may still hold it and may have come after its survey."""

from collections.abc import Mapping
from typing import Any

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.columns import missing_column
from paveplan_io.inventory.dates import NO_DATE
from paveplan_io.inventory.errors import InventoryError, InventoryFault, counted, listed, pointer_to, quoted
from paveplan_io.inventory.families import ANY_OTHER
from paveplan_io.inventory.surveys import is_calendar_year, read_dates
from paveplan_io.inventory.text import is_not_available, rating_key
from solver.document.surveys import OLDEST_SURVEY
from solver.document.wording import pointer_token
from solver.errors import Notice

PastWorks = list[dict[str, Any]]

_NOT_KNOWN = ("-", "--", "?", "unknown", "unk", "not known", "never", "none", "no data")
_UNLISTED = ""  # No treatment has this id
_POINTER = "/inventory/columns/last_work_year"


def read_past_works(cells: Cells, document: Mapping[str, Any]) -> tuple[list[PastWorks | None], list[Notice]]:
    """Each row's `past_works`."""
    works: list[PastWorks | None] = [None] * len(cells)
    if not cells.columns.keys() & {"last_work", "last_work_year"}:
        return works, []
    given = document.get("inventory", {}).get("past_treatments", {})
    ids = [treatment["id"] for treatment in document.get("treatments", ())]
    _check_mapping(cells, given, ids)
    if not is_calendar_year(start := int(document.get("start_year", 1))):
        detail = (
            "Past work was not used, because start_year is not a calendar year. "
            'Give the first year of the plan, as in "start_year": 2027.'
        )
        return works, [Notice("inventory-past-work", detail, "/start_year")]
    words, surveys = _words(cells), read_dates(cells)
    treatments = _treatments(words, {each: each for each in ids}, given)
    unused: dict[str, list[int]] = {}
    for row, date in enumerate(_work_dates(cells)):
        word, treatment = words[row], treatments[words[row]]
        if date is None or treatment is None or (date == NO_DATE and not word):
            continue
        if cause := _why_unused(date, start, is_named=bool(word or treatment)):
            unused.setdefault(cause, []).append(row)
        elif treatment == _UNLISTED:
            remedy = f"Map it in inventory.past_treatments to one of {listed(ids, 10)}, or to null."
            cells.reject(row, "last_work", f"is not one of the treatments. {remedy}")
        elif int(date) >= start - OLDEST_SURVEY:
            seen = {"in_survey": True} if _came_first(date, surveys[row]) else {}
            works[row] = [{"year": int(date), "treatment": treatment, **seen}]
    return works, [_notice(cells, cause, rows) for cause, rows in unused.items()]


def dated_repairs(cells: Cells, options: Mapping[str, Any]) -> list[float | None]:
    """The date of each row's last work, of any kind that counts. A wrong date costs a history no survey."""
    spare = Cells(cells.table, cells.columns, {**options, "decimal": "."})
    words = _words(cells)
    treatments = _treatments(words, {}, options.get("past_treatments", {}))
    return [
        None if treatments[word] is None else date or None
        for word, date in zip(words, _work_dates(spare), strict=True)
    ]


def _check_mapping(cells: Cells, given: Mapping[str, str | None], ids: list[str]) -> None:
    faults = [
        InventoryFault(
            pointer_to(f"past_treatments/{pointer_token(word)}"),
            f"{quoted(treatment)} is not a treatment. Treatments: {listed(ids)}.",
        )
        for word, treatment in given.items()
        if treatment is not None and treatment not in ids
    ]
    if "last_work_year" not in cells.columns:
        what = "column that dates the last work"
        faults.append(missing_column(cells.table, "last_work_year", what, "map last_work to null"))
    elif "last_work" not in cells.columns and ANY_OTHER not in given:
        remedy = 'name one treatment for all, as in "past_treatments": {"*": "overlay"}'
        faults.append(missing_column(cells.table, "last_work", "column that names the last work", remedy))
    if faults:
        raise InventoryError(faults)


def _work_dates(cells: Cells) -> list[float | None]:
    return read_dates(cells, "last_work_year", _NOT_KNOWN)


def _words(cells: Cells) -> list[str]:
    return ["" if is_not_available(word) else word for word in cells.texts("last_work")]


def _treatments(
    words: list[str], ids: Mapping[str, str], given: Mapping[str, str | None]
) -> dict[str, str | None]:
    """For each word: None if it is no work that counts. The mapping comes before a treatment's own id."""
    loosely = {rating_key(word): treatment for word, treatment in (*ids.items(), *given.items())}
    other = given.get(ANY_OTHER, _UNLISTED)
    return {word: given.get(word, loosely.get(rating_key(word), other)) for word in set(words)}


def _why_unused(date: float, start: int, is_named: bool) -> str | None:
    if date == NO_DATE:
        return "has no year. Fill it in, or map its word to null in inventory.past_treatments."
    if date >= start:
        return f"is in {start} or later. Plan from a later start_year, or list it under committed."
    return None if is_named else 'is not named. Fill it in, or give "*" in inventory.past_treatments.'


def _came_first(work: float, survey: float | None) -> bool:
    """Within a year, only full dates tell that the survey saw the work. A year alone has no fraction."""
    return survey is not None and int(work) == int(survey) and int(work) < work <= survey


def _notice(cells: Cells, cause: str, rows: list[int]) -> Notice:
    place = f"{counted(len(rows), 'row')}, starting with {cells.place(rows[0]).lower()}"
    return Notice("inventory-past-work", f"In {place}, the last work was not used, as it {cause}", _POINTER)
