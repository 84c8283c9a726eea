"""The order in which people expect to find names."""

import re
import unicodedata

import numpy as np

from solver.arrays import Ints
from solver.problem import Sections

_DIGITS = re.compile("[0-9]+")
_ACCENTS = re.compile("[\u0300-\u036f]")
_PADDED_DIGITS = 12


def reading_order(text: str | None) -> tuple[bool, str]:
    """A sort key that ignores case and accents, puts 2nd Street before 10th Street, and no text last."""
    plain = _ACCENTS.sub("", unicodedata.normalize("NFKD", (text or "").strip().casefold()))
    return not plain, _DIGITS.sub(lambda digits: digits[0].zfill(_PADDED_DIGITS), plain)


def street_order(sections: Sections) -> Ints:
    """The sections' places, by name and then by id."""
    by_name = {name: reading_order(name) for name in set(sections.names)}
    keys = [(by_name[name], reading_order(id)) for id, name in zip(sections.ids, sections.names, strict=True)]
    return np.array(sorted(range(len(keys)), key=keys.__getitem__))
