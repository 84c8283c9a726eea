"""Columns that can be misread in silence: each is read rightly, or warned of."""

import pytest

from paveplan_io.inventory import InventoryError, InventoryLimits, candidate_columns, open_table
from tests.paveplan_io.inventory.reading import codes, delimited, problem, read, refused, values, warned

IRI_TO_PCI = [[60, 100], [120, 70], [220, 20]]


@pytest.mark.parametrize(
    "heading",
    [
        *("AADT 2024", "2024 AADT", "AADT_2024", "AADT24", "ADT (FY2023-24)", "AADT (veh/day)"),
        *("Current AADT", "Traffic (AADT)", "Traffic Count 2022 (vpd)", "AADT, both directions"),
    ],
)
def test_a_year_or_a_unit_does_not_hide_the_traffic(heading):
    inventory = read(f"id;area;pci;{heading}\na;10;50;900")
    assert (values(inventory, "aadt"), inventory.warnings) == ([900], [])


@pytest.mark.parametrize("heading", ["AADT Year", "Truck AADT", "Traffic Score", "AADT 2085", "AADT (000s)"])
def test_another_measure_is_not_taken_for_the_traffic(heading):
    assert values(read(f"id,area,pci,{heading}\na,10,50,2020"), "aadt") == [None]


def test_notes_hide_neither_a_field_nor_its_unit():
    inventory = read(
        'id,Length (km) 2020,Avg Width in feet,"PCI (0-100), 2026"\na,1,10,50', units={"cost_per": "m2"}
    )
    assert inventory.sections == [{"id": "a", "area": 3048, "length": 1000, "pci": 50, "family": "local"}]
    assert values(read("id,area,Rating 2026\na,1,50", columns={"pci": "Rating"}), "pci") == [50]


def test_of_several_years_the_latest_is_read_and_the_others_are_named():
    inventory = read("id,area,pci,AADT 2019,AADT 2024,AADT 2085\na,10,50,700,900,2000")
    assert values(inventory, "aadt") == [900]
    assert '"AADT 2024" was read as aadt, and not "AADT 2019", "AADT 2085"' in warned(inventory)


@pytest.mark.parametrize("bad_rows", ["reject", "skip"])
@pytest.mark.parametrize(("heading", "gap"), [("AADT 2024", ""), ("AADT 2024", "many"), ("ADT", "NA")])
def test_a_column_that_was_not_asked_for_costs_no_section(heading, gap, bad_rows):
    content = f"id,area,pci,{heading}\na,10,50,900\nb,10,50,{gap}\nc,10,50,NA"
    inventory = read(content, bad_rows=bad_rows)
    assert values(inventory, "aadt") == [None] * 3
    assert f'"{heading}" looks like aadt, but was not used' in warned(inventory)
    assert "Row 3" in warned(inventory)


def test_only_the_column_that_would_cost_sections_is_passed_over():
    inventory = read("Section 2020,area,pci,AADT 2024\na,1,5,900\na,1,5,800")
    assert (values(inventory, "id"), values(inventory, "aadt")) == (["1", "2"], [900, 800])


def test_a_missing_area_is_filled_from_length_and_width_where_their_unit_is_known():
    content = "area,length,width,pci\n900,90,10,5\nNA,50,10,5\n0,20,10,5"
    assert values(read(content, missing={"area": [0]}), "area") == [900, 500, 200]
    assert values(read(content, units={"cost_per": "m2"}, bad_rows="skip"), "area") == [900]


def test_a_default_completes_a_column_with_a_year():
    assert values(read("id,area,pci,AADT 2024\na,1,5,900\nb,1,5,", defaults={"aadt": 50}), "aadt") == [
        900,
        50,
    ]


def test_a_likely_column_that_is_not_used_is_pointed_out_until_it_is_settled():
    content = "id,area,pci,AADT_RTE\na,10,50,900"
    assert '{"columns": {"aadt": "AADT_RTE"}}' in warned(read(content))
    assert not read(content, columns={"aadt": None}).warnings
    assert "inventory.lane_width" in warned(read("id,length,lanes,pci\na,90,6,50", defaults={"width": 7}))


def test_differing_candidates_are_never_chosen_between_in_silence():
    content = "id,Area,Current PCI,PCI\n1,1000,41,72\n2,1000,59,88"
    assert '"PCI" was read as pci, and not "Current PCI"' in warned(read(content))
    settled = read(content, columns={"pci": "Current PCI"})
    assert (settled.summary.average_pci, settled.warnings) == (50, [])
    assert not read("id,area,PCI,OCI\na,1,50,50").warnings
    with pytest.raises(InventoryError) as caught:
        read("id,area,OCI,PQI\na,1,50,3")
    assert caught.value.candidates == ("OCI", "PQI")


