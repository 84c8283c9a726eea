"""Where on the earth a network lies, in words that show a wrong projection or swapped axes at once."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib import resources
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from paveplan_io.inventory.gis.measure import in_degrees
from paveplan_io.inventory.gis.projection import are_degrees
from paveplan_io.inventory.gis.shapes import positions
from paveplan_io.inventory.table import Grid
from solver.errors import Notice

_SHAPES_SAMPLED = 200
_NEAR_KM, _SAME_COUNTRY_KM, _REMOTE_KM = 50, 300, 700
_FARTHER = 3  # Times as far from a city as with the axes swapped
_KM_IN_A_DEGREE = 111.2
_INHABITED = (-57, 72)  # Latitudes
_BEARINGS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")
# A line of zone.tab: a country, degrees with minutes and perhaps seconds, and a zone named for its city.
_CITY = re.compile(r"^(\w\w)\t([+-])(\d\d)(\d\d)\d*([+-])(\d{3})(\d\d)\d*\t\S*/(\S+)", re.MULTILINE)


@dataclass(frozen=True)
class Location:
    """Described by LocationSchema."""

    longitude: float
    latitude: float
    description: str


class _City(NamedTuple):
    name: str
    longitude: float
    latitude: float


def location_of(grid: Grid) -> Location | None:
    """The middle of the network, where its geometry has a known place."""
    numbers = list(grid.geometries) if grid.measurable else []
    shapes = [grid.geometries[number] for number in numbers[:: len(numbers) // _SHAPES_SAMPLED + 1]]
    if not (starts := [start[:2] for shape in shapes for start in islice(positions(shape), 1)]):
        return None
    points = in_degrees(np.array(starts, dtype=float), shapes[0])
    if not len(points := points[are_degrees(points)]):
        return None
    longitude, latitude = np.quantile(points, 0.5, axis=0, method="lower").tolist()
    longitude = (longitude + 180) % 360 - 180
    return Location(round(longitude, 4), round(latitude, 4), _described(longitude, latitude))


def axis_doubts(location: Location | None, options: Mapping[str, Any]) -> list[Notice]:
    if location is None or "swap_axes" in options or abs(location.longitude) > 90:
        return []
    place = location.longitude, location.latitude
    if _remoteness(*place) <= max(_REMOTE_KM, _FARTHER * _remoteness(*place[::-1])):
        return []
    detail = (
        f"The network lies at {location.description}. With latitude first, it would lie at "
        f'{_described(*place[::-1])}. If that is right, add "swap_axes": true to the mapping, or the map '
        'and every measured size will be wrong. If not, "swap_axes": false ends this warning.'
    )
    return [Notice("inventory-axes", detail, "/inventory/swap_axes")]


def _remoteness(longitude: float, latitude: float) -> float:
    km = _nearest(longitude, latitude)[0]
    return km if _INHABITED[0] < latitude < _INHABITED[1] or km < _NEAR_KM else math.inf


def _described(longitude: float, latitude: float) -> str:
    km, bearing, city = _nearest(longitude, latitude)
    city = city if km < _SAME_COUNTRY_KM else city.partition(" (")[0]
    way = (
        "near" if km < _NEAR_KM else f"about {round(km, -1):,.0f} km {_BEARINGS[round(bearing / 45) % 8]} of"
    )
    north, east = "NS"[latitude < 0], "EW"[longitude < 0]
    return f"{abs(latitude):.2f}° {north}, {abs(longitude):.2f}° {east}, {way} {city}"


def _nearest(longitude: float, latitude: float) -> tuple[float, float, str]:
    """The rough distance in km and the bearing from the nearest city, and its name."""
    names, longitudes, latitudes = zip(*_cities(), strict=True)
    east = ((longitude - np.array(longitudes) + 180) % 360 - 180) * np.cos(np.radians(latitude))
    ways = _KM_IN_A_DEGREE * (latitude - np.array(latitudes) + 1j * east)
    nearest = int(np.argmin(np.abs(ways)))
    return abs(ways[nearest]), np.angle(ways[nearest], deg=True), names[nearest]


@cache
def _cities() -> list[_City]:
    """Those that name the time zones: a gazetteer of every country that needs no network."""
    folder = resources.files("tzdata") / "zoneinfo"
    zones, codes = ((folder / name).read_text("utf-8") for name in ("zone.tab", "iso3166.tab"))
    countries = dict(re.findall(r"^(\w\w)\t(.+)", codes, re.MULTILINE))
    return [
        _City(f"{name.replace('_', ' ')} ({countries[code]})", _degrees(*place[3:]), _degrees(*place[:3]))
        for code, *place, name in _CITY.findall(zones)
    ]


def _degrees(sign: str, degrees: str, minutes: str) -> float:
    return (int(degrees) + int(minutes) / 60) * (-1 if sign == "-" else 1)
