"""Decide which column gives each field."""

import difflib
from collections.abc import Callable, Sequence

from api.inventory.errors import InventoryError, InventoryFault, listed, pointer_to, quoted, refusal
from api.inventory.headings import MACHINE_IDS, SYNONYMS, TEXT_FIELDS, Vocabulary
from api.inventory.numbers import looks_numeric
from api.inventory.table import Table
from api.inventory.text import as_text, is_blank, key_of
from api.inventory.units import spellings

_SAMPLE = 50

Columns = dict[str, list[int]]  # By field; only ids and names can have several


def mapped_columns(table: Table, vocabulary: Vocabulary) -> Columns:
    columns: Columns = {}
    faults = []
    for field, names in vocabulary.mapping.items():
        for name in names:
            found = _named(table, name, field)
            if len(found) == 1:
                columns.setdefault(field, []).extend(found)
                continue
            if found:
                detail = (
                    f"{len(found)} columns are headed {quoted(name)}, and they differ. Rename all but one."
                )
            else:
                near = difflib.get_close_matches(name[:100], [each[:100] for each in table.headings], n=1)
                hint = f" Did you mean {quoted(near[0])}?" if near else ""
                detail = f"The inventory has no column {quoted(name)}.{hint} {columns_found(table)}"
            faults.append(InventoryFault(pointer_to(f"columns/{field}"), detail, column=name))
    if faults:
        raise InventoryError(faults)
    return columns


def _named(table: Table, name: str, field: str) -> list[int]:
    key = key_of(name)
    with_unit = {key + unit for unit in spellings(field)}
    matches: tuple[Callable[[str], bool], ...] = (
        lambda heading: heading == as_text(name),
        lambda heading: heading.casefold() == as_text(name).casefold(),
        lambda heading: bool(key) and key_of(heading) == key,
        lambda heading: key_of(heading) in with_unit,
    )
    for match in matches:
        if found := [column for column, heading in enumerate(table.headings) if heading and match(heading)]:
            return _distinct(table, found)
    return []


def _distinct(table: Table, columns: Sequence[int]) -> list[int]:
    """A join often leaves the same column twice."""
    first = table.cells(columns[0])
    return [columns[0], *(column for column in columns[1:] if table.cells(column) != first)]


def candidates(table: Table, vocabulary: Vocabulary, field: str, taken: Columns) -> list[int]:
    """Columns with values whose heading suggests the field, the likeliest first."""
    if field in vocabulary.mapping:
        return []
    used = {column for name, columns in taken.items() for column in columns if name not in ("id", "name")}
    ranks = {
        column: known[1]
        for column, known in enumerate(map(vocabulary.recognise, table.headings))
        if known and known[0] == field and column not in used
    }
    # "From" may hold a cross street and "Condition" a word, but a column headed "PCI" is meant.
    trusted = {
        column
        for column in ranks
        if field in TEXT_FIELDS or (ranks[column] == 0 and field not in ("from", "to"))
    }
    found = [
        column for column in sorted(ranks, key=ranks.__getitem__) if _suits(table, column, column in trusted)
    ]
    own_name = [column for column in found if ranks[column] == 0]
    return found if field == "family" else own_name or found


def _suits(table: Table, column: int, trusted: bool) -> bool:
    values = []
    for cell in table.cells(column):
        if not is_blank(cell):
            values.append(cell)
            if len(values) == _SAMPLE:
                break
    return bool(values) and (trusted or 2 * sum(map(looks_numeric, values)) >= len(values))


def only_candidate(table: Table, field: str, found: list[int]) -> int:
    found = _distinct(table, found)
    if len(found) > 1:
        headings = [table.headings[column] for column in found]
        raise refusal(
            f"The columns {listed(headings)} could each be {field}, and they differ. Rename all but one, "
            f"or say which, as in {mapping_example(field, headings[0])}.",
            f"columns/{field}",
        )
    return found[0]


def id_column(table: Table, found: list[int]) -> int | None:
    """An agency's own ids are kept even if some are faulty, so that the faults are seen."""
    own = [column for column in found if table.headings[column].casefold() not in MACHINE_IDS]
    return next(
        (column for column in own or found if tells_rows_apart(table, column)), own[0] if own else None
    )


def tells_rows_apart(table: Table, column: int) -> bool:
    texts = set(table.texts(column))
    return len(texts) == len(table.rows) and "" not in texts


def columns_found(table: Table) -> str:
    found = f"Columns found: {listed(filter(None, table.headings))}."
    if table.grid.encoding_certainty != "known" and not "".join(table.headings).isascii():
        return f"{found} If they look garbled, set inventory.encoding or save the file as UTF-8."
    return found


def mapping_example(field: str, heading: str = "NAME OF THE COLUMN") -> str:
    return f'"inventory": {{"columns": {{"{field}": {quoted(heading)}}}}}'


def missing_column(
    table: Table, field: str, what: str | None = None, other_remedy: str = ""
) -> InventoryFault:
    stems = [key_of(name) for name in (field, *SYNONYMS[field].split())]
    near = next((each for stem in stems for each in table.headings if key_of(each).startswith(stem)), None)
    example = mapping_example(field, near) if near else mapping_example(field)
    remedy = other_remedy or f"give inventory.defaults.{field}"
    what = what or f"{field} column"
    detail = f"The inventory has no {what}. {columns_found(table)} Add {example}, or {remedy}."
    return InventoryFault(pointer_to(f"columns/{field}"), detail)
