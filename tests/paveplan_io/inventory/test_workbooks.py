import io
import random
import re
import zipfile

import pytest
import xlsxwriter

from paveplan_io.inventory import InventoryError, InventoryLimits
from tests.paveplan_io.inventory.reading import ROWS, SECTIONS, read, refused, values, warned, workbook

SHEET = "xl/worksheets/sheet1.xml"


def rewritten(content, change, part=SHEET):
    result = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return result.getvalue()


def with_sheet(name, rows, state="visible"):
    def add(sheet):
        other = sheet.parent.create_sheet(name, 0)
        other.sheet_state = state
        for row in rows:
            other.append(row)

    return workbook(change=add)


def test_a_table_is_found_under_a_title_and_away_from_the_corner():
    inventory = read(workbook([["Streets"], [], *([None, *row] for row in ROWS)]))
    assert inventory.sections == SECTIONS
    assert inventory.rows == [4, 5]


@pytest.mark.parametrize("beside", ["plain", "#N/A"])
def test_numeric_ids_are_read_as_the_sheet_shows_them(beside):
    def pad(sheet):
        sheet["D2"] = beside
        sheet["A2"].number_format, sheet["A3"].number_format = "000", "0.00"

    rows = [["id", "area", "pci"], [7, 1, 1], [415.1, 1, 1], [415.1, 1, 1], [12, 1, 1]]
    assert values(read(workbook(rows, pad)), "id") == ["007", "415.10", "415.1", "12"]


@pytest.mark.parametrize(("cell", "shown"), [("#DIV/0!", "#DIV/0!"), ("=1+1", "formula"), (True, "True")])
def test_a_cell_with_no_number_is_a_fault_even_where_there_is_a_default(cell, shown):
    (fault,) = refused(workbook([["id", "area", "pci"], ["a", cell, 50]]), defaults={"area": 5})
    assert (fault.row, fault.column) == (2, "area")
    assert shown in fault.detail


def test_formulas_give_their_saved_results():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "pci", "area"])
        sheet.write_row(1, 0, ["a", 50])
        sheet.write_formula(1, 2, "=B2*2", None, 100)
    assert values(read(content.getvalue()), "area") == [100]


def test_a_merged_cell_speaks_for_each_of_its_rows():
    inventory = read(workbook(change=lambda sheet: sheet.merge_cells("B2:B3")))
    assert values(inventory, "name") == [ROWS[1][1]] * 2


def test_the_sheet_with_the_inventory_is_found():
    assert read(with_sheet("Notes", [["Surveyed"], ["in May"]])).sections == SECTIONS
    assert read(with_sheet("Old", ROWS[:2], "hidden")).sections == SECTIONS
    assert '"Paths"' in warned(read(with_sheet("Paths", [["id", "area"], [1, 2]])))


def test_two_likely_sheets_need_a_choice():
    content = with_sheet("Last year", ROWS[:2])
    assert refused(content)[0].pointer == "/inventory/sheet"
    assert read(content, sheet="last year").sections == SECTIONS[:1]
    assert '"Last year", "Sheet"' in refused(content, sheet="Roads")[0].detail


def test_a_zip_bomb_is_refused_unread():
    content = rewritten(workbook(), lambda xml: xml + b" " * 30_000_000)
    assert "unpacks to" in refused(content)[0].detail
    assert refused(workbook(), limits=InventoryLimits(unpacked_bytes=999))


@pytest.mark.parametrize(
    "far_row",
    [
        b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>',
        b'<row r="4"><c r="E1048576"><v>1</v></c></row>',
        b'<row r="4"><x:c xmlns:x="x" r="XFD9999"><v>1</v></x:c></row>',
        b"<row r='900000'>" + b"<c/>" * 90 + b"<c><v>1</v></c></row>",
    ],
)
def test_a_tiny_sheet_that_spans_a_vast_range_is_refused(far_row):
    content = rewritten(workbook(), lambda xml: xml.replace(b"</sheetData>", far_row + b"</sheetData>"))
    assert "stray cells" in refused(content)[0].detail


def test_far_formatting_and_a_false_dimension_do_no_harm():
    def inflate(xml):
        xml = re.sub(rb'<dimension ref="[^"]*"', b'<dimension ref="A1:XFD1048576"', xml)
        return xml.replace(b"</sheetData>", b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>')

    assert read(rewritten(workbook(), inflate)).sections == SECTIONS


def test_one_part_cannot_stand_for_many_sheets():
    content = rewritten(with_sheet("Notes", []), lambda xml: xml.replace(b"rId2", b"rId1"), "xl/workbook.xml")
    assert "damaged" in refused(content)[0].detail


def test_one_long_text_repeated_to_gigabytes_is_refused():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        book.add_worksheet().write_column(0, 0, ["x" * 32_000] * 20_000)
    assert "long texts" in refused(content.getvalue())[0].detail


@pytest.mark.slow
def test_a_damaged_workbook_is_read_or_refused_but_never_crashes():
    generator, content, refusals = random.Random(1), workbook(), 0

    def damage(data):
        place = generator.randrange(len(data))
        return data[:place] + generator.choice([b"", b"9", b"-", b"Z", b"\xff"]) + data[place + 1 :]

    parts = [SHEET, SHEET, "xl/workbook.xml", "xl/styles.xml", "xl/_rels/workbook.xml.rels"]
    damaged = [rewritten(content, damage, part) for part in parts * 30] + [
        damage(content) for _ in range(100)
    ]
    for each in [*damaged, content[:200]]:
        try:
            read(each)
        except InventoryError:
            refusals += 1
    assert refusals > 50
