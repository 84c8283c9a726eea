"""A plan's works as CSV."""

import csv
import io
import re

from api.exports.works import WORK_FIELDS, work_rows
from solver.appraisal import Appraisal

# A spreadsheet runs text that starts with one of these signs, unless it is a plain number.
_FORMULA = re.compile(r"(?![+-]\d+(\.\d+)?\Z)(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r])")


def plan_csv(appraisal: Appraisal) -> bytes:
    """With a byte-order mark, without which Excel garbles accents."""
    text = io.StringIO()
    csv.writer(text).writerow(WORK_FIELDS)
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(work_rows(appraisal, _as_text))
    return text.getvalue().encode("utf-8-sig", "replace")


def _as_text(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text
