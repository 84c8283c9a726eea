"""Columns that may be a field, judging by parts of their headings and by their values.

These are wider than the headings that need no mapping. They go into remedies, warnings and drafts.
"""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import islice

from paveplan_io.inventory.dates import Dates
from paveplan_io.inventory.heading_notes import is_forecast, without_notes, year_in
from paveplan_io.inventory.headings import END_FIELDS, MACHINE_IDS, Vocabulary
from paveplan_io.inventory.numbers import looks_numeric, parse_distance
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import as_text, is_blank, is_not_available, key_of, rating_key, words_of

_SAMPLE = 50
_TIME = re.compile(r"\d:\d\d")
_PREFIX = re.compile(r"\w{1,40}[.:]|[^\W_]{1,40}_")
_WHEN = r"date|year|\b(?:yr|dt)\b|(?:yr|(?<!a)dt| da| dat)$"
_CONDITION = (
    r"pci|\boci|pqi|\bpsi|\bpsr|\bpcr|\bpdi|\bsci\b|paser|\brsr|\brqi|cond|rat(?:ing|ed)|overall|score"
)
_DAMAGE = r"\b(?:[lrma]|avg|mean)?iri|\b[hm]ri\b|rough|\brut|crack|deduct|faulting|pothole|defect"
_SURVEY = r"surv|\binsp|assess|collect|\beval|\btest|observ|measur|effect"
# Indices that are published with their best value highest. An agency's own "Rating" may run either way.
_HIGH_IS_GOOD = (
    r"pci|paser|\b(?:oci|pqi|psi|psr|pcr|rqi|rsr)|serviceab"
    r"|(?:pavement|overall) ?(?:condition|quality) ?index"
)
_WORK = (
    r"treat|(?<!net)work|pav(?:ed|ing)|repav|surfac(?:ed|ing)|resurf|overla|rehab|seal|maint|repair|recon"
    r"|\bm r\b|activit|interven|improv|renew"
)
_LAST = r"last|latest|prev|prior\b|past|recent"
_NOT_PAST = rf"next|plan|propos|recomm|sched|fut|program|\bdue|need|cost|{_SURVEY}|edit"
_START = (
    "from|frm?|beg(?:in(?:ning)?)?|start(?:s|ing)?"
    "|desde|de|in[ií]ci(?:o|al)|inizio|d[ée]but|von|van|fra|dari|awal|od"
)
_END = "to|end(?:s|ing)?|hasta|até|à|fi[nm](?:al|e)?|bis|tot|til|sampai|akhir|do"
_PLACE = (
    r"(?:street|str?|road|rd|cross|x|name?|desc\w*|loc(?:ation)?|limits?|point|int(?:er\w*)?|junction|node|at"
    r"|section|seg(?:ment)?|pavement|termin\w*|place|calle|rue|\d| )"
)
_NAME = (
    r"\b(?:nombre|nom|nome|nama|naam|navn|namn|nazwa|n[aá]zev|nimi|tên|bezeichnung|calle|rue|rua|logradouro"
    r"|jalan|ulica|название|наименование|улица)\b|strasse|straat|名称?$|명$"
)
_DRAWN = (
    r"^shape|\bst ?(?:length|area)"  # In the projection's units, which web maps stretch by a third or more
)


def _end_patterns(words: str, letter: str, number: int) -> tuple[tuple[str, ...], str]:
    """As in "From", "FROM_DESC", "F_STREET" and "Cross Street 1"."""
    named = rf"^{_PLACE}{{0,5}}(?:{words}){_PLACE}{{0,5}}$"
    return (named, rf"^{letter}{_PLACE}{{1,3}}$|^(?:cross|x|limit|inter){_PLACE}{{0,3}}{number}$"), "^$"


