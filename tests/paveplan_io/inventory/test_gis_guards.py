"""A file can name a path or a URL, but nothing opens it. The URLs are a loopback socket of the test's own."""

import os
import socket
import sqlite3
import stat
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import closing
from functools import partial

import pyproj
import pytest

from paveplan_io.inventory import InventoryError, InventoryLimits, isolation
from paveplan_io.inventory.gis.projection import projection_of
from tests.paveplan_io.inventory.gis_files import (
    COLUMNS,
    METRES,
    ONE_METRE_WIDE,
    STATE_PLANE,
    files_in,
    kml,
    placemark,
    write,
)
from tests.paveplan_io.inventory.reading import geojson, read, refused, values, warned, zipped


@pytest.fixture
def url():
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield f"http://127.0.0.1:{server.getsockname()[1]}/streets"
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.fixture
def private(tmp_path):
    """A file that would be a good inventory, if it were ever opened."""
    path = tmp_path / "private.csv"
    path.write_text("id,area,pci\nsecret,1,50\n")
    return path


@pytest.mark.parametrize("name", [None, "streets.vrt", "streets.dbf"])
def test_a_virtual_dataset_is_not_opened_under_any_name(private, name):
    layer = f'<OGRVRTLayer name="private"><SrcDataSource>{private}</SrcDataSource></OGRVRTLayer>'
    content = f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"
    assert "secret" not in refused(zipped({name: content}) if name else content)[0].detail


def test_a_geopackage_cannot_reach_outside_itself(tmp_path, private, url):
    path = write(tmp_path / "town.gpkg", layer="streets", crs="EPSG:3857")
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.execute("PRAGMA writable_schema = ON")
        for name, source in {"near": private, "far": f"/vsicurl/{url}.csv"}.items():
            sql = f"CREATE VIRTUAL TABLE {name} USING VirtualOGR('{source}')"
            database.execute("INSERT INTO sqlite_master VALUES ('table', ?, ?, 0, ?)", (name, name, sql))
        database.execute(
            f"CREATE VIEW pixel AS SELECT gdal_get_pixel_value('{url}', 1, 'pixel', 0, 0) AS pci"
        )
        database.execute("CREATE VIEW ordinary AS SELECT fid, id FROM streets")
        for name in ("near", "far", "pixel", "ordinary"):
            database.execute(
                "INSERT INTO gpkg_contents (table_name, data_type) VALUES (?, 'attributes')", (name,)
            )
    inventory = read(path.read_bytes(), **ONE_METRE_WIDE)
    assert values(inventory, "area") == pytest.approx(METRES, rel=1e-4)
    assert 'Layer "streets" was read, and not "ordinary".' in warned(inventory)


def test_kml_links_and_entities_are_not_followed(private, url):
    link = f"<NetworkLink><Link><href>{url}</href></Link></NetworkLink>"
    assert "never followed" in refused(kml(link))[0].detail
    own = placemark(f"<styleUrl>{url}#red</styleUrl><description>pci: 5</description>")
    assert "never followed" in warned(read(kml(link, own), defaults={"area": 1}))
    entity = (
        f'<!DOCTYPE kml [<!ENTITY a SYSTEM "{private.as_uri()}">]><kml>{placemark("<name>&a;</name>")}</kml>'
    )
    assert "document type" in refused(entity)[0].detail


def test_a_geojson_crs_link_is_not_followed(url):
    for crs in ({"type": "link", "properties": {"href": url}}, {"type": "name", "properties": {"name": url}}):
        assert len(read(geojson(crs=crs)).sections) == 2


def test_a_projection_that_names_a_file_never_reaches_proj(private, url):
    gridded = pyproj.CRS(f"+proj=utm +zone=18 +ellps=clrk66 +nadgrids=@{private} +type=crs")
    for definition in (gridded.to_wkt(), gridded.to_wkt("WKT1_GDAL"), gridded.srs, f"+init={private}:a", url):
        assert projection_of(definition) is None
    assert "Pseudo-Mercator" in projection_of(pyproj.CRS("EPSG:3857").to_wkt("WKT1_GDAL")).name
    assert projection_of(pyproj.CRS(STATE_PLANE).to_wkt("WKT1_ESRI")) is not None


