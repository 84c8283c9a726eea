"""GIS formats, and sizes that exist only as geometry."""

import json

import numpy as np
import pytest
import shapely

from paveplan_io.inventory import InventoryError
from tests.paveplan_io.inventory.gis_files import (
    COLUMNS,
    LINES,
    METRES,
    ONE_METRE_WIDE,
    STATE_PLANE,
    files_in,
    kml,
    placemark,
    projected,
    write,
)
from tests.paveplan_io.inventory.reading import (
    codes,
    dated,
    delimited,
    geojson,
    read,
    refused,
    values,
    warned,
    zipped,
)

START = [-76.15, 43]
SQUARE = [[0, 0], [0, 0.001], [0.001, 0.001], [0.001, 0], [0, 0]]  # 110.574 m by 111.319 m
HOLE = [[0, 0], [0.0005, 0], [0.0005, 0.0005], [0, 0.0005], [0, 0]]


def assert_is_the_two_lines(inventory):
    assert (values(inventory, "id"), values(inventory, "pci")) == (COLUMNS["id"], COLUMNS["pci"])
    assert values(inventory, "area") == pytest.approx(METRES, rel=1e-4)
    first = shapely.get_coordinates(shapely.geometry.shape(inventory.sections[0]["geometry"]))[0]
    assert first == pytest.approx(START, abs=1e-6)


def test_a_shapefile_zipped_on_a_mac_is_converted_and_measured(tmp_path):
    write(tmp_path / "Streets.shp", heights=True)
    parts = {name.replace(".dbf", ".DBF"): data for name, data in files_in(tmp_path, "gis/").items()}
    notes = {f"__MACOSX/gis/._{name[4:]}": b"\0\5\26\7" for name in parts}
    inventory = read(zipped(parts | notes), **ONE_METRE_WIDE)
    assert_is_the_two_lines(inventory)
    summary = inventory.summary
    assert (summary.format, summary.layer) == ("shapefile", "Streets")
    assert "New York Central" in summary.projection
    assert summary.measured_from_geometry.length_km == pytest.approx(0.33328, rel=1e-4)
    assert codes(inventory) == ["inventory-measured"]
    assert len(inventory.sections[0]["geometry"]["coordinates"][0]) == 2


@pytest.mark.slow
def test_a_shapefile_with_no_projection_or_index_needs_only_the_projections_name(tmp_path):
    write(tmp_path / "streets.shp")
    content = zipped({name: data for name, data in files_in(tmp_path).items() if name[-3:] in ("shp", "dbf")})
    assert refused(content, **ONE_METRE_WIDE)[0].pointer == "/inventory/projection"
    assert_is_the_two_lines(read(content, projection=STATE_PLANE, **ONE_METRE_WIDE))


@pytest.mark.slow
@pytest.mark.parametrize(("code_page", "mark"), [("ANSI 1251", 0), (None, 0xC9)])
def test_a_tables_code_page_is_that_of_its_cpg_or_its_mark(tmp_path, code_page, mark):
    write(tmp_path / "a.shp", columns={"Имя": ["Садовая", "Мира"], **COLUMNS}, encoding="cp1251")
    table = bytearray((tmp_path / "a.dbf").read_bytes())
    table[29] = mark
    content = zipped({"a.dbf": bytes(table), "a.cpg": code_page}) if code_page else bytes(table)
    inventory = read(content, columns={"name": "Имя"}, defaults={"area": 1})
    assert (values(inventory, "name"), inventory.summary.format) == (["Садовая", "Мира"], "dbf")


@pytest.mark.slow
def test_a_table_that_states_no_true_code_page_is_judged_by_its_text(tmp_path):
    write(tmp_path / "a.shp", columns={"name": ["Église", "Oak"], **COLUMNS}, encoding="utf-8")
    table = (tmp_path / "a.dbf").read_bytes()
    assert values(read(table, defaults={"area": 1}), "name") == ["Église", "Oak"]
    misstated = zipped(
        {"a.dbf": table.replace("Église".encode(), "Église ".encode("cp1252")), "a.cpg": "UTF-8"}
    )
    assert values(read(misstated, defaults={"area": 1}), "name") == ["Église", "Oak"]


def test_a_geopackages_streets_are_found_among_its_layers(tmp_path):
    path = tmp_path / "town.gpkg"
    write(path, ["POINT (-76 43)"], {"id": ["sign"]}, layer="signs")
    dates = np.array(["2016-05-01", "NaT"], dtype="datetime64[D]")
    columns = COLUMNS | {"pci": np.array(COLUMNS["pci"], dtype="float32"), "when": dates}
    write(path, columns=columns, crs="EPSG:3857", layer="streets")  # Which stretches lengths by a third here
    inventory = read(path.read_bytes(), dated(columns={"survey_date": "when"}, **ONE_METRE_WIDE))
    assert_is_the_two_lines(inventory)
    assert values(inventory, "survey_year") == [2016, None]
    assert 'Layer "streets" was read, and not "signs"' in warned(inventory)


