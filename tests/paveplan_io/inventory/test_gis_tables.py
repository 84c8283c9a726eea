"""A GIS file's attributes, as the program that wrote them shows them."""

import sqlite3
from contextlib import closing

import numpy as np
import pytest

from tests.paveplan_io.inventory.gis_files import COLUMNS, LINES, files_in, write
from tests.paveplan_io.inventory.reading import read, values, warned, zipped

ANY_SIZE = {"defaults": {"area": 1}}


def test_a_geopackages_latest_edits_are_read_from_beside_it(tmp_path):
    path = write(tmp_path / "town.gpkg", layer="streets", SPATIAL_INDEX="NO")
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.execute("PRAGMA journal_mode = WAL")
        database.execute("UPDATE streets SET pci = 11")
        parts = files_in(tmp_path)
    assert values(read(zipped(parts), **ANY_SIZE), "pci") == [11, 11]
    assert ".gpkg-wal" in warned(read(parts["town.gpkg"], **ANY_SIZE))


@pytest.mark.parametrize("name", ["town.gpkg", pytest.param("town.shp", marks=pytest.mark.slow)])
def test_a_null_changes_no_other_value_of_its_column(tmp_path, name):
    columns = {"id": [2**53 + 1, 2**53, 0], "lit": [True, False, False], "pci": [5, 6, 7]}
    last = np.array([False, False, True])
    write(tmp_path / name, LINES[:1] * 3, columns, field_mask=[last, last, None])
    inventory = read(
        zipped(files_in(tmp_path)), columns={"tags": {"lit": "lit"}}, bad_rows="skip", **ANY_SIZE
    )
    assert values(inventory, "id") == ["9007199254740993", "9007199254740992"]
    assert values(inventory, "tags") == [{"lit": "True"}, {"lit": "False"}]


@pytest.mark.parametrize(
    ("code_page", "mark"), [("1252", 0), pytest.param(None, 0x03, marks=pytest.mark.slow)]
)
def test_utf8_is_read_whatever_the_table_claims(tmp_path, code_page, mark):
    write(tmp_path / "a.shp", columns={"name": ["Calle Ávila", "Peñón"], **COLUMNS}, encoding="utf-8")
    table = bytearray((tmp_path / "a.dbf").read_bytes())
    table[29] = mark
    content = zipped({"a.dbf": bytes(table), "a.cpg": code_page}) if code_page else bytes(table)
    assert values(read(content, **ANY_SIZE), "name") == ["Calle Ávila", "Peñón"]
