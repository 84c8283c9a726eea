import csv
import io
import json
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from paveplan_io.exports import plan_csv, plan_geojson, plan_xlsx, sheets
from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.errors import Notice
from solver.starter import starter_treatments

LINE = {"type": "LineString", "coordinates": [[1.5, 2.5], [3.5, 4.5]]}
WORKS = [
    ["007", "Rue de l'Église", 2027, "+overlay", 50, 500, 60, 90, "P2027-1", 0, "", ""],
    ["=SUM(A1)", "", 2028, "+overlay", 100, 1100, 77, 90, "P2028-1", 0, "", ""],
]


def appraise(works=((0, 1), (1, 0)), name="Rue de l'Église", **fields):
    document = {
        "years": 2,
        "start_year": 2027,
        "tail_years": 1,
        "inflation_rate": 0.1,
        "deterioration": {"model": "curves", "families": {"local": [[0, 100], [30, 10]]}},
        "treatments": [{"id": "+overlay", "unit_cost": 10, "reset_pci": 90}],
        "sections": [
            {"id": "=SUM(A1)", "area": 100, "pci": 80},
            {"id": "007", "name": name, "area": 50, "pci": 60},
        ],
    }
    return Appraisal(problem_from_document(document | fields), np.array(works, dtype=np.uint8))


def csv_rows(appraisal):
    return list(csv.reader(io.StringIO(plan_csv(appraisal).decode("utf-8-sig"), newline="")))


def tables(appraisal, *plan, **options):
    book = CalamineWorkbook.from_filelike(io.BytesIO(plan_xlsx(appraisal, *plan, **options)))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def test_the_csv_lists_the_works_by_year():
    assert [row[:8] for row in csv_rows(appraise())] == [
        ["section", "name", "year", "treatment", "area", "spend", "pci_before", "pci_after"],
        ["007", "Rue de l'Église", "2027", "'+overlay", "50.0", "500.0", "60.0", "90.0"],
        ["'=SUM(A1)", "", "2028", "'+overlay", "100.0", "1100.0", "77.0", "90.0"],
    ]


@pytest.mark.parametrize("name", ["=1+1", " =1+1", "@SUM(A1)", "-2+3", "\t=1", "\uff1d1"])
def test_no_text_in_a_csv_runs_as_a_formula(name):
    assert csv_rows(appraise(name=name))[1][1] == f"'{name}"


@pytest.mark.parametrize("name", ["-12.5", 'Oak, "Upper"\nEnd', "A-1"])
def test_other_text_in_a_csv_is_untouched(name):
    assert csv_rows(appraise(name=name))[1][1] == name


def test_the_workbook_has_the_works_the_years_and_the_condition():
    book = tables(appraise(annual_budget=2000))
    assert book["Works"][1:] == WORKS
    first_year = dict(zip(*book["Yearly summary"][:2], strict=True))
    assert [first_year[name] for name in ("Year", "Spend", "Budget", "Spend on +overlay")] == [
        2027,
        500,
        2000,
        500,
    ]
    assert first_year["Average PCI by area"] == pytest.approx(250 / 3)
    assert book["PCI by section"] == [
        ["Section", "Name", "2027", "2028", "Starting PCI"],
        ["=SUM(A1)", "", 80, 90, 80],
        ["007", "Rue de l'Église", 90, 87, 60],
    ]


def test_ids_are_text_cells_and_no_budget_is_an_empty_cell():
    book = openpyxl.load_workbook(io.BytesIO(plan_xlsx(appraise())))
    assert [(cell.value, cell.data_type) for cell in book["Works"]["A"][1:]] == [
        ("007", "s"),
        ("=SUM(A1)", "s"),
    ]
    assert book["Yearly summary"]["C2"].value is None
    assert book["Works"]["F2"].number_format == "#,##0"


@pytest.mark.parametrize("name", ["<v>None</v> & {0}", "bell\x07", "_x0041_", " padded "])
def test_any_text_survives_the_workbook(name):
    assert tables(appraise(name=name))["Works"][1][1] == name


def test_rows_past_excels_limit_go_on_in_another_sheet(monkeypatch):
    monkeypatch.setattr(sheets, "MOST_ROWS", 1)
    book = tables(appraise())
    assert book["Works"][1:] + book["Works 2"][1:] == WORKS


def test_a_plan_with_no_work_exports_its_headers():
    idle = appraise(works=((0, 0), (0, 0)))
    assert len(csv_rows(idle)) == len(tables(idle)["Works"]) == 1


def test_the_map_layer_has_each_sections_works_and_condition():
    crs = {"type": "name", "properties": {"name": "EPSG:2249"}}
    layer = json.loads(plan_geojson(appraise(), [LINE | {"crs": crs}, None]))
    assert (layer["crs"], [feature["geometry"] for feature in layer["features"]]) == (crs, [LINE, None])
    assert layer["features"][0]["properties"] == {
        "section": "=SUM(A1)",
        "name": None,
        "area": 100,
        "spend": 1100,
        "pci_start": 80,
        "first_year": 2028,
        "first_work": "+overlay",
        "work_2027": None,
        "work_2028": "+overlay",
        "pci_2027": 80,
        "pci_2028": 90,
        "starts_at": None,
        "ends_at": None,
        "label": "=SUM(A1)",
    }


