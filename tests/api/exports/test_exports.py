import csv
import io
import json

import numpy as np
import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from api.exports import plan_csv, plan_geojson, plan_xlsx, sheets
from solver.appraisal import Appraisal
from solver.document import problem_from_document

LINE = {"type": "LineString", "coordinates": [[1.5, 2.5], [3.5, 4.5]]}
WORKS = [
    ["007", "Rue de l'Église", 2027, "+overlay", 50, 500, 60, 90],
    ["=SUM(A1)", "", 2028, "+overlay", 100, 1100, 77, 90],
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


def tables(appraisal):
    book = CalamineWorkbook.from_filelike(io.BytesIO(plan_xlsx(appraisal)))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def test_the_csv_lists_the_works_by_year():
    assert csv_rows(appraise()) == [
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
        ["Section", "Name", "2027", "2028"],
        ["=SUM(A1)", "", 80, 90],
        ["007", "Rue de l'Église", 90, 87],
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
    }
