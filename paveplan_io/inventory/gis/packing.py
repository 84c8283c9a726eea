"""Many geometries with their points in one array, which takes a tenth of the memory of GeoJSON's lists."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import orjson

from solver.arrays import Floats

Geometry = dict[str, Any]  # GeoJSON

# How many lists enclose a position.
DEPTH = {"Point": 0, "MultiPoint": 1, "LineString": 1, "MultiLineString": 2, "Polygon": 2, "MultiPolygon": 3}
_KIND_OF = {
    0: "Point",
    1: "LineString",
    3: "Polygon",
    4: "MultiPoint",
    5: "MultiLineString",
    6: "MultiPolygon",
}


@dataclass(eq=False)
class PackedGeometries(Mapping[int, Geometry]):
    """By row number. Each look-up builds its GeoJSON anew."""

    points: Floats  # (points, 2)
    outlines: dict[int, Geometry]  # With a place in `points` for a point, and a slice for a run of them

    def __getitem__(self, number: int) -> Geometry:
        return self._filled(self.outlines[number])

    def __contains__(self, number: object) -> bool:
        return number in self.outlines

    def __iter__(self) -> Iterator[int]:
        return iter(self.outlines)

    def __len__(self) -> int:
        return len(self.outlines)

    def _filled(self, outline: Geometry) -> Geometry:
        if "geometries" in outline:
            return outline | {"geometries": list(map(self._filled, outline["geometries"]))}
        return outline | {"coordinates": self._positions(outline["coordinates"])}

    def _positions(self, places: Any) -> Any:
        return (
            list(map(self._positions, places)) if isinstance(places, list) else self.points[places].tolist()
        )


def pack_geojson(geometries: Mapping[int, Mapping[str, Any]]) -> PackedGeometries:
    """They are valid. Heights and measures are dropped."""
    packer = _Packer()
    return packer.packed({number: packer.outline(each) for number, each in geometries.items()})


def pack_shapely(numbers: Iterable[int], shapes: Any) -> PackedGeometries:
    """From an array of shapely's. Missing and empty shapes are left out."""
    import shapely

    rows, packer, outlines = np.fromiter(numbers, int), _Packer(), dict[int, Geometry]()
    kinds = np.where(shapely.is_empty(shapes), -1, shapely.get_type_id(shapes))
    for code in set(kinds.tolist()) - {-1}:
        alike = shapes[kinds == code]
        if code not in _KIND_OF:  # Collections, which are rare
            found = [packer.outline(orjson.loads(text)) for text in shapely.to_geojson(alike)]
        else:
            _, points, levels = shapely.to_ragged_array(alike, include_z=False, include_m=False)
            first = packer.add(points)
            parts: Any = range(first, first + len(points))
            for level, offsets in enumerate(levels):
                runs = pairwise(offsets.tolist())
                parts = [parts[a:b] if level else slice(first + a, first + b) for a, b in runs]
            found = [{"type": _KIND_OF[code], "coordinates": part} for part in parts]
        outlines.update(zip(rows[kinds == code].tolist(), found, strict=True))
    return packer.packed(dict(sorted(outlines.items())))


class _Packer:
    def __init__(self) -> None:
        self._arrays: list[Floats] = [np.empty((0, 2))]
        self._count = 0

    def add(self, points: Floats) -> int:
        """Returns the place of the first."""
        self._arrays.append(points)
        self._count += len(points)
        return self._count - len(points)

    def outline(self, geometry: Mapping[str, Any]) -> Geometry:
        kind = geometry["type"]
        if kind == "GeometryCollection":
            return {"type": kind, "geometries": list(map(self.outline, geometry["geometries"]))}
        return {"type": kind, "coordinates": self._places(geometry["coordinates"], DEPTH[kind])}

    def packed(self, outlines: dict[int, Geometry]) -> PackedGeometries:
        return PackedGeometries(np.concatenate(self._arrays), outlines)

    def _places(self, value: Any, depth: int) -> Any:
        if depth > 1 or not value:
            return [self._places(part, depth - 1) for part in value]
        first = self.add(np.array([each[:2] for each in (value if depth else [value])], dtype=float))
        return slice(first, self._count) if depth else first
