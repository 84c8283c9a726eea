"""A file's columns, with what their values say about them."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from itertools import islice

from paveplan_io.inventory.numbers import MARKS, parse_number
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import is_not_available, key_of, words_of

_EXAMPLES, _LONGEST_EXAMPLE = 3, 24
_FLOAT_DUST = re.compile(r"^\d+\.\d{10,}$")
_SAMPLE = 200  # Different values
_MOMENT = re.compile(
    r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}|\d:\d\d"
    r"|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-. ]+\d\d?\b.*\d\d"
    r"|^(?:\d\d?[- ])?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-. ]+\d{2,4}$",
    re.IGNORECASE,
)
_RATING = re.compile(
    r"\b(?:excellent|good|satisfactory|fair|poor|bad|serious|failed|failing|adequate|marginal|mediocre)\b",
    re.IGNORECASE,
)
_SHAPE = re.compile(r"\s*(?:\{|(?:multi)?(?:linestring|polygon|point)\b)", re.IGNORECASE)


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

    def mostly(self, test: Callable[[str], object]) -> bool:
        """Of the different values."""
        sample = list(islice(self.counts, _SAMPLE))
        return 2 * sum(bool(test(text)) for text in sample) > len(sample)

    @property
    def holds_words(self) -> bool:
        """Not numbers, dates, times or shapes."""
        return self.mostly(
            lambda text: any(map(str.isalpha, text)) and not (_MOMENT.search(text[:60]) or _SHAPE.match(text))
        )

    @property
    def holds_ratings(self) -> bool:
        return self.mostly(_RATING.search)

    def quantile(self, share: float) -> float:
        return self.numbers[round(share * (len(self.numbers) - 1))]

    @property
    def examples(self) -> list[str]:
        return [
            _FLOAT_DUST.sub(lambda found: f"{float(found[0]):.10g}", text[:_LONGEST_EXAMPLE])
            for text in islice(self.counts, _EXAMPLES)
        ]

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
