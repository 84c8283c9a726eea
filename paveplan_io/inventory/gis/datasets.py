"""Shapefiles, DBF tables, GeoPackages and file geodatabases, laid out in a folder for GDAL.

Only the files that these formats need are written, under names of our own.
"""

import re
import struct
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

from paveplan_io.disk import scratch_folder, write_pieces
from paveplan_io.inventory.archive import Archive
from paveplan_io.inventory.errors import refusal
from paveplan_io.inventory.gis.gdal import Dataset, read_layer
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.isolation import read_isolated
from paveplan_io.inventory.table import Grid
from solver.errors import Notice

_Sources = dict[Path, PurePosixPath]  # The member of the zip that each file is to be copied from

_DBF_VERSIONS = b"\x03\x04\x05\x30\x31\x32\x83\x8b\xf5"
_DBF_FIELD_TYPES = b"CNFDLMIBYT@O+G"
_GEODATABASE_FILE = re.compile(r"a[0-9a-f]{8}\.gdbtabl[ex]")
_GEODATABASE_CATALOGUE = "a00000001.gdbtable"
_EDITS = ".gpkg-wal"  # While a GIS program has a GeoPackage open, it saves edits in this file beside it
_JOURNAL_MODE, _WRITE_AHEAD = slice(18, 19), b"\x02"
_EDITS_APART = (
    "The GeoPackage may have been open in a GIS program, which keeps the latest edits in a file beside it. "
    f"If there is a {_EDITS} file, close the program and send the GeoPackage again, or zip the two together."
)


def is_dbf(content: bytes) -> bool:
    """It has no signature, but its header states its own length, and the first field has a type."""
    if len(content) < 65 or content[0] not in _DBF_VERSIONS:
        return False
    header_bytes, record_bytes = struct.unpack_from("<HH", content, 8)
    return (
        65 <= header_bytes <= len(content)
        and record_bytes > 1
        and content[43] in _DBF_FIELD_TYPES
        and 0 in content[32:43]
    )


def has_datasets(archive: Archive) -> bool:
    return any(map(archive.ending, (".shp", ".dbf", ".gpkg", ".gdbtable")))


def read_dataset(content: bytes, options: Mapping[str, Any], vocabulary: Vocabulary, most_rows: int) -> Grid:
    """A DBF table or a GeoPackage."""
    kind, name = ("dbf", "0.dbf") if is_dbf(content) else ("geopackage", "0.gpkg")
    with scratch_folder() as folder:
        write_pieces(folder / name, [content])
        read = partial(read_layer, [Dataset(kind, folder / name)], options, vocabulary, most_rows)
        grid = read_isolated(read, len(content))
    if kind == "geopackage" and content[_JOURNAL_MODE] == _WRITE_AHEAD:
        grid.warnings.append(Notice("inventory-cut-short", _EDITS_APART, "/inventory"))
    return grid


def read_zipped_datasets(
    archive: Archive, options: Mapping[str, Any], vocabulary: Vocabulary, most_rows: int
) -> Grid:
    sources: _Sources = {}
    with scratch_folder() as folder:
        datasets = [
            *_shapefiles(archive, folder, sources),
            *_geodatabases(archive, folder, sources),
            *_geopackages(archive, folder, sources),
        ]
        if not datasets:
            raise refusal(
                "The zip file lacks the .dbf of its shapefile, which holds the attributes, or a part of its "
                "geodatabase. Zip all the shapefile's files together, or the whole .gdb folder."
            )
        # SQLite copies the edits into the GeoPackage before it deletes them.
        edits = sum(archive.size_of(path) for target, path in sources.items() if target.suffix == _EDITS)
        archive.copy_all(sources, spare_bytes=edits)
        return read_isolated(partial(read_layer, datasets, options, vocabulary, most_rows), archive.unpacked)


def _shapefiles(archive: Archive, folder: Path, sources: _Sources) -> Iterator[Dataset]:
    tables = archive.ending(".dbf")
    stems = Counter(table.stem for table in tables)
    for number, table in enumerate(tables):
        parts = {
            suffix: archive.find(table.with_suffix(suffix))
            for suffix in (".dbf", ".shp", ".shx", ".prj", ".cpg")
        }
        for suffix in (".dbf", ".shp", ".shx") if parts[".shp"] else (".dbf",):
            if part := parts[suffix]:
                sources[folder / f"{number}{suffix}"] = part
        kind, suffix = ("shapefile", ".shp") if parts[".shp"] else ("dbf", ".dbf")
        name = table.stem if stems[table.stem] == 1 else str(table.with_suffix(""))
        notes = (_text(archive, parts[".prj"]), _text(archive, parts[".cpg"]))
        yield Dataset(kind, folder / f"{number}{suffix}", name, *notes)


def _text(archive: Archive, path: PurePosixPath | None) -> str | None:
    return (path and archive.read(path).decode("utf-8-sig", "replace").strip("\0 \r\n")) or None


def _geodatabases(archive: Archive, folder: Path, sources: _Sources) -> Iterator[Dataset]:
    """Each is known by its catalogue, since people zip the folder's contents as often as the folder."""
    catalogues = [path for path in archive.paths if path.name.lower() == _GEODATABASE_CATALOGUE]
    targets = {path.parent: folder / f"{number}.gdb" for number, path in enumerate(catalogues)}
    for path in archive.paths:
        if path.parent in targets and _GEODATABASE_FILE.fullmatch(path.name.lower()):
            sources[targets[path.parent] / path.name.lower()] = path
    yield from (Dataset("geodatabase", target, source.stem) for source, target in targets.items())


def _geopackages(archive: Archive, folder: Path, sources: _Sources) -> Iterator[Dataset]:
    for number, path in enumerate(archive.ending(".gpkg")):
        sources[folder / f"{number}.gpkg"] = path
        if edits := archive.find(path.with_suffix(_EDITS)):
            sources[folder / f"{number}{_EDITS}"] = edits
        yield Dataset("geopackage", folder / f"{number}.gpkg", path.stem)
