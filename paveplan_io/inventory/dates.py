"""Survey dates as exports write them, each read as a year with its fraction: 2014.5 is early July."""

import datetime
import re
from collections.abc import Iterable

from paveplan_io.inventory.heading_notes import full_year
from paveplan_io.inventory.text import as_text, folded, is_not_available
from paveplan_io.limits import EARLIEST_YEAR, LATEST_YEAR

NO_DATE = 0.0

_EXCEL_EPOCH, _UNIX_EPOCH = datetime.date(1899, 12, 30), datetime.date(1970, 1, 1)
_SECONDS_IN_A_DAY = 86_400
_LONGEST_DATE = 80
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = re.compile(rf"(?<![a-z])({'|'.join(_MONTHS)})[a-z]*")
_TIME = re.compile(r"[t ,]+\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt)? ?(?:[+-]\d\d:?\d*)?")
_NUMBER = re.compile(r"(?:/date\()?(-?\d+(?:\.\d+)?(?:e\+?\d\d?)?)(?:\)/)?")
_YEAR_LAST = re.compile(r"(\d{1,2})[-/. ]+(\d{1,2})[-/. ]+(\d{4}|\d\d)")
_YEAR_FIRST = re.compile(r"(\d{4})\D{1,2}(\d{1,2})\D{1,2}(\d{1,2})\D?")
_GROUPED_YEAR = re.compile(r"([12])[,. ]([09]\d\d)")  # A year that was formatted as an amount
_FISCAL_YEAR = re.compile(r"fy ?'?(\d\d)")
_SPAN_OF_YEARS = re.compile(r"(\d{4}) ?[-/–] ?(\d{4})")


class Dates:
    """A column's dates. Its cells together tell whether 5/6/2014 puts the day or the month first."""

    def __init__(self, cells: Iterable[object]) -> None:
        texts = {cell: _TIME.sub("", folded(as_text(cell)[:_LONGEST_DATE])) for cell in set(cells)}
        parts = [found for found in map(_YEAR_LAST.fullmatch, texts.values()) if found]
        day_first = sum(int(found[1]) > 12 for found in parts)
        month_first = sum(int(found[2]) > 12 for found in parts)
        self.day_first = day_first > month_first or (
            not month_first and any("." in each[0] for each in parts)
        )
        self.order_is_known = bool(day_first or month_first or not parts or self.day_first)
        # NO_DATE for a blank or a stand-in for one, and None for what is not a date.
        self.years = {cell: self._read(text) for cell, text in texts.items()}

    def _read(self, text: str) -> float | None:
        if is_not_available(text):
            return NO_DATE
        try:
            year = self._parse(text)
        except (ValueError, OverflowError):
            return None
        if year is not None and not EARLIEST_YEAR <= year < LATEST_YEAR + 1:
            # Databases write 0, 1899-12-30, 1900-01-01 or 9999-12-31 for no date.
            return NO_DATE if int(year) in (0, 1, 1899, 1900, 9999) else None
        return NO_DATE if year == _UNIX_EPOCH.year and text != "1970" else year

    def _parse(self, text: str) -> float | None:
        if found := _GROUPED_YEAR.fullmatch(text):
            return float(found[1] + found[2])
        if number := _NUMBER.fullmatch(text):
            return _from_number(float(number[1]))
        if found := _YEAR_FIRST.fullmatch(text):
            year, month, day = map(int, found.groups())
            return _fraction(datetime.date(year, month, day)) if year else NO_DATE
        if found := _YEAR_LAST.fullmatch(text):
            month, day, year = map(int, found.groups())
            if month > 12 or (self.day_first and day <= 12):
                month, day = day, month
            return _fraction(datetime.date(full_year(year), month, day))
        if found := _FISCAL_YEAR.fullmatch(text) or _SPAN_OF_YEARS.fullmatch(text):
            return float(full_year(int(found[1])))
        return _from_words(text)


def _from_number(number: float) -> float | None:
    """The ways of counting do not overlap for the dates that a survey can have."""
    digits = f"{number:.0f}"
    if 0 <= number < 1e4:
        return number
    if 1e4 <= number < 1e5:
        return _fraction(_EXCEL_EPOCH + datetime.timedelta(days=number))
    if len(digits) in (6, 8, 14):  # 201405, 20140506, 20140506093000
        return _fraction(datetime.date(int(digits[:4]), int(digits[4:6]), int(digits[6:8] or 1)))
    if abs(number) < 1e8:
        return None
    seconds = number / 1000 if abs(number) >= 1e10 else number  # Esri counts milliseconds
    return _fraction(_UNIX_EPOCH + datetime.timedelta(days=seconds // _SECONDS_IN_A_DAY))


def _from_words(text: str) -> float | None:
    """As in 6 May 2014, 06-MAY-14, May-14, 5/2014, 2014-05 and Spring 2014."""
    numbers, named = re.findall(r"\d+", text), _MONTH.search(text)
    years = [number for number in numbers if len(number) == 4] or (numbers[-1:] if named else [])
    if len(years) != 1 or len(numbers) > 2:
        return None
    numbers.remove(years[0])
    year, other = full_year(int(years[0])), int(numbers[0]) if numbers else None
    if named:
        return _fraction(datetime.date(year, _MONTHS.index(named[1]) + 1, other or 1))
    is_month = other is not None and 1 <= other <= 12 and not re.search("[a-z]", text)
    return _fraction(datetime.date(year, other, 1)) if other and is_month else float(year)


def _fraction(date: datetime.date) -> float:
    return date.year + (date.timetuple().tm_yday - 1) / 366
