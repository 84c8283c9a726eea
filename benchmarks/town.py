"""The synthetic town: a synthetic network laid out as named streets in wards. It is no real place."""

import copy
import json
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

Document = dict[str, Any]

_STREETS = (
    "Alder",
    "Birch",
    "Cedar",
    "Station",
    "Elm",
    "Fir",
    "Hazel",
    "Juniper",
    "Main",
    "Larch",
    "Maple",
    "Oak",
    "Pine",
)
_AVENUES = ("1st", "2nd", "3rd", *(f"{number}th" for number in range(4, 14)))
# From south to north and from west to east: arterial, collector or local.
_STREET_CLASSES, _AVENUE_CLASSES = "lclalcllalclc", "lcllalcllalcl"
_FAMILIES = {"a": "arterial", "c": "collector", "l": "local"}
_WARD_CENTRES = {"1": (2.0, 9.6), "2": (9.6, 9.9), "3": (6.1, 6.0), "4": (2.3, 2.2), "5": (9.9, 2.4)}

_SOUTH_WEST = (-100.62, 38.71)  # Longitude and latitude
_BLOCK_METRES = (250.0, 195.0)
_METRES_A_DEGREE = 111_200
_PATCHINESS = 5.0  # In blocks: how far condition strays from being worst in the south-west


@dataclass(frozen=True)
class _Block:
    name: str
    family: str
    ends: tuple[tuple[int, int], tuple[int, int]]  # Each is (avenue, street)

    @property
    def middle(self) -> tuple[float, float]:
        (west, south), (east, north) = self.ends
        return (west + east) / 2, (south + north) / 2


def as_town(network: Document) -> Document:
    """For a network whose families are no larger than the grid's."""
    document = copy.deepcopy(network)
    sections, rng = document.pop("sections"), np.random.default_rng(1)
    for family in _FAMILIES.values():
        own = sorted(
            (entry for entry in sections if entry["family"] == family), key=lambda entry: entry["pci"]
        )
        # The grid has a few blocks too many, so its corners are left unbuilt.
        blocks = sorted(
            (block for block in _blocks() if block.family == family),
            key=lambda block: math.dist(block.middle, _WARD_CENTRES["3"]),
        )[: len(own)]
        blocks.sort(key=lambda block: sum(block.middle) + rng.normal(0, _PATCHINESS))
        for entry, block in zip(own, blocks, strict=True):
            entry.update(_placed(block))
    return document | {
        "name": f"Synthetic town ({len(sections)} made-up sections)",
        "currency": "$",
        "area_unit": "m²",
        "tail_years": 5,
        "sections": sections,
    }


def _blocks() -> list[_Block]:
    blocks = []
    for line in range(len(_STREETS)):
        for step in range(len(_AVENUES) - 1):
            street = f"{_STREETS[line]} St, {_AVENUES[step]} to {_AVENUES[step + 1]}"
            avenue = f"{_AVENUES[line]} Ave, {_STREETS[step]} to {_STREETS[step + 1]}"
            blocks += [
                _Block(street, _FAMILIES[_STREET_CLASSES[line]], ((step, line), (step + 1, line))),
                _Block(avenue, _FAMILIES[_AVENUE_CLASSES[line]], ((line, step), (line, step + 1))),
            ]
    return blocks


def _placed(block: _Block) -> Document:
    ward = min(_WARD_CENTRES, key=lambda name: math.dist(block.middle, _WARD_CENTRES[name]))
    line = {"type": "LineString", "coordinates": [_position(*corner) for corner in block.ends]}
    return {"name": block.name, "tags": {"ward": ward}, "geometry": line}


def _position(avenue: int, street: int) -> list[float]:
    """The grid bends a little, as if along a river, and its blocks vary in length."""
    east = avenue + 0.25 * math.sin(1.1 * avenue) + 0.4 * math.sin(street / 3)
    north = street + 0.2 * math.sin(1.4 * street) + (1 - street / 16) * math.sin(avenue / 2.6)
    longitude, latitude = _SOUTH_WEST
    return [
        round(longitude + east * _BLOCK_METRES[0] / _METRES_A_DEGREE / math.cos(math.radians(latitude)), 5),
        round(latitude + north * _BLOCK_METRES[1] / _METRES_A_DEGREE, 5),
    ]


def one_entry_per_line(document: Document) -> str:
    def field(value: Any) -> str:
        if isinstance(value, list):
            return "[\n" + ",\n".join(f"  {json.dumps(entry)}" for entry in value) + "\n ]"
        return json.dumps(value)

    fields = ",\n".join(f" {json.dumps(name)}: {field(value)}" for name, value in document.items())
    return "{\n" + fields + "\n}\n"
