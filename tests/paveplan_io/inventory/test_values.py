"""What a file's values say, where its headings say nothing."""

import json
from itertools import pairwise

import numpy as np
import pytest

from paveplan_io.inventory import InventoryLimits, candidate_columns, open_table
from paveplan_io.inventory.distances import distance_pairs
from paveplan_io.inventory.surfaces import other_surfaces
from tests.paveplan_io.inventory.reading import codes, delimited, read, refused, values, warned

KILOMETRES = [["Ruta", "Km_Inicial", "Km_Final", "PCI"], *(["R1", km, km + 1, 50] for km in range(100, 106))]
SURFACES = "id,area,pci,Surface\na,9,9,Asphalt\nb,9,9,GRAVEL\nc,9,9,Concrete\nd,9,9,Bituminous Concrete"


def table_of(rows):
    return open_table(delimited(rows, ";").encode(), None, {}, InventoryLimits())


@pytest.mark.parametrize(
    ("heading", "options", "pci", "is_doubted"),
    [
        ("ICM", {}, 25, True),
        ("Zustand", {}, 25, True),
        ("ICM", {"pci_direction": "low_is_good"}, 75, False),
        ("ICM", {"pci_direction": "low_is_good", "pci_scale": 50}, 50, False),
        ("ICM", {"pci_direction": "high_is_good"}, 25, False),
        ("ICM", {"pci_scale": 50}, 50, True),
        ("OCI 2024", {}, 25, False),
    ],
)
def test_a_scale_whose_direction_is_not_told_is_warned_of(heading, options, pci, is_doubted):
    inventory = read(f"id,area,{heading}\na,9,25", columns={"pci": heading}, **options)
    assert (values(inventory, "pci"), codes(inventory)) == ([pci], ["inventory-pci-direction"] * is_doubted)


def test_distances_are_offered_as_from_and_to():
    content, width = delimited(KILOMETRES), {"defaults": {"width": 7}}
    assert '"from": "Km_Inicial", "to": "Km_Final"' in refused(content, **width)[0].detail
    assert (
        read(content, columns={"from": "Km_Inicial", "to": "Km_Final"}, **width).summary.total_area == 42_000
    )
    assert "inventory-distances" in codes(read(content, columns={"length": "Km_Final"}, **width))


@pytest.mark.parametrize(
    ("stations", "unit", "metres"),
    [
        (["K0+900", "K1+100", "K1+250,5", "K2+000"], "m", 1100),
        (["0+900", "1+100", "1+250", "2+000"], "km", 1100),
        (["9+00", "11+50", "12+25.5", "19+00"], "ft", 304.8),
    ],
)
def test_a_surveyors_stations_are_distances(stations, unit, metres):
    rows = [["A", "B", "pci"], *([start, end, 9] for start, end in pairwise(stations))]
    assert distance_pairs(table_of(rows)) == [(0, 1)]
    options = {"defaults": {"width": 1}, "units": {"length": unit, "width": "m", "cost_per": "m2"}}
    inventory = read(delimited(rows, ";"), columns={"from": "A", "to": "B"}, **options)
    assert inventory.summary.total_area == pytest.approx(metres)
    assert values(inventory, "starts_at") == stations[:-1]


@pytest.mark.parametrize("layout", ["in order", "backwards", "shuffled", "with gaps", "beside a length"])
def test_distances_are_known_among_other_numbers(layout):
    random = np.random.default_rng(1)
    places = random.uniform(0.1, 3, 81).cumsum().round(3)
    ends = np.column_stack([places[:-1], places[1:]])
    ends = {"backwards": ends[::-1], "shuffled": random.permutation(ends), "in order": ends}.get(
        layout, ends[::2]
    )
    count, built = len(ends), random.integers(1960, 2010, len(ends))
    junctions, houses = random.permutation(count + 1), 100 * np.arange(count)
    columns = {
        "Fino" if layout == "with gaps" else "B": ends[:, 1],
        "Fiano" if layout == "with gaps" else "A": ends[:, 0],
        "C": np.diff(ends)[:, 0].round(3) if layout == "beside a length" else random.uniform(0, 3, count),
        "Lanes": random.integers(1, 4, count),
        "Built": built,
        "Rebuilt": built + random.integers(1, 12, count),
        "Node 1": junctions[:-1],
        "Node 2": junctions[1:],
        "L_F_ADD": houses,
        "L_T_ADD": houses + 98,
    }
    rows = ([str(cell).replace(".", ",") for cell in row] for row in zip(*columns.values(), strict=True))
    assert distance_pairs(table_of([list(columns), *rows])) == [(1, 0)]


@pytest.mark.parametrize(("odd", "field"), [((200, 300), "width"), ((20_000, 3), "length")])
def test_an_implausible_size_is_named_with_its_effect(odd, field):
    rows = [["id", "Length (m)", "Width (m)", "PCI"], *([n, 200, 3, 70] for n in range(19)), ["x", *odd, 20]]
    (warning,) = read(delimited(rows), units={"cost_per": "m2"}).warnings
    assert f"implausible {field} in 1 row, starting with row 21" in warning.detail
    assert "12,000 and not 71,400, and the average PCI 67.5 and not 28.0" in warning.detail


