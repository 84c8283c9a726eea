"""Options that each set a place in the problem, so that nobody has to write JSON to answer a question."""

import csv
import json
import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import click

Setting = tuple[str, Any]  # A JSON Pointer into the problem, and its value

_GROUPED = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?")


def number(text: str) -> float:
    """Commas are taken only between thousands, so that 2,5 is never 25."""
    try:
        value = float(text.replace(",", "") if _GROUPED.fullmatch(text) else text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise click.BadParameter(f"{text!r} is not a number. Write it like 2700000 or 3.5.")
    return int(value) if value.is_integer() and abs(value) < 2**53 else value


def _json_or_text(text: str) -> Any:
    try:
        return json.loads(text, parse_constant=str)
    except ValueError:
        return text


def _direction(text: str) -> str:
    if (end := text.removesuffix("_is_good")) not in ("high", "low"):
        raise click.BadParameter(f"{text!r} is neither high nor low.")
    return f"{end}_is_good"


def _values(text: str) -> list[str]:
    """As a row of CSV, so that a value with a comma can be put in quotes."""
    try:
        return [value.strip() for value in next(csv.reader([text], skipinitialspace=True)) if value.strip()]
    except csv.Error:
        raise click.BadParameter(f"{text!r} is not a list of values with commas between them.") from None


@dataclass(frozen=True)
class _Flag:
    name: str
    metavar: str
    pointers: tuple[str, ...]  # One that ends in a slash is completed by the KEY of KEY=VALUE
    read: Callable[[str], Any]
    help: str

    @property
    def is_keyed(self) -> bool:
        return self.pointers[0].endswith("/")

    def settings(self, text: str) -> list[Setting]:
        if not self.is_keyed:
            return [(pointer, self.read(text)) for pointer in self.pointers]
        key, equals, value = text.partition("=")
        if not (key and equals):
            raise click.BadParameter(f"{text!r} is not of the form {self.metavar}.")
        place = key.removeprefix("/") if self.name == "--set" else key.replace("~", "~0").replace("/", "~1")
        return [(self.pointers[0] + place, self.read(value))]


_LENGTH, _WIDTH = "/inventory/units/length", "/inventory/units/width"
_FLAGS = (
    _Flag(
        "--budget",
        "AMOUNT",
        ("/annual_budget",),
        lambda text: text if text == "least" else number(text),
        "The first year's money. Without it, the plan finds the least that holds today's PCI.",
    ),
    _Flag("--years", "N", ("/years",), number, "Years to plan. A draft plans 25, and lists the first ten."),
    _Flag("--start-year", "YEAR", ("/start_year",), number, "The first of them."),
    _Flag("--units", "ft|m|yd", (_LENGTH, _WIDTH), str, "The unit of both lengths and widths."),
    _Flag("--length-unit", "ft|m|mi|km|yd", (_LENGTH,), str, "The unit of lengths."),
    _Flag("--width-unit", "ft|m|yd", (_WIDTH,), str, "The unit of widths."),
    _Flag("--area-unit", "yd2|ft2|m2", ("/inventory/units/area",), str, "The unit of areas."),
    _Flag(
        "--cost-per", "yd2|ft2|m2", ("/inventory/units/cost_per",), str, "The area that a unit cost pays for."
    ),
    _Flag(
        "--column",
        "FIELD=HEADING",
        ("/inventory/columns/",),
        lambda heading: heading or None,
        "The column of a field, as in pci=OCI. With no heading, the field has none.",
    ),
    _Flag(
        "--default",
        "FIELD=VALUE",
        ("/inventory/defaults/",),
        _json_or_text,
        "The value where the file has none, as in width=24.",
    ),
    _Flag("--lane-width", "WIDTH", ("/inventory/lane_width",), number, "For a file with lanes and no width."),
    _Flag(
        "--pci-scale", "BEST", ("/inventory/pci_scale",), number, "The highest rating on the file's scale."
    ),
    _Flag(
        "--good",
        "high|low",
        ("/inventory/pci_direction",),
        _direction,
        "Which end of the file's scale means a good road.",
    ),
    _Flag("--rating", "WORD=PCI", ("/inventory/ratings/",), number, "The PCI of a word, as in Fair=60."),
    _Flag(
        "--past-treatment",
        "WORD=TREATMENT",
        ("/inventory/past_treatments/",),
        lambda treatment: treatment or None,
        "What the file's word for a past work means. With no treatment, that work is ignored.",
    ),
    _Flag(
        "--leave-out",
        "HEADING=VALUES",
        ("/inventory/leave_out/",),
        _values,
        "The rows to leave out, as in Surface=Gravel,Dirt. With no values, all are kept.",
    ),
    _Flag("--set", "PLACE=VALUE", ("/",), _json_or_text, "Any other field, as in inventory/bad_rows=skip."),
)


def flags(*names: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Adds the named options to a command, or else all of them."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        for flag in reversed([each for each in _FLAGS if each.name in names or not names]):
            option = click.option(
                flag.name, metavar=flag.metavar, help=flag.help, multiple=True, type=flag.settings
            )
            command = option(command)
        return command

    return decorate


def settings_of(answers: Mapping[str, Any]) -> list[Setting]:
    """In the order of the table, so that --length-unit prevails over --units."""
    given = (answers.get(flag.name.removeprefix("--").replace("-", "_"), ()) for flag in _FLAGS)
    return [setting for uses in given for settings in uses for setting in settings]


def flag_for(pointer: str) -> str:
    """The start of the option that sets this place, to which the value is added."""
    for flag in _FLAGS:
        if flag.pointers == (pointer,):
            return f"{flag.name} "
        if flag.is_keyed and pointer.startswith(flag.pointers[0]):
            key = pointer.removeprefix(flag.pointers[0])
            return (
                f"{flag.name} {key if flag.name == '--set' else key.replace('~1', '/').replace('~0', '~')}="
            )
    raise ValueError(f"{pointer!r} is not a JSON Pointer")
