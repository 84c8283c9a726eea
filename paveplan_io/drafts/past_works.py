"""Which columns tell of a section's last work, and what the file's words for it mean."""

import datetime
import re
from collections import Counter
from collections.abc import Sequence

from paveplan_io.drafts.columns import Column
from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.questions import Option, question
from paveplan_io.inventory.dates import Dates
from paveplan_io.inventory.errors import counted, quoted
from paveplan_io.inventory.families import ANY_OTHER
from paveplan_io.inventory.text import key_of

_MOST_WORDS = 40
_YEARS_THAT_MATTER = 25  # Older work holds nothing, and came before any survey that is still in use
_WHY = "A section gets no new work while its last work still holds."
_NO_TREATMENT = "None of these: ignore it"
# Kinds of work. A word is of the first kind that it matches, so a crack seal is not taken for a seal coat.
_KINDS = (
    "crack",
    "patch|pothole",
    "recon|rebuil",
    "reclam|reclaim|fdr|recycl|pulveri",
    "micro|slurry|chip|cape|fog|seal|dressing",
    "overlay|inlay|mill|resurf|repav|^paved?$",
)


def suggest_past_works(mapping: DraftMapping, treatments: Sequence[str]) -> None:
    """`treatments` are ids."""
    years = list(filter(_has_recent_dates, mapping.candidates("last_work_year")))
    if not mapping.settle(
        "last_work_year", "the year of the last work", years, none="None: ignore past work"
    ):
        return
    mapping.settle("last_work", "the kind of the last work", none="None")
    dates, works = mapping.column("last_work_year"), mapping.column("last_work")
    if dates is None or mapping.is_asked("columns/last_work") or ANY_OTHER in mapping.part("past_treatments"):
        return
    if undated := [text for text, year in Dates(dates.counts).years.items() if year is None]:
        mapping.suggest("missing", "last_work_year", sorted(map(str, undated))[:_MOST_WORDS])
    options = [*(Option(name, name) for name in treatments), Option(None, _NO_TREATMENT)]
    if works:
        _ask_about_words(mapping, works, dates, options)
    else:
        detail = f"Which treatment was done in the years of {quoted(dates.heading)}? {_WHY}"
        labelled = ((each.value, each.label) for each in options)
        mapping.questions.append(question(f"past_treatments/{ANY_OTHER}", detail, labelled))


def _has_recent_dates(column: Column) -> bool:
    oldest = datetime.date.today().year - _YEARS_THAT_MATTER
    return any((year or 0) >= oldest for year in Dates(column.counts).years.values())


def _ask_about_words(mapping: DraftMapping, works: Column, dates: Column, options: list[Option]) -> None:
    treatments = [each.value for each in options if each.value]
    given = mapping.part("past_treatments")
    known = {key_of(name): name for name in treatments} | {key_of(word): each for word, each in given.items()}
    dated = Counter(word for word, date in zip(works.texts, dates.texts, strict=True) if date in dates.counts)
    spelt: dict[str, str] = {}
    for word, _ in works.counts.most_common():
        if word in dated:
            spelt.setdefault(key_of(word), word)
    words = list(spelt.values())[:_MOST_WORDS]
    if any(key_of(word) not in known for word in words):
        detail = (
            f"Which of your treatments does each word in {quoted(works.heading)} mean? They are taken as "
            f"work that was done at the date in {quoted(dates.heading)}. {_WHY}"
        )
        # The answer replaces the whole table, so it must hold the words that are known too.
        suggested = [known.get(key_of(word), _likeliest(word, treatments)) for word in words]
        labelled = ((word, word) for word in words)
        mapping.questions.append(
            question(
                "past_treatments", detail, labelled, kind="matching", options=options, suggested=suggested
            )
        )
    elif rest := sum(rows for word, rows in dated.items() if key_of(word) not in known):
        mapping.suggest("past_treatments", ANY_OTHER, None)
        detail = (
            f"Past work is ignored where {quoted(works.heading)} is blank or has a rare word, in "
            f"{counted(rest, 'row')}."
        )
        mapping.warn("draft-past-work-ignored", detail, "past_treatments")


def _likeliest(word: str, treatments: Sequence[str]) -> str | None:
    kind = _kind(word)
    return next((name for name in treatments if kind and _kind(name) == kind), None)


def _kind(word: str) -> str | None:
    return next((kind for kind in _KINDS if re.search(kind, key_of(word))), None)
