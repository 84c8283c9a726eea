import pytest

from tests.api.inventory.reading import problem, read, refused, values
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
        "area": 14080,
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
        "area": 1500,
        "pci": 82,
        "family": "local",
    }
