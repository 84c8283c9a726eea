"""XLSX as other programs write it, XLS and ODS."""

import datetime
import io
import zipfile

import pytest
import xlwt

from tests.paveplan_io.inventory.reading import (
    ROWS,
    SECTIONS,
    dated,
    read,
    refused,
    values,
    warned,
    workbook,
    zipped,
)

PERCENTAGES = [["id", "area", "pci"], ["a", 1, 0.8], ["b", 2, 0.5], ["c", 1, 0.2]]


def parts_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def formatted(rows, code, *cells):
    return workbook(rows, lambda sheet: [setattr(sheet[cell], "number_format", code) for cell in cells])


def ods(*rows, more=""):
    table = f'<table:table table:name="Streets">{"".join(rows)}</table:table>'
    return zipped({"content.xml": f"<office:document-content>{more}{table}</office:document-content>"})


def ods_row(*cells, repeated=1):
    return f'<table:table-row table:number-rows-repeated="{repeated}">{"".join(cells)}</table:table-row>'


def ods_cell(shown, kind="string", value="", more=""):
    attributes = f'office:value-type="{kind}" office:value="{value}" office:date-value="{value}" {more}'
    return f"<table:table-cell {attributes}><text:p>{shown}</text:p></table:table-cell>"


@pytest.mark.parametrize("code", ["0%", "0.00%", "0.0 %"])
def test_percentages_are_read_as_the_cells_show_them(code):
    content = formatted(PERCENTAGES, code, "C2", "C3", "C4")
    assert values(read(content), "pci") == [80, 50, 20]
    assert values(read(content, pci_scale=1), "pci") == [80, 50, 20]


@pytest.mark.parametrize(
    ("value", "code", "pci"), [(0.5, "0%", 50), (50, "0%", 50), ("0.5", "0%", 0.5), (0.5, '0.0"%"', 0.5)]
)
def test_one_cells_format_speaks_for_that_cell_alone(value, code, pci):
    content = formatted([["id", "area", "pci"], ["a", 1, 0.8], ["b", 1, value]], code, "C3")
    assert values(read(content), "pci") == [0.8, pci]


def test_a_range_that_starts_at_row_0_does_no_harm():
    parts = {name: data.replace(b'ref="A1:', b'ref="A0:') for name, data in parts_of(workbook()).items()}
    assert read(zipped(parts)).sections == SECTIONS


def test_a_workbooks_parts_may_have_any_names():
    def moved(text):
        return (
            text.replace(b"xl/", b"")
            .replace(b"workbook.xml", b"book.xml")
            .replace(b"sharedStrings.xml", b"t.xml")
        )

    parts = {moved(name.encode()).decode(): moved(data) for name, data in parts_of(workbook()).items()}
    assert read(zipped(parts)).sections == SECTIONS


@pytest.mark.parametrize(("others", "area"), [((900, 550), 1110), ((2, 3), 1.11)])
def test_the_other_numbers_tell_thousands_from_decimals(others, area):
    rows = [["id", "area", "pci"], *([place, size, 5] for place, size in enumerate(["1,110", *others]))]
    inventory = read(workbook(rows))
    assert values(inventory, "area")[0] == area
    assert "inventory.decimal" in warned(inventory)


def test_xls_is_read_as_its_user_sees_it():
    book, content = xlwt.Workbook(), io.BytesIO()
    book.add_sheet("Notes").write(0, 0, "Synthetic")
    sheet = book.add_sheet("Streets")
    for column, heading in enumerate(["id", "area", "pci", "when", "name"]):
        sheet.write(1, column, heading)
    shown = [(7, "000"), (10, "General"), (0.5, "0%"), (datetime.date(2016, 5, 1), "D-MMM-YY")]
    for column, (value, code) in enumerate(shown):
        sheet.write(2, column, value, xlwt.easyxf(num_format_str=code))
        sheet.write(3, column, [8, 10, 40, 2020][column])
        sheet.write(4, column, [9, True, 40, 2020][column])
    sheet.write_merge(2, 3, 4, 4, "Église")
    book.save(content)
    inventory = read(content.getvalue(), dated(columns={"survey_date": "when"}, bad_rows="skip"))
    assert [(each["id"], each["name"], each["pci"], each["survey_year"]) for each in inventory.sections] == [
        ("007", "Église", 50, 2016),
        ("8", "Église", 40, 2020),
    ]
    assert (inventory.summary.format, inventory.summary.sheet) == ("xls", "Streets")
    assert 'Row 5, column "area": "True"' in warned(inventory)


def test_ods_is_read_as_its_user_sees_it():
    comment = "<office:annotation><text:p>Check</text:p></office:annotation>"
    content = ods(
        ods_row("<table:table-cell/>", repeated=2),
        ods_row(*map(ods_cell, ["id", "name", "length", "width", "pci", "when"])),
        ods_row(
            ods_cell("007", "float", 7),
            ods_cell("Oak<text:s/>Street", more='table:number-rows-spanned="2"').replace(
                "<text:p>", comment + "<text:p>"
            ),
            ods_cell("20", "float", 20, 'table:number-columns-repeated="2"'),
            ods_cell("50%", "percentage", 0.5),
            ods_cell("1 May", "date", "2016-05-01"),
            '<table:table-cell table:number-columns-repeated="16000"/>',
        ),
        ods_row(
            ods_cell("b"), "<table:covered-table-cell/>", *(ods_cell(n, "float", n) for n in (9, 2, 40, 2020))
        ),
        ods_row(ods_cell("c"), ods_cell("Elm"), ods_cell("#DIV/0!", "float", 0)),
        ods_row("<table:table-cell/>", repeated=1_000_000),
    )
    inventory = read(content, dated(columns={"survey_date": "when"}, bad_rows="skip"))
    shared = {"name": "Oak Street", "family": "local"}
    assert inventory.sections == [
        {"id": "007", "area": 400, "length": 20, "pci": 50, "survey_year": 2016, **shared},
        {"id": "b", "area": 18, "length": 9, "pci": 40, "survey_year": 2020, **shared},
    ]
    assert 'Row 6, column "length": "#DIV/0!"' in warned(inventory)


@pytest.mark.parametrize(
    "rows",
    [
        [ods_row(ods_cell("x"), repeated=10**9)],
        [ods_row(ods_cell("x", more='table:number-columns-repeated="999999999"'))],
        [ods_row(ods_cell("x", more='table:number-columns-repeated="200"'), repeated=200_000)],
        [ods_row(repeated=10**12), ods_row(ods_cell("x"))],
        [ods_row(ods_cell("x" * 100_000), repeated=100_000)],
    ],
    ids=range(5),
)
def test_a_tiny_ods_that_repeats_itself_without_end_is_refused(rows):
    assert "limit" in refused(ods(ods_row(*map(ods_cell, ROWS[0])), *rows))[0].detail
