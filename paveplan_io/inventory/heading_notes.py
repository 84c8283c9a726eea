"""What people add to a heading without changing its meaning: "AADT 2024", "PCI (0-100)", "Width in feet"."""

import datetime
import re
import unicodedata

_LONGEST_HEADING = 200
_FULL_YEAR = r"(?<!\d)(?:fy\W?)?((?:19|20)\d\d)(?:[-/](?:20)?\d\d)?(?!\d)"
_SHORT_YEAR = r"(?:(?<=adt)|(?<=pci)|(?<=oci)|(?<=pqi)|\bfy)[ '-]?(\d\d)\W*$"  # AADT24, PCI '19
_YEAR = re.compile(f"{_FULL_YEAR}|{_SHORT_YEAR}", re.IGNORECASE)
_OF_A_SIZE = r"current|curr?|avg|average|mean|est|estimated|measured|total|in(?= \w)"
# By field, since "PCI Score" is a PCI but "Traffic Score" is no count of vehicles.
_WORDS_OF = {
    **dict.fromkeys(("area", "length", "width", "from", "to"), _OF_A_SIZE),
    "aadt": r"current|curr?|latest|last|avg|average(?! daily)|est|estimated|total|value|count|two.way|vpd"
    r"|both directions|veh(?:icle)?s?(?:(?: ?/ ?| per )?d(?:ay)?)?",
    "pci": r"current|curr?|latest|last|avg|average|mean|overall|est|estimated|measured|value|score|points"
    r"|astm(?: ?d ?6433)?|0 ?(?:[-–]|to) ?100|out of 100",
    "age": r"current|(?:in )?(?:years|yrs)",
}
_NOTES_OF = {field: re.compile(rf"\b(?:{words})\b", re.IGNORECASE) for field, words in _WORDS_OF.items()}
_CENTURY_TURNS_AT = 70


def without_notes(heading: str, field: str = "") -> str:
    """Without its year, and without the words that leave it the heading of this field."""
    text = unicodedata.normalize("NFKC", heading[:_LONGEST_HEADING])
    text = _YEAR.sub(" ", re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", text))
    return _NOTES_OF[field].sub(" ", text) if field in _NOTES_OF else text


def year_in(heading: str) -> int | None:
    found = _YEAR.search(unicodedata.normalize("NFKC", heading[:_LONGEST_HEADING]).replace("_", " "))
    return None if found is None else full_year(int(found[1] or found[2]))


def full_year(year: int) -> int:
    """From two digits or four."""
    return year if year >= 100 else year + (2000 if year < _CENTURY_TURNS_AT else 1900)


def is_forecast(heading: str) -> bool:
    """As "AADT 2045" is. A fiscal year may run one ahead of the calendar."""
    return (year_in(heading) or 0) > datetime.date.today().year + 1
