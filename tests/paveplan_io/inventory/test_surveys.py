"""Survey dates, repeated surveys and histories."""

import datetime

import pytest

from paveplan_io.inventory import InventoryError, InventoryLimits, read_history
from tests.paveplan_io.inventory.reading import codes, dated, read, refused, values, warned, workbook

BY_DATE = {"survey_date": "when"}
SURVEYS = "id,survey_year,area,pci\na,2015,1000,95\na,2025,1000,55\nb,2025,1000,35\nb,2015,1000,85\n"


def history(content, **options):
    return read_history(content.encode(), None, options, InventoryLimits())


@pytest.mark.parametrize(
    "written",
    [
        *("2016-05-21", "2016/05/21 00:00:00+00", "2016-05-21T09:30:00.000Z", "5/21/2016", "21/05/2016"),
        *("21.5.16", "5/21/2016 12:00:00 AM", "21-MAY-16", "May 21, 2016", "Sat, 21 May 2016 00:00:00 GMT"),
        *("20160521", "20160521093000", "42511", "42511.4", "1463788800000", "1463788800", "1.4637888E12"),
        *("/Date(1463788800000)/", "2016年5月21日"),
    ],
)
def test_a_date_is_read_however_it_is_written(written):
    assert history(f'id,date,pci\na,"{written}",70\na,2020,60').years[0] == 2016 + 141 / 366


@pytest.mark.parametrize(
    "written",
    [
        "2016",
        "2016.0",
        "2 016",
        "FY2016",
        "FY16",
        "2016-17",
        "2016/2017",
        "May-16",
        "5/2016",
        "201605",
        "Fall 2016",
    ],
)
def test_a_year_is_read_however_it_is_written(written):
    assert values(read(f"id,area,pci,when\na,1,70,{written}", dated(columns=BY_DATE)), "survey_year") == [
        2016
    ]


def test_a_workbooks_dates_are_read():
    content = workbook(
        [["id", "area", "pci", "when"], ["a", 1, 70, datetime.datetime(2016, 5, 1, 9)], ["b", 1, 70, 2019]]
    )
    inventory = read(content, dated(columns=BY_DATE))
    assert (values(inventory, "survey_year"), inventory.summary.survey_years) == ([2016, 2019], [2016, 2019])


@pytest.mark.parametrize("written", ["", "NA", "0", "1899-12-30", "1/1/1900", "0000-00-00", "1970-01-01"])
def test_a_stand_in_for_no_date_does_not_age_a_section(written):
    content = f"id,area,pci,when\na,1,70,{written}\nb,1,70,2020"
    inventory = read(content, dated(columns=BY_DATE))
    assert values(inventory, "survey_year") == [None, 2020]
    assert "has no date in 1 row" in warned(inventory)
    assert (
        values(read(content, dated(columns=BY_DATE, defaults={"survey_date": 2022})), "survey_year")[0]
        == 2022
    )


@pytest.mark.parametrize(
    "written", ["soon", "16", "2016-13-45", "31/31/2016", "1e99", "-5", "123456789012345678"]
)
def test_what_is_not_a_date_is_a_fault(written):
    (fault,) = refused(f"id,area,pci,when\na,1,70,{written}", dated(columns=BY_DATE))
    assert (fault.row, fault.column) == (2, "when")


def test_only_a_real_survey_before_the_start_is_aged():
    content = "id,area,pci,when\na,1,,2016\nb,1,70,2030"
    inventory = read(content, dated(columns=BY_DATE, defaults={"pci": 50}))
    assert values(inventory, "survey_year") == [None, 2027]
    assert "is after 2027" in warned(inventory)
    undated = read(content, columns=BY_DATE, defaults={"pci": 50})
    assert (values(undated, "survey_year"), undated.warnings[0].pointer) == ([None, None], "/start_year")


def test_an_unmapped_date_gets_a_warning_that_names_the_mapping():
    content = "id,area,pci,Year Built,Inspection Date\na,1,70,1960,2016-05-01"
    inventory = read(content, dated())
    assert values(inventory, "survey_year") == [None]
    assert '{"columns": {"survey_date": "Inspection Date"}}' in warned(inventory)
    assert not read(content, dated(columns={"survey_date": None})).warnings
    assert '{"survey_date": 2016}' in warned(read("id,area,PCI 2016\na,1,70", dated()))