@pytest.mark.parametrize("points", [IRI_TO_PCI, IRI_TO_PCI[::-1]])
def test_a_conversion_is_straight_between_its_points_and_level_beyond(points):
    content = "id,area,IRI (in/mi)\na,1,45\nb,1,90\nc,1,240\nd,1,"
    inventory = read(content, pci_conversion=points, defaults={"pci": 170})
    assert (values(inventory, "pci"), inventory.warnings) == ([100, 85, 20, 45], [])


@pytest.mark.parametrize(
    "options",
    [
        {"pci_conversion": [[1, 10], [1, 20]]},
        {"pci_conversion": [[1, 10], [2, 90], [3, 40]]},
        {"pci_conversion": [[100, 60], [0, 300]]},
        {"pci_conversion": IRI_TO_PCI, "pci_scale": 300},
        {"ratings": {"Very good": 90, "VERY GOOD": 80}},
    ],
)
def test_a_conversion_that_contradicts_itself_is_refused(options):
    assert refused("id,area,pci\na,1,5", **options)[0].pointer == f"/inventory/{list(options)[-1]}"


@pytest.mark.parametrize(
    "heading", ["IRI (in/mi)", "AvgIRI", "Roughness", "Rut depth", "International Roughness Index"]
)
def test_roughness_on_a_plain_scale_is_warned_of(heading):
    content, columns = f"id,area,{heading}\na,1,240", {"pci": heading}
    assert codes(read(content, columns=columns, pci_scale=300)) == ["inventory-pci-direction"]
    assert "pci_conversion" in refused(content, columns=columns)[0].detail


def test_ratings_match_whatever_their_case_or_spacing():
    content = "id,area,Condition\na,1,GOOD\nb,1,very-poor\nc,1, VeryPoor\nd,1,N/A"
    inventory = read(content, ratings={"Good": 78, "Very Poor": 15}, defaults={"pci": 60})
    assert (values(inventory, "pci"), inventory.warnings) == ([78, 15, 15, 60], [])
    assert '"GOOD", "very-poor"' in refused(content)[0].detail
    assert values(read("id,area,Grade\na,1,A-\nb,1,A", ratings={"A": 95, "A-": 88}), "pci") == [88, 95]


@pytest.mark.parametrize(("ratings", "value"), [({"Good": 78}, "Closed"), ({"1": 90, "2": 70}, "9")])
def test_a_rating_that_is_not_listed_is_a_fault(ratings, value):
    (fault,) = refused(f"id,area,pci\na,1,{next(iter(ratings))}\nb,1,{value}", ratings=ratings)
    assert f'"{value}" is not in inventory.ratings' in fault.detail


def test_missing_values_take_the_default():
    content = "id,length,width,pci\nNA,100,8,80\nb,100,NA,50\nc,100,0.0,20\nd,100,n/a,50\ne,100,Varies,50"
    inventory = read(content, defaults={"width": 5}, missing={"width": ["varies", 0]})
    assert values(inventory, "area") == [800, 500, 500, 500, 500]
    assert values(inventory, "id")[0] == "NA"
    assert [fault.row for fault in refused(content, defaults={"width": 5})] == [4, 6]
    assert '"widht" is no field' in warned(read("id,area,pci\na,1,5", missing={"widht": [0]}))


@pytest.mark.parametrize("field", ["pci", "aadt"])
def test_many_exact_zeros_are_warned_of(field):
    content = "id,area,pci,aadt\na,1,80,80\nb,1,60,60\nc,1,0,0\nd,1,0,0"
    assert f'"missing": {{"{field}": [0]}}' in warned(read(content))
    inventory = read(content, missing={field: [0]}, bad_rows="skip")
    assert values(inventory, "id") == ["a", "b"]


def test_zeros_among_other_low_scores_are_real():
    rows = [["id", "area", "pci"], *([number, 1, number % 100] for number in range(300))]
    assert not read(delimited(rows)).warnings


