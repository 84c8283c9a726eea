"""Where each section starts and ends: at cross streets, or else at distances along its route."""

import re
from collections.abc import Mapping

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.columns import Columns, candidates
from paveplan_io.inventory.headings import END_FIELDS, Vocabulary
from paveplan_io.inventory.suggestions import suggested
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import as_text, is_not_available, key_of

_DISTANCE_OF = {"starts_at": "from", "ends_at": "to"}
_LONG_DECIMAL = re.compile(r"-?[0-9]+[.][0-9]{10,}")


def cross_streets(table: Table) -> tuple[int, int] | None:
    """One end alone is no pair: a column "End" may say that a street is a dead end."""
    starts, ends = (suggested(table, field) for field in END_FIELDS)
    return (starts[0], ends[0]) if starts and ends else None


def end_columns(table: Table, vocabulary: Vocabulary, columns: Columns) -> Columns:
    """For the ends that the mapping leaves open, unless the distances in `columns` are to fill them."""
    own = {field: _headed(table, field) for field in END_FIELDS}
    distances = [candidates(table, vocabulary, field, columns) for field in _DISTANCE_OF.values()]
    if all(own.values()):
        found = own
    elif "from" in columns and "from" in vocabulary.mapping:
        found = {}
    elif streets := cross_streets(table):
        found = {field: [column] for field, column in zip(END_FIELDS, streets, strict=True)}
    elif "from" not in columns and all(distances):  # Another column gives the size
        found = dict(zip(END_FIELDS, distances, strict=True))
    else:
        found = {}
    return {field: each[:1] for field, each in found.items() if field not in vocabulary.mapping}


def _headed(table: Table, field: str) -> list[int]:
    return [column for column, heading in enumerate(table.headings) if key_of(heading) == key_of(field)]


def read_ends(cells: Cells, mapping: Mapping[str, object]) -> dict[str, list[str | None]]:
    """`mapping` is the option `columns`, where null leaves an end empty."""
    ends: dict[str, list[str | None]] = {}
    for field, distance in _DISTANCE_OF.items():
        if field in cells.columns:
            ends[field] = [None if is_not_available(text) else _tidy(text) for text in cells.texts(field)]
        elif distance in cells.columns and field not in mapping:
            written = zip(cells.texts(distance), cells.numbers(distance), strict=True)
            # Engineers know a station such as 12+345 as it is written.
            ends[field] = [
                text if "+" in text[1:] else _tidy(as_text(number)) or None for text, number in written
            ]
    return ends


def _tidy(limit: str) -> str:
    """A GIS writes the distance 35.5558 as 35.555800000000005."""
    return f"{float(limit):.10g}" if _LONG_DECIMAL.fullmatch(limit) else limit
