"""What a programme needs beyond size and condition: where a section lies, and what was last done to it."""

import pytest

from paveplan_io.intake.problem import accept_problem
from paveplan_io.intake.submission import InventoryFile, Submission
from paveplan_io.inventory import InventoryLimits, read_history
from paveplan_io.limits import Limits
from tests.paveplan_io.inventory.reading import codes, dated, problem, read, refused, values, warned

TREATMENTS = [
    {"id": "seal", "unit_cost": 2, "pci_gain": 10, "hold_years": 5},
    {"id": "overlay", "unit_cost": 20, "reset_pci": 95},
]
LAST_WORK = {"last_work": "Work", "last_work_year": "When"}


def ends(inventory):
    return list(zip(values(inventory, "starts_at"), values(inventory, "ends_at"), strict=True))


def with_work(**options):
    return dated(**{"columns": LAST_WORK} | options) | {"treatments": TREATMENTS}


@pytest.mark.parametrize(
    "headings",
    [
        *("From,To", "From1,To1", "FROM_ST,TO_ST", "FROMSTREET,TOSTREET", "Beg Location,End Location"),
        *("F_Street,T_Street", "Cross Street 1,Cross Street 2", "Desde,Hasta", "starts_at,ends_at"),
    ],
)
def test_cross_streets_need_no_mapping(headings):
    inventory = read(f"id,{headings},area,pci\na,Oak St,1st Ave,9,9\nb,N/A,Dead end,9,9")
    assert ends(inventory) == [("Oak St", "1st Ave"), (None, "Dead end")]
    assert not inventory.warnings


@pytest.mark.parametrize(
    ("headings", "cells"),
    [("Start,End", "May 2020,June 2021"), ("Start,End", "07:00 AM,04:00 PM"), ("Town,End", "Ayr,Yes")],
)
def test_other_columns_are_not_taken_for_cross_streets(headings, cells):
    assert ends(read(f"id,{headings},area,pci\na,{cells},9,9")) == [(None, None)]


def test_distances_stand_in_for_cross_streets():
    assert ends(read("id;From;To;width;pci\na;0,50;1,0;7;9\nb;1;2,25;7;9")) == [("0.5", "1"), ("1", "2.25")]
    assert ends(read("id,Begin MP,End MP,area,pci\na,3,4.5,7,9")) == [("3", "4.5")]


def test_what_is_mapped_gives_the_ends_before_what_is_recognised():
    content = "id,From MP,To MP,From St,To St,width,pci\na,0,2,Oak,Elm,7,9"
    distances = {"from": "From MP", "to": "To MP"}
    assert ends(read(content)) == [("Oak", "Elm")]
    assert ends(read(content, columns=distances)) == [("0", "2")]
    assert ends(read(content, columns=distances | {"starts_at": "To St", "ends_at": None})) == [("Elm", None)]
    assert values(read(content, columns={"starts_at": "From MP", "ends_at": "To MP"}), "area") == [14]


@pytest.mark.parametrize(
    ("content", "options", "length"),
    [
        ("Length (mi),Width (ft),pci\n1,24,9", {"units": {"cost_per": "yd2"}}, 1760),
        ("Area (m2),Length (km),pci\n700,0.1,9", {}, 100),
        ("Area (m2),From km,To km,pci\n700,2,2.5,9", {}, 500),
        ("Area (m2),pci,wkt\n700,9,LINESTRING (-76 43\t-76 43.001)", {}, pytest.approx(111.093, rel=1e-4)),
        ("Area (m2),Length,pci\n700,0.1,9", {}, None),
        ("width,pci\n7,9", {"defaults": {"length": 100}}, None),
    ],
)
def test_a_length_is_given_in_the_unit_of_the_area_where_it_is_known(content, options, length):
    assert values(read(content.replace(",", ";").replace("\t", ","), **options), "length") == [length]


def test_the_last_work_becomes_past_work():
    content = (
        "id,area,pci,Work,When\na,9,70,CHIP  seal,2025\nb,9,70,Overlay,6/30/2019\nc,9,70,Patch,2026\n"
        "d,9,70,,\ne,9,70,Overlay,1905"
    )
    inventory = read(content, with_work(past_treatments={"Chip Seal": "seal", "Patch": None}))
    assert values(inventory, "past_works") == [
        [{"year": 2025, "treatment": "seal"}],
        [{"year": 2019, "treatment": "overlay"}],
        *[None] * 3,
    ]
    assert not inventory.warnings


