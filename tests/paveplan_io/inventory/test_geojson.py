import pytest

from tests.paveplan_io.inventory.reading import SECTIONS, geojson, read, refused, values, warned

LINE = {"type": "LineString", "coordinates": [[-71.1, 42.3], [-71.2, 42.4]]}
HEADER = ["id", "area", "pci"]


def test_properties_are_columns_and_the_geometry_is_kept():
    inventory = read(geojson(geometry=LINE).encode("utf-16"))
    assert inventory.sections == [section | {"geometry": LINE} for section in SECTIONS]
    assert not inventory.warnings


def test_numeric_ids_keep_the_digits_that_they_were_written_with():
    content = geojson([HEADER, [415.25, 1, 1], [415.1, 1, 1], [12.0, 1, 1]]).replace("415.25", "415.10")
    assert values(read(content), "id") == ["415.10", "415.1", "12"]


def test_a_features_own_id_serves_when_no_property_does():
    content = geojson([["area", "pci"], [1, 1]]).replace('"Feature",', '"Feature", "id": "way/9",')
    assert values(read(content), "id") == ["way/9"]


def test_a_fault_names_the_feature():
    (fault,) = refused(geojson([HEADER, ["a", 1, 1], ["b", 1, float("nan")]]))
    assert (fault.row, fault.column) == (2, "pci")
    assert fault.detail.startswith("Feature 2")


def test_a_broken_geometry_does_not_cost_the_section():
    inventory = read(geojson(geometry={"type": "LineString", "coordinates": [["a", "b"]]}))
    assert inventory.sections == SECTIONS
    assert "not valid GeoJSON" in warned(inventory)


def test_a_projection_stays_with_the_geometry():
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::2249"}}
    assert values(read(geojson(geometry=LINE, crs=crs)), "geometry")[0] == LINE | {"crs": crs}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (geojson()[:-5], "not valid JSON"),
        ("// Exported\n" + geojson(), "not valid JSON at line 1"),
        ('{"features": "表ソ"}'.encode("cp932"), "encoding"),
        ('{"years": 3}', "FeatureCollection"),
        ('{"features": [{"fields": {}}]}', '"properties"'),
        ('{"features": []}', "no rows"),
        ('{"features": ' + "[" * 1_000_000, "nested too deeply"),  # Past the limit of every Python
    ],
    ids=range(7),
)
def test_other_json_is_refused_with_its_cause(content, cause):
    assert cause in refused(content)[0].detail
