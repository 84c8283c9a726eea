"""Columns that may be a field, judging by parts of their headings and by their values.

These are wider than the headings that need no mapping. They go into remedies, warnings and drafts.
"""

import re
from collections.abc import Iterable
from functools import cache
from itertools import islice

from paveplan_io.inventory.dates import Dates
from paveplan_io.inventory.heading_notes import is_forecast, without_notes, year_in
from paveplan_io.inventory.headings import MACHINE_IDS, Vocabulary
from paveplan_io.inventory.numbers import looks_numeric
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import as_text, is_blank, is_not_available, key_of, rating_key, words_of

_SAMPLE = 50
_WHEN = r"date|year|\b(?:yr|dt)\b|(?:yr|dt| da| dat)$"
_CONDITION = (
    r"pci|\boci|pqi|\bpsi|\bpsr|\bpcr|\bpdi|\bsci\b|paser|\brsr|\brqi|cond|rat(?:ing|ed)|overall|score"
)
_DAMAGE = r"\b(?:[lrma]|avg|mean)?iri|\b[hm]ri\b|rough|\brut|crack|deduct|faulting|pothole|defect"
_SURVEY = r"surv|\binsp|assess|collect|\beval|\btest|observ|measur|effect"
_DRAWN = (
    r"^shape|\bst ?(?:length|area)"  # In the projection's units, which web maps stretch by a third or more
)
# For each field: patterns of a heading's words, the likeliest first, and a pattern that rules it out.
_PATTERNS: dict[str, tuple[tuple[str, ...], str]] = {
    "id": (
        (r"(?:sec|seg|road|street|link|asset|route|block|inventory).*(?:id|key|no|num|number)$", r"\bid$"),
        "^$",
    ),
    "name": ((r"(?:st|street|road|rd|route|hwy).*nam", r"name$"), r"from|\bto\b|user|own"),
    "area": ((r"area|\bsq ?(?:yd|ft|m)",), rf"{_DRAWN}|crack|patch|\bid\b|code|maint|\bno\b"),
    "length": ((r"leng|\blen\b|\bmiles\b",), rf"{_DRAWN}|crack|lane"),
    "width": ((r"widt|\bwid\b|\bwdth",), r"lane|sh(?:ou)?ld|\brow\b|median|limi|walk|right"),
    "from": ((r"^(?:from|beg|start).*(?:mp|mile|meas|dist|sta|km|chain)|^bmp$",), "^$"),
    "to": ((r"^(?:to|end).*(?:mp|mile|meas|dist|sta|km|chain)|^emp$",), "^total"),
    "lanes": (
        (
            r"^(?:n|no|num|nbr|number|total)? ?(?:of)? ?(?:travel|through|thru|traffic)? ?(?:lanes|lns)$",
            r"lanes|lane ?(?:count|cnt|qty|num)",
        ),
        r"peak|bike|turn|park|hov|wid|mile",
    ),
    "lane_width": ((r"lane ?wid",), "^$"),
    "aadt": (
        (r"adt|traffic|\bvpd",),
        rf"{_WHEN}|truck|adtt|deriv|source|fut|forec|class|code|pct|lane|\bid\b",
    ),
    "cost_factor": ((r"cost.*(?:factor|mult)",), "^$"),
    "pci": ((_CONDITION, r"\b[lrma]?iri|rough"), rf"{_WHEN}|\bid\b|\bby\b|change|second|generat|operat"),
    "family": ((r"family|func|class", r"surf|pave.*type|\btype$"), rf"{_WHEN}|area|wid"),
    "survey_date": (
        (
            rf"(?:{_SURVEY}|{_CONDITION}).*(?:{_WHEN})|(?:{_WHEN}).*(?:{_SURVEY}|{_CONDITION})"
            r"|surveyed|inspected|\brated|^(?:last )?(?:survey|insp\w*)$",
            rf"^(?:date|year|yr|fy|fiscal year|data year)$|\biri.*(?:{_WHEN})",
            _WHEN,
        ),
        r"constr|built|buil|edit|creat|updat|modif|load|adt|traffic|count|instal|treat|work|paved|resurf|overlay"
        r"|rehab|seal|maint|next|plan|retire|\bprc\b|accept|open",
    ),
}
_RATING_WORDS = re.compile(
    r"excellent|good|satisfactory|fair|poor|serious|fail|adequate|marginal|mediocre", re.I
)


