"""Shapes in cells that only GDAL reads, or reads safely: WKT with curves, and WKB."""

import csv
import io
from collections.abc import Mapping
from functools import partial
from pathlib import Path

from paveplan_io.disk import scratch_folder, write_pieces
from paveplan_io.inventory.gis.confinement import keep_only_named_drivers
from paveplan_io.inventory.gis.packing import pack_shapely
from paveplan_io.inventory.isolation import read_isolated
from paveplan_io.inventory.table import Grid

_OPTIONS = {"GEOM_POSSIBLE_NAMES": "shape", "MAX_LINE_SIZE": "-1"}


def read_by_gdal(texts: Mapping[int, str]) -> Mapping[int, object]:
    """Curves become runs of short lines. A text that cannot be read is given back.

    GDAL gets a table of our own writing, so it can take the texts for nothing but shapes.
    """
    if not texts:
        return {}
    table = io.StringIO()
    lines = ((number, " ".join(text.replace("\0", "").split())) for number, text in texts.items())
    csv.writer(table).writerows([("row", "shape"), *lines])
    with scratch_folder() as folder:
        write_pieces(path := folder / "shapes.csv", [table.getvalue().encode("ascii", "replace")])
        grid = read_isolated(partial(_read, path), table.tell())
    return {number: grid.geometries.get(number, text) for number, text in texts.items()}


def _read(path: Path) -> Grid:
    import pyogrio
    import shapely

    keep_only_named_drivers({"CSV"})
    _, _, shapes, (rows,) = pyogrio.raw.read(path, force_2d=True, columns=["row"], **_OPTIONS)
    return Grid(
        "csv", {}, geometries=pack_shapely(map(int, rows), shapely.from_wkb(shapes, on_invalid="fix"))
    )
