"""Keep GDAL to the file that it is given. This changes the whole process, so it runs in the reader's own."""

import sqlite3
from contextlib import closing
from pathlib import Path

from paveplan_io.inventory.errors import refusal
from paveplan_io.inventory.gis.projection import NAMES_A_FILE

# The others include drivers that read whatever path or URL a file names, such as VRT.
DRIVERS = {"ESRI Shapefile", "GPKG", "OpenFileGDB"}
_SETTINGS = {
    "OGR_SQLITE_LIST_VIRTUAL_OGR": False,
    "OGR_SQLITE_STATIC_VIRTUAL_OGR": False,
    "GDAL_PAM_ENABLED": False,
    "CPL_VSIL_CURL_ALLOWED_FILENAME": "none",
}
_DEFINITIONS = ("definition", "definition_12_063")
_ORDINARY_OBJECTS = ("CREATE TABLE ", "CREATE VIEW ", "CREATE INDEX ", "CREATE UNIQUE INDEX ")


def keep_only_named_drivers(drivers: set[str] = DRIVERS) -> None:
    import pyogrio

    others = ",".join(pyogrio.list_drivers().keys() - drivers)
    pyogrio.set_gdal_config_options(_SETTINGS | {"GDAL_SKIP": others})
    pyogrio.core._register_drivers()  # The only call that applies GDAL_SKIP once pyogrio is loaded
    if pyogrio.list_drivers().keys() != drivers:
        raise RuntimeError("GDAL's drivers could not be confined, so no file is opened.")


def disarm_geopackage(path: Path) -> None:
    """Leaves the copy only plain tables and the views that plain SQLite can run.

    A virtual table, or one of GDAL's SQL functions in a view or a trigger, can name another file.
    """
    try:
        with closing(sqlite3.connect(path, isolation_level=None)) as database:
            entries = database.execute(
                "SELECT rowid, sql FROM sqlite_master WHERE sql IS NOT NULL"
            ).fetchall()
            database.execute("PRAGMA writable_schema = ON")
            for entry, sql in entries:
                if not str(sql).upper().startswith(_ORDINARY_OBJECTS):
                    database.execute("DELETE FROM sqlite_master WHERE rowid = ?", (entry,))
        with closing(sqlite3.connect(path, isolation_level=None)) as database:
            _drop_unusual_views(database)
            _forget_unsafe_systems(database)
    except (sqlite3.Error, UnicodeError) as error:
        raise refusal(
            "The inventory is an SQLite file but not a sound GeoPackage. Export it again."
        ) from error


def _drop_unusual_views(database: sqlite3.Connection) -> None:
    for (name,) in database.execute(
        "SELECT name FROM sqlite_master WHERE sql LIKE 'CREATE VIEW %'"
    ).fetchall():
        view = '"' + name.replace('"', '""') + '"'
        try:
            database.execute(f"EXPLAIN SELECT * FROM {view}").fetchall()
        except sqlite3.OperationalError:
            database.execute(f"DROP VIEW {view}")


def _forget_unsafe_systems(database: sqlite3.Connection) -> None:
    """Such a system keeps its code, by which a standard one is still known."""
    systems = database.execute("SELECT * FROM gpkg_spatial_ref_sys")
    headings = [each[0].lower() for each in systems.description]
    for row in systems.fetchall():
        for heading, cell in zip(headings, row, strict=True):
            text = cell.decode("latin-1") if isinstance(cell, bytes) else str(cell)
            if heading in _DEFINITIONS and NAMES_A_FILE.search(text):
                update = (
                    f"UPDATE OR ABORT gpkg_spatial_ref_sys SET {heading} = 'undefined' WHERE {heading} = ?"
                )
                database.execute(update, (cell,))


def check_geodatabase(folder: Path) -> None:
    """Its coordinate systems are UTF-16 text within the tables, where they cannot be taken out."""
    for table in folder.glob("*.gdbtable"):
        if NAMES_A_FILE.search(table.read_bytes().replace(b"\0", b"").decode("latin-1")):
            raise refusal(
                "The geodatabase has a coordinate system that names another file, which is never opened. "
                "Export the layer in a standard one, such as WGS 84."
            )
