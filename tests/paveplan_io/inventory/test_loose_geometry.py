"""Geometry that is curved, loosely written or the wrong way round."""

import json
import math

import numpy as np
import pyproj
import pytest
import shapely

from paveplan_io.inventory.gis.measure import measure_all
from paveplan_io.inventory.gis.packing import pack_geojson, pack_shapely
from tests.paveplan_io.inventory.gis_files import (
    LINES,
    METRES,
    ONE_METRE_WIDE,
    STATE_PLANE,
    kml,
    placemark,
    projected,
)
from tests.paveplan_io.inventory.reading import codes, geojson, read, refused, values, warned

UTM, UTM_SCALE = 32615, 0.9996  # On its central meridian, at an easting of 500,000
X, Y = 500_000, 3_350_000
LINE = {"type": "LineString", "coordinates": [[-76.15, 43], [-76.15, 43.001]]}


def shapes_in_cells(*texts):
    return "id;pci;shape\n" + "\n".join(f"{row};50;{text}" for row, text in enumerate(texts))


def sizes(content, **options):
    return values(read(content, **ONE_METRE_WIDE, **options), "area")


@pytest.mark.parametrize(
    ("curve", "metres"),
    [
        ({"c": [[X + 200, Y], [X + 100, Y + 100]]}, 100 * math.pi),
        ({"c": [[X + 100, Y + 100], [X + 200, Y]]}, 150 * math.pi),
        ({"c": [[X + 200, Y], [X + 50, Y]]}, 200),
        ({"a": [[X + 100, Y + 100], [X + 100, Y], 1, 1]}, 50 * math.pi),
        ({"a": [[X + 100, Y + 100], [X + 100, Y], 0, 0]}, 150 * math.pi),
        ({"a": [[X, Y], [X + 100, Y], 0, 1, 0, 100, 0.5]}, 484.42),
        ({"b": [[X + 100, Y], [X, Y + 100], [X + 100, Y + 100]]}, 200),
    ],
    ids=["half", "long way", "straight", "by centre", "by centre, long way", "ellipse", "bezier"],
)
def test_esris_curves_are_measured(curve, metres):
    feature = {"attributes": {"pci": 5}, "geometry": {"curvePaths": [[[X, Y], curve]]}}
    content = json.dumps({"spatialReference": {"wkid": float(UTM)}, "features": [feature]})
    assert sizes(content) == [pytest.approx(metres / UTM_SCALE, rel=2e-3)]


def test_a_round_polygon_is_measured_and_a_broken_curve_is_named():
    rings = [[[X, Y], {"c": [[X, Y], [X + 200, Y]]}]], [[{"c": [[X, Y]]}]]
    features = [{"attributes": {"pci": 5}, "geometry": {"curveRings": each}} for each in rings]
    inventory = read(json.dumps({"features": features}), projection=f"EPSG:{UTM}", bad_rows="skip")
    assert values(inventory, "area") == [pytest.approx(math.pi * 100**2, rel=2e-3)]
    assert "not valid in 1 feature, the first being feature 2" in warned(inventory)


def test_curves_in_wkt_are_measured():
    arc = f"CIRCULARSTRING ({X} {Y} NULL 0, {X + 100} {Y + 100} NULL 1, {X + 200} {Y} NULL 2)"
    texts = [
        arc,
        f"MULTICURVE (COMPOUNDCURVE (({X - 50} {Y}, {X} {Y}), {arc}))",
        f"CURVEPOLYGON (CIRCULARSTRING ({X} {Y}, {X + 200} {Y}, {X} {Y}))",
        f"LINESTRING ({X} {Y}, {X + 9} {Y})",
    ]
    expected = [100 * math.pi, 100 * math.pi + 50, math.pi * 100**2, 9]
    assert sizes(shapes_in_cells(*texts), projection=f"EPSG:{UTM}") == pytest.approx(expected, rel=2e-3)


def test_postgis_own_output_is_read_in_its_own_projection():
    lines = shapely.set_srid(projected(LINES, STATE_PLANE), 2261)
    texts = shapely.to_wkb(lines, hex=True, include_srid=True)
    assert sizes(shapes_in_cells(*texts)) == pytest.approx(METRES, rel=1e-4)


@pytest.mark.parametrize(
    "content",
    [
        shapes_in_cells("LINESTRING (-76.15 43 NULL 0,-76.15 43.001 NULL 1)"),
        shapes_in_cells("LINESTRING Z (-76.15 43 120, -76.15 43.001)"),
        *(
            kml(placemark("<description>pci: 5</description>", f"<LineString>{places}</LineString>"))
            for places in (
                "<coordinates>-76.15,43,0,-76.15,43.001,0</coordinates>",
                "<coordinates>-76.15,43,-76.15,43.0005,-76.15,43.001,</coordinates>",
                "<coordinates>-76.15 43 0 -76.15 43.001 0</coordinates>",
            )
        ),
        f"var json_roads = {geojson([['pci'], [5]], LINE)};\n",
        f"// Roads\nexport default {geojson([['pci'], [5]], LINE)}",
        f"/* Roads */ 'use strict';\nL.geoJSON({geojson([['pci'], [5]], LINE)}).addTo(map);\nzoom(3);",
    ],
    ids=range(8),
)
def test_loosely_written_geometry_is_read(content):
    assert sizes(content) == [pytest.approx(METRES[0], rel=1e-4)]