def test_lanes_give_the_width():
    content, units = (
        "id,Length (mi),Lanes,pci\na,1,2,60\nb,1,6,80\nc,1,,80",
        {"width": "ft", "cost_per": "yd2"},
    )
    assert values(read(content, lane_width=12, units=units, defaults={"lanes": 1}), "area") == [
        14080,
        42240,
        7040,
    ]
    assert refused(content, lane_width=12, units=units)[0].column == "Lanes"
    assert "inventory.lane_width" in refused(content)[0].detail
    by_row = "id,length,n,each,width,pci\na,100,2,3.5,9,50"
    assert values(read(by_row, columns={"lanes": "n", "lane_width": "each"}), "area") == [700]


@pytest.mark.parametrize(
    ("content", "is_far"),
    [
        ("Length (ft),Width (ft),Area (sq ft)\n1000,30,400\n500,24,410", True),
        ("Length (ft),Width (ft),Area (sq ft)\n900,30,3000", True),
        ("Length (ft),Width (ft),Area (sq yd)\n900,30,3100", False),
        ("length,width,area\n900,30,3000\n450,30,1500", False),
        ("length,width,area\n90,30,2700\n45,30,1400\n45,30,135", True),
    ],
)
def test_an_area_far_from_length_by_width_is_warned_of(content, is_far):
    assert ("inventory-area" in codes(read(content, defaults={"pci": 50}))) == is_far


def test_the_values_that_fell_to_the_catch_all_are_named():
    document = problem(("major", "local"), families={"Arterial": "major", "*": "local"})
    content = "id,class,area,pci\na,Arterial,1,5\nb,Local street,1,5\n"
    assert not read(content, document).warnings
    assert '2 rows in the family "local"' in warned(read(content + "c,Minor Arterial,1,5", document))
    assert '"Minor Arterial"' in warned(read(content + "c,Minor Arterial,1,5", document))


def test_a_tag_that_was_typed_in_several_ways_is_one_value():
    typed = ["NORTH END", "North End", "North End", "north-end.", "1.1", "11", "A-", "A", "N/A"]
    content = "area,pci,ward\n" + "".join(f"9,50,{ward}\n" for ward in typed)
    inventory = read(content, columns={"id": None, "tags": {"ward": "ward"}})
    wards = [tags and tags["ward"] for tags in values(inventory, "tags")]
    assert wards == [*["North End"] * 4, "1.1", "11", "A-", "A", None]
    assert '"NORTH END", "north-end."' in warned(inventory)


def test_columns_become_tags_by_the_mapping_or_by_a_rule_that_names_them():
    content = "id,area,pci,Ward No,Bus Route,class\na,1,5,03,Y,local\nb,1,5,NA,-,local"
    document = problem(columns={"tags": {"ward": "Ward No"}}, missing={"bus_route": ["-"]})
    inventory = read(content, document | {"quotas": [{"where": {"bus_route": "Y", "family": "local"}}]})
    assert values(inventory, "tags") == [{"ward": "03", "bus_route": "Y"}, None]
    assert inventory.summary.columns["tags.ward"] == "Ward No"
    assert refused(content, columns={"tags": {"a/b": "Zone"}})[0].pointer == "/inventory/columns/tags/a~1b"


def test_skipped_rows_get_one_warning_for_each_cause():
    rows = [["id", "area", "pci"], ["a", 1, 5], *([n, n % 2, 101 + n] for n in range(188))]
    first, second = read(delimited(rows), bad_rows="skip").warnings
    assert all(each.detail.startswith("94 rows were left out") for each in (first, second))
    assert "must be above 0" in first.detail
    assert 'The values are "102", "104"' in second.detail


def test_the_summary_shows_the_unused_columns_and_the_first_sections():
    summary = read("id,Note,area,pci,,Owner\n" + "".join(f"{n},x,1,5,,\n" for n in range(9))).summary
    assert summary.unused_columns == ["Note", "Owner"]
    assert summary.first_sections == [{"id": each, "area": 1, "pci": 5, "family": "local"} for each in "012"]


def test_candidates_are_wider_than_what_is_read_unasked():
    content = b"ROAD_ID,PSI,PSIYEAR,ADTYEAR,ASSIGNEDLENGTH,Shape_Length,NUMBEROFLANES\n7,3.1,2013,2012,1,9,2"
    found = candidate_columns(open_table(content, None, {}, InventoryLimits()))
    assert {field: headings for field, headings in found.items() if headings} == {
        "id": ["ROAD_ID"],
        "pci": ["PSI"],
        "survey_date": ["PSIYEAR"],
        "length": ["ASSIGNEDLENGTH"],
        "lanes": ["NUMBEROFLANES"],
    }
