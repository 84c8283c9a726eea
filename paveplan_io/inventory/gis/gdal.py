"""One layer of a GIS file, read by GDAL. This runs in a process of its own."""

import warnings
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from paveplan_io.inventory.errors import InventoryError, refusal
from paveplan_io.inventory.gis.confinement import (
    check_geodatabase,
    disarm_geopackage,
    keep_only_named_drivers,
)
from paveplan_io.inventory.gis.dbf_text import AS_BYTES, decode_columns, has_language_mark, stated_encoding
from paveplan_io.inventory.gis.layer_choice import (
    MOST_LAYERS,
    Outline,
    ask_for_layer,
    likeliest_layer,
    named_layer,
)
from paveplan_io.inventory.gis.packing import pack_shapely
from paveplan_io.inventory.gis.shapes import keep_in_degrees
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.table import Grid, check_size
from solver.arrays import Flags
from solver.errors import Notice

_EXACT_INTEGERS = 2**53
_PLAIN_KINDS = {str, int, float, bool, type(None)}


class Dataset(NamedTuple):
    format: str
    path: Path
    name: str = ""  # In the zip file
    projection: str | None = None  # The text of a shapefile's .prj, which GDAL is not given
    code_page: str | None = None  # And of its .cpg

    @property
    def has_dbf(self) -> bool:
        return self.format in ("shapefile", "dbf")


class _Layer(NamedTuple):
    name: str  # As the user knows it
    dataset: Dataset
    place: int


def read_layer(
    datasets: Sequence[Dataset], options: Mapping[str, Any], vocabulary: Vocabulary, most_rows: int
) -> Grid:
    import pyogrio
    import shapely

    keep_only_named_drivers()
    warnings.simplefilter("ignore")  # Of measures that are dropped, and the like
    damage = (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError, shapely.errors.ShapelyError)
    place, notices = 0, list[Notice]()
    try:
        layers = _layers(datasets)
        names = [layer.name for layer in layers]
        if "layer" in options and any(names):
            place = named_layer(names, options["layer"])
        elif len(layers) > MOST_LAYERS:
            raise ask_for_layer(names)
        elif len(layers) > 1:
            place, notices = likeliest_layer([_outline(layer) for layer in layers], vocabulary)
        grid = _read(layers[place], options, most_rows)
    except InventoryError:
        raise
    except (*damage, ValueError, NotImplementedError, OverflowError) as error:
        raise refusal(
            f"The inventory is a damaged or incomplete {datasets[0].format} file. Export it again."
        ) from error
    grid.warnings[:0] = notices
    return grid


def _layers(datasets: Sequence[Dataset]) -> list[_Layer]:
    import pyogrio

    layers = []
    for dataset in datasets:
        if dataset.format == "shapefile" and not dataset.path.with_suffix(".shx").exists():
            _restore_index(dataset.path)
        if dataset.has_dbf:
            layers.append(_Layer(dataset.name, dataset, 0))
            continue
        (disarm_geopackage if dataset.format == "geopackage" else check_geodatabase)(dataset.path)
        layers += [
            _Layer(name, dataset, place) for place, (name, _) in enumerate(pyogrio.list_layers(dataset.path))
        ]
    if not layers:
        raise refusal("The inventory has no layer of features. Export the streets' layer again.")
    counts = Counter(layer.name for layer in layers)
    return [
        layer._replace(name=f"{layer.dataset.name}/{layer.name}") if counts[layer.name] > 1 else layer
        for layer in layers
    ]


def _restore_index(shapes: Path) -> None:
    """Only where it is missing: in an edited shapefile, the index alone knows which shapes are current."""
    import pyogrio

    pyogrio.set_gdal_config_options({"SHAPE_RESTORE_SHX": True})
    pyogrio.list_layers(shapes)
    pyogrio.set_gdal_config_options({"SHAPE_RESTORE_SHX": False})


def _outline(layer: _Layer) -> Outline:
    import pyogrio

    info = pyogrio.read_info(layer.dataset.path, layer.place, AS_BYTES if layer.dataset.has_dbf else None)
    return Outline(layer.name, list(info["fields"]), info["geometry_type"] or "")


def _read(layer: _Layer, options: Mapping[str, Any], most_rows: int) -> Grid:
    import pyogrio
    import shapely

    dataset, given, stated = layer.dataset, options.get("encoding"), stated_encoding(layer.dataset.code_page)
    as_bytes = dataset.has_dbf and bool(
        given or stated or not has_language_mark(dataset.path.with_suffix(".dbf"))
    )
    source = {"layer": layer.place, "encoding": AS_BYTES if as_bytes else None}
    if dataset.has_dbf:
        source["ADJUST_TYPE"] = "YES"  # Or a field of 19 digits or more is taken for one of fractions
    info = pyogrio.read_info(dataset.path, force_feature_count=True, **source)
    check_size(info["features"], len(info["fields"]), most_rows)
    facts, keys, shapes, arrays = pyogrio.raw.read(
        dataset.path, force_2d=True, return_fids=True, datetime_as_string=True, **source
    )
    headings = list(facts["fields"])

    def read_exactly(heading: str, rows: Flags) -> Any:
        only = {"columns": [heading], "fids": keys[rows], "read_geometry": False}
        return pyogrio.raw.read(dataset.path, **only, **source)[3][0]

    columns = [
        _cells(_as_declared(array, kind, partial(read_exactly, heading)))
        for heading, kind, array in zip(headings, facts["dtypes"], arrays, strict=True)
    ]
    if info["fid_column"] and info["fid_column"] not in headings:  # The table's key may be the agency's id
        headings, columns = [info["fid_column"], *headings], [keys.tolist(), *columns]
    grid = Grid(dataset.format, {}, header_row=0, layer=layer.name or None)
    if as_bytes:
        _, grid.encoding, grid.encoding_certainty = decode_columns([headings, *columns], given, stated)
    grid.rows = dict(enumerate([headings, *zip(*columns, strict=True)]))
    if shapes is not None:
        packed = pack_shapely(range(1, len(shapes) + 1), shapely.from_wkb(shapes, on_invalid="fix"))
        del shapes
        projection = dataset.projection if dataset.has_dbf else facts["crs"]
        keep_in_degrees(
            grid, packed, projection, options.get("projection"), swap_axes=options.get("swap_axes")
        )
    return grid


def _as_declared(array: Any, kind: str, read_exactly: Callable[[Flags], Any]) -> Any:
    """pyogrio gives whole numbers and booleans as fractions where one is null, which rounds the longest."""
    if array.dtype.kind != "f" or not kind.startswith(("int", "uint", "bool")):
        return array
    filled, cells = ~np.isnan(array), np.full(len(array), None)
    is_rounded = (np.abs(array[filled]) >= _EXACT_INTEGERS).any()
    cells[filled] = (read_exactly(filled) if is_rounded else array[filled].astype(kind)).tolist()
    return cells


def _cells(array: Any) -> list[Any]:
    if array.dtype.kind == "f":
        # Through its text, a single-precision 71.3 does not become 71.30000305.
        numbers = array.astype(str).astype(float) if array.dtype == np.float32 else array
        array = np.where(np.isnan(numbers), None, numbers.astype(object))
    cells: list[Any] = array.tolist()
    kinds = set(map(type, cells))
    if not kinds <= _PLAIN_KINDS:  # Lists, or a photograph's bytes
        cells = [cell if type(cell) in _PLAIN_KINDS else "[…]" for cell in cells]
    # With one object for each distinct text, the table is far smaller to send and to hold.
    return list(map(dict(zip(cells, cells, strict=True)).get, cells)) if str in kinds else cells
