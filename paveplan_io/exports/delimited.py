"""Tables as CSV."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

from paveplan_io.exports.works import work_headings, work_rows
from solver.appraisal import Appraisal

# A spreadsheet runs text that starts with one of these signs, unless it is a plain number.
_FORMULA = re.compile(r"(?![+-]\d+(\.\d+)?\Z)(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r])")


def plan_csv(appraisal: Appraisal) -> bytes:
    return write_csv(work_headings(appraisal.problem.sections), work_rows(appraisal, as_text))


def write_csv(headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> bytes:
    """The rows' texts have been through `as_text`. Without the byte-order mark, Excel garbles accents."""
    text = io.StringIO()
    csv.writer(text).writerow(map(as_text, headings))
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    return text.getvalue().encode("utf-8-sig", "replace")


def as_text(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text