def tagged(**fields):
    sections = [
        {"id": "a", "name": "10th Street", "area": 100, "pci": 40, "tags": {"ward": "=1", "year": "1990"}},
        {"id": "b", "area": 100, "pci": 40},
        {"id": "c", "name": "2nd street", "area": 300, "pci": 60, "tags": {"ward": "=1"}},
        {"id": "d", "name": "Oak", "area": 500, "pci": 55, "tags": {"ward": "2"}},
    ]
    return appraise([(1, 0), (1, 0), (1, 0), (0, 0)], sections=sections, **fields)


def test_works_are_sorted_by_street_and_carry_their_tags():
    assert [(row[0], *row[8:-4]) for row in csv_rows(tagged())] == [
        ("section", "ward", "tag_year"),
        ("c", "'=1", ""),
        ("a", "'=1", "1990"),
        ("b", "", ""),
    ]
    assert [row[8] for row in tables(tagged())["Works"]] == ["ward", "=1", "=1", ""]
    properties = json.loads(plan_geojson(tagged(), [LINE] * 4))["features"][3]["properties"]
    assert (properties["ward"], properties["year"]) == ("2", None)


def test_the_workbook_names_its_problem_and_its_plan():
    appraisal = appraise(currency="CHF")
    about = dict(
        tables(replace(appraisal, problem=replace(appraisal.problem, name="R&D")), "Recommended plan", 7)[
            "About"
        ]
    )
    assert [about[item] for item in ("Problem", "Plan", "Index in the archive", "Currency")] == [
        "R&D",
        "Recommended plan",
        "7",
        "CHF",
    ]
    assert about["Starting PCI by area"] == "73.3"


def test_the_workbook_has_the_rules_the_wards_and_the_needs():
    target = {"id": "up", "measure": "average_pci_by_area", "at_least": 71}
    book = tables(tagged(targets=[target], annual_budget=5000))
    assert [(row[0], row[4], row[6], row[7], row[9]) for row in book["Targets and quotas"][1:]] == [
        ("up", 2027, pytest.approx(72.5), 71, "yes"),
        ("up", 2028, pytest.approx(69.5), 71, "no"),
    ]
    assert ["ward", "=1", 2, 400, 4000, 0, 55, 87, 0.25, 0] in book["By tag"]
    (need,) = (dict(zip(book["Unfunded needs"][0], row, strict=True)) for row in book["Unfunded needs"][1:])
    assert [need[name] for name in ("Name", "Treatment", "Cost then", "ward")] == [
        "Oak",
        "+overlay",
        5000,
        "2",
    ]


@pytest.mark.parametrize(
    ("name", "kept"), [("🛣" * 20_000, "🛣" * 16_383), ("x" * 40_000, "x" * 32_767)], ids="ab"
)
def test_a_cell_keeps_within_excels_limit_of_utf_16_units(name, kept):
    assert tables(appraise(name=name))["Works"][1][1] == kept


def test_a_heading_keeps_within_it_too():
    treatments = [{"id": "🛣" * 20_000, "unit_cost": 10, "reset_pci": 90}]
    heading = tables(appraise(treatments=treatments))["Yearly summary"][0][-1]
    assert len(heading.encode("utf-16-le")) // 2 == 32_767


@pytest.mark.parametrize("name", ["R&G Paving", "&[Picture] &L&C <&>", "&" * 300])
def test_any_name_is_printed_in_the_pages_header(name):
    appraisal = appraise()
    book = plan_xlsx(replace(appraisal, problem=replace(appraisal.problem, name=name)))
    sheet = ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(book)).read("xl/worksheets/sheet1.xml"))
    header = sheet.find(".//{*}oddHeader").text
    assert header == f"&L{name[:100].replace('&', '&&')}&R&A"
    assert len(header) <= 255


def test_a_heading_that_looks_like_markup_stays_text():
    sections = [{"id": id, "area": 9, "pci": 60, "tags": {"<r>&</r>": id}} for id in "ab"]
    assert tables(appraise(sections=sections))["Works"][0][8] == "<r>&</r>"


def test_the_workbook_carries_every_warning():
    appraisal = appraise(treatments=starter_treatments("yd2"))
    book = tables(appraisal, warnings=[Notice("odd", "A width is odd.")] * 2)
    assert [code for _, code in book["Warnings"][1:] if "setups" not in code] == ["starter-costs", "odd"]
    assert "illustrative" in dict(book["About"])["Headline"]
    assert "Warnings" not in tables(appraise())


def test_the_workbook_lists_the_programme_and_the_csv_every_year():
    appraisal = appraise(programme_years=1)
    book = tables(appraisal)
    assert (book["Works"][1:], len(csv_rows(appraisal))) == (WORKS[:1], 3)
    assert [(row[0], row[-1]) for row in book["Yearly summary"][1:]] == [
        (2027, "Programme"),
        (2028, "Outlook"),
    ]
    assert {row[1] for row in book["Projects"][1:]} == {2027}
    assert dict(book["About"])["Total spend, in each year's money"] == "500"


def test_a_tag_keeps_a_heading_that_a_later_column_wants():
    sections = [{"id": id, "area": 9, "pci": 60, "tags": {"project": id}} for id in "ab"]
    assert csv_rows(appraise(sections=sections))[0][8:10] == ["project", "work_project"]