def test_past_work_from_a_file_starts_its_hold():
    file = InventoryFile(b"id,area,pci,Last Treatment,Last Treatment Year\na,9,70,Chip,2023", None)
    body = with_work(columns={}, past_treatments={"Chip": "seal", "Patch": None})
    assert accept_problem(Submission(body, file), Limits()).problem.held.tolist() == [[True, True, False]]


def test_a_year_alone_takes_the_treatment_for_all_other_words():
    content, columns = "id,area,pci,Paved\na,9,70,2020\nb,9,70,0", {"last_work_year": "Paved"}
    assert refused(content, with_work(columns=columns))[0].pointer == "/inventory/columns/last_work"
    inventory = read(content, with_work(columns=columns, past_treatments={"*": "overlay"}))
    assert values(inventory, "past_works") == [[{"year": 2020, "treatment": "overlay"}], None]


def test_work_is_in_the_survey_only_where_the_dates_show_it():
    rows = ["2025-05-01,2025-09-01", "2025-09-01,2025-05-01", "2025,2025-09-01", "2025-05-01,2026-09-01"]
    content = "area,pci,Work,When,Seen\n" + "\n".join(f"9,70,seal,{row}" for row in rows)
    inventory = read(content, with_work(columns=LAST_WORK | {"survey_date": "Seen"}))
    assert [work.get("in_survey") for (work,) in values(inventory, "past_works")] == [True, None, None, None]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [("seal,2027", "is in 2027 or later"), ("seal,Unknown", "has no year"), (",2025", "is not named")],
)
def test_work_that_cannot_be_past_work_is_left_with_a_warning(cells, cause):
    inventory = read(f"id,area,pci,Work,When\na,9,70,{cells}", with_work())
    assert values(inventory, "past_works") == [None]
    assert f"starting with row 2, the last work was not used, as it {cause}" in warned(inventory)


def test_a_word_a_date_or_a_treatment_that_is_unknown_is_pointed_at():
    word, date = refused("id,area,pci,Work,When\na,9,70,Fog,2025\nb,9,70,seal,soon", with_work())
    assert (word.row, word.column, date.row, date.column) == (2, "Work", 3, "When")
    assert "inventory.past_treatments" in word.detail
    (fault,) = refused("area,pci,Work,When\n9,70,Fog,2025", with_work(past_treatments={"Fog": "fog"}))
    assert fault.pointer == "/inventory/past_treatments/Fog"


def test_past_work_needs_a_calendar_year():
    document = problem(columns=LAST_WORK) | {"treatments": TREATMENTS}
    assert "start_year" in warned(read("id,area,pci,Work,When\na,9,70,seal,2025", document))


@pytest.mark.parametrize(("year", "warnings"), [(2024, ["inventory-past-work"]), (2015, [])])
def test_recent_work_that_is_not_mapped_is_warned_of(year, warnings):
    content = f"id,area,pci,Last Paved\na,9,70,{year}"
    assert codes(read(content, with_work(columns={"survey_date": None}))) == warnings


def test_a_history_knows_its_repairs():
    content = (
        b"id,Survey Year,pci,Last Work,Last Work Year\n"
        b"a,2018,60,Patch,2015\na,2020,90,Mill,2019\na,2022,85,Mill,2019\nb,2020,50,,soon"
    )
    history = read_history(content, None, {"past_treatments": {"Patch": None}}, InventoryLimits())
    assert (history.repairs, history.pci) == ([("a", 2019)], [60, 90, 85, 50])


def test_a_limit_loses_the_stray_digits_of_a_float():
    content = "id,area,pci,a,b\nx,10,60,35.5477,35.555800000000005\n"
    assert ends(read(content, columns={"starts_at": "a", "ends_at": "b"})) == [("35.5477", "35.5558")]


def test_a_warning_of_rows_left_out_names_no_field():
    warning = warned(read("id,area,pci\nx,10,60\ny,10,\n", bad_rows="skip"))
    assert "Fill it in, or give a value to assume for blank cells. The row was left out." in warning
