import csv
import io
import json
from types import SimpleNamespace

import openpyxl

from paveplan_io.exports import plan_geojson, plan_xlsx, projects_csv, projects_geojson, workbook
from tests.paveplan_io.exports.test_exports import LINE, appraise, csv_rows, tables


def elm_street(**fields):
    """Elm St's first two blocks go together. Its third, a year later, and Ash Rd stand alone."""
    blocks = [("e1", "Oak", "Pine"), ("e2", "=Fir", "Pine"), ("e3", "=Fir", "Yew")]
    sections = [{"id": id, "name": "Elm St", "starts_at": start, "ends_at": end} for id, start, end in blocks]
    return appraise(
        [(1, 0), (1, 0), (0, 1), (1, 0)],
        sections=[
            each | {"area": 100, "length": 10, "pci": 50}
            for each in [*sections, {"id": "a", "name": "Ash Rd"}]
        ],
        corridors=[["e1", "e2", "e3"]],
        treatments=[{"id": "overlay", "unit_cost": 10, "setup_cost": 500, "reset_pci": 90}],
        **fields,
    )


def test_the_csv_has_a_row_for_each_project():
    rows = list(
        csv.reader(io.StringIO(projects_csv(elm_street(area_unit="yd2", currency="$")).decode("utf-8-sig")))
    )
    assert list(map(",".join, rows)) == [
        "id,year,treatment,name,starts_at,ends_at,sections,area,spend,length,setup_cost,area_unit,length_unit,currency",
        "P2027-1,2027,overlay,Elm St,Oak,'=Fir,e1;e2,200.0,2500.0,20.0,500.0,yd²,yd,$",
        "P2027-2,2027,overlay,Ash Rd,,,a,100.0,1500.0,10.0,500.0,yd²,yd,$",
        "P2028-1,2028,overlay,Elm St,'=Fir,Yew,e3,100.0,1650.0,10.0,550.0,yd²,yd,$",
    ]


def test_each_work_ends_with_its_project_its_set_up_and_its_limits():
    assert [(row[0], row[5], *row[8:]) for row in csv_rows(elm_street())[:4]] == [
        ("section", "spend", "project", "setup_cost", "starts_at", "ends_at"),
        ("a", "1500.0", "P2027-2", "500.0", "", ""),
        ("e1", "1500.0", "P2027-1", "500.0", "Oak", "Pine"),
        ("e2", "1000.0", "P2027-1", "0.0", "'=Fir", "Pine"),
    ]


def test_the_workbook_leads_with_projects_and_each_years_total_takes_in_contracts():
    contract = {"section": "a", "year": 2027, "treatment": "overlay", "cost": 77}
    appraisal = elm_street(committed=[contract], area_unit="yd2")
    name, rows = next(iter(tables(appraisal).items()))
    assert name == "Projects"
    assert [row[:9] for row in rows[:4]] == [
        ["Project", "Year", "Street", "From", "To", "Length (yd)", "Area (yd²)", "Treatment", "Cost"],
        ["Own price", 2027, "Ash Rd", "", "", 10, 100, "overlay", 77],
        ["P2027-1", 2027, "Elm St", "Oak", "=Fir", 20, 200, "overlay", 2500],
        ["Total", 2027, "2 projects in 2027", "", "", 30, 300, "", appraisal.years[0].spend],
    ]
    sheet = openpyxl.load_workbook(io.BytesIO(plan_xlsx(appraisal)))["Projects"]
    assert [bool(cell.font.bold) for cell in sheet["I"][1:]] == [False, False, True, False, True]


def test_with_no_corridors_the_workbook_opens_on_its_works_and_does_not_repeat_a_great_many(monkeypatch):
    assert list(tables(appraise()))[:4] == ["Works", "Yearly summary", "PCI by section", "About"]
    monkeypatch.setattr(workbook, "_MOST_WORKS_REPEATED", 1)
    assert ["Projects" in tables(each) for each in (appraise(), elm_street())] == [False, True]


def test_a_project_is_one_feature_with_all_its_lines():
    double = {"type": "MultiLineString", "coordinates": [[[0, 0], [1, 1]], [[2, 2], [3, 3]]]}
    features = json.loads(projects_geojson(elm_street(), [LINE, double, {"type": "Odd"}, None]))["features"]
    assert [feature["geometry"] for feature in features] == [
        {"type": "MultiLineString", "coordinates": [LINE["coordinates"], *double["coordinates"]]},
        None,
        {"type": "GeometryCollection", "geometries": [{"type": "Odd"}]},
    ]
    assert features[0]["properties"]["label"] == "Elm St, from Oak to =Fir"
    block = json.loads(plan_geojson(elm_street(), [LINE] * 4))["features"][1]["properties"]
    assert (block["project_2027"], block["project_2028"]) == ("P2027-1", None)


def test_the_workbook_says_what_changed_and_at_most_what_the_keeping_costs():
    earlier = [{"section": id, "year": 2027, "treatment": "overlay"} for id in ("e1", "e2", "e3")]
    metrics = SimpleNamespace(budget_needed=None, keep_share=0.6, keeping_cost=0.123)
    book = tables(elm_street(previous_works=earlier), metrics=metrics)
    assert [row[:8] for row in book["Changes"][1:]] == [
        ["Added", "Ash Rd", "a", "", "", 2027, "overlay", 1500],
        ["Moved", "Elm St, from =Fir to Yew", "e3", 2027, "overlay", 2028, "overlay", -1000],
    ]
    words = dict(book["About"])["Changes"]
    assert words.startswith("This plan keeps 66.6%, by cost,")
    assert "The changes are 1 work moved and 1 work added." in words
    assert words.endswith("Having to keep 60% costs the best plan at most 0.13 points of long-run PCI.")
