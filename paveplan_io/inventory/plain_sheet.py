"""A short cut past the survey, for a sheet written as spreadsheet programs write one.

A few searches prove that every cell lies near the declared range and that none is unreadable,
in a fraction of the time that parsing takes. Any other sheet is surveyed.
"""

import re
from collections.abc import Mapping

from xlsxwriter.utility import xl_cell_to_rowcol, xl_col_to_name

from paveplan_io.inventory.sheet_survey import Place, affordable_cells, column_number

_DIMENSION = re.compile(rb'<dimension ref="\w+:([A-Z]{1,2}\d{1,7})"')
_PREFIXED_CELL = re.compile(rb":c[\s/>]")
_FORMULA_WITHOUT_RESULT = re.compile(rb"<f[ >/](?![^<]*(?:</f>)?<v>[^<])")


def is_plain(xml: bytes, most_rows: int) -> bool:
    dimension = _DIMENSION.search(xml, 0, 10_000)
    if dimension is None or _PREFIXED_CELL.search(xml) or _FORMULA_WITHOUT_RESULT.search(xml):
        return False
    last_row, last_column = (place + 1 for place in xl_cell_to_rowcol(dimension[1].decode()))
    letters = "|".join(map(xl_col_to_name, range(last_column)))
    # Rows are bounded by their digits and the first of them, so within twice the declared number.
    first_digit, more_digits = int(str(last_row)[0]), len(str(last_row)) - 1
    rows = rf"(?=[1-9])[0-{first_digit}]?\d{{0,{more_digits}}}"
    attributes = r'(?: s="\d+"| t="(?:[bns]|str|inlineStr)")*'
    odd_cell = re.compile(rf'<c(?=[\s/>])(?! r="(?:{letters}){rows}"{attributes} ?/?>)'.encode())
    return (
        last_row <= most_rows
        and 2 * last_row * last_column <= affordable_cells(xml.count(b"<v>"))
        and not odd_cell.search(xml)
    )


def padded_cells(xml: bytes, padded_styles: Mapping[str, str]) -> dict[Place, str]:
    """The format of each cell of a plain sheet that has one of these styles."""
    if not padded_styles:
        return {}
    styled = rf'<c r="([A-Z]+)(\d+)"(?: t="n")? s="({"|".join(padded_styles)})"'
    return {
        (int(row), column_number(letters.decode())): padded_styles[style.decode()]
        for letters, row, style in re.findall(styled.encode(), xml)
    }
