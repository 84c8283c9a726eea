"""Coordinate systems, and the way from them to longitude and latitude on WGS 84."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from solver.arrays import Flags, Floats

if TYPE_CHECKING:
    import pyproj

WGS_84 = "EPSG:4326"
# The parts of a definition that make PROJ open a grid or another file.
NAMES_A_FILE = re.compile(
    r'"PROJ4(?:_GRIDS)?"|PARAMETERFILE|(?:METHOD|PROJECTION)\s*[\[(]\s*"PROJ[ -]|PROJ CRS string', re.I
)
_CODE = re.compile(r"(?:\b(EPSG|ESRI)(?:[:/][\d.]*[:/]|[: ]?)|^)(\d{4,6})$", re.IGNORECASE)
_WKT = re.compile(r"(?:PROJ|GEOG|GEOD|COMPD_|COMPOUND|BOUND)CR?S\s*\[", re.IGNORECASE)
_OWN_CODE = re.compile(r'"EPSG",\s*"?(\d+)"?\]\s*\]$')
_LONGEST_DEFINITION = 20_000


class Projection(NamedTuple):
    name: str
    to_degrees: Callable[[Floats], Floats]  # (points, 2) to (points, 2); infinite where it fails
    is_geographic: bool = False


@lru_cache(maxsize=16)
def projection_of(definition: str) -> Projection | None:
    """From a code such as EPSG:2261, or from WKT. Nothing else reaches PROJ, which would follow paths."""
    import pyproj

    text = definition.strip().removeprefix("\ufeff")
    if len(text) > _LONGEST_DEFINITION:
        return None
    if NAMES_A_FILE.search(text):  # As one usual definition of the web maps' projection seems to
        text = own_code[1] if (own_code := _OWN_CODE.search(text)) else ""
    if _WKT.match(text):
        readings = [text]
    elif code := _CODE.search(text):
        readings = [f"{authority}:{code[2]}" for authority in ("EPSG", "ESRI")]  # Files mix the two up
    else:
        readings = [WGS_84] if text.upper().endswith("CRS84") else []
    pyproj.network.set_network_enabled(False)  # type: ignore[attr-defined]
    for reading in readings:
        try:
            system = pyproj.CRS.from_wkt(reading) if reading is text else pyproj.CRS.from_string(reading)
            transformer = pyproj.Transformer.from_crs(system, WGS_84, always_xy=True)
        except (pyproj.exceptions.ProjError, UnicodeError):
            continue
        if system.is_projected or system.is_geographic:
            return Projection(system.name, partial(_transformed, transformer), system.is_geographic)
    return None


def _transformed(transformer: "pyproj.Transformer", points: Floats) -> Floats:
    axes = points.T.tolist() if len(points) == 1 else points.T  # pyproj takes an array of one for a number
    return np.column_stack(transformer.transform(axes[0], axes[1]))


def are_degrees(points: Floats) -> Flags:
    """Which of (points, 2) can be a longitude and a latitude."""
    return np.asarray((np.abs(points) <= (360, 90)).all(axis=1))