def candidate_columns(table: Table) -> dict[str, list[str]]:
    """For each field of the curves model, the headings that may give it, the likeliest first."""
    return {field: [table.headings[column] for column in suggested(table, field)] for field in _PATTERNS}


def suggested(table: Table, field: str) -> list[int]:
    return [column for rank in _ranked(table, field) for column in rank]


def likeliest(table: Table, field: str) -> list[int]:
    """Those of the suggested columns between which only the user can choose."""
    return next(filter(None, _ranked(table, field)), [])


def rises_with_damage(heading: str) -> bool:
    """As roughness does. An index made of it, such as a "Rut Index", mostly runs like PCI."""
    words = _spaced(heading)
    is_index = re.search(r"pci|score|rating|(?<!roughness )(?:index|idx)", words)
    return bool(re.search(_DAMAGE, words)) and not is_index


def rated_columns(table: Table, ratings: Iterable[str]) -> list[int]:
    """The columns that hold these ratings; those with a likely heading, if there are any."""
    keys = set(map(rating_key, ratings))
    found = [
        column
        for column in range(len(table.headings))
        if _mostly(rating_key(as_text(cell)) in keys for cell in sample(table, column))
    ]
    likely = [column for column in suggested(table, "pci") if column in found]
    unknown = [column for column in found if not _vocabulary().recognise(table.headings[column])]
    return likely or ([] if any(map(looks_numeric, keys)) else unknown)


def sample(table: Table, column: int, with_na: bool = False) -> list[object]:
    """A column's first values."""
    cells = (row[column] for row in table.rows.values() if column < len(row))
    is_empty = is_blank if with_na else is_not_available
    return list(islice((cell for cell in cells if not is_empty(cell)), _SAMPLE))


def holds_numbers(table: Table, column: int, with_na: bool = False) -> bool:
    return _mostly(map(looks_numeric, sample(table, column, with_na)))


def _mostly(flags: Iterable[bool]) -> bool:
    found = list(flags)
    return bool(found) and 2 * sum(found) >= len(found)


def _ranked(table: Table, field: str) -> list[list[int]]:
    patterns, ruled_out = _PATTERNS.get(field, ((), "^$"))
    ranks: list[list[int]] = [[] for _ in range(len(patterns) + 2)]
    known_ranks = {}
    for column, heading in enumerate(table.headings):
        words, known = _spaced(heading), _vocabulary().recognise(heading)
        if heading.casefold() in MACHINE_IDS:
            rank = len(ranks) - 1 if field == "id" else None
        elif known and field != "survey_date":
            rank, known_ranks[column] = 0 if known[0] == field else None, known[1]
        elif re.search(ruled_out, words):
            rank = None
        else:
            rank = next((rank for rank, each in enumerate(patterns, 1) if re.search(each, words)), None)
        if rank is not None and _suits(table, column, field):
            ranks[rank].append(column)

    def order(column: int) -> tuple[bool, int, int]:
        heading = table.headings[column]
        return is_forecast(heading), known_ranks.get(column, 0), -(year_in(heading) or 0)

    return [sorted(columns, key=order) for columns in ranks]


def _suits(table: Table, column: int, field: str) -> bool:
    values = sample(table, column)
    if field == "survey_date":
        years = Dates(values).years
        return any(years.values()) and _mostly(years[value] is not None for value in values)
    if field == "pci" and _mostly(bool(_RATING_WORDS.search(key_of(as_text(value)))) for value in values):
        return True
    return bool(values) if field in ("id", "name", "family") else holds_numbers(table, column)


def _spaced(heading: str) -> str:
    return " ".join(words_of(without_notes(heading)) or words_of(heading[:200]))


@cache
def _vocabulary() -> Vocabulary:
    return Vocabulary("curves", {})
