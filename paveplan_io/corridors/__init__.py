"""`"corridors": "auto"`: the sections of each street, in the order in which they lie along it."""

from paveplan_io.corridors.finder import find_corridors, has_corridors

__all__ = ["find_corridors", "has_corridors"]
