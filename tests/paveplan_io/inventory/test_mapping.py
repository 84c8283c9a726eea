import pytest

from tests.paveplan_io.inventory.reading import delimited, problem, read, refused, values, warned

TWO_FAMILIES = ("major", "local")


@pytest.mark.parametrize(
    ("content", "options", "area"),
    [
        ("length,width\n90,20", {}, 1800),
        ("length,width\n90,20", {"units": {"length": "ft", "width": "ft", "cost_per": "yd2"}}, 200),
        ("length,width\n1,24", {"units": {"length": "mi", "width": "ft", "cost_per": "yd2"}}, 14080),
        ("length,width\n2,7", {"units": {"length": "km", "cost_per": "m2"}}, 14000),
        ("Length (km),Width_m\n2,7", {}, 14000),
        ("length,width\nkm,m\n2,7", {"units": {"cost_per": "m2"}}, 14000),
        ("Area (sq ft)\n90", {"units": {"cost_per": "yd2"}}, 10),
        ("area\n90", {"units": {"area": "ft2", "cost_per": "yd2"}}, 10),
        ("area\n90", {"units": {"cost_per": "yd2"}}, 90),
        ("area,length,width\n200,90,20", {}, 200),
        ("area,length,width\n200,90,20", {"columns": {"length": "length"}}, 1800),
        ("from,to,width\n100,40,5", {}, 300),
        ("from,to,length,width\nOak St,Elm St,60,5", {}, 300),
        ("length,width\n90,", {"defaults": {"width": 10}}, 900),
        ("length,width\n90,", {"defaults": {"area": 7}}, 7),
        ("length\n90", {"defaults": {"area": 7}}, 7),
    ],
)
def test_the_area_comes_out_in_the_unit_of_the_costs(content, options, area):
    options = options | {"defaults": {"pci": 50, **options.get("defaults", {})}}
    assert values(read(content, **options), "area") == [area]


def test_length_and_width_fill_a_blank_area_only_if_their_unit_agrees():
    assert values(read("area,length,width,pci\n900,90,10,5\n,50,10,5"), "area") == [900, 500]
    assert refused("area,length,width,pci\n100,90,10,5\n,50,10,5")[0].column == "area"


def test_units_that_cannot_be_worked_out_are_asked_for():
    content = "id,length,width,pci\na,2,7,50"
    assert refused(content, units={"cost_per": "m2"})[0].pointer == "/inventory/units/length"


def test_doubtful_units_are_pointed_out():
    assert "width is taken as ft" in warned(read("id,length,width,pci\na,2,7,50", units={"length": "mi"}))
    assert "km or miles" in warned(read("id,length,width,pci\na,2,7,50"))
    assert "cost_per is taken as ft2" in warned(
        read("id,length,width,pci\na,200,7,50", units={"length": "ft"})
    )


def test_reversed_distances_are_measured_and_equal_ones_are_a_fault():
    assert "distance between them" in warned(read("id,from,to,width,pci\na,90,30,5,50"))
    (fault,) = refused("id,from,to,width,pci\na,30,30,5,50")
    assert (fault.row, fault.column) == (2, "to")


def test_a_missing_column_lists_those_found_and_the_mapping_to_add():
    (fault,) = refused("Key,area,Rating 2024\na,1,50")
    assert '"Key", "area", "Rating 2024"' in fault.detail
    assert '{"columns": {"pci": "Rating 2024"}}' in fault.detail


def test_a_misspelt_mapping_names_the_nearest_column():
    (fault,) = refused("id,area,Rating\na,1,50", columns={"pci": "Ratng"})
    assert fault.pointer == "/inventory/columns/pci"
    assert 'Did you mean "Rating"' in fault.detail


def test_columns_that_disagree_about_a_field_need_a_choice():
    assert refused("id,area,OCI,PQI\na,1,50,3")[0].pointer == "/inventory/columns/pci"
    assert refused("id,area,x,x\na,1,50,3", columns={"pci": "x"})[0].pointer == "/inventory/columns/pci"
    assert values(read("id,area,PCI,PQI,PCI\na,1,50,3,50"), "pci") == [50]


