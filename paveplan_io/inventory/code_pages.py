"""Which code page a text is in, when its file does not say."""

import codecs
import re
from typing import NamedTuple

WESTERN = "cp1252"
_LATIN = (WESTERN, "cp1250", "cp1254", "cp1257", "cp1258", "cp850", "mac_roman")
_DOUBLE_BYTE = ("gb18030", "cp932", "cp949", "cp950")  # The most widely used comes first
_CODE_PAGES = (*_LATIN, "cp1251", "cp1253", "cp1255", "cp1256", "cp874", *_DOUBLE_BYTE)

_WESTERN_SIGNS = frozenset("°²½¼¾€£©®µº•™–—\u2018\u2019“”…·×±§\u00a0")
# French, German, Spanish and Catalan, Portuguese, Italian, Dutch, the Nordic languages, and Icelandic.
_WESTERN_ALPHABETS = (
    *("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíóúüñàèòçïª", "áâãàçéêíóôõúüª"),
    *("àèéìíòóùú", "áéèëíïóöü", "åäöæøéü", "áðéíóúýþæöø"),
)
_WESTERN_ADVANTAGE = 1.25  # Most files are Western, so another Latin page must fit this much better
# The commonest Chinese letters have the bytes of Korean syllables, but only Korean has spaces between words.
_HANGUL, _SPACED_HANGUL = re.compile("[\\x00-\\x7f가-힣]*"), re.compile("[가-힣] [가-힣]")
_KOREAN_ADVANTAGE = 1.5
_FAINTEST_FIT = 0.02  # Below this, no language was recognised
_CLEAR_FIT = 0.06
_STRAY_SHARE = 0.05  # Of the cells, or of the runs of accents: a cell may have been cut in half a letter
_SAMPLE_BYTES = 2**14


class Guess(NamedTuple):
    code_page: str
    is_clear: bool


def guess_code_page(cells: list[bytes]) -> Guess:
    """`cells` are those that have other letters than English ones."""
    cells = _sample(cells)
    sample = b" ".join(cells)
    western = looks_western(sample)
    if western and _is_in_one_western_alphabet(sample):
        return Guess(WESTERN, is_clear=True)
    texts = {page: text for page in (_LATIN if western else _CODE_PAGES) if (text := _read(cells, page))}
    fits = {page: _fit(text, page) for page, text in texts.items()}
    if western:
        fits[WESTERN] = max(_WESTERN_ADVANTAGE * fits.get(WESTERN, 0), _FAINTEST_FIT)
    if "cp949" in fits and all(_HANGUL.fullmatch(cell.decode("cp949", "ignore")) for cell in cells):
        spaced = any(_SPACED_HANGUL.search(cell.decode("cp949", "ignore")) for cell in cells)
        fits["cp949"] = max(_KOREAN_ADVANTAGE * fits["cp949"], _FAINTEST_FIT) if spaced else fits["cp949"]
    best = max(fits, key=fits.__getitem__, default=WESTERN)
    if fits.get(best, 0) < _FAINTEST_FIT:  # An alphabet always shows; a few rare ideographs may not
        return Guess(next((page for page in _DOUBLE_BYTE if page in texts), best), is_clear=False)
    return Guess(best, is_clear=western or fits[best] >= _CLEAR_FIT)


def looks_western(sample: bytes) -> bool:
    """Accents come singly or in pairs among plain letters, where other scripts make long runs."""
    runs = re.findall("[^\x00-\x7f]+", sample.decode(WESTERN, "replace"))
    odd = sum(
        len(run) > 2 or not all(letter.isalpha() or letter in _WESTERN_SIGNS for letter in run)
        for run in runs
    )
    return odd <= len(runs) * _STRAY_SHARE


def _sample(cells: list[bytes]) -> list[bytes]:
    """A name counts once, however many sections have it."""
    return b"\n".join(dict.fromkeys(cells))[:_SAMPLE_BYTES].split(b"\n")


def _is_in_one_western_alphabet(sample: bytes) -> bool:
    letters = {letter for letter in sample.decode(WESTERN, "replace").lower() if not letter.isascii()}
    return any(letters - _WESTERN_SIGNS <= set(alphabet) for alphabet in _WESTERN_ALPHABETS)


def _read(cells: list[bytes], page: str) -> str | None:
    """None if this page gives bytes with no meaning, or the pieces of drawn boxes."""
    texts = [codecs.getincrementaldecoder(page)("replace").decode(cell) for cell in cells]
    sound = [text for text in texts if not re.search("[\ufffd\u2500-\u259f\ue000-\uf8ff]", text)]
    return " ".join(sound) if len(sound) >= (1 - _STRAY_SHARE) * len(texts) else None


def _fit(text: str, page: str) -> float:
    """How like some language the text is."""
    import chardet  # Slow to load, and few files need it

    # Its models know few capitals, in which many inventories are kept.
    if page not in _DOUBLE_BYTE and sum(map(str.isupper, text)) > sum(map(str.islower, text)):
        text = text.title()
    content = text.encode(page, "ignore")
    found = chardet.detect(content, include_encodings=[page, "ascii"], no_match_encoding="ascii")
    return 0.0 if found["encoding"] in (None, "ascii") else found["confidence"]
