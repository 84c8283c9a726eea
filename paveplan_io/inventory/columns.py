"""Decide which column gives each field."""

import difflib
from collections.abc import Callable, Sequence

from paveplan_io.inventory.errors import InventoryError, InventoryFault, listed, pointer_to, quoted, refusal
from paveplan_io.inventory.heading_notes import is_forecast, without_notes, year_in
from paveplan_io.inventory.headings import END_FIELDS, MACHINE_IDS, TAG, TEXT_FIELDS, Vocabulary
from paveplan_io.inventory.suggestions import holds_numbers, sample, suggested
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import as_text, is_not_available, key_of
from paveplan_io.inventory.units import spellings
from solver.document.wording import pointer_token

Columns = dict[str, list[int]]  # By field; only ids and names can have several


def mapped_columns(table: Table, vocabulary: Vocabulary) -> Columns:
    columns: Columns = {}
    faults = []
    for field, names in vocabulary.mapping.items():
        for name in names:
            found = named_columns(table, name, field)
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
            faults.append(InventoryFault(pointer_to(option_of(field)), detail, column=name))
    if faults:
        raise InventoryError(faults)
    return columns


def option_of(field: str) -> str:
    """The path of the option that maps a field or a tag."""
    return "columns/" + "/".join(map(pointer_token, field.split(".", 1)))


def named_columns(table: Table, name: str, field: str = "") -> list[int]:
    key = key_of(name)
    with_unit = {key + unit for unit in spellings(field)}
    matches: tuple[Callable[[str], bool], ...] = (
        lambda heading: heading == as_text(name),
        lambda heading: heading.casefold() == as_text(name).casefold(),
        lambda heading: bool(key) and key_of(heading) == key,
        lambda heading: key_of(heading) in with_unit,
        lambda heading: bool(key) and key_of(without_notes(heading, field)) in {key, *with_unit},
    )
    for match in matches:
        if found := [column for column, heading in enumerate(table.headings) if heading and match(heading)]:
            return _distinct(table, found)
    return []


def _distinct(table: Table, columns: Sequence[int]) -> list[int]:
    """A join often leaves the same column twice."""
    first = table.cells(columns[0])
    return [columns[0], *(column for column in columns[1:] if table.cells(column) != first)]


def _shares(field: str) -> bool:
    """Whether the field's column may give another field too."""
    return field in ("id", "name", *END_FIELDS) or field.startswith(TAG)


def recognised_columns(table: Table, vocabulary: Vocabulary, field: str, taken: Columns) -> list[int]:
    """Columns with values whose heading stands for the field, the likeliest first."""
    return _matching(table, vocabulary.recognise, field, taken, with_na=False)


def plain_candidates(table: Table, vocabulary: Vocabulary, field: str, taken: Columns) -> list[int]:
    """Those with no note in the heading and little NA below it. The field's own name comes before all."""
    if field in vocabulary.mapping:
        return []
    found = _matching(table, vocabulary.recognise_exactly, field, taken, with_na=True)
    own_name = [each for each in found if vocabulary.recognise_exactly(table.headings[each]) == (field, 0)]
    return found if field == "family" else own_name or found


def candidates(table: Table, vocabulary: Vocabulary, field: str, taken: Columns) -> list[int]:
    """The plain candidates, or else the other recognised columns of the latest year."""
    plain = plain_candidates(table, vocabulary, field, taken)
    if plain or field in vocabulary.mapping or field in vocabulary.plain_fields:
        return plain
    years = {
        column: year_in(table.headings[column])
        for column in recognised_columns(table, vocabulary, field, taken)
        if not is_forecast(table.headings[column])
    }
    latest = max(filter(None, years.values()), default=None)
    return [column for column, year in years.items() if year in (None, latest)]


def _matching(
    table: Table,
    recognise: Callable[[str], tuple[str, int] | None],
    field: str,
    taken: Columns,
    with_na: bool,
) -> list[int]:
    used = {column for name, columns in taken.items() for column in columns if not _shares(name)}
    ranks = {
        column: known[1]
        for column, known in enumerate(map(recognise, table.headings))
        if known and known[0] == field and column not in used
    }

    def suits(column: int) -> bool:
        # "From" may hold a cross street and "Condition" a word, but a column headed "PCI" is meant.
        if field in TEXT_FIELDS or (ranks[column] == 0 and field not in ("from", "to")):
            values = sample(table, column, with_na)
            return bool(values) and not (field == "area" and all(map(_is_a_word, values)))
        return holds_numbers(table, column, with_na)

    return list(filter(suits, sorted(ranks, key=ranks.__getitem__)))


def only_candidate(table: Table, field: str, found: list[int]) -> int:
    found = _distinct(table, found)
    if len(found) > 1:
        headings = [table.headings[column] for column in found]
        raise refusal(
            f"The columns {listed(headings)} could each be {field}, and they differ. Rename all but one, "
            f"or say which, as in {mapping_example(field, headings[0])}.",
            f"columns/{field}",
            candidates=headings,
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
    near = next((table.headings[column] for column in suggested(table, field)), None)
    example = mapping_example(field, near) if near else mapping_example(field)
    remedy = other_remedy or f"give inventory.defaults.{field}"
    what = what or f"{field} column"
    detail = f"The inventory has no {what}. {columns_found(table)} Add {example}, or {remedy}."
    return InventoryFault(pointer_to(f"columns/{field}"), detail)


def _is_a_word(cell: object) -> bool:
    """A column "Area" may hold the parts of a town, or OpenStreetMap's "yes"."""
    return isinstance(cell, str) and cell.lstrip()[:1].isalpha() and not is_not_available(cell)
