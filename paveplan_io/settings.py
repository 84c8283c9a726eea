"""Reads one PAVEPLAN_* variable."""

import math
from collections.abc import Mapping


class SettingError(ValueError):
    """A PAVEPLAN_* variable is missing or has a value that cannot be used."""


def number(environment: Mapping[str, str], name: str, default: float, least: float, most: float) -> float:
    """A setting that is unset or blank takes its default."""
    text = environment.get(name, "").strip()
    try:
        value = float(text) if text else default
    except ValueError:
        value = math.nan
    if not least <= value <= most:
        raise SettingError(f"{name} is {text!r}. Give a number from {least:,} to {most:,}, or unset it.")
    return value


def whole_number(environment: Mapping[str, str], name: str, default: int) -> int:
    text = environment.get(name, "").strip()
    if text and not (text.isdecimal() and int(text) > 0):
        raise SettingError(f"{name} is {text!r}. Give a whole number above 0, or unset it.")
    return int(text or default)


def switch(environment: Mapping[str, str], name: str) -> bool:
    text = environment.get(name, "").strip()
    if text.lower() not in ("", "0", "false", "1", "true"):
        raise SettingError(f"{name} is {text!r}. Give 1 for on, or 0 for off.")
    return text.lower() in ("1", "true")