def test_the_refusal_names_geometry_that_was_cut_short():
    (fault,) = refused(shapes_in_cells("LINESTRING (-76.15 43, -76.15 43.0"), **ONE_METRE_WIDE)
    assert "is cut short" in fault.detail


def test_one_long_line_of_text_is_refused_for_its_columns():
    assert "at least 1 row of 20,001 columns" in refused("x," * 20_000)[0].detail


def test_the_summary_says_where_the_network_lies():
    location = read(
        shapes_in_cells("LINESTRING (36.82 -1.29, 36.83 -1.29)"), **ONE_METRE_WIDE
    ).summary.location
    assert (location.longitude, location.description) == (36.82, "1.29° S, 36.82° E, near Nairobi (Kenya)")
    assert read("area,pci\n9,9").summary.location is None


@pytest.mark.parametrize("way", ["wkt", "geojson"])
def test_latitude_first_is_warned_of_and_can_be_swapped(way):
    line = shapely.LineString([position[::-1] for position in LINE["coordinates"]])
    content = shapes_in_cells(line.wkt) if way == "wkt" else geojson([["pci"], [5]], line.__geo_interface__)
    assert "it would lie at 43.00° N, 76.15° W" in warned(read(content, **ONE_METRE_WIDE))
    assert "inventory-axes" not in codes(read(content, swap_axes=False, **ONE_METRE_WIDE))
    (section,) = read(content, swap_axes=True, **ONE_METRE_WIDE).sections
    assert (section["geometry"], section["area"]) == (LINE, pytest.approx(METRES[0], rel=1e-4))


@pytest.mark.parametrize(
    "place", [(13.4, 52.5), (-46.6, -23.5), (77.2, 28.6)], ids=["Berlin", "São Paulo", "Delhi"]
)
def test_only_the_wrong_way_round_is_doubted(place):
    for (x, y), is_doubted in ((place, False), (place[::-1], True)):
        inventory = read(shapes_in_cells(f"LINESTRING ({x} {y}, {x} {y + 0.01})"), **ONE_METRE_WIDE)
        assert ("inventory-axes" in codes(inventory)) is is_doubted


@pytest.mark.parametrize("way", ["wkt", "geojson"])
def test_coordinates_that_only_fit_latitude_first_are_swapped_unasked(way):
    line = shapely.LineString([(43, -96.15), (43.001, -96.15)])
    content = shapes_in_cells(line.wkt) if way == "wkt" else geojson([["pci"], [5]], line.__geo_interface__)
    inventory = read(content, **ONE_METRE_WIDE)
    assert values(inventory, "area") == [pytest.approx(METRES[0], rel=1e-4)]
    assert (inventory.summary.location.longitude, "latitude first" in warned(inventory)) == (-96.15, True)


@pytest.mark.parametrize("crs", ["EPSG:4326", STATE_PLANE, "EPSG:3857"])
def test_a_data_frame_is_read_as_pandas_writes_it(crs):
    pandas = pytest.importorskip("pandas")
    columns = {"id": [9007199254740993, 7], "pci": [71.3, None], "paved": [True, None]}
    frame = pandas.DataFrame(columns | {"geometry": [*projected(LINES, crs)]}).convert_dtypes()
    options = {"defaults": {"width": 1, "pci": 50}, "projection": pyproj.CRS(crs).to_wkt()}
    inventory = read(frame.to_csv(), **ONE_METRE_WIDE | options)
    assert (values(inventory, "id"), values(inventory, "pci")) == (["9007199254740993", "7"], [71.3, 50])
    assert values(inventory, "area") == pytest.approx(METRES, rel=1e-4)


def test_every_kind_of_shape_is_the_same_after_packing():
    ring, hole = "(0 0, 9 0, 9 9, 0 0)", "(5 1, 8 1, 8 2, 5 1)"
    shapes = shapely.from_wkt(
        [
            *("POINT (1 2)", "MULTIPOINT (1 2, 3 4)", "LINESTRING (1 2, 3 4)", f"POLYGON ({ring}, {hole})"),
            *(f"MULTILINESTRING ({ring}, {hole})", f"MULTIPOLYGON (({ring}, {hole}), ({hole}))"),
            *("GEOMETRYCOLLECTION (POINT (5 6), LINESTRING (1 2, 3 4))", "LINESTRING (5 6, 7 8, 9 9)"),
        ]
    )
    expected = dict(enumerate(map(json.loads, shapely.to_geojson(shapes))))
    with_gaps = np.append(shapes, [None, shapely.LineString()])
    assert dict(pack_shapely(range(10), with_gaps)) == dict(pack_geojson(expected)) == expected


def test_lengths_are_those_of_geodesics_at_any_latitude_and_scale():
    random = np.random.default_rng(1)
    starts = random.uniform((-180, -80), (180, 80), (400, 1, 2))
    lines = starts + random.normal(size=(400, 200, 2)) * 10 ** random.uniform(-5, 0, (400, 1, 1))
    lines[..., 0] = (lines[..., 0] + 180) % 360 - 180
    found = measure_all([{"type": "LineString", "coordinates": line} for line in lines.tolist()])
    expected = [pyproj.Geod(ellps="WGS84").line_length(*line.T) for line in lines]
    assert [size.length for size in found] == pytest.approx(expected, rel=1e-6)
