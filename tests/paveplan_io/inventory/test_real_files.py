import pytest

from tests.paveplan_io.inventory.reading import codes, dated, problem, read, refused, values
from tests.shared_data import shared_case, shared_path

CLASSES = ("arterial", "collector", "local")


def real(name):
    return shared_path(f"inventories/{name}").read_bytes()


def test_somerville_matches_the_prepared_case():
    document = problem(
        CLASSES,
        columns={"id": "ID", "pci": "OCI", "length": "Length", "width": "PavementWi", "family": "Functional"},
        units={"length": "ft", "width": "ft", "cost_per": "yd2"},
        families={"AR - Arterial": "arterial", "CO - Collector": "collector", "*": "local"},
    )
    inventory = read(real("somerville_2012_PCI.csv"), document)
    summary = inventory.summary
    assert (summary.sections, round(summary.total_area), round(summary.average_pci, 2)) == (
        573,
        1655899,
        66.55,
    )
    assert summary.families == {"arterial": 29, "collector": 92, "local": 452}
    assert not inventory.warnings
    assert (summary.columns["starts_at"], inventory.sections[0]["ends_at"]) == ("From1", "BONAIR ST (W)")
    for field in ("id", "pci", "family"):
        assert values(inventory, field) == [each[field] for each in shared_case("somerville")["sections"]]


@pytest.mark.parametrize("columns", [{}, {"id": "_id", "from": "FROM_Distance", "to": "TO_Distance"}])
def test_ontario_is_measured_between_its_distances(columns):
    document = problem(
        CLASSES,
        columns=columns,
        units={"length": "km", "width": "m", "cost_per": "m2"},
        families={"FWY": "arterial", "ART": "arterial", "COL": "collector", "LOC": "local"},
        defaults={"width": 7.5},
    )
    inventory = read(real("ontario_2022.csv"), document)
    assert values(inventory, "id") == [str(number) for number in range(1, 1873)]
    assert inventory.sections[0]["area"] == pytest.approx((4679 - 230) * 7.5)
    assert inventory.summary.families == {"arterial": 1296, "collector": 161, "local": 415}
    assert inventory.summary.defaults_used == {"width": 1872}


def test_ontarios_blank_id_column_is_refused_in_favour_of_one_that_works():
    (fault,) = refused(real("ontario_2022.csv"), columns={"id": "SectionID"}, defaults={"width": 7.5})
    assert "blank in every row" in fault.detail
    assert '"_id"' in fault.detail


@pytest.mark.slow
def test_the_minnesota_workbook_is_read_in_miles_on_its_own_scale():
    inventory = read(
        real("mndot_2015_M-Records.xlsx"),
        columns={"id": "HWYSEGNUM", "pci": "PQI_MRM"},
        units={"length": "mi", "width": "ft", "cost_per": "yd2"},
        defaults={"width": 24},
        pci_scale=4.5,
    )
    assert (inventory.summary.sections, inventory.summary.rows_skipped) == (15931, 0)
    assert inventory.sections[0] == {
        "id": "1",
        "starts_at": "IOWA-MN SL",
        "ends_at": "RP 1",
        "area": 14080,
        "length": 1760,
        "pci": pytest.approx(380 / 4.5),
        "family": "local",
    }


def test_san_francisco_needs_an_area():
    content = real("sanfrancisco_pci_trunc.csv")
    (fault,) = refused(content)
    assert all(part in fault.detail for part in ("no dimensions", '"PCI_Score"', '"defaults": {"area"'))
    inventory = read(content, defaults={"area": 1500})
    assert inventory.summary.total_area == 63 * 1500
    assert inventory.sections[0] == {
        "id": "5175001",
        "name": "ELLIS ST",
        "starts_at": "LEAVENWORTH ST",
        "ends_at": "HYDE ST",
        "area": 1500,
        "pci": 82,
        "family": "local",
    }


def test_massdot_is_sized_by_its_lanes():
    inventory = read(
        real("massdot_2015.geojson"),
        columns={
            "id": "ROADINVENTORY_ID",
            "pci": "PSI",
            "length": "ASSIGNEDLENGTH",
            "lanes": "NUMBEROFTRAVELLANES",
        },
        units={"length": "mi", "width": "ft", "cost_per": "m2"},
        lane_width=12,
        pci_scale=5,
        bad_rows="skip",
    )
    assert (inventory.summary.sections, round(inventory.summary.total_area)) == (787, 6_783_120)
    assert codes(inventory) == ["inventory-survey-date", "inventory-row-skipped"]


def test_massdots_history_gives_a_section_for_each_id():
    columns = {"id": "segmentid", "pci": "psi", "survey_date": "psiyear"}
    document = dated(columns=columns, pci_scale=5, repeated_ids="latest", defaults={"area": 1})
    summary = read(real("massdot_history.csv"), document).summary
    assert (summary.sections, summary.survey_years) == (725, [2007, 2014])


def test_oregon_is_rated_in_words():
    summary = read(
        real("oregon_2018.geojson"),
        ratings={"Poor": 35, "Very Poor": 15},
        units={"length": "mi", "width": "ft", "cost_per": "m2"},
        defaults={"width": 24},
    ).summary
    assert (summary.sections, round(summary.total_area)) == (320, 9_535_748)


@pytest.mark.slow
def test_syracuse_is_measured_from_its_lines():
    inventory = read(real("syracuse_streets_shapefile.zip"), defaults={"width": 7, "pci": 60})
    measured = inventory.summary.measured_from_geometry
    assert (measured.sections, round(measured.length_km, 1)) == (6825, 825.6)
    assert inventory.sections[0]["geometry"]["coordinates"][0] == pytest.approx([-76.15, 43.05], abs=0.05)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        *("dimension-a0.xlsx", "minimal-package.xlsx", "percent-cells.xlsx", "one-percent-cell.xlsx"),
        *("streets.dbf", "streets.gpkg", "streets.kml", "streets.xls", "esri.json", "one-per-line.geojsonl"),
    ],
)
def test_the_same_three_streets_are_read_from_each_format(name):
    inventory = read(real(f"synthetic/{name}"))
    assert [(each["id"], each["area"], each["pci"]) for each in inventory.sections] == [
        ("a", 1000, 80),
        ("b", 2000, 50),
        ("c", 1000, 20),
    ]
