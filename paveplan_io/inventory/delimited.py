"""CSV and its relatives."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from paveplan_io.inventory.decoding import Decoded
from paveplan_io.inventory.errors import quoted, refusal
from paveplan_io.inventory.headings import HEADER_WITHIN, Vocabulary
from paveplan_io.inventory.numbers import looks_numeric
from paveplan_io.inventory.table import MOST_CELLS, Grid, Row, check_size
from paveplan_io.inventory.text import is_blank

DELIMITERS = ",;\t|"
_SAMPLE_LETTERS = 200_000
_LONGEST_CELL = 2**26  # GIS exports put a whole geometry in one
_EMPTY_ROWS_ALLOWED = 2**20  # Excel can save a whole sheet of them
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t]*[\r\n]', re.IGNORECASE)


def read_delimited(decoded: Decoded, vocabulary: Vocabulary, most_rows: int) -> Grid:
    text = decoded.text.replace("\0", "").rstrip("\x1a")
    csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_CELL))
    declared = _DECLARED_DELIMITER.match(text)
    if declared and declared[1] in DELIMITERS:
        delimiter = declared[1]
    else:
        delimiter = max(DELIMITERS, key=lambda each: _fit(text[:_SAMPLE_LETTERS], each, vocabulary))
    check_size((max(text.count("\n"), text.count("\r")) - _EMPTY_ROWS_ALLOWED) // 2, 1, most_rows)
    if text.count(delimiter) > MOST_CELLS:
        raise refusal(f"The inventory is past the limit of {MOST_CELLS:,} cells. Remove unused columns.")
    rows: dict[int, Row] = dict(islice(_records(text, delimiter), most_rows + HEADER_WITHIN + 1))
    check_size(max(len(rows) - HEADER_WITHIN, 1), max(map(len, rows.values()), default=0), most_rows)
    if '"' in text:
        _check_quotes(rows, delimiter)
    return Grid("tsv" if delimiter == "\t" else "csv", rows, decoded.encoding, decoded.certainty, delimiter)


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        for number, row in enumerate(reader, start=1):
            if any(row) and not all(map(is_blank, row)):
                yield number, row
    except csv.Error as error:
        detail = (
            f"Line {reader.line_num} cannot be read as CSV: {error}. Look for a quote that is not closed."
        )
        raise refusal(detail, row=reader.line_num) from error


def _fit(sample: str, delimiter: str, vocabulary: Vocabulary) -> tuple[int, int]:
    """The right delimiter gives a header that is understood, and then rows of one width."""
    rows = [row for _, row in islice(_records(sample, delimiter), HEADER_WITHIN)]
    widths = Counter(len(row) for row in rows if len(row) > 1)
    understood = max((vocabulary.score(row) for row in rows if len(row) > 1), default=0)
    return understood if understood > 1 else 0, max(widths.values(), default=0)


def _check_quotes(rows: dict[int, Row], delimiter: str) -> None:
    """A quote that is not closed swallows the rows after it, which would otherwise vanish."""
    width = Counter(map(len, rows.values())).most_common(1)[0][0] if rows else 0
    for number, row in rows.items():
        for cell in map(str, row):
            if ("\n" in cell or "\r" in cell) and cell.count(delimiter) >= max(1, width - 1):
                pieces = re.split(f"[{delimiter}\r\n]", cell)
                if any(map(looks_numeric, pieces)):
                    raise refusal(
                        f"Row {number} opens a quote at {quoted(pieces[0])} and does not close it, so the "
                        "rows after it fall into that cell. Close or remove the quote.",
                        row=number,
                    )