@pytest.mark.parametrize("heading", ["id", "Road_ID"])
def test_the_latest_survey_of_each_id_is_kept(heading):
    inventory = read(SURVEYS.replace("id", heading), dated(repeated_ids="latest"))
    assert (values(inventory, "id"), inventory.summary.average_pci) == (["a", "b"], 45)
    assert (inventory.rows, inventory.summary.rows_skipped) == ([3, 4], 2)


def test_every_message_about_several_surveys_advises_the_latest():
    advice = '"repeated_ids": "latest"'
    assert advice in refused(SURVEYS)[0].detail
    assert "skip" not in refused(SURVEYS)[0].detail
    assert advice in warned(read(SURVEYS, bad_rows="skip"))
    assert advice in warned(read(SURVEYS.replace("id", "Road_ID")))


def test_a_streets_blocks_are_not_taken_for_its_surveys():
    content = "Road_ID,survey_year,area,pci\na,2015,900,95\na,2025,400,55"
    assert "inventory-repeated-ids" not in codes(read(content))


def test_of_equal_dates_the_last_row_counts_with_a_warning():
    inventory = read(SURVEYS + "a,2025,1000,51", dated(repeated_ids="latest"))
    assert values(inventory, "pci") == [35, 51]
    assert 'more than one row for 1 id ("a")' in warned(inventory)


def test_a_blank_score_gives_way_to_an_older_survey_but_a_wrong_one_is_reported():
    document = dated(repeated_ids="latest")
    assert values(read(SURVEYS + "a,2026,1000,\nb,2001,0,999", document), "pci") == [55, 35]
    assert refused(SURVEYS + "a,2026,1000,999", document)[0].row == 6
    assert refused(SURVEYS + "a,soon,1000,50", document)[0].row == 6


def test_the_other_dates_tell_whether_the_day_comes_first():
    content = "id,date,area,pci\na,02/11/2020,1,40\na,10/03/2020,1,60\n"
    document = dated(repeated_ids="latest")
    assert values(read(content + "b,25/03/2020,1,5", document), "pci") == [40, 5]
    assert values(read(content + "b,03/25/2020,1,5", document), "pci") == [60, 5]
    assert "day or the month" in warned(read(content, document))


def test_the_latest_needs_a_date():
    (fault,) = refused("id,area,pci\na,1,5\na,1,6", repeated_ids="latest")
    assert fault.pointer == "/inventory/columns/survey_date"


def test_a_history_needs_no_sizes_and_keeps_every_usable_survey():
    content = "OBJECTID,segmentid,psiyear,psi,class\n"
    content += "1,a,2007,4,X\n2,a,2009,3,X\n3,a,2010,0,X\n4,b,,2,Y\n5,b,2011,1,Y"
    found = history(content, pci_scale=5, missing={"pci": [0]}, defaults={"pci": 3})
    assert (found.ids, found.years, found.pci) == (["a", "a", "b"], [2007, 2009, 2011], [80, 60, 20])
    assert (found.families, len(found.warnings)) == (["X", "X", "Y"], 2)
    assert history(content, families={"X": "major", "*": "local"}).families[-2:] == ["major", "local"]


@pytest.mark.parametrize("headings", ["PCI 2015,PCI 2018", "2015,2018", "Rating_2015,Rating_2018"])
def test_a_history_may_have_a_column_for_each_year(headings):
    found = history(f"street,{headings}\nOak,90,80\nElm,,70")
    assert (found.years, found.pci, found.warnings) == ([2015, 2018, 2018], [90, 80, 70], [])
    assert found.ids[0] == found.ids[1] != found.ids[2]


def test_a_history_says_what_it_lacks():
    with pytest.raises(InventoryError) as caught:
        history("id,pci\na,5\nb,6")
    assert [fault.pointer.rpartition("/")[2] for fault in caught.value.faults] == ["id", "survey_date"]
