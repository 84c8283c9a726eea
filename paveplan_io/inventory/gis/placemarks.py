"""The columns and the geometry of one KML placemark."""

import html
import math
import re
from itertools import pairwise, starmap
from typing import Any
from xml.etree.ElementTree import Element

_TAG = re.compile(r"</?[a-zA-Z!?][^<>]*>")
_END_OF_LINE = re.compile(r"<(?:/tr|/li|/p|/div|/h\d|/dd|br|tr|/head)\b[^<>]*>", re.IGNORECASE)
_END_OF_CELL = re.compile(r"</(?:t[dh]|dt)\s*>", re.IGNORECASE)
_LABELLED = re.compile(r"([^:=]{1,60})[:=](?!//)(.*)")


def record_of(placemark: Element) -> dict[str, str]:
    record = _described(placemark.findtext("description") or "")
    record |= {each.get("name", ""): each.findtext("value") or "" for each in placemark.iter("Data")}
    record |= {each.get("name", ""): each.text or "" for each in placemark.iter("SimpleData")}
    if (name := placemark.findtext("name")) and "name" not in map(str.casefold, record):
        record["name"] = name
    return record | ({"feature id": placemark.attrib["id"]} if "id" in placemark.attrib else {})


def _described(description: str) -> dict[str, str]:
    """A table of names and values, either way round, or lines such as "PCI: 70"."""
    if _TAG.search(description):
        description = _END_OF_LINE.sub("\n", " ".join(description.split()))
        description = _TAG.sub("", _END_OF_CELL.sub("\t", description))
    lines = [[html.unescape(cell).strip() for cell in line.split("\t")] for line in description.splitlines()]
    rows = [line[:-1] for line in lines if len(line) > 2]
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 2:
        return dict(zip(*rows, strict=True))
    labelled = filter(None, (_LABELLED.match(line[0]) for line in lines if len(line) == 1))
    record = {found[1].strip(): found[2].strip() for found in labelled}
    return record | {row[0].removesuffix(":"): row[1] for row in rows if len(row) == 2}


def geometry_of(placemark: Element) -> dict[str, Any] | None:
    """Polygons come before lines, and lines before the point that carries a label."""
    parts: dict[str, list[Any]] = {
        "Polygon": [
            [_positions(ring) for ring in each.iter("LinearRing")] for each in placemark.iter("Polygon")
        ],
        "LineString": [_positions(each) for each in placemark.iter("LineString")],
        "Point": [position for each in placemark.iter("Point") for position in _positions(each)[:1]],
    }
    for kind, found in parts.items():
        if found:
            return (
                {"type": kind, "coordinates": found[0]}
                if len(found) == 1
                else {"type": f"Multi{kind}", "coordinates": found}
            )
    return None


def _positions(element: Element) -> list[list[float]]:
    """A position that cannot be read is empty, so that the geometry is reported as not valid."""
    text = " ".join((element.findtext("coordinates") or "").split()).replace(", ", ",").replace(" ,", ",")
    try:
        tuples = [[float(number) for number in each.split(",") if number] for each in text.split()]
    except ValueError:
        return [[]]
    if all(len(each) in ((2, 3, 4) if len(tuples) > 1 else (2, 3)) for each in tuples):
        return [each[:2] for each in tuples]
    return _regrouped([number for each in tuples for number in each])


def _regrouped(numbers: list[float]) -> list[list[float]]:
    """Numbers with only commas or only spaces between them, with or without heights: the shorter way."""
    readings = [
        [numbers[start : start + 2] for start in range(0, len(numbers), size)]
        for size in (3, 2)
        if len(numbers) % size == 0
    ]
    return min(readings, key=lambda path: sum(starmap(math.dist, pairwise(path))), default=[[]])
