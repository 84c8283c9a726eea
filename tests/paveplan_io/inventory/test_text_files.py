import pytest

from paveplan_io.inventory import InventoryLimits
from tests.paveplan_io.inventory.reading import ROWS, SECTIONS, delimited, read, refused, values, warned

CLEAN = delimited()
SEMICOLONS = delimited(delimiter=";")
SAVED_AS = {
    "clean": CLEAN,
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "decomposed accents": CLEAN.replace("É", "E\u0301"),
    "tabs": delimited(delimiter="\t"),
    "bars": delimited(delimiter="|"),
    "spaces after commas": delimited(delimiter=", "),
    "windows line ends": delimited(line_end="\r\n"),
    "old mac line ends": delimited(line_end="\r"),
    "trailing commas": delimited(line_end=",,\n"),
    "empty rows": delimited(line_end="\n,,,,\n  \n"),
    "declared delimiter": "sep=;\n" + SEMICOLONS,
    "decimal commas": SEMICOLONS.replace(".5", ",5"),
    "thousands commas": CLEAN.replace("1234.5", '"1,234.5"').replace("12000", '"12,000"'),
    "thousands points": SEMICOLONS.replace(".5", ",5").replace("1234", "1.234").replace("12000", "12.000"),
    "thousands spaces": SEMICOLONS.replace("1234.5", "1\u202f234,5").replace("12000", "12\u00a0000"),
    "thousands apostrophes": SEMICOLONS.replace("1234", "1'234"),
    "code fence": f"```csv\n{CLEAN}```\n",
    "per cent": CLEAN.replace("71.5", "71.5%"),
    "titles": "Streets, 2026; by name\nArea: North\n\n" + CLEAN,
    "headings as words": delimited([[" Section ID", "STREET_NAME", "Area ", "PCI-Score", "ADT"], *ROWS[1:]]),
    "row of units": delimited([ROWS[0], ["-", "", "-", "-", "-"], *ROWS[1:]]),
    "padding": CLEAN.replace("Oak Street", "\u00a0Oak\u00a0Street\0\0 ") + "\x1a",
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_a_file_reads_the_same_however_it_was_saved(way):
    assert read(SAVED_AS[way]).sections == SECTIONS


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("cp1251", "улица Большая Садовая"), ("cp1250", "Świętokrzyska, Łódź"), ("cp932", "さくら通り")],
)
def test_a_code_page_is_never_misread_in_silence_and_can_be_named(encoding, name):
    content = delimited([["id", "name", "area", "pci"], *([n, name, 9, 9] for n in range(9))], ";").encode(
        encoding
    )
    assert "inventory.encoding" in warned(read(content))
    named = read(content, encoding=encoding)
    assert (values(named, "name")[0], named.warnings) == (name, [])


@pytest.mark.parametrize(("encoding", "text"), [("gbk", "骄策恨抉"), ("cp1251", "Ъщэж")])
def test_a_code_page_that_cannot_be_told_matters_only_in_columns_that_are_used(encoding, text):
    assert refused(f"id,name,area,pci\na,{text},9,9".encode(encoding))[0].pointer == "/inventory/encoding"
    assert values(read(f"id,note,area,pci\na,{text},9,9".encode(encoding)), "id") == ["a"]


def test_a_stray_legacy_letter_does_not_spoil_a_utf8_file():
    content = "id,name,area,pci\n1,Église Bréval,9,9\n".encode() + "2,Café,9,9\n".encode("cp1252")
    assert values(read(content), "name") == ["Église Bréval", "Café"]


@pytest.mark.parametrize("encoding", ["klingon", "hex", "idna", "a\0", "ascii"])
def test_an_encoding_that_does_not_fit_is_refused(encoding):
    assert refused(CLEAN, encoding=encoding)[0].pointer == "/inventory/encoding"


def test_a_number_that_could_be_read_two_ways_is_refused_until_the_mark_is_given():
    content = "id;area;pci\na;1.234;50\n"
    (fault,) = refused(content)
    assert (fault.pointer, fault.row, fault.column) == ("/inventory/decimal", 2, "area")
    assert "1.234 or 1234" in fault.detail
    assert [values(read(content, decimal=mark), "area") for mark in ".,"] == [[1.234], [1234]]


def test_one_mistyped_number_does_not_change_how_its_column_is_read():
    (fault,) = refused('id,area,pci\na,"1,234",50\nb,"2,500",50\nc,"1,23",50\n')
    assert fault.row == 4


def test_an_open_quote_does_not_swallow_rows():
    (fault,) = refused('id,name,area,pci\na,"Oak,10,50\nb,Elm,10,50\nc,Ash 3",10,50\n', bad_rows="skip")
    assert fault.row == 2
    assert "quote" in fault.detail


def test_inch_marks_and_line_breaks_in_cells_are_ordinary():
    inventory = read('id,name,area,pci\na,3" overlay,10,50\nb,"Oak\nStreet",10,50\n')
    assert values(inventory, "name") == ['3" overlay', "Oak Street"]


@pytest.mark.parametrize("note", ["", "fine"])
def test_a_comma_that_pushes_a_row_to_the_right_is_a_fault(note):
    good = "".join(f"{n},900,50,\n" for n in range(5))
    (fault,) = refused(f"id,area,pci,note\n{good}x,1,020,50,{note}\n")
    assert fault.row == 7
    assert "more cells than the header" in fault.detail


def test_a_cell_may_hold_a_long_geometry():
    assert values(read(f'id,wkt,area,pci\na,"{"1 2," * 100_000}",10,50\n'), "area") == [10]


def test_totals_and_repeated_headers_are_left_out_with_a_warning():
    inventory = read(delimited([*ROWS[:2], ROWS[0], ROWS[2], ["Total", "", 2034.5, 55, 12950]]))
    assert inventory.sections == SECTIONS
    assert (inventory.summary.rows_read, inventory.summary.rows_skipped) == (4, 2)
    assert "Row 3 was left out" in warned(inventory)
    assert "Row 5 was left out" in warned(inventory)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"id,area,pci\n", "no rows"),
        (b"\xd0\xcf\x11\xe0", "old XLS"),
        (b"%PDF-1.7", "PDF"),
        (b"<html><table>", "web page"),
        (bytes(range(256)), "not a text file"),
    ],
)
def test_what_is_not_an_inventory_is_named_for_what_it_is(content, cause):
    assert cause in refused(content)[0].detail


@pytest.mark.parametrize("rows", [11, 500])
def test_the_limit_on_sections_holds(rows):
    content = delimited([["area", "pci"], *[[10, 50]] * rows])
    assert "10" in refused(content, limits=InventoryLimits(sections=10))[0].detail
    assert len(read(content, limits=InventoryLimits(sections=rows)).sections) == rows