def test_a_geodatabase_whose_projection_names_a_file_is_not_opened(private):
    table = f'PARAMETERFILE["Grid","{private}"]'.encode("utf-16-le")
    assert "names another file" in refused(zipped({"town.gdb/a00000001.gdbtable": table}))[0].detail


@pytest.mark.slow
def test_proj_stays_off_the_network_whatever_the_environment_says(url):
    code = (
        "import numpy, sys; from paveplan_io.inventory import read_inventory\n"
        "assert not {'pyogrio', 'pyproj', 'shapely', 'xlrd'} & sys.modules.keys()\n"
        "from paveplan_io.inventory.gis.projection import projection_of\n"
        "print(projection_of('EPSG:4267').to_degrees(numpy.array([[-76.0, 43.0]])).round(2).tolist())"
    )
    environment = os.environ | {"PROJ_NETWORK": "ON", "PROJ_NETWORK_ENDPOINT": url}
    output = subprocess.check_output([sys.executable, "-c", code], env=environment, timeout=60)
    assert output.strip() == b"[[-76.0, 43.0]]"


def test_a_zips_names_and_links_lead_nowhere(tmp_path, monkeypatch):
    (folder := tmp_path / "shapes").mkdir()
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    write(folder / "streets.shp")
    link = zipfile.ZipInfo("linked.dbf")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    members = files_in(folder, f"{scratch}/") | files_in(folder, "../") | {link: str(folder / "streets.dbf")}
    inventory = read(zipped(members), **ONE_METRE_WIDE)
    assert values(inventory, "id") == COLUMNS["id"]
    assert "was read, and not" not in warned(inventory)
    assert not list(scratch.iterdir())


@pytest.mark.parametrize(
    "name", ["streets.dbf", "town.gpkg", "town.gdb/a00000001.gdbtable", "doc.kml", "content.xml"]
)
def test_unpacking_stays_within_the_limit(name):
    (fault,) = refused(zipped({name: b" " * 2000}), limits=InventoryLimits(unpacked_bytes=1999))
    assert "PAVEPLAN_MAX_UNPACKED_BYTES" in fault.detail


def test_too_many_features_are_refused_unread(tmp_path):
    content = write(tmp_path / "town.gpkg").read_bytes()
    assert "PAVEPLAN_MAX_SECTIONS" in refused(content, limits=InventoryLimits(sections=1))[0].detail


@pytest.mark.slow
def test_an_incomplete_file_is_named_for_what_it_lacks(tmp_path):
    write(tmp_path / "a.shp")
    parts = files_in(tmp_path)
    assert "Zip the .shp" in refused(parts["a.shp"])[0].detail
    assert "lacks the .dbf" in refused(zipped({"a.shp": parts["a.shp"]}))[0].detail
    assert "damaged" in refused(parts["a.dbf"][:-50], defaults={"area": 1})[0].detail
    assert "damaged" in refused(zipped(parts)[:-30])[0].detail
    assert '"notes.txt"' in refused(zipped({"notes.txt": ""}))[0].detail


@pytest.mark.slow
@pytest.mark.parametrize("failure", [os.abort, partial(bytearray, 2**31)], ids=["crash", "swelling"])
@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux limits the reader's memory.")
def test_a_reader_that_fails_costs_only_its_own_process(failure):
    with pytest.raises(InventoryError, match="could not be read"):
        isolation.read_isolated(failure, 0)


def test_a_reader_that_hangs_is_stopped(monkeypatch):
    monkeypatch.setattr(isolation, "MOST_SECONDS", 0.2)
    with pytest.raises(InventoryError, match="could not be read"):
        isolation.read_isolated(partial(time.sleep, 60), 0)
