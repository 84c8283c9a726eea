"""The synthetic town: a synthetic network laid out as named streets in wards. It is no real place."""

import copy
import json
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from paveplan_io.corridors import find_corridors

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

_SETUP_COSTS = {"crack-seal": 1500, "microsurface": 4000, "mill-and-overlay": 12_000, "reconstruct": 30_000}

_SOUTH_WEST = (-100.62, 38.71)  # Longitude and latitude
_BLOCK_METRES = (250.0, 195.0)
_METRES_A_DEGREE = 111_200
_PATCHINESS = 5.0  # In blocks: how far condition strays from being worst in the south-west
_BLOCKS_PAVED_TOGETHER, _BLOCK_TO_BLOCK = 4, 0.8


@dataclass(frozen=True)
class _Block:
    name: str
    limits: tuple[str, str]  # Cross streets
    family: str
    ends: tuple[tuple[int, int], tuple[int, int]]  # Each is (avenue, street)

    @property
    def middle(self) -> tuple[float, float]:
        (west, south), (east, north) = self.ends
        return (west + east) / 2, (south + north) / 2

    @property
    def stretch(self) -> tuple[str, int]:
        """Blocks that were last paved together, and so are in much the same state."""
        return self.name, sum(self.ends[0]) // _BLOCKS_PAVED_TOGETHER


def as_town(network: Document) -> Document:
    """For a network whose families are no larger than the grid's."""
    document = copy.deepcopy(network)
    sections, rng = document.pop("sections"), np.random.default_rng(1)
    stretches = {block.stretch: sum(block.middle) + rng.normal(0, _PATCHINESS) for block in _blocks()}
    for family in _FAMILIES.values():
        own = sorted(
            (entry for entry in sections if entry["family"] == family), key=lambda entry: entry["pci"]
        )
        # The grid has a few blocks too many, so its corners are left unbuilt.
        blocks = sorted(
            (block for block in _blocks() if block.family == family),
            key=lambda block: math.dist(block.middle, _WARD_CENTRES["3"]),
        )[: len(own)]
        blocks.sort(key=lambda block: stretches[block.stretch] + rng.normal(0, _BLOCK_TO_BLOCK))
        for entry, block in zip(own, blocks, strict=True):
            entry.update(_placed(block))
    for treatment in document["treatments"]:
        treatment["setup_cost"] = _SETUP_COSTS[treatment["id"]]
    return document | {
        "name": f"Synthetic town ({len(sections)} made-up sections)",
        "currency": "$",
        "area_unit": "m²",
        "tail_years": 5,
        "corridors": find_corridors(sections),
        "sections": sections,
    }


def _blocks() -> list[_Block]:
    blocks = []
    for line in range(len(_STREETS)):
        for step in range(len(_AVENUES) - 1):
            street = f"{_STREETS[line]} St", (f"{_AVENUES[step]} Ave", f"{_AVENUES[step + 1]} Ave")
            avenue = f"{_AVENUES[line]} Ave", (f"{_STREETS[step]} St", f"{_STREETS[step + 1]} St")
            blocks += [
                _Block(*street, _FAMILIES[_STREET_CLASSES[line]], ((step, line), (step + 1, line))),
                _Block(*avenue, _FAMILIES[_AVENUE_CLASSES[line]], ((line, step), (line, step + 1))),
            ]
    return blocks


def _placed(block: _Block) -> Document:
    ward = min(_WARD_CENTRES, key=lambda name: math.dist(block.middle, _WARD_CENTRES[name]))
    line = {"type": "LineString", "coordinates": [_position(*corner) for corner in block.ends]}
    return {
        "name": block.name,
        "starts_at": block.limits[0],
        "ends_at": block.limits[1],
        "length": round(math.dist(*(_metres(*corner) for corner in block.ends))),
        "tags": {"ward": ward},
        "geometry": line,
    }


def _metres(avenue: int, street: int) -> tuple[float, float]:
    """The grid bends a little, as if along a river, and its blocks vary in length."""
    east = avenue + 0.25 * math.sin(1.1 * avenue) + 0.4 * math.sin(street / 3)
    north = street + 0.2 * math.sin(1.4 * street) + (1 - street / 16) * math.sin(avenue / 2.6)
    return east * _BLOCK_METRES[0], north * _BLOCK_METRES[1]


def _position(avenue: int, street: int) -> list[float]:
    (east, north), (longitude, latitude) = _metres(avenue, street), _SOUTH_WEST
    return [
        round(longitude + east / _METRES_A_DEGREE / math.cos(math.radians(latitude)), 5),
        round(latitude + north / _METRES_A_DEGREE, 5),
    ]


def one_entry_per_line(document: Document) -> str:
    def field(value: Any) -> str:
        if isinstance(value, list):
            return "[\n" + ",\n".join(f"  {json.dumps(entry)}" for entry in value) + "\n ]"
        return json.dumps(value)

    fields = ",\n".join(f" {json.dumps(name)}: {field(value)}" for name, value in document.items())
    return "{\n" + fields + "\n}\n"
