"""A file's columns, with what their values say about them."""

from collections import Counter
from functools import cached_property
from itertools import islice

from paveplan_io.inventory.numbers import MARKS, parse_number
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import is_not_available, key_of, words_of

_EXAMPLES, _LONGEST_EXAMPLE = 3, 24


class Column:
    def __init__(self, table: Table, place: int) -> None:
        self._table, self.place = table, place
        self.heading = table.headings[place]
        self.key = key_of(self.heading)
        self.words = words_of(self.heading)

    @cached_property
    def texts(self) -> list[str]:
        return self._table.texts(self.place)

    @cached_property
    def counts(self) -> Counter[str]:
        """Of the values that are not blank."""
        return Counter(
            {text: count for text, count in Counter(self.texts).items() if not is_not_available(text)}
        )

    @property
    def can_be_named(self) -> bool:
        """Not if another column has the same heading and other values."""
        twins = (place for place, heading in enumerate(self._table.headings) if heading == self.heading)
        return all(place == self.place or self._table.texts(place) == self.texts for place in twins)

    @property
    def shows_percentages(self) -> bool:
        """As a workbook may, where 0.5 stands for 50%."""
        return 2 * len(self._table.grid.percent_rows(self.place)) >= len(self.numbers)

    @property
    def has_blanks(self) -> bool:
        return self.counts.total() < len(self.texts)

    @property
    def is_unique(self) -> bool:
        return len(self.counts) == len(self.texts)

    @cached_property
    def is_numeric(self) -> bool:
        return bool(self.numbers) and 2 * len(self.numbers) >= self.counts.total()

    @cached_property
    def numbers(self) -> list[float]:
        """Sorted, and read with the decimal mark that suits most of them."""
        readings = (
            [
                number
                for text, count in self.counts.items()
                if (number := parse_number(text.rstrip("% "), mark)) is not None
                for _ in range(count)
            ]
            for mark in MARKS
        )
        fullest = max(readings, key=len)
        return sorted(fullest)

    def quantile(self, share: float) -> float:
        return self.numbers[round(share * (len(self.numbers) - 1))]

    @property
    def examples(self) -> list[str]:
        return [text[:_LONGEST_EXAMPLE] for text in islice(self.counts, _EXAMPLES)]

    @property
    def label(self) -> str:
        return f"{self.heading} ({'; '.join(self.examples)})"


class FileColumns:
    """Those that have a heading."""

    def __init__(self, table: Table) -> None:
        self.all = [Column(table, place) for place, heading in enumerate(table.headings) if heading]

    def find(self, heading: str) -> Column | None:
        """As leniently as the reader does, which lets a heading be named without its unit."""
        key = key_of(heading)
        exact = (column for column in self.all if column.heading == heading)
        loose = (column for column in self.all if key and column.key == key)
        short = (column for column in self.all if key and column.key.startswith(key))
        return next(exact, None) or next(loose, None) or next(short, None)
