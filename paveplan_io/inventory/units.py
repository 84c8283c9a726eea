"""The ways in which people spell units of length and area."""

import re

from paveplan_io.inventory.heading_notes import without_notes
from paveplan_io.inventory.text import key_of
from paveplan_io.units import SQUARE_METRES

FIELDS_IN = {"area": ("area",), "length": ("length", "from", "to"), "width": ("width", "lane_width")}
_LENGTH_WORDS = {
    "m": ("m", "metre", "metres", "meter", "meters"),
    "km": ("km", "kilometre", "kilometres", "kilometer", "kilometers"),
    "ft": ("ft", "foot", "feet", "lf"),
    "yd": ("yd", "yds", "yard", "yards"),
    "mi": ("mi", "mile", "miles"),
}
LENGTH_SPELLINGS = {word: unit for unit, words in _LENGTH_WORDS.items() for word in words}
AREA_SPELLINGS = {"sy": "yd2", "sf": "ft2"} | {
    form.format(word): f"{unit}2"
    for word, unit in LENGTH_SPELLINGS.items()
    for form in ("{}2", "sq{}", "square{}")
    if f"{unit}2" in SQUARE_METRES
}
_EVERY_SPELLING = LENGTH_SPELLINGS | AREA_SPELLINGS
_AMOUNT = re.compile(r"([\d.,'\s-]*\d)\s*([^\W\d].*)")
_LONGEST_AMOUNT = 60


def spellings(field: str) -> dict[str, str]:
    """The units that a field's column may name."""
    if field == "area":
        return AREA_SPELLINGS
    return LENGTH_SPELLINGS if field in ("length", "width", "from", "to") else {}


def without_unit(cell: str, unit: str | None = None) -> str:
    """The number of a cell such as "7.5 m". A cell in another unit than the one given stays as it is."""
    found = _AMOUNT.fullmatch(cell.strip()) if len(cell) < _LONGEST_AMOUNT else None
    named = found and _EVERY_SPELLING.get(key_of(found[2]))
    return found[1] if found and named and unit in (named, None) else cell


def unit_in(heading: str, field: str) -> str | None:
    """The unit that ends a heading such as `Length (ft)`, `AREA_SQ_YD` or `widthM`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", without_notes(heading, field))
    words, known = re.findall(r"[^\W_]+", spaced.casefold()), spellings(field)
    endings = ["".join(words[-2:]), "".join(words[-1:]), "".join(words).removeprefix(field)]
    endings += ["km"] * ("km" in words[:1])  # Other languages put it first: "Km Inicial"
    return next((known[ending] for ending in endings if ending in known), None)
