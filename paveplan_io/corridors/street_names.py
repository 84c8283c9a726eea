"""Folds the ways of writing a street's name into one, so that "Beacon Street" is "BEACON ST"."""

import re
import unicodedata

# The short form comes first.
_KINDS = (
    "st street str saint, ave avenue avenida av avn avda, rd road, dr drive drv, ln lane, "
    "blvd boulevard boul blv, ct court crt, pl place, ter terrace terr tce, cir circle circ, "
    "pkwy parkway pky, hwy highway, rte route rt, sq square, trl trail, way wy, cres crescent, aly alley, "
    "expy expressway expwy, fwy freeway, tpke turnpike, plz plaza, cl close, gdns gardens, gr grove, "
    "pde parade, pk park"
)
_DIRECTIONS = (
    "n north, s south, e east, w west, ne northeast, nw northwest, se southeast, sw southwest, "
    "nb northbound, sb southbound, eb eastbound, wb westbound"
)
_OTHERS = (
    "mt mount, ft fort, hts heights, ext extension, ctr center centre, jct junction, xing crossing, "
    "1 first, 2 second, 3 third, 4 fourth, 5 fifth, 6 sixth, 7 seventh, 8 eighth, 9 ninth, 10 tenth, "
    "11 eleventh, 12 twelfth, 13 thirteenth, 14 fourteenth, 15 fifteenth, 16 sixteenth, 17 seventeenth, "
    "18 eighteenth, 19 nineteenth, 20 twentieth"
)


def _short_forms(table: str) -> dict[str, str]:
    return {word: short for short, *words in map(str.split, table.split(",")) for word in words}


WORDS = _short_forms(f"{_KINDS}, {_DIRECTIONS}, {_OTHERS}")  # Plain data, which the pages' search also uses
KINDS = frozenset(_short_forms(_KINDS).values())
DIRECTIONS = frozenset(_short_forms(_DIRECTIONS).values())

_UNSPOKEN = re.compile("[\u0300-\u036f'\u2019.]")
_JOINED_KIND = re.compile("str(?:asse|aat)?$")  # German and Dutch write it onto the name
_WORD = re.compile(r"0*(\d+)(?:(?:st|nd|rd|th)\b)?|([^\W\d_]+)")


def street_words(name: str) -> list[str]:
    """In their short forms, with no case, accents, punctuation, leading zeros or ordinal endings."""
    plain = _UNSPOKEN.sub("", unicodedata.normalize("NFKD", name).lower())
    return [number or WORDS.get(word, word) for number, word in _WORD.findall(plain)]


def street_key(words: list[str]) -> str:
    """Equal too for "Mc Grath" and "McGrath", and for "N Main St" and "Main St N"."""
    spelt = (f" {word} " if word.isdigit() else word for word in words if word not in DIRECTIONS)
    return _JOINED_KIND.sub("st", "".join(spelt).casefold()) + "".join(
        sorted(word for word in words if word in DIRECTIONS)
    )