def test_a_less_odd_width_is_named_only_where_it_moves_the_pci():
    for pci, is_named in ((20, True), (70, False)):
        rows = [["length", "width", "PCI"], *[[200, 7, 70]] * 9, [200, 35, pci]]
        assert ("inventory-implausible-size" in codes(read(delimited(rows)))) is is_named


def test_what_lies_beside_or_under_the_road_is_not_its_surface():
    rows = [["Curb Type", "Base", "X", "Y"], ["Concrete", "Gravel", "Sand", "AC"]]
    assert other_surfaces(table_of(rows)) is None
    rows += [["Concrete", "Gravel", "Sand", "GRV"], ["Concrete", "Gravel", "Sand", "Brick"]]
    assert other_surfaces(table_of(rows)) == ("Y", {"GRV": 1}, {"Brick": 1})


def test_whole_distances_are_known_in_any_order():
    starts = np.random.default_rng(1).permutation(30) * 100
    rows = [["Alku", "Loppu", "X1", "X2"], *([at, at + 100, 5e5 + at, 5e5 + at + 80] for at in starts)]
    assert distance_pairs(table_of(rows)) == [(0, 1)]


def test_widths_in_another_unit_are_warned_of_and_a_boulevard_is_not():
    assert "which no road has" in warned(read("id,Length (m),Width (m),pci\na,5000,700,9"))
    assert not read(
        "id,Length (m),Width (m),pci\na,90,6,9\nb,90,7,9\nc,2000,32,9", units={"cost_per": "m2"}
    ).warnings


def test_sections_that_are_not_asphalt_are_warned_of_and_can_be_left_out():
    assert '"leave_out": {"Surface": ["GRAVEL", "Concrete"]}' in warned(read(SURFACES))
    assert not read(SURFACES, leave_out={}).warnings
    inventory = read(SURFACES.replace("b,9,9", "b,9,"), leave_out={"surface": ["Gravel", "concrete", "Drit"]})
    assert (values(inventory, "id"), inventory.summary.rows_skipped) == (["a", "d"], 2)
    assert 'leaves out 2 rows, where column "surface" is "GRAVEL", "Concrete". No row has "Drit"' in warned(
        inventory
    )


@pytest.mark.parametrize("leave_out", [{"Top": ["Gravel"]}, {"area": [9]}])
def test_leaving_out_by_no_column_or_leaving_nothing_is_refused(leave_out):
    assert refused(SURFACES, leave_out=leave_out)[0].pointer.startswith("/inventory/leave_out/")


@pytest.mark.parametrize(
    "words",
    [
        "Concreto asfáltico|Tierra|Hormigón",
        "Aspal|Kerikil|Beton",
        "Béton bitumineux|Non revêtue|Béton",
        "AC over PCC|Unsealed|JPCP",
        "Асфальтобетон|Грунт|Цементобетон",
        "paved|fine_gravel|concrete:plates",
    ],
)
def test_surfaces_are_known_under_any_heading(words):
    asphalt, unpaved, concrete = words.split("|")
    rows = [["id", "Road", "X"], [1, "Gravel Pit Road", asphalt], [2, "Oak", unpaved], [3, "Elm", concrete]]
    assert other_surfaces(table_of(rows)) == ("X", {unpaved: 1}, {concrete: 1})


def test_a_cell_may_repeat_its_columns_unit_but_not_name_another():
    content = "id;Length (km);width;pci\na;1,250 km;7,5m;9\nb;2 Kilometres;7 m;9"
    assert values(read(content, units={"width": "m"}), "area") == [9375, 14_000]
    assert refused("id;Length (km);width;pci\na;1,250 km;7;9")[0].pointer == "/inventory/decimal"
    (fault,) = refused(content.replace("7 m", "24 ft"), units={"width": "m"})
    assert (fault.row, fault.column) == (3, "width")


def test_an_area_that_holds_words_is_no_size():
    square = [[[0, 0], [0.001, 0], [0.001, 0.001], [0, 0.001], [0, 0]]]
    features = [
        ({"pci": 9, "area": "yes"}, {"type": "Polygon", "coordinates": square}),
        ({"pci": 9, "width": "7"}, {"type": "LineString", "coordinates": [[0, 0], [0.001, 0]]}),
    ]
    content = json.dumps({"features": [{"properties": own, "geometry": shape} for own, shape in features]})
    assert values(read(content), "area") == pytest.approx([110.574 * 111.319, 7 * 111.319], rel=1e-4)
    assert values(read("Area,length,width,pci\nNorth,20,5,9"), "area") == [100]


def test_a_shared_prefix_and_another_language_hide_no_column():
    found = candidate_columns(
        table_of([["inp_Id_Ruas", "inp_Nama_Ruas", "inp_adt", "inp_len", "PCI"], [3, "Jalan A", 900, 20, 9]])
    )
    assert [found[field] for field in ("id", "name", "aadt", "length")] == [
        ["inp_Id_Ruas"],
        ["inp_Nama_Ruas"],
        ["inp_adt"],
        ["inp_len"],
    ]


def test_a_street_is_named_by_words_before_numbers():
    assert values(read("RoadName,Name,area,pci\nOak Road,1000001,9,9"), "name") == ["Oak Road"]
    assert values(read("Route,area,pci\n66,9,9"), "name") == ["66"]