# For each field: patterns of a heading's words, the likeliest first, and a pattern that rules it out.
_PATTERNS: dict[str, tuple[tuple[str, ...], str]] = {
    "id": (
        (
            r"(?:sec|seg|road|street|link|asset|route|block|inventory).*(?:id|key|no|num|number)$",
            r"\bid$|^id\b",
        ),
        "^$",
    ),
    "name": (
        (
            r"(?:st|street|road|rd|route|hwy).*nam",
            rf"name$|{_NAME}",
            r"^(?:hwy|highway|route|rte?) ?(?:num|no)",
        ),
        r"from|\bto\b|^to ?st|user|own",
    ),
    "starts_at": _end_patterns(
        _START,
        "f",
        1,
    ),
    "ends_at": _end_patterns(_END, "t", 2),
    "last_work": (
        (
            rf"(?:{_LAST}).*(?:{_WORK})|(?:{_WORK}).*(?:{_LAST}|done|hist)",
            r"^(?:treatment|work|rehab\w*|maintenance|repair|activity) ?(?:type|desc\w*)?$",
        ),
        rf"{_WHEN}|{_NOT_PAST}|\bby\b",
    ),
    "last_work_year": (
        (
            rf"(?:{_LAST}).*(?:{_WORK}|constr)|(?:{_WORK}).*(?:{_LAST})",
            rf"(?:{_WORK}).*(?:{_WHEN})|(?:{_WHEN}).*(?:{_WORK})|^(?:re)?(?:paved|surfaced|sealed)$",
            r"constr|built",
        ),
        rf"{_NOT_PAST}|accept",
    ),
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
    "family": (
        (r"family|func|class", r"surf|pave.*type|\btype$"),
        rf"{_WHEN}|area|wid|[ck][ue]rb|sh(?:ou)?ld|walk|median",
    ),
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


def tells_direction(heading: str) -> bool:
    """Whether the heading says which end of its scale is the good one."""
    return rises_with_damage(heading) or bool(re.search(_HIGH_IS_GOOD, _spaced(heading)))


def name_the_ends(first: str, second: str) -> bool:
    """Whether one heading has a word for a start, and the other for an end."""
    return all(
        any(re.fullmatch(words, word) for word in words_of(heading[:200]))
        for words, heading in ((_START, first), (_END, second))
    )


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


def holds_distances(table: Table, column: int) -> bool:
    return _mostly(
        looks_numeric(cell) or parse_distance(cell, ".") is not None for cell in sample(table, column)
    )


def _mostly(flags: Iterable[bool]) -> bool:
    found = list(flags)
    return bool(found) and 2 * sum(found) >= len(found)


def _ranked(table: Table, field: str) -> list[list[int]]:
    patterns, ruled_out = _PATTERNS.get(field, ((), "^$"))
    ranks: list[list[int]] = [[] for _ in range(len(patterns) + 2)]
    known_ranks, prefix = {}, _shared_prefix(table.headings)
    for column, heading in enumerate(table.headings):
        forms = dict.fromkeys([heading, heading.removeprefix(prefix)])
        words, known = (
            list(map(_spaced, forms)),
            next(filter(None, map(_vocabulary().recognise, forms)), None),
        )
        if heading.casefold() in MACHINE_IDS:
            rank = len(ranks) - 1 if field == "id" else None
        elif known and field not in ("survey_date", *END_FIELDS):
            rank, known_ranks[column] = 0 if known[0] == field else None, known[1]
        elif re.search(ruled_out, words[0]):
            rank = None
        else:
            matches = (any(re.search(each, form) for form in words) for each in patterns)
            rank = next((rank for rank, is_match in enumerate(matches, 1) if is_match), None)
        if rank is not None and _suits(table, column, field):
            ranks[-1 if field == "name" and holds_numbers(table, column) else rank].append(column)

    def order(column: int) -> tuple[bool, int, int]:
        heading = table.headings[column]
        return is_forecast(heading), known_ranks.get(column, 0), -(year_in(heading) or 0)

    return [sorted(columns, key=order) for columns in ranks]


def _shared_prefix(headings: list[str]) -> str:
    """What a database or a join puts before most headings, as in "inp_adt" and "Roads.Width"."""
    prefixes = Counter(found[0] for heading in headings if (found := _PREFIX.match(heading)))
    prefix, count = max(prefixes.items(), key=lambda item: item[1], default=("", 0))
    return prefix if count > max(2, len(headings) / 2) else ""


def _are_dates(values: list[object]) -> bool:
    years = Dates(values).years
    return any(years.values()) and _mostly(years[value] is not None for value in values)


def _suits(table: Table, column: int, field: str) -> bool:
    values = sample(table, column)
    if field in ("survey_date", "last_work_year"):
        return _are_dates(values)
    if field in ("from", "to"):
        return holds_distances(table, column)
    if field == "last_work":
        return bool(values) and not _are_dates(values)
    if field in END_FIELDS:
        places = (any(map(str.isalpha, text)) and not _TIME.search(text) for text in map(as_text, values))
        return _mostly(places) and not _are_dates(values)
    if field == "pci" and _mostly(bool(_RATING_WORDS.search(key_of(as_text(value)))) for value in values):
        return True
    return bool(values) if field in ("id", "name", "family") else holds_numbers(table, column)


def _spaced(heading: str) -> str:
    return " ".join(words_of(without_notes(heading)) or words_of(heading[:200]))


@cache
def _vocabulary() -> Vocabulary:
    return Vocabulary("curves", {})