@pytest.mark.slow
def test_layers_that_are_alike_need_a_choice(tmp_path):
    write(tmp_path / "2019.shp", columns=COLUMNS | {"pci": [90, 90]})
    write(tmp_path / "2024.shp")
    content = zipped(files_in(tmp_path))
    with pytest.raises(InventoryError) as caught:
        read(content, **ONE_METRE_WIDE)
    assert (caught.value.faults[0].pointer, sorted(caught.value.candidates)) == (
        "/inventory/layer",
        ["2019", "2024"],
    )
    assert_is_the_two_lines(read(content, layer="2024", **ONE_METRE_WIDE))


def test_a_zipped_file_geodatabase_is_read(tmp_path):
    folder = write(tmp_path / "town.gdb", driver="OpenFileGDB", layer="Streets")
    inventory = read(zipped(files_in(folder, "export/town.gdb/")), **ONE_METRE_WIDE)
    assert_is_the_two_lines(inventory)
    assert (inventory.summary.format, inventory.summary.unused_columns) == ("geodatabase", ["OBJECTID"])


@pytest.mark.parametrize(
    "data",
    [
        '<ExtendedData><Data name="id"><value>a</value></Data>'
        '<Data name="PCI"><value>70</value></Data></ExtendedData>',
        '<ExtendedData><SchemaData><SimpleData name="id">a</SimpleData>'
        '<SimpleData name="PCI">70</SimpleData></SchemaData></ExtendedData>',
        "<description><![CDATA[<html><body><table><tr><td>Oak</td></tr>"
        "<tr><td><table>\n<tr>\n<td>id</td>\n<td>a</td>\n</tr>"
        '<tr bgcolor="#D4E4F3"><td>PCI</td><td>70</td></tr>'
        "<tr><td>ADT</td><td>&lt;Null&gt;</td></tr></table></td></tr></table>]]></description>",
        "<description><![CDATA[<table><tr><th>id</th><th>PCI</th><th>Ward</th></tr>"
        "<tr><td>a</td><td>70</td><td>3</td></tr></table>]]></description>",
        "<description><![CDATA[<b>id</b> = a<br><b>PCI:</b> 70<br/>]]></description>",
        "<description>id: a\nPCI: 70</description>",
    ],
    ids=range(6),
)
@pytest.mark.parametrize(
    "pack", [str, lambda text: zipped({"doc.kml": text, "legend.png": b""})], ids=["kml", "kmz"]
)
def test_a_placemarks_columns_are_found_wherever_they_are(data, pack):
    (section,) = read(pack(kml(placemark(f"<name>Oak</name>{data}"))), **ONE_METRE_WIDE).sections
    assert (section["id"], section["name"], section["pci"]) == ("a", "Oak", 70)
    assert section["area"] == pytest.approx(METRES[0], rel=1e-4)


def test_kml_folders_of_one_layer_are_joined_and_their_labels_left_out():
    def folder(name, *parts):
        return (
            f"<Folder><name>{name}</name>{placemark('<description>pci: 70</description>', *parts)}</Folder>"
        )

    content = kml(
        folder("Labels", "<Point><coordinates>1,2</coordinates></Point>"), folder("North"), folder("South")
    )
    inventory = read(content, columns={"tags": {"side": "KML folder"}}, **ONE_METRE_WIDE)
    assert values(inventory, "tags") == [{"side": "North"}, {"side": "South"}]
    assert 'not "Labels"' in warned(inventory)
    assert len(read(content, layer="south", **ONE_METRE_WIDE).sections) == 1


def test_esri_json_is_converted_with_its_dates_and_measures():
    paths = [[[*point, None] for point in line.coords] for line in projected(LINES, "EPSG:3857")]
    features = [
        {"attributes": {"id": name, "pci": pci, "when": 1462060800000}, "geometry": {"paths": [path]}}
        for name, pci, path in zip(*COLUMNS.values(), paths, strict=True)
    ]
    content = json.dumps({"spatialReference": {"wkid": 102100}, "hasM": True, "features": features})
    inventory = read(content, dated(columns={"survey_date": "when"}, **ONE_METRE_WIDE))
    assert_is_the_two_lines(inventory)
    assert (inventory.summary.format, inventory.summary.survey_years) == ("esrijson", [2016, 2016])


@pytest.mark.parametrize("way", ["geojson", "esri", "wkt", "kml"])
def test_a_polygon_gives_its_area_without_its_holes(way):
    polygon = {"type": "Polygon", "coordinates": [SQUARE, HOLE]}
    rings = "".join(
        f"<LinearRing><coordinates>{' '.join(f'{x},{y}' for x, y in ring)}</coordinates></LinearRing>"
        for ring in (SQUARE, HOLE)
    )
    content = {
        "geojson": geojson([["pci"], [5]], polygon),
        "esri": json.dumps({"features": [{"attributes": {"pci": 5}, "geometry": {"rings": [SQUARE, HOLE]}}]}),
        "wkt": f"pci;shape\n5;{shapely.geometry.shape(polygon).wkt}",
        "kml": kml(placemark("<description>pci: 5</description>", f"<Polygon>{rings}</Polygon>")),
    }[way]
    area = 110.574 * 111.319 * 0.75 / 0.9144**2
    assert values(read(content, units={"cost_per": "yd2"}), "area") == [pytest.approx(area, rel=1e-4)]