def test_a_column_can_be_turned_off():
    assert values(read("id,area,pci,aadt\na,1,50,n/a", columns={"aadt": None}), "aadt") == [None]


def test_rows_without_ids_are_numbered():
    inventory = read("SectionID,area,pci\n,1,50\n\n,2,60")
    assert values(inventory, "id") == ["1", "2"]
    assert "numbered" in warned(inventory)


def test_repeated_ids_are_faults_that_joined_columns_settle():
    content = "id,part,area,pci\nA1,1,1,50\nA1,2,1,50"
    (fault,) = refused(content)
    assert (fault.row, fault.column) == (3, "id")
    assert "row 2" in fault.detail
    assert values(read(content, columns={"id": ["id", "part"]}), "id") == ["A1-1", "A1-2"]


def test_families_are_matched_however_they_are_typed():
    content = "class,area,pci\n AR – arterial.,1,5\nLane,1,5\n,1,5"
    document = problem(TWO_FAMILIES, families={"AR - Arterial": "major", "*": "local"})
    assert values(read(content, document), "family") == ["major", "local", "local"]
    assert values(read("family,area,pci\nMAJOR,1,5", problem(TWO_FAMILIES)), "family") == ["major"]


def test_a_default_family_prevails_over_a_guessed_column_that_is_only_partly_understood():
    document = problem(TWO_FAMILIES, defaults={"family": "local"})
    assert values(read("class,area,pci\nMajor,1,5\n,1,5", document), "family") == ["major", "local"]
    assert values(read("class,area,pci\nMajor,1,5\nLane,1,5", document), "family") == ["local", "local"]
    assert refused("family,area,pci\nMajor,1,5\nLane,1,5", document)[0].row == 3


def test_family_codes_are_not_confused():
    document = problem(TWO_FAMILIES, families={"1.1": "major", "*": "local"})
    assert values(read("class,area,pci\n1.1,1,5\n11,1,5", document), "family") == ["major", "local"]


def test_family_mistakes_are_shown():
    content = "id,class,area,pci\na,Arterial,1,5"
    assert '"Arterial" is not a family' in refused(content, problem(TWO_FAMILIES))[0].detail
    assert (
        refused(content, problem(TWO_FAMILIES, families={"a/b": "mjr"}))[0].pointer
        == "/inventory/families/a~1b"
    )
    assert '"Artrial"' in warned(
        read(content, problem(TWO_FAMILIES, families={"Artrial": "major", "*": "local"}))
    )


@pytest.mark.parametrize("value", ["none", "nan", "inf", "1e999", "-1", "101", "1_0", "12 ft", "5.5.5"])
def test_a_bad_cell_is_named_by_row_column_and_value(value):
    (fault,) = refused(f"Streets\n\nid,area,OCI\na,1,50\nb,1,{value}", defaults={"pci": 50})
    assert (fault.row, fault.column) == (5, "OCI")
    assert f'Row 5, column "OCI": "{value}"' in fault.detail


def test_skipped_rows_are_all_accounted_for():
    inventory = read(
        delimited([["id", "area", "pci"], ["a", 4, 50], *([n, 0, 50] for n in range(150))]), bad_rows="skip"
    )
    assert (inventory.summary.rows_read, inventory.summary.rows_skipped) == (151, 150)
    assert 'Row 3, column "area": "0"' in inventory.warnings[0].detail
    assert "Rows: 3–152" in inventory.warnings[-1].detail


def test_skipping_every_row_is_a_refusal():
    assert refused("id,area,pci\na,0,50", bad_rows="skip")[0].row == 2


def test_the_summary_weighs_pci_by_area_on_the_usual_scale():
    summary = read("id,area,PQI\na,30,5\nb,10,", pci_scale=5, defaults={"pci": 1}).summary
    assert (summary.total_area, summary.average_pci, summary.defaults_used) == (40, 80, {"pci": 1})
    assert summary.columns == {"id": "id", "area": "area", "pci": "PQI"}


def test_a_later_fault_is_traced_to_its_cell():
    fault = read("id,area,OCI\na,0,5\nb,1,5", bad_rows="skip").locate("/sections/0/pci", "Wrong.")
    assert (fault.row, fault.column) == (3, "OCI")
