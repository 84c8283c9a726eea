"""Pairs of columns that are distances along a route, known by their values, whatever their headings."""

import re
from itertools import islice, permutations

import numpy as np

from paveplan_io.inventory.errors import quoted
from paveplan_io.inventory.heading_notes import year_in
from paveplan_io.inventory.numbers import MARKS, parse_distance
from paveplan_io.inventory.suggestions import holds_distances, name_the_ends
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import key_of, words_of
from solver.arrays import Floats

_ROWS_COMPARED, _COLUMNS_COMPARED, _FEWEST_ROWS = 500, 60, 3
_FORWARDS = 0.75  # Some routes are measured against the traffic. Numbers of junctions run either way
_CHAINED = 0.4
_GROWING = 3
_NEARLY_ALL = 0.95
_ROUNDING = 0.02
_VARIED = 0.2  # Codes have fewer different values than this share of the rows
_OTHER_THINGS = re.compile(
    r"ad+r|add|house|haus|node|widt|pci|adt|speed|date|time|elev|\b(?:[xyz]|lat\w*|lon|lng|longitude|easting|northing|min|max)\b"
)


def distance_pairs(table: Table) -> list[tuple[int, int]]:
    """The columns of the start and of the end, the likeliest pair first.

    The end lies beyond the start. Besides, the next section starts there, or a third column holds the
    difference, or the headings say start and end, or they are alike and the columns rise together.
    """
    numeric = (
        column
        for column, heading in enumerate(table.headings)
        if heading
        and not _OTHER_THINGS.search(" ".join(words_of(heading)))
        and holds_distances(table, column)
    )
    values = {column: _numbers(table, column) for column in islice(numeric, _COLUMNS_COMPARED)}
    scores = {}
    for start, end in permutations(values, 2):
        both = ~np.isnan(values[start] + values[end])
        starts, ends = values[start][both], values[end][both]
        if len(starts) < _FEWEST_ROWS or (ends > starts).mean() < _FORWARDS or np.median(starts) < 0:
            continue
        headings = table.headings[start], table.headings[end]
        if any(map(year_in, headings)) or _are_years(np.append(starts, ends)):
            continue
        alike = name_the_ends(*headings) or (_are_alike(*headings) and _rise_together(starts, ends))
        chained = _chained_share(starts, ends)
        others = (values[other][both] for other in values if other not in (start, end))
        spanned = _rise_together(starts, ends) and any(_is_span(other, ends - starts) for other in others)
        if score := (chained if chained >= _CHAINED else 0) + alike + spanned:
            scores[start, end] = score
    pairs: list[tuple[int, int]] = []
    for pair in sorted(scores, key=lambda pair: -scores[pair]):
        if not any(column in taken for taken in pairs for column in pair):
            pairs.append(pair)
    return pairs


def distances_example(table: Table, pair: tuple[int, int]) -> str:
    start, end = (quoted(table.headings[column]) for column in pair)
    return f'"inventory": {{"columns": {{"from": {start}, "to": {end}}}}}'


def _numbers(table: Table, column: int) -> Floats:
    """Of the first rows, with the decimal mark that reads most of them, and NaN for the rest."""
    cells = [
        row[column] if column < len(row) else None for row in islice(table.rows.values(), _ROWS_COMPARED)
    ]
    readings = ([parse_distance(cell, mark) for cell in cells] for mark in MARKS)
    return np.array(min(readings, key=lambda numbers: numbers.count(None)), dtype=float).clip(-1e15, 1e15)


def _are_years(numbers: Floats) -> bool:
    return bool(((numbers >= 1900) & (numbers <= 2100)).mean() > _NEARLY_ALL)


def _chained_share(starts: Floats, ends: Floats) -> float:
    """Of the sections that start where the one before ends. Out of order, many values rule out chance."""
    if len(set(ends.tolist())) < _FEWEST_ROWS:
        return 0.0
    in_order = max((starts[1:] == ends[:-1]).mean(), (starts[:-1] == ends[1:]).mean())
    distinct = np.unique(ends)
    # Small whole numbers, such as ratings, fill their range and so meet by chance.
    is_sparse = (distinct % 1).any() or np.ptp(distinct) > 3 * len(distinct) or len(distinct) == len(ends)
    return float(max(in_order, np.isin(ends, starts).mean() if is_sparse and (ends != starts).all() else 0))


def _are_alike(first: str, second: str) -> bool:
    """They start or end in the same way."""
    first, second = key_of(first), key_of(second)
    return first[:2] == second[:2] or first[-2:] == second[-2:]


def _rise_together(starts: Floats, ends: Floats) -> bool:
    """As places do, where the gap between them is small beside their range and does not grow with them."""
    if len(set(ends.tolist())) < len(ends) * _VARIED:
        return False
    gaps, order = np.abs(ends - starts), np.argsort(starts)
    near, far = (np.median(part) for part in np.array_split(gaps[order], 2))
    return bool(
        np.median(gaps) < np.ptp(starts) / 4
        and far <= _GROWING * near
        and (ends >= starts).mean() > _NEARLY_ALL
    )


def _is_span(lengths: Floats, gaps: Floats) -> bool:
    return bool(
        np.isclose(lengths, gaps, rtol=_ROUNDING).mean() > _NEARLY_ALL and len(set(gaps.tolist())) > 1
    )