@pytest.mark.parametrize(
    "texts",
    [
        LINES,
        [LINES[0].lower(), "MULTILINESTRING ZM ((-76 43 9 0, -76 43.001 9 1), (-75 43 9 0, -75 43.001 9 1))"],
        [shapely.to_geojson(line) for line in shapely.from_wkt(LINES)],
        [f"SRID=2261;{line.wkt}" for line in projected(LINES, STATE_PLANE)],
    ],
    ids=["wkt", "multi", "geojson", "ewkt"],
)
def test_geometry_in_a_column_is_found(texts):
    rows = zip(*COLUMNS.values(), ["POINT (1 2)"] * 2, texts, strict=True)
    inventory = read(delimited([["id", "pci", "middle", "the_geom"], *rows], "\t"), **ONE_METRE_WIDE)
    assert_is_the_two_lines(inventory)
    assert inventory.summary.columns["geometry"] == "the_geom"


@pytest.mark.parametrize(
    "text",
    [
        "LINESTRING (1)",
        "LINESTRING (nan 1, 2 3)",
        pytest.param("CIRCULARSTRING (0 0, 1)", marks=pytest.mark.slow),
        "GEOMETRYCOLLECTION (" * 50_000,
        "{",
    ],
    ids=range(5),
)
def test_a_bad_shape_costs_a_section_only_where_it_gives_the_size(text):
    content = f"id;pci;wkt\na;5;{LINES[0]}\nb;5;{text}"
    inventory = read(content, defaults={"area": 1})
    assert [bool(each) for each in values(inventory, "geometry")] == [True, False]
    assert "the first being row 3" in warned(inventory)
    (fault,) = refused(content, **ONE_METRE_WIDE)
    assert fault.detail.startswith("Row 3: it has no line or polygon")


@pytest.mark.parametrize(("separator", "end"), [("", "\r\n\n"), ("", "\r"), ("\x1e", "\n")])
def test_a_feature_on_each_line_is_read(separator, end):
    features = json.loads(geojson([["id", "area", "pci"], ["a", 1, 5], [415.1, 2, 6]]))["features"]
    content = "".join(f"{separator}{json.dumps(feature)}{end}" for feature in features)
    assert values(read(content), "id") == ["a", "415.1"]


@pytest.mark.parametrize(
    "mark",
    [
        {"exceededTransferLimit": True},
        {"properties": {"exceededTransferLimit": True}},
        {"numberMatched": 900},
        {"links": [{"rel": "next"}]},
    ],
)
def test_an_export_that_the_server_cut_short_is_warned_of(mark):
    assert codes(read(geojson(**mark))) == ["inventory-cut-short"]
    assert not read(geojson(exceededTransferLimit=False, numberMatched=2)).warnings


def test_geojson_in_a_projection_is_measured_and_converted_only_on_request():
    line = shapely.geometry.mapping(projected(LINES, STATE_PLANE)[0])
    content = geojson([["pci"], [5]], line, crs={"properties": {"name": "urn:ogc:def:crs:EPSG::2261"}})
    (kept,) = read(content, **ONE_METRE_WIDE).sections
    assert (kept["area"], "crs" in kept["geometry"]) == (pytest.approx(METRES[0], rel=1e-4), True)
    (converted,) = read(content, projection=STATE_PLANE, **ONE_METRE_WIDE).sections
    assert converted["geometry"]["coordinates"][0] == pytest.approx(START)
    assert refused(content, projection="EPSG:1")[0].pointer == "/inventory/projection"


def test_a_length_column_prevails_and_is_checked_against_the_lines():
    content = f"id;length;pci;wkt\na;364.5;5;{LINES[0]}"
    options = {"defaults": {"width": 1}, "units": {"length": "m", "width": "m", "cost_per": "m2"}}
    assert values(read(content, **options), "area") == [364.5]
    assert "3.28 times as long" in warned(read(content, **options))
    assert not read(content, **options | {"units": options["units"] | {"length": "ft"}}).warnings
    assert values(read(content, columns={"length": None}, **options), "area") == [
        pytest.approx(METRES[0], rel=1e-4)
    ]


def test_the_unit_of_a_width_beside_measured_lines_is_not_guessed_against_the_costs():
    content = f"id;pci;wkt\na;5;{LINES[0]}"
    assert (
        refused(content, defaults={"width": 24}, units={"cost_per": "yd2"})[0].pointer
        == "/inventory/units/width"
    )
    assert "width is taken as m" in warned(read(content, defaults={"width": 7}))
